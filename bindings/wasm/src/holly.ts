import { entries, type CApi, type Pointer } from "./c-api.js";
import { textFromJson } from "./json.js";
import { rejectErrors, Tree } from "./tree.js";
import { HollyError, type FormatOptions, type Language, type ParseOptions, type TreeJson } from "./types.js";

/** The library, as `load()` gives it. All its calls are synchronous. */
export class Holly {
  /** Such as "1.0.0". */
  readonly version: string;
  readonly languages: readonly Language[];

  readonly #api: CApi;
  readonly #handles: ReadonlyMap<string, Pointer>;

  /** @internal */
  constructor(api: CApi) {
    const { c } = api;
    const handles = entries((index) => c.holly_language_at(index));
    this.#api = api;
    this.#handles = new Map(handles.map((handle) => [api.cString(c.holly_language_name(handle)), handle]));
    this.version = api.cString(c.holly_version());
    this.languages = [...this.#handles].map(([name, handle]) => ({
      name,
      canFormat: c.holly_language_can_format(handle) !== 0,
    }));
  }

  /** The name of a file's language, by its extension. */
  languageForPath(path: string): string | undefined {
    const api = this.#api;
    const handle = api.withArguments((args) => api.c.holly_language_for_path(args.text(path).data));
    return handle === 0 ? undefined : api.constant(api.c.holly_language_name(handle));
  }

  /** Parses any text to a tree that holds all of it. Syntax errors are its `diagnostics`, or with `strict` thrown. */
  parse(language: string, text: string, { strict = false, defines = [] }: ParseOptions = {}): Tree {
    const api = this.#api;
    if (typeof text !== "string") throw new TypeError("the text to parse must be a string");
    const handle = api.withArguments((args) => {
      for (const name of defines) api.c.holly_options_define(args.options(), args.text(name).data);
      const { data, size } = args.text(text);
      return api.c.holly_parse(this.#languageNamed(language), data, size, args.options());
    });
    const tree = new Tree(api, handle, language, text);
    if (strict && tree.diagnostics.length > 0) {
      tree.free();
      rejectErrors(tree);
    }
    return tree;
  }

  /** `text` in its language's style. Throws on a syntax error, and for a language with no style. */
  format(language: string, text: string, options: FormatOptions & Pick<ParseOptions, "defines"> = {}): string {
    const tree = this.parse(language, text, { defines: options.defines });
    try {
      return tree.format(options);
    } finally {
      tree.free();
    }
  }

  /** The text of what `Tree.toJSON` gave, as objects or serialised. Tokens may have been changed, added or removed. */
  textFromJson(json: TreeJson | string): string {
    return textFromJson(json);
  }

  #languageNamed(name: string): Pointer {
    const handle = this.#handles.get(name);
    if (handle !== undefined) return handle;
    throw new HollyError(`there is no language "${name}"; there are ${[...this.#handles.keys()].join(", ")}`);
  }
}
