// The package's plain data. Every offset counts UTF-16 code units, as JavaScript strings do.

/** The text from `start` up to, but not including, `end`. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** Replaces a range of the old text with `text`. In a batch, all ranges refer to the old text. */
export interface TextEdit extends TextRange {
  readonly text: string;
}

/** A syntax error, or a rewrite's warning. */
export interface Diagnostic extends TextRange {
  /** A stable name for the kind of problem: "syntax", "encoding", "limit" or "rewrite". */
  readonly code: string;
  readonly message: string;
  /** How to mend it; may be empty. */
  readonly hint: string;
}

/** The broad classes of nodes and tokens, in the order of the C API's `HollyCategory`. */
export const categories = [
  "node",
  "whitespace",
  "comment",
  "directive",
  "other-trivia",
  "keyword",
  "punctuation",
  "operator",
  "identifier",
  "number",
  "string",
  "other-token",
] as const;

export type Category = (typeof categories)[number];

/** A node or token met on a walk. Its text is `tree.text.slice(start, end)`. */
export interface SyntaxElement extends TextRange {
  /** Such as "SourceFile". Stable across releases. */
  readonly kind: string;
  readonly category: Category;
  /** The root's is 0. */
  readonly depth: number;
}

/** A bundled language. */
export interface Language {
  readonly name: string;
  readonly canFormat: boolean;
}

export interface ParseOptions {
  /** Throw a `HollyError` on a syntax error, where the default is to recover and give a tree. */
  readonly strict?: boolean;
  /** The names that conditional directives find defined. */
  readonly defines?: readonly string[];
}

export interface FormatOptions {
  /** Break lists that pass this column; 0 is no limit. The default is the style's own. */
  readonly maxWidth?: number;
  /** Change only the statements and declarations that this range touches. */
  readonly range?: TextRange;
  /** Leave declarations with syntax errors as they are, and format the others. */
  readonly allowErrors?: boolean;
  /** Give broken lists a trailing comma even where the language's compiler takes none. */
  readonly trailingCommas?: boolean;
  /** DWScript: the spaces of one level, from 1 to 16, or a tab. The default is 4. */
  readonly indent?: number | "tab";
  /** DWScript: whether `begin` follows `then`, `else` and `do` on their line. The default is "own-line". */
  readonly begin?: "own-line" | "same-line";
  /** Elm: do all that elm-format does, which changes more than whitespace and repairs some syntax errors. */
  readonly elmFormat?: boolean;
}

export interface PatternOptions {
  /** What to read the pattern as. The default is the first of these that parses. */
  readonly as?: "expression" | "statement" | "declaration" | "type" | "pattern";
}

/** A place where a pattern matches. */
export interface Match extends TextRange {
  /** What each named hole holds, without the parentheses around it, by its name without `$`. */
  readonly holes: Readonly<Record<string, TextRange>>;
}

/** What a rewrite made of a text. */
export interface Rewritten {
  /** The whole new text. */
  readonly text: string;
  /** How many matches changed. */
  readonly count: number;
  /** The matches that were left as they are, each with the reason and its range in the old text. */
  readonly warnings: readonly Diagnostic[];
}

export interface NodeJson {
  kind: string;
  range: [start: number, end: number];
  children: (NodeJson | TokenJson)[];
}

export interface TokenJson {
  kind: string;
  range: [start: number, end: number];
  text: string;
  trivia?: "whitespace" | "comment" | "other";
}

/** A whole tree. Its nodes and tokens are those of `holly dump`, with the offsets of JavaScript. */
export interface TreeJson {
  version: 1;
  language: string;
  offsets: "utf-16";
  diagnostics: Diagnostic[];
  root: NodeJson;
}

/** What the package throws for input that it refuses. */
export class HollyError extends Error {
  override readonly name = "HollyError";

  /** `diagnostics` are the syntax errors behind it, if those are its cause. */
  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}
