// The C API as WebAssembly exports it, and the moving of strings and structs through its memory.

import { HollyError, type TextRange } from "./types.js";

/** An address in the module's memory; 0 is NULL. */
export type Pointer = number;

/** <holly/c/holly.h> in the wasm32 ABI: a bool is a number, and a `HollyRange` goes by address in both directions. */
export interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): Pointer;
  free(block: Pointer): void;
  holly_version(): Pointer;
  holly_string_data(string: Pointer): Pointer;
  holly_string_size(string: Pointer): number;
  holly_string_free(string: Pointer): void;
  holly_language_at(index: number): Pointer;
  holly_language_for_path(path: Pointer): Pointer;
  holly_language_name(language: Pointer): Pointer;
  holly_language_can_format(language: Pointer): number;
  holly_options_new(): Pointer;
  holly_options_define(options: Pointer, name: Pointer): void;
  holly_options_set_max_width(options: Pointer, columns: number): void;
  holly_options_set_range(options: Pointer, range: Pointer): void;
  holly_options_set_allow_errors(options: Pointer, allow: number): void;
  holly_options_set_trailing_commas(options: Pointer, all: number): void;
  holly_options_set_indent(options: Pointer, columns: number, tabs: number): void;
  holly_options_set_opener_on_same_line(options: Pointer, sameLine: number): void;
  holly_options_set_drop_in(options: Pointer, dropIn: number): void;
  holly_options_set_sort(options: Pointer, sort: Pointer): void;
  holly_options_free(options: Pointer): void;
  holly_parse(language: Pointer, text: Pointer, size: number, options: Pointer): Pointer;
  holly_reparse(old: Pointer, edits: Pointer, count: number, error: Pointer): Pointer;
  holly_tree_diagnostic(tree: Pointer, index: number): Pointer;
  holly_tree_changed_range(tree: Pointer, index: number): Pointer;
  holly_tree_free(tree: Pointer): void;
  holly_format(tree: Pointer, options: Pointer, error: Pointer): Pointer;
  holly_search(tree: Pointer, pattern: Pointer, size: number, options: Pointer, error: Pointer): Pointer;
  holly_matches_at(matches: Pointer, index: number): Pointer;
  holly_matches_free(matches: Pointer): void;
  holly_rewrite(
    tree: Pointer,
    pattern: Pointer,
    patternSize: number,
    replacement: Pointer,
    replacementSize: number,
    options: Pointer,
    error: Pointer,
  ): Pointer;
  holly_rewrite_text(rewrite: Pointer): Pointer;
  holly_rewrite_count(rewrite: Pointer): number;
  holly_rewrite_warning(rewrite: Pointer, index: number): Pointer;
  holly_rewrite_free(rewrite: Pointer): void;
  holly_cursor_new(tree: Pointer): Pointer;
  holly_cursor_free(cursor: Pointer): void;
  holly_cursor_to_parent(cursor: Pointer): number;
  holly_cursor_to_first_child(cursor: Pointer): number;
  holly_cursor_to_next_sibling(cursor: Pointer): number;
  holly_cursor_to_range(cursor: Pointer, range: Pointer): number;
  holly_cursor_kind(cursor: Pointer): Pointer;
  holly_cursor_category(cursor: Pointer): number;
  holly_cursor_range(result: Pointer, cursor: Pointer): void;
}

/** The size of a pointer, a `size_t` and a `uint32_t`. */
export const wordSize = 4;

const encoder = new TextEncoder();
// A byte-order mark is part of the text.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** One instance of the module. */
export class CApi {
  readonly #constants = new Map<Pointer, string>();
  readonly #scratch: Pointer;
  #words = new Uint32Array(0);

  private constructor(readonly c: Exports) {
    c._initialize();
    this.#scratch = c.malloc(2 * wordSize);
  }

  static async instantiate(wasm: ArrayBuffer | Uint8Array): Promise<CApi> {
    const module = await WebAssembly.compile(new Uint8Array(wasm));
    // The library does no input or output; the C runtime refers to the system only for its last words before an abort.
    const abort = (): never => {
      throw new WebAssembly.RuntimeError("Holly aborted, most likely for want of memory");
    };
    const system = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, abort]));
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system });
    return new CApi(instance.exports as unknown as Exports);
  }

  /** The word at `index` in the struct at `address`. */
  word(address: Pointer, index = 0): number {
    // Growing the memory empties every view of it.
    if (this.#words.length === 0) this.#words = new Uint32Array(this.c.memory.buffer);
    return this.#words[(address >>> 2) + index] ?? 0;
  }

  range(address: Pointer): TextRange {
    return { start: this.word(address, 0), end: this.word(address, 1) };
  }

  cursorRange(cursor: Pointer): TextRange {
    this.c.holly_cursor_range(this.#scratch, cursor);
    return this.range(this.#scratch);
  }

  /** The string that ends with NUL at `address`. */
  cString(address: Pointer): string {
    const bytes = new Uint8Array(this.c.memory.buffer, address >>> 0);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** As `cString`, for one that never changes: it is decoded once. */
  constant(address: Pointer): string {
    let text = this.#constants.get(address);
    if (text === undefined) this.#constants.set(address, (text = this.cString(address)));
    return text;
  }

  /** Reads a `HollyString` and frees it. */
  takeString(string: Pointer): string {
    const data = this.c.holly_string_data(string) >>> 0;
    const text = decoder.decode(new Uint8Array(this.c.memory.buffer, data, this.c.holly_string_size(string)));
    this.c.holly_string_free(string);
    return text;
  }

  /** Calls a function that takes a `HollyString** error`, and throws that error if it fails. */
  orThrow(call: (error: Pointer) => Pointer): Pointer {
    const result = call(this.#scratch);
    if (result === 0) throw new HollyError(this.takeString(this.word(this.#scratch)));
    return result;
  }

  /** Runs `use` with arguments that are freed when it ends. */
  withArguments<T>(use: (args: Arguments) => T): T {
    const args = new Arguments(this.c);
    try {
      return use(args);
    } finally {
      args.free();
    }
  }
}

/** The entries of a C list whose accessor gives NULL past the last. */
export function entries(at: (index: number) => Pointer): Pointer[] {
  const found: Pointer[] = [];
  for (let entry = at(0); entry !== 0; entry = at(found.length)) found.push(entry);
  return found;
}

/** Copies of one call's arguments in the module's memory. */
export class Arguments {
  readonly #blocks: Pointer[] = [];
  #options: Pointer = 0;

  constructor(private readonly c: Exports) {}

  /** `text` as UTF-8, followed by a NUL. */
  text(text: string): { data: Pointer; size: number } {
    const bytes = encoder.encode(text);
    const data = this.#allocate(bytes.length + 1);
    const block = new Uint8Array(this.c.memory.buffer, data, bytes.length + 1);
    block.set(bytes);
    block[bytes.length] = 0;
    return { data, size: bytes.length };
  }

  words(words: readonly number[]): Pointer {
    const data = this.#allocate(words.length * wordSize);
    new Uint32Array(this.c.memory.buffer, data, words.length).set(words);
    return data;
  }

  /** The call's `HollyOptions`. */
  options(): Pointer {
    return (this.#options ||= this.c.holly_options_new());
  }

  free(): void {
    for (const block of this.#blocks) this.c.free(block);
    this.c.holly_options_free(this.#options);
  }

  #allocate(size: number): Pointer {
    const block = this.c.malloc(Math.max(size, 1)) >>> 0;
    if (block === 0) throw new HollyError(`no memory is left for ${size} bytes; free the trees that are not in use`);
    this.#blocks.push(block);
    return block;
  }
}
