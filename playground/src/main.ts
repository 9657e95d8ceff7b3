import { Annotation } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { HollyError, load, type Diagnostic, type Holly, type TextRange } from "holly-wasm";

import { byId, create } from "./dom.js";
import { editorState, mostDiagnostics, outlineField, searchField } from "./editor.js";
import type { Outline } from "./outline.js";
import { samplePatterns, samples } from "./samples.js";
import { setPattern, type Search } from "./search.js";
import { TreeView } from "./tree-view.js";

const languageMenu = byId("language", HTMLSelectElement);
const sampleMenu = byId("sample", HTMLSelectElement);
const formatButton = byId("format", HTMLButtonElement);
const whitespaceBox = byId("whitespace", HTMLInputElement);
const patternBox = byId("pattern", HTMLInputElement);
const foundLine = byId("found", HTMLOutputElement);
const diagnosticList = byId("diagnostics", HTMLUListElement);
const statusLine = byId("status", HTMLOutputElement);

/** Marks a selection made in the tree. It is not sent back, since several rows can have one range. */
const fromTree = Annotation.define<true>();

/** Ties the controls, the editor and the tree view together. */
class Playground {
  readonly #editor = new EditorView({ parent: byId("editor", HTMLDivElement) });
  readonly #treeView = new TreeView(byId("tree", HTMLElement), (element) => this.#selectText(element, true));

  constructor(private readonly holly: Holly) {
    languageMenu.append(...holly.languages.map(({ name }) => new Option(name)));
    languageMenu.addEventListener("change", () => this.openLanguage());
    sampleMenu.addEventListener("change", () => this.#openSample());
    formatButton.addEventListener("click", () => this.#format());
    patternBox.addEventListener("input", () => this.#search());
    whitespaceBox.addEventListener("change", () => this.#treeView.showWhitespace(whitespaceBox.checked));
  }

  openLanguage(): void {
    const canFormat = this.holly.languages.some(({ name, canFormat }) => name === languageMenu.value && canFormat);
    formatButton.disabled = !canFormat;
    formatButton.title = canFormat ? "" : "This language has no style";
    patternBox.placeholder = `Code with holes, such as ${samplePatterns[languageMenu.value] ?? "$X"}`;
    sampleMenu.replaceChildren(...Object.keys(samples[languageMenu.value] ?? {}).map((title) => new Option(title)));
    this.#openSample();
  }

  get #outline(): Outline {
    return this.#editor.state.field(outlineField);
  }

  #openSample(): void {
    const text = samples[languageMenu.value]?.[sampleMenu.value] ?? "";
    const tree = this.holly.parse(languageMenu.value, text.replaceAll("\r\n", "\n"));
    this.#editor.state.field(outlineField, false)?.tree.free();
    this.#editor.setState(editorState(tree, (update) => this.#onUpdate(update)));
    this.#selectText({ start: 0, end: 0 }, false);
    this.#showTree();
    this.#selectRow();
    this.#search();
  }

  #search(): void {
    this.#editor.dispatch({ effects: setPattern.of(patternBox.value) });
  }

  #onUpdate({ docChanged, selectionSet, changes, startState, state, transactions }: ViewUpdate): void {
    showSearch(state.field(searchField));
    if (docChanged) {
      startState.field(outlineField).tree.free();
      this.#showTree((offset) => changes.mapPos(offset, 1));
    }
    const picked = transactions.some((transaction) => transaction.annotation(fromTree));
    if ((docChanged || selectionSet) && !picked) this.#selectRow();
  }

  #showTree(moved?: (offset: number) => number): void {
    const outline = this.#outline;
    this.#treeView.show(outline, moved);
    const shown = outline.tree.diagnostics.slice(0, mostDiagnostics);
    diagnosticList.replaceChildren(...shown.map((diagnostic) => this.#drawDiagnostic(diagnostic)));
    showStatus(summarise(outline, this.#editor.state.doc.lines));
  }

  #drawDiagnostic(diagnostic: Diagnostic): HTMLElement {
    const line = this.#editor.state.doc.lineAt(diagnostic.start);
    const place = create("span", "place", `${line.number}:${diagnostic.start - line.from + 1}`);
    const button = create("button");
    button.append(place, create("span", "message", diagnostic.message), create("span", "hint", diagnostic.hint));
    button.addEventListener("click", () => {
      this.#selectText(diagnostic, false);
      this.#editor.focus();
    });
    const item = create("li");
    item.append(button);
    return item;
  }

  #selectRow(): void {
    const { from, to } = this.#editor.state.selection.main;
    this.#treeView.select(this.#outline.covering({ start: from, end: to }));
  }

  #selectText({ start, end }: TextRange, picked: boolean): void {
    const annotations = picked ? fromTree.of(true) : [];
    this.#editor.dispatch({ selection: { anchor: end, head: start }, scrollIntoView: true, annotations });
  }

  #format(): void {
    const { tree } = this.#outline;
    try {
      const formatted = tree.format();
      if (formatted === tree.text) showStatus("Already formatted");
      else this.#editor.dispatch({ changes: difference(tree.text, formatted) });
    } catch (error) {
      if (!(error instanceof HollyError)) throw error;
      showStatus(`Not formatted: ${error.message}`, true);
    }
  }
}

/** One change that turns `old` into `text` and leaves their common ends alone. */
function difference(old: string, text: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString("en")} ${amount === 1 ? noun : plural}`;
}

function summarise(outline: Outline, lines: number): string {
  const errors = outline.tree.diagnostics.length;
  const parts = [count(lines, "line"), count(outline.nodeCount, "node"), count(errors, "error")];
  if (outline.edited) parts.push(`the last edit rebuilt ${count(outline.countRebuilt(), "node")}`);
  return parts.join(" · ");
}

function showSearch({ pattern, matches, fault }: Search): void {
  const text = fault ?? (pattern === "" ? "" : count(matches.length, "match", "matches"));
  // A screen reader announces each change.
  if (foundLine.textContent !== text) foundLine.textContent = text;
  foundLine.classList.toggle("failed", fault !== undefined);
  patternBox.ariaInvalid = String(fault !== undefined);
}

function showStatus(text: string, failed = false): void {
  statusLine.textContent = text;
  statusLine.classList.toggle("failed", failed);
}

try {
  new Playground(await load()).openLanguage();
} catch (error) {
  showStatus(`The playground could not start: ${String(error)}`, true);
}
