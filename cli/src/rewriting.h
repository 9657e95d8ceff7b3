#pragma once

// What rewrite and `lint --fix` share.

#include <holly/patterns/rewrite.h>

#include <functional>

#include "pattern_inputs.h"
#include "plan.h"

namespace holly::cli {

struct Rewriting {
  std::function<const patterns::RuleSet&(const Input&)> rules_for;
  /// Adds what there is to say about a file that has been rewritten. Several threads call it at once.
  std::function<void(Report&, const Source&, const patterns::Rewritten&, const patterns::SearchOptions&)> describe;
};

/// Rewrites all the files that parse, or none if one cannot be read or written, and says how many matches changed.
void rewrite_files(const Options& options, std::span<const Input> inputs, const Rewriting& rewriting, Console& console);

}  // namespace holly::cli
