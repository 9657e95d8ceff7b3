#pragma once

#include "index.h"
#include "matcher.h"

namespace holly::patterns_detail {

struct Found {
  /// The index of the rule.
  std::size_t rule;
  Binding binding;

  [[nodiscard]] TextRange range() const { return binding.root().range(); }
};

/// The matches of the rules in `index`, in the order that `search` gives, and with those that rest on an unknown
/// fixity. They are valid while `subject` lives.
[[nodiscard]] std::vector<Found> find_matches(std::span<const patterns::Rule> rules, const PatternIndex& index,
                                              Subject& subject, const patterns::SearchOptions& options);

}  // namespace holly::patterns_detail
