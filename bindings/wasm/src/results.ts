// Turns the C API's results into plain data.

import { entries, wordSize, type CApi, type Pointer } from "./c-api.js";
import type { Offsets } from "./offsets.js";
import type { Diagnostic, Match, Rewritten, TextRange } from "./types.js";

/** The size of a `HollyHole`: a name and a range. */
const holeSize = 3 * wordSize;

/** Reads a `HollyMatches` and frees it. */
export function takeMatches(api: CApi, matches: Pointer, offsets: Offsets): Match[] {
  const found = entries((index) => api.c.holly_matches_at(matches, index)).map((match) => {
    const holes: Record<string, TextRange> = {};
    for (let index = 0; index < api.word(match, 3); index++) {
      const hole = api.word(match, 2) + index * holeSize;
      holes[api.cString(api.word(hole))] = offsets.toUnits(api.range(hole + wordSize));
    }
    return { ...offsets.toUnits(api.range(match)), holes };
  });
  api.c.holly_matches_free(matches);
  return found;
}

/** Reads a `HollyRewrite` and frees it. */
export function takeRewrite(api: CApi, rewrite: Pointer, offsets: Offsets): Rewritten {
  const text = api.takeString(api.c.holly_rewrite_text(rewrite));
  const count = api.c.holly_rewrite_count(rewrite);
  const warnings = readDiagnostics(api, (index) => api.c.holly_rewrite_warning(rewrite, index), offsets);
  api.c.holly_rewrite_free(rewrite);
  return { text, count, warnings };
}

/** Reads a C list of `HollyDiagnostic`. */
export function readDiagnostics(api: CApi, at: (index: number) => Pointer, offsets: Offsets): Diagnostic[] {
  return entries(at).map((entry) => ({
    ...offsets.toUnits(api.range(entry)),
    code: api.cString(api.word(entry, 2)),
    message: api.cString(api.word(entry, 3)),
    hint: api.cString(api.word(entry, 4)),
  }));
}
