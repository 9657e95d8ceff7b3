#pragma once

#include <holly/names/symbol.h>
#include <holly/parser/parse.h>
#include <holly/patterns/pattern.h>
#include <holly/syntax-kinds/check.h>

namespace holly {
class ProjectFixities;
}

namespace holly::names {
class Project;
}

namespace holly::patterns {

/// What a named hole holds, without the parentheses around it. An empty run has an empty range.
struct Hole {
  std::string_view name;
  TextRange range;
};

/// It refers to its `RuleSet`, and is valid while any copy of that lives.
struct Match {
  const Rule* rule = nullptr;
  TextRange range;
  /// In the order of `Pattern::holes`.
  std::vector<Hole> holes;
};

/// Later releases may add members at the end.
struct SearchOptions {
  /// Takes only the matches that start in this range, and reads only the top-level nodes that it touches.
  std::optional<TextRange> range{};
  /// A project that holds the searched parse as `file`. Without one, names are resolved within the file.
  const names::Project* project = nullptr;
  names::FileId file{};
  /// The fixities that other files declare; see <holly/edit/fixity.h>.
  const ProjectFixities* fixities = nullptr;
  /// The file's text, if the caller has it. Top-level nodes that lack a pattern's words are then passed over unread.
  std::string_view text{};
};

/// The matches of the rules that are for the language of `file`, by where they start; outer ones come first, and then
/// earlier rules. A syntax error hides only the matches that hold it.
[[nodiscard]] std::vector<Match> search(const RuleSet& rules HOLLY_BORROWED, const Parse& file,
                                        const SearchOptions& options = {});

/// The message of a match's rule, with the start of each hole's code in place of its `$NAME`, on one line.
[[nodiscard]] std::string message_for(const Match& match, const SyntaxTree& tree);

/// The first hole in `message` that `pattern` lacks, as an error whose range is in `message`.
[[nodiscard]] std::optional<Diagnostic> check_message(const Pattern& pattern, std::string_view message);

}  // namespace holly::patterns
