import type { TextRange } from "./types.js";

/** Converts between a string's offsets and those of its UTF-8 bytes, in logarithmic time. */
export class Offsets {
  // Where each character of several bytes ends, in both measures. Between them, a code unit is a byte.
  readonly #units = [0];
  readonly #bytes = [0];

  constructor(text: string) {
    let extraBytes = 0;
    for (const match of text.matchAll(/[^\0-\x7f]/gu)) {
      const character = match[0];
      // A lone surrogate is encoded as U+FFFD, which has the same size in both measures.
      extraBytes += character.charCodeAt(0) < 0x800 ? 1 : 2;
      const end = match.index + character.length;
      this.#units.push(end);
      this.#bytes.push(end + extraBytes);
    }
  }

  toBytes(range: TextRange): TextRange {
    return { start: convert(range.start, this.#units, this.#bytes), end: convert(range.end, this.#units, this.#bytes) };
  }

  toUnits(range: TextRange): TextRange {
    return { start: convert(range.start, this.#bytes, this.#units), end: convert(range.end, this.#bytes, this.#units) };
  }
}

function convert(offset: number, from: readonly number[], to: readonly number[]): number {
  let low = 0;
  let high = from.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((from[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  // An offset inside a character stays inside it.
  return Math.min((to[low] ?? 0) + offset - (from[low] ?? 0), to[high] ?? Infinity);
}
