import { entries, type Arguments, type CApi, type Pointer } from "./c-api.js";
import { applyEdits, checkRange, findLoneSurrogate } from "./edits.js";
import { nest } from "./json.js";
import { Offsets } from "./offsets.js";
import { readDiagnostics, takeMatches, takeRewrite } from "./results.js";
import {
  categories,
  HollyError,
  type Diagnostic,
  type FormatOptions,
  type Match,
  type PatternOptions,
  type Rewritten,
  type SyntaxElement,
  type TextEdit,
  type TextRange,
  type TreeJson,
} from "./types.js";

/** What a tab counts for in the width of a line. */
const columnsOfTab = 4;

/** Frees the trees that were dropped without `free()`, whenever the garbage collector finds them. */
const dropped = new FinalizationRegistry<{ api: CApi; handle: Pointer }>(({ api, handle }) => {
  api.c.holly_tree_free(handle);
});

/** An immutable, lossless syntax tree. Its storage is in WebAssembly's memory: call `free()` when done with it. */
export class Tree {
  /** The name of its language. */
  readonly language: string;
  /** All that it was parsed from. */
  readonly text: string;
  /** The syntax errors, by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The parts of `text` that were parsed to make this tree. After `reparse`, all nodes outside them were reused. */
  readonly changed: readonly TextRange[];

  readonly #api: CApi;
  readonly #offsets: Offsets;
  #handle: Pointer;

  /** @internal Takes ownership of `handle`. */
  constructor(api: CApi, handle: Pointer, language: string, text: string) {
    this.language = language;
    this.text = text;
    this.#api = api;
    this.#handle = handle;
    this.#offsets = new Offsets(text);
    this.diagnostics = readDiagnostics(api, (index) => api.c.holly_tree_diagnostic(handle, index), this.#offsets);
    this.changed = entries((index) => api.c.holly_tree_changed_range(handle, index)).map((entry) =>
      this.#offsets.toUnits(api.range(entry)),
    );
    dropped.register(this, { api, handle }, this);
  }

  /** Every node and token in pre-order, trivia included. With a `range`, only those that share a character with it. */
  *elements(range?: TextRange): Generator<SyntaxElement, void, undefined> {
    const { c } = this.#api;
    if (range) checkRange(this.text, range);
    if (range && range.start === range.end) return;
    const cursor = c.holly_cursor_new(this.#live());
    try {
      const ancestors = range ? this.#descend(cursor, range.start) : [];
      yield* ancestors;
      for (let depth = ancestors.length; ; ) {
        const element = this.#elementAt(cursor, depth);
        if (range && element.start >= range.end) return;
        yield element;
        if (c.holly_cursor_to_first_child(cursor)) {
          depth++;
          continue;
        }
        for (; !c.holly_cursor_to_next_sibling(cursor); depth--) {
          if (!c.holly_cursor_to_parent(cursor)) return;
        }
      }
    } finally {
      c.holly_cursor_free(cursor);
    }
  }

  /** The tree of the text after `edits`, equal to a full parse of it. This tree stays valid. */
  reparse(edits: readonly TextEdit[]): Tree {
    const api = this.#api;
    const edited = applyEdits(this.text, edits);
    const handle = api.withArguments((args) => {
      const structs = edited.edits.flatMap((edit) => {
        const { start, end } = this.#offsets.toBytes(edit);
        const { data, size } = args.text(edit.text);
        return [start, end, data, size];
      });
      return api.orThrow((error) => api.c.holly_reparse(this.#live(), args.words(structs), edited.edits.length, error));
    });
    return new Tree(api, handle, this.language, edited.text);
  }

  /** The text in its language's style. Throws on a syntax error, and for a language with no style. */
  format(options: FormatOptions = {}): string {
    const api = this.#api;
    const mayRepair = options.elmFormat === true && this.language === "elm";
    if (!options.allowErrors && !mayRepair) rejectErrors(this);
    rejectLoneSurrogate(this.text, "text", "formatting");
    return api.withArguments((args) => {
      this.#setOptions(args, options);
      this.#setStyle(args, options);
      return api.takeString(api.orThrow((error) => api.c.holly_format(this.#live(), args.options(), error)));
    });
  }

  /** The matches of code with holes, such as `f($X)`, by where they start. Throws on a wrong pattern. */
  search(pattern: string, options: PatternOptions = {}): Match[] {
    const api = this.#api;
    const matches = api.withArguments((args) => {
      const { data, size } = args.text(pattern);
      this.#setSort(args, options);
      return api.orThrow((error) => api.c.holly_search(this.#live(), data, size, args.options(), error));
    });
    return takeMatches(api, matches, this.#offsets);
  }

  /**
   * The text with `replacement` in place of each match where that is safe. Throws on a wrong pattern or replacement,
   * and on a syntax error.
   */
  rewrite(pattern: string, replacement: string, options: PatternOptions = {}): Rewritten {
    const api = this.#api;
    // A missing one would be taken as empty, which removes the matches.
    if (typeof replacement !== "string") throw new TypeError("the replacement must be a string");
    rejectErrors(this);
    rejectLoneSurrogate(this.text, "text", "a rewrite");
    rejectLoneSurrogate(replacement, "replacement", "a rewrite");
    const rewrite = api.withArguments((args) => {
      const from = args.text(pattern);
      const to = args.text(replacement);
      this.#setSort(args, options);
      return api.orThrow((error) =>
        api.c.holly_rewrite(this.#live(), from.data, from.size, to.data, to.size, args.options(), error),
      );
    });
    return takeRewrite(api, rewrite, this.#offsets);
  }

  /** The whole tree as plain objects. `JSON.stringify` calls this. */
  toJSON(): TreeJson {
    const root = nest(this.elements(), this.text);
    return { version: 1, language: this.language, offsets: "utf-16", diagnostics: [...this.diagnostics], root };
  }

  /** Releases the storage. The properties stay readable, and trees reparsed from this one stay valid. */
  free(): void {
    dropped.unregister(this);
    this.#api.c.holly_tree_free(this.#handle);
    this.#handle = 0;
  }

  #live(): Pointer {
    if (this.#handle === 0) throw new HollyError("this tree has been freed");
    return this.#handle;
  }

  /** Moves `cursor` to the token that holds the character at `offset`, and gives the nodes around it from the root. */
  #descend(cursor: Pointer, offset: number): SyntaxElement[] {
    const { c } = this.#api;
    const { start } = this.#offsets.toBytes({ start: offset, end: offset });
    const toToken = (): number =>
      this.#api.withArguments((args) => c.holly_cursor_to_range(cursor, args.words([start, start + 1])));
    const ancestors = [];
    for (toToken(); c.holly_cursor_to_parent(cursor); ) ancestors.push(this.#elementAt(cursor, 0));
    toToken();
    return ancestors.reverse().map((node, depth) => ({ ...node, depth }));
  }

  #elementAt(cursor: Pointer, depth: number): SyntaxElement {
    const api = this.#api;
    const { start, end } = this.#offsets.toUnits(api.cursorRange(cursor));
    const kind = api.constant(api.c.holly_cursor_kind(cursor));
    return { kind, category: categories[api.c.holly_cursor_category(cursor)] ?? "other-token", start, end, depth };
  }

  #setOptions(args: Arguments, { maxWidth, range, allowErrors = false, trailingCommas = false }: FormatOptions): void {
    const { c } = this.#api;
    c.holly_options_set_allow_errors(args.options(), Number(allowErrors));
    c.holly_options_set_trailing_commas(args.options(), Number(trailingCommas));
    if (maxWidth !== undefined) {
      if (maxWidth >>> 0 !== maxWidth) throw new HollyError(`maxWidth must be a number of columns, not ${maxWidth}`);
      c.holly_options_set_max_width(args.options(), maxWidth);
    }
    if (range) {
      checkRange(this.text, range);
      const { start, end } = this.#offsets.toBytes(range);
      c.holly_options_set_range(args.options(), args.words([start, end]));
    }
  }

  #setSort(args: Arguments, { as: sort }: PatternOptions): void {
    if (sort !== undefined) this.#api.c.holly_options_set_sort(args.options(), args.text(sort).data);
  }

  #setStyle(args: Arguments, { indent, begin = "own-line", elmFormat = false }: FormatOptions): void {
    const { c } = this.#api;
    c.holly_options_set_drop_in(args.options(), Number(elmFormat));
    if (!["own-line", "same-line"].includes(begin)) {
      throw new HollyError(`begin must be "own-line" or "same-line", not ${begin}`);
    }
    c.holly_options_set_opener_on_same_line(args.options(), Number(begin === "same-line"));
    if (indent === undefined) return;
    const columns = indent === "tab" ? columnsOfTab : indent;
    if (columns >>> 0 !== columns) throw new HollyError(`indent must be a number of spaces or "tab", not ${indent}`);
    c.holly_options_set_indent(args.options(), columns, Number(indent === "tab"));
  }
}

/** Half a character has no UTF-8, so it would not come back from the C API. */
function rejectLoneSurrogate(text: string, name: string, work: string): void {
  const half = findLoneSurrogate(text);
  if (half >= 0) throw new HollyError(`the ${name} has a lone surrogate at offset ${half}, which ${work} would lose`);
}

/** @internal Throws the syntax errors of `tree`, if it has any, as one error that names the first. */
export function rejectErrors({ text, diagnostics }: Tree): void {
  const first = diagnostics[0];
  if (!first) return;
  const lines = text.slice(0, first.start).split(/\r\n?|\n/);
  throw new HollyError(`${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${first.message}`, diagnostics);
}
