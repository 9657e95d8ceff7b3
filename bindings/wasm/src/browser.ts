import { CApi } from "./c-api.js";
import { Holly } from "./holly.js";
import { HollyError } from "./types.js";

export * from "./api.js";

/** Starts an instance of the library, from the `holly.wasm` beside this script unless its bytes are given. */
export async function load(wasm?: ArrayBuffer | Uint8Array): Promise<Holly> {
  return new Holly(await CApi.instantiate(wasm ?? (await download(new URL("holly.wasm", import.meta.url)))));
}

async function download(url: URL): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new HollyError(`cannot load ${url.href}: status ${response.status}`);
  return response.arrayBuffer();
}
