import type { SyntaxElement, TextEdit, TextRange, Tree } from "holly-wasm";

import { ElementList } from "./element-list.js";

/** What the edit that made a tree did to an element. */
export type Fate = "reused" | "rebuilt";

/** A tree as a flat list in pre-order, for the views to search and slice. They name an element by its index there. */
export class Outline {
  /** `edited` says that `tree` came from a reparse. */
  private constructor(
    readonly tree: Tree,
    readonly elements: ElementList,
    readonly nodeCount: number,
    readonly edited: boolean,
  ) {}

  static of(tree: Tree, edited = false): Outline {
    const elements = [...tree.elements()];
    return new Outline(tree, ElementList.of(elements), countNodes(elements), edited);
  }

  /** The outline after `edits`. Only the part of the tree that was parsed again is listed again. */
  after(edits: readonly TextEdit[]): Outline {
    const tree = this.tree.reparse(edits);
    const shift = tree.text.length - this.tree.text.length;
    const lastEnd = edits.reduce((most, edit) => Math.max(most, edit.end), 0) + shift;
    const touched = [...tree.changed, ...edits.map(({ start }) => ({ start, end: lastEnd }))];
    // The token on each side comes too, since whitespace can move to another node.
    const start = Math.max(touched.reduce((least, range) => Math.min(least, range.start), Infinity) - 1, 0);
    const end = Math.min(touched.reduce((most, range) => Math.max(most, range.end), start) + 1, tree.text.length);
    const fresh = [...tree.elements({ start: Math.min(start, end), end })];
    const first = fresh.find(({ category }) => category !== "node");
    const last = fresh.at(-1);
    if (!first || !last) return Outline.of(tree, true);

    const from = this.elements.countBefore(first.start);
    const to = last.end === tree.text.length ? this.elements.length : this.elements.countBefore(last.end - shift);
    const ancestors = fresh.filter((element) => element.start < first.start);
    const inserted = fresh.slice(ancestors.length);
    let nodeCount = this.nodeCount + countNodes(inserted);
    for (let index = from; index < to; index++) nodeCount -= Number(this.elements.sort(index).category === "node");
    return new Outline(tree, this.elements.spliced(from, to, ancestors, inserted, shift), nodeCount, true);
  }

  fate({ start, end }: TextRange): Fate | undefined {
    if (!this.edited) return undefined;
    return this.tree.changed.some((changed) => start < changed.end && changed.start < end) ? "rebuilt" : "reused";
  }

  /** How many nodes the last edit rebuilt. */
  countRebuilt(): number {
    const overlapping = this.tree.changed.flatMap((range) => [...this.tree.elements(range)]);
    const nodes = overlapping.filter(({ category }) => category === "node");
    return new Set(nodes.map(({ start, depth }) => `${start} ${depth}`)).size;
  }

  /** The token that holds `offset`, or the last one at the end of the text. */
  tokenAt(offset: number): number {
    return this.elements.countBefore(offset + 1) - 1;
  }

  /** The node of this depth that starts at `start`, if there is one. */
  nodeAt(start: number, depth: number): number | undefined {
    const index = this.elements.above(this.tokenAt(start), depth + 1);
    const found = index >= 0 && this.elements.start(index) === start && this.elements.depth(index) === depth;
    return found && this.elements.sort(index).category === "node" ? index : undefined;
  }

  /** The deepest element that holds `range`. A caret belongs to the token before it, unless that is whitespace. */
  covering({ start, end }: TextRange): number {
    const before = this.tokenAt(Math.max(start - 1, 0));
    let index = start === end && this.elements.sort(before).category !== "whitespace" ? before : this.tokenAt(start);
    // Whatever precedes a token and reaches past it is its ancestor.
    while (index > 0 && this.elements.end(index) < end) index--;
    return index;
  }

  /** The tokens that overlap `range`. */
  *tokens({ start, end }: TextRange): Generator<SyntaxElement> {
    for (let index = this.tokenAt(start); index < this.elements.length && this.elements.start(index) < end; index++) {
      if (this.elements.sort(index).category !== "node") yield this.elements.at(index);
    }
  }
}

function countNodes(elements: readonly SyntaxElement[]): number {
  return elements.filter(({ category }) => category === "node").length;
}
