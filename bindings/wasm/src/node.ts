import { readFile } from "node:fs/promises";

import { CApi } from "./c-api.js";
import { Holly } from "./holly.js";

export * from "./api.js";

/** Starts an instance of the library, from the package's `holly.wasm` unless its bytes are given. */
export async function load(wasm?: ArrayBuffer | Uint8Array): Promise<Holly> {
  return new Holly(await CApi.instantiate(wasm ?? (await readFile(new URL("holly.wasm", import.meta.url)))));
}
