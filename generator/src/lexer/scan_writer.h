#pragma once

#include <span>

#include "byte_text.h"
#include "scan_graph.h"

namespace holly::grammar {

/// What the code of a scan gives for one of its patterns. Each is C++.
struct Outcome {
  /// The result after a match.
  std::string result;
  /// A function of the lexer that gives `result`.
  std::string function;
  /// The result after only the start of a match.
  std::string failure;
};

/// The body of a function that takes the longest match of `graph`, and returns its outcome. The next byte is known to
/// be one of `first`. Where no pattern starts, it returns `no_start`.
[[nodiscard]] std::string scan_code(const ScanGraph& graph, std::span<const Outcome> outcomes, const Bytes& first,
                                    std::string_view no_start, ByteText& bytes);

}  // namespace holly::grammar
