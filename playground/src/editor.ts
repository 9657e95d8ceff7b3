// CodeMirror, with Holly's tree as a part of its state.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { linter } from "@codemirror/lint";
import { EditorState, RangeSetBuilder, StateField, type ChangeSet, type Extension } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from "@codemirror/view";
import type { TextEdit, Tree } from "holly-wasm";

import { Outline } from "./outline.js";
import { searchFieldOver } from "./search.js";

/** At most this many diagnostics are shown. */
export const mostDiagnostics = 100;

/** The outline of the editor's text, reparsed with each change. `editorState` gives it its first value. */
export const outlineField = StateField.define<Outline>({
  create() {
    throw new Error("an editor needs a tree to start from");
  },
  update(outline, { docChanged, changes }) {
    return docChanged ? outline.after(editsOf(changes)) : outline;
  },
});

export const searchField = searchFieldOver(outlineField);

/** An editor's state for the text of `tree`, whose line ends must be LF, as CodeMirror's are. */
export function editorState(tree: Tree, onUpdate: (update: ViewUpdate) => void): EditorState {
  return EditorState.create({
    doc: tree.text,
    extensions: [
      outlineField.init(() => Outline.of(tree)),
      lineNumbers(),
      history(),
      drawSelection(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      tokenColours,
      reparsedText,
      searchField,
      errorMarks,
      EditorView.contentAttributes.of({ "aria-label": "Source code" }),
      EditorView.updateListener.of(onUpdate),
    ],
  });
}

function editsOf(changes: ChangeSet): TextEdit[] {
  const edits: TextEdit[] = [];
  changes.iterChanges((start, end, _newStart, _newEnd, text) => edits.push({ start, end, text: text.toString() }));
  return edits;
}

function colourTokensInView(view: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (const { from, to } of view.visibleRanges) {
    for (const { category, start, end } of view.state.field(outlineField).tokens({ start: from, end: to })) {
      if (category === "whitespace") continue;
      marks.add(Math.max(start, from), Math.min(end, to), Decoration.mark({ class: category }));
    }
  }
  return marks.finish();
}

const tokenColours: Extension = ViewPlugin.define(
  (view) => ({
    marks: colourTokensInView(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.marks = colourTokensInView(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

const reparsedText: Extension = EditorView.decorations.from(outlineField, ({ tree, edited }) => {
  const ranges = edited ? tree.changed.filter(({ start, end }) => start < end) : [];
  return Decoration.set(ranges.map(({ start, end }) => Decoration.mark({ class: "rebuilt" }).range(start, end)));
});

const errorMarks: Extension = linter(
  ({ state }) =>
    state
      .field(outlineField)
      .tree.diagnostics.slice(0, mostDiagnostics)
      .map(({ start, end, message }) => ({ from: start, to: end, severity: "error", message })),
  { delay: 0 },
);
