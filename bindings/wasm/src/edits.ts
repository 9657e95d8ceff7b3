import { HollyError, type TextEdit, type TextRange } from "./types.js";

/** Throws unless `range` is a part of `text`. */
export function checkRange(text: string, { start, end }: TextRange): void {
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || start > end || end > text.length) {
    throw new HollyError(`the range ${start}..${end} is not inside the text, whose length is ${text.length}`);
  }
}

/** The text after `edits`, and sorted edits with the same effect that neither split nor join a surrogate pair. */
export function applyEdits(old: string, edits: readonly TextEdit[]): { text: string; edits: TextEdit[] } {
  for (const edit of edits) checkRange(old, edit);
  const sorted = [...edits].sort((left, right) => left.start - right.start || left.end - right.end);

  let text = "";
  let copied = 0;
  for (const edit of sorted) {
    if (edit.start < copied) throw new HollyError(`two edits overlap at offset ${edit.start}`);
    text += old.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  text += old.slice(copied);

  // Half a character has no UTF-8, so such a rare batch becomes one edit of the whole text.
  const meetsHalf = (edit: TextEdit): boolean =>
    isHighSurrogate(old.charCodeAt(edit.start - 1)) ||
    isLowSurrogate(old.charCodeAt(edit.end)) ||
    findLoneSurrogate(edit.text) >= 0;
  return { text, edits: sorted.some(meetsHalf) ? [{ start: 0, end: old.length, text }] : sorted };
}

/** The offset of the first surrogate that lacks its partner, or -1. */
export function findLoneSurrogate(text: string): number {
  return text.search(/\p{Surrogate}/u);
}

function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit < 0xdc00;
}

function isLowSurrogate(unit: number): boolean {
  return unit >= 0xdc00 && unit < 0xe000;
}
