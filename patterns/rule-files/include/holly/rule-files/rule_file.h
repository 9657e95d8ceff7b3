#pragma once

// Rules written in TOML, as docs/patterns.md describes them. A fault has the code "rule", and its range is in the file.

#include <holly/patterns/pattern.h>
#include <holly/registry/registry.h>

#include <span>
#include <string_view>
#include <vector>

namespace holly::patterns {

/// The rules of one file, in order. `languages` are those that a rule can name. Gives the first fault, if there is one.
[[nodiscard]] Result<std::vector<Rule>, Diagnostic> read_rules(std::string_view text,
                                                               std::span<const LanguageSupport> languages);

struct TestedRules {
  std::size_t rules = 0;
  std::size_t examples = 0;
  /// An error for each example that does not hold, in order.
  std::vector<Diagnostic> failures;
};

/// Reads the same file, and runs each rule on its examples.
[[nodiscard]] Result<TestedRules, Diagnostic> test_rules(std::string_view text,
                                                         std::span<const LanguageSupport> languages);

}  // namespace holly::patterns
