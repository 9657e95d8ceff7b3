import type { SyntaxElement } from "holly-wasm";

import { create } from "./dom.js";
import type { Outline } from "./outline.js";

const rowHeight = 20;
const indentWidth = 14;
/** Rows deeper than this are indented no further. */
const deepestIndent = 40;
const longestText = 60;

/** The tree, an element a row. Only the rows in view exist in the page, so its size does not matter. */
export class TreeView {
  readonly #canvas = create("div", "rows");
  #outline?: Outline;
  #rows: SyntaxElement[] = [];
  #selected?: SyntaxElement;
  #collapsed = new Set<SyntaxElement>();
  #showsWhitespace = false;

  /** `onPick` hears of each row that the user selects. */
  constructor(
    private readonly pane: HTMLElement,
    private readonly onPick: (element: SyntaxElement) => void,
  ) {
    pane.append(this.#canvas);
    pane.addEventListener("scroll", () => this.#draw());
    pane.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => this.#draw()).observe(pane);
  }

  /** Shows another tree. With `moved`, which maps old offsets to new ones, collapsed nodes stay collapsed. */
  show(outline: Outline, moved?: (offset: number) => number): void {
    const collapsed = moved ? [...this.#collapsed] : [];
    const places = new Map(collapsed.map((node) => [`${moved?.(node.start)} ${node.depth}`, node.kind]));
    const wasCollapsed = (node: SyntaxElement): boolean => places.get(`${node.start} ${node.depth}`) === node.kind;
    this.#collapsed = new Set(places.size > 0 ? outline.elements.filter(wasCollapsed) : []);
    this.#outline = outline;
    this.#listRows();
  }

  showWhitespace(shown: boolean): void {
    this.#showsWhitespace = shown;
    this.#listRows();
  }

  /** Marks `element`, or its nearest ancestor that has a row, and scrolls to it. */
  select(element: SyntaxElement): void {
    let index = 0;
    for (const [at, row] of this.#rows.entries()) {
      if (row.start > element.start) break;
      if (row.end >= element.end && row.depth <= element.depth) index = at;
    }
    this.#selected = this.#rows[index];
    this.#reveal(index);
    this.#draw();
  }

  #listRows(): void {
    let hiddenBelow = Infinity;
    this.#rows = (this.#outline?.elements ?? []).filter((element) => {
      if (element.depth > hiddenBelow) return false;
      hiddenBelow = this.#collapsed.has(element) ? element.depth : Infinity;
      return this.#showsWhitespace || element.category !== "whitespace";
    });
    this.#canvas.style.height = `${this.#rows.length * rowHeight}px`;
    this.#draw();
  }

  #reveal(index: number): void {
    const { scrollTop, clientHeight } = this.pane;
    const top = index * rowHeight;
    if (top < scrollTop || top + rowHeight > scrollTop + clientHeight) this.pane.scrollTop = top - clientHeight / 2;
  }

  #draw(): void {
    const outline = this.#outline;
    if (!outline) return;
    const first = Math.floor(this.pane.scrollTop / rowHeight);
    const inView = this.#rows.slice(first, first + Math.ceil(this.pane.clientHeight / rowHeight) + 1);
    this.#canvas.replaceChildren(...inView.map((element, index) => this.#drawRow(outline, element, first + index)));
  }

  #drawRow(outline: Outline, element: SyntaxElement, index: number): HTMLElement {
    const { kind, category, start, end, depth } = element;
    const row = create("div", `row ${outline.fate(element) ?? ""}`);
    row.classList.toggle("error", kind === "Error" || kind === "Invalid");
    row.style.cssText = `top: ${index * rowHeight}px; height: ${rowHeight}px`;
    row.style.paddingLeft = `${6 + Math.min(depth, deepestIndent) * indentWidth}px`;
    row.role = "treeitem";
    row.ariaLevel = String(depth + 1);
    row.ariaSelected = String(element === this.#selected);
    row.addEventListener("click", () => this.#pick(element));

    const twisty = create("span", "twisty");
    row.append(twisty, create("span", "kind", kind), create("span", "range", `${start}..${end}`));
    if (category === "node") {
      const open = !this.#collapsed.has(element);
      row.ariaExpanded = String(open);
      twisty.textContent = open ? "▾" : "▸";
      twisty.addEventListener("click", () => this.#setOpen(element, !open));
    } else {
      const text = JSON.stringify(outline.tree.text.slice(start, Math.min(end, start + longestText)));
      row.append(create("span", `text ${category}`, end - start > longestText ? `${text}…` : text));
    }
    return row;
  }

  #setOpen(node: SyntaxElement, open: boolean): void {
    if (open) this.#collapsed.delete(node);
    else if (node.category === "node") this.#collapsed.add(node);
    this.#listRows();
  }

  #pick(element: SyntaxElement | undefined): void {
    if (!element) return;
    this.select(element);
    this.onPick(element);
  }

  #onKey(event: KeyboardEvent): void {
    const selected = this.#selected;
    if (!selected) return;
    const index = this.#rows.indexOf(selected);
    if (event.key === "ArrowDown") this.#pick(this.#rows[index + 1]);
    else if (event.key === "ArrowUp") this.#pick(this.#rows[index - 1]);
    else if (event.key === "ArrowLeft") this.#setOpen(selected, false);
    else if (event.key === "ArrowRight") this.#setOpen(selected, true);
    else return;
    event.preventDefault();
  }
}
