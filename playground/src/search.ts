// The pattern box's search, as a part of the editor's state.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { HollyError, type Match, type Tree } from "holly-wasm";

export interface Search {
  readonly pattern: string;
  readonly matches: readonly Match[];
  /** Why the pattern is wrong, if it is. */
  readonly fault?: string;
}

const noSearch: Search = { pattern: "", matches: [] };

export const setPattern = StateEffect.define<string>();

/** A match inside another is a shade darker. Past this depth that would not show, and only slow the page. */
const mostShades = 6;

const matchMark = Decoration.mark({ class: "match" });

/** A field that searches again whenever the pattern or the text changes, and lights up the matches. */
export function searchFieldOver(treeField: StateField<{ readonly tree: Tree }>): StateField<Search> {
  return StateField.define<Search>({
    create: () => noSearch,
    update(last, { docChanged, effects, state }) {
      const pattern = effects.find((effect) => effect.is(setPattern))?.value ?? last.pattern;
      return docChanged || pattern !== last.pattern ? search(state.field(treeField).tree, pattern) : last;
    },
    provide: (field) => EditorView.decorations.from(field, lightUp),
  });
}

function search(tree: Tree, pattern: string): Search {
  if (pattern.trim() === "") return noSearch;
  try {
    return { pattern, matches: tree.search(pattern) };
  } catch (error) {
    if (!(error instanceof HollyError)) throw error;
    return { pattern, matches: [], fault: error.message };
  }
}

function lightUp({ matches }: Search): DecorationSet {
  let enclosing: Match[] = [];
  const marks = [];
  for (const match of matches) {
    enclosing = enclosing.filter(({ end }) => end > match.start);
    if (enclosing.length === mostShades || match.start === match.end) continue;
    enclosing.push(match);
    marks.push(matchMark.range(match.start, match.end));
  }
  return Decoration.set(marks, true);
}
