// What both entry points export, beside their `load`.

export type { Holly } from "./holly.js";
export type { Tree } from "./tree.js";
export type {
  Category,
  Diagnostic,
  FormatOptions,
  Language,
  Match,
  NodeJson,
  ParseOptions,
  PatternOptions,
  Rewritten,
  SyntaxElement,
  TextEdit,
  TextRange,
  TokenJson,
  TreeJson,
} from "./types.js";
export { HollyError } from "./types.js";
