#pragma once

#include <holly/rule-files/rule_file.h>

#include <optional>
#include <string>

namespace holly::rule_files_detail {

struct Example {
  std::string before;
  /// Without it, the rule must not match.
  std::optional<std::string> after;
  /// In the rule file.
  TextRange range;
};

/// One `[[rule]]`.
struct Entry {
  patterns::Rule rule;
  std::vector<Example> examples;
};

[[nodiscard]] Result<std::vector<Entry>, Diagnostic> read_entries(std::string_view text,
                                                                  std::span<const LanguageSupport> languages);

}  // namespace holly::rule_files_detail
