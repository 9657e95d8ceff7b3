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
  /** The element of each row. This and the next two hold indices into the outline. */
  #rows = new Int32Array();
  #selected?: number;
  #collapsed = new Set<number>();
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
    const old = this.#outline?.elements;
    const stillCollapsed = (index: number): number[] => {
      const found = old && moved && outline.nodeAt(moved(old.start(index)), old.depth(index));
      return found !== undefined && outline.elements.sort(found).kind === old?.sort(index).kind ? [found] : [];
    };
    this.#collapsed = new Set([...this.#collapsed].flatMap(stillCollapsed));
    this.#outline = outline;
    this.#listRows();
  }

  showWhitespace(shown: boolean): void {
    this.#showsWhitespace = shown;
    this.#listRows();
  }

  /** Marks `element`, or its nearest ancestor that has a row, and scrolls to it. */
  select(element: number): void {
    const elements = this.#outline?.elements;
    if (!elements) return;
    const holdsIt = (row: number): boolean => elements.end(this.#rows[row] ?? 0) >= elements.end(element);
    let row = this.#rowAtOrBefore(element);
    while (row > 0 && !holdsIt(row)) row--;
    this.#selected = this.#rows[row];
    this.#reveal(row);
    this.#draw();
  }

  #rowAtOrBefore(element: number): number {
    // Rows only leave elements out, so none lies past its element's index.
    let row = Math.min(element, this.#rows.length - 1);
    while (row > 0 && (this.#rows[row] ?? 0) > element) row--;
    return row;
  }

  #listRows(): void {
    const elements = this.#outline?.elements;
    if (!elements) return;
    const rows = new Int32Array(elements.length);
    const collapsed = [...this.#collapsed].sort((left, right) => left - right);
    let count = 0;
    let next = 0;
    for (const last of [...collapsed, elements.length - 1]) {
      if (last < next) continue;
      for (; next <= last; next++) {
        if (this.#showsWhitespace || elements.sort(next).category !== "whitespace") rows[count++] = next;
      }
      next = Math.max(next, elements.countBefore(elements.end(last)));
    }
    this.#rows = rows.subarray(0, count);
    this.#canvas.style.height = `${count * rowHeight}px`;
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
    const inView = [...this.#rows.subarray(first, first + Math.ceil(this.pane.clientHeight / rowHeight) + 1)];
    this.#canvas.replaceChildren(...inView.map((element, index) => this.#drawRow(outline, element, first + index)));
  }

  #drawRow(outline: Outline, element: number, index: number): HTMLElement {
    const { kind, category, start, end, depth } = outline.elements.at(element);
    const row = create("div", `row ${outline.fate({ start, end }) ?? ""}`);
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

  #setOpen(node: number, open: boolean): void {
    if (open) this.#collapsed.delete(node);
    else if (this.#outline?.elements.sort(node).category === "node") this.#collapsed.add(node);
    this.#listRows();
  }

  #pick(element: number | undefined): void {
    if (element === undefined || !this.#outline) return;
    this.select(element);
    this.onPick(this.#outline.elements.at(element));
  }

  #onKey(event: KeyboardEvent): void {
    const selected = this.#selected;
    if (selected === undefined) return;
    const index = this.#rows.indexOf(selected);
    if (event.key === "ArrowDown") this.#pick(this.#rows[index + 1]);
    else if (event.key === "ArrowUp") this.#pick(this.#rows[index - 1]);
    else if (event.key === "ArrowLeft") this.#setOpen(selected, false);
    else if (event.key === "ArrowRight") this.#setOpen(selected, true);
    else return;
    event.preventDefault();
  }
}
