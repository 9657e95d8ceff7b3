#pragma once

#include <optional>
#include <span>

#include "pattern.h"

namespace holly::grammar {

/// The smallest deterministic automaton that runs several patterns at once. It starts in its first state, to which no
/// step leads back.
struct ScanGraph {
  struct Step {
    Bytes bytes;
    std::size_t target;
  };

  struct State {
    /// No two share a byte or a target.
    std::vector<Step> steps;
    /// The index of the first pattern that matches the text so far.
    std::optional<std::size_t> match;
    /// The index of the first that a longer text could match.
    std::size_t candidate = 0;
  };

  std::vector<State> states;

  /// The first pattern that matches the whole of `text`.
  [[nodiscard]] std::optional<std::size_t> match(std::string_view text) const;
};

/// Nothing where the automaton would be too large to write out as code.
[[nodiscard]] std::optional<ScanGraph> scan_graph(std::span<const Pattern* const> patterns);

}  // namespace holly::grammar
