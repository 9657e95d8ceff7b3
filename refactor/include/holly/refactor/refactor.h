#pragma once

#include <holly/cst/editor.h>
#include <holly/cst/result.h>
#include <holly/parser/parse.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly {

/// A finished refactoring. Its text has been parsed again, and has the shape that the refactoring meant it to have.
struct Refactoring {
  Parse parse;
  /// From the old text to the new, sorted. Empty where there was nothing to change.
  std::vector<TextEdit> edits;
  /// What the user should check by hand, with the code "refactor". Ranges are in the old text.
  std::vector<Diagnostic> warnings{};
};

/// Why a refactoring was not done.
struct Refusal {
  std::string message;
  /// The place in the old text that is in the way, where there is one.
  std::optional<TextRange> range{};
};

using RefactorResult = Result<Refactoring, Refusal>;

/// Commits `editor`, which edits the tree of `file`, and parses the new text. Refused unless that gives the tokens,
/// comments and shape of the edited tree. Every refactoring should end with this.
[[nodiscard]] RefactorResult commit_and_check(const Parse& file, const Editor& editor);

/// Respells every identifier `old_name`, by spelling and not by scope, also where it is a part of a qualified name.
/// Layout blocks shift with it. A file that does not hold the name gives no edits. Refused where the file has syntax
/// errors, or `new_name` is a keyword, another class of token or already in the file.
[[nodiscard]] RefactorResult rename(const Parse& file, std::string_view old_name, std::string_view new_name);

/// Which local binding to lift.
struct LiftTarget {
  std::string_view name;
  /// A line of the binding, from 0. Needed only where several local bindings have the name.
  std::optional<std::uint32_t> line{};
};

/// A language's `lift`, such as `holly::elm::lift`: moves a local binding to the top level.
using Lift = RefactorResult (*)(const Parse& file, const LiftTarget& target);

}  // namespace holly
