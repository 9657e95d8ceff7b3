import type { SyntaxElement, TextRange, Tree } from "holly-wasm";

/** What the edit that made a tree did to an element. */
export type Fate = "reused" | "rebuilt";

/** A tree as a flat list in pre-order, for the views to search and slice. */
export class Outline {
  readonly elements: readonly SyntaxElement[];

  /** `edited` says that `tree` came from a reparse. */
  constructor(
    readonly tree: Tree,
    readonly edited: boolean,
  ) {
    this.elements = [...tree.elements()];
  }

  fate({ start, end }: TextRange): Fate | undefined {
    if (!this.edited) return undefined;
    return this.tree.changed.some((changed) => start < changed.end && changed.start < end) ? "rebuilt" : "reused";
  }

  /** The index of the token that holds `offset`, or of the last one at the end of the text. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.elements.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((this.elements[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The deepest element that holds `range`. A caret belongs to the token before it, unless that is whitespace. */
  covering({ start, end }: TextRange): SyntaxElement | undefined {
    const before = this.indexAt(Math.max(start - 1, 0));
    let index = start === end && this.elements[before]?.category !== "whitespace" ? before : this.indexAt(start);
    // Whatever precedes a token and reaches past it is its ancestor.
    while (index > 0 && (this.elements[index]?.end ?? 0) < end) index--;
    return this.elements[index];
  }

  /** The tokens that overlap `range`. */
  *tokens({ start, end }: TextRange): Generator<SyntaxElement> {
    for (let index = this.indexAt(start); ; index++) {
      const element = this.elements[index];
      if (!element || element.start >= end) return;
      if (element.category !== "node") yield element;
    }
  }
}
