#pragma once

// Holly's invariants as functions, for tests and fuzzers. Each describes the first breach that it finds.

#include <holly/cst/result.h>
#include <holly/parser/reparse.h>

namespace holly {

struct Style;

/// The tree of `text` is well formed and has that text, its diagnostics lie inside it, and any error node has one.
[[nodiscard]] std::optional<Error> check_round_trip(const Language& language, std::string_view text);

/// Where `text` parses, formatting it succeeds, keeps its tokens, comments and shape, and gives the tree that a fresh
/// parse would; formatting that again gives back the same root. Defined only in a build with the formatter.
[[nodiscard]] std::optional<Error> check_formatting(const Language& language, const Style& style,
                                                    std::string_view text);

/// Reparses `old` after `edits`, and gives the result where its tree and diagnostics are those of a full parse.
Result<Reparse> checked_reparse(const Parse& old, std::span<const TextEdit> edits);

}  // namespace holly
