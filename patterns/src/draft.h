#pragma once

// A language's own parser reads a pattern, once each hole has given way to a stand-in: a name of the same length, so
// that columns stay, with whatever else the place needs.

#include <holly/cst/result.h>
#include <holly/parser/parse.h>
#include <holly/patterns/syntax.h>

#include <string>
#include <vector>

namespace holly::patterns_detail {

struct StandIn {
  /// Empty for a hole without a name.
  std::string name;
  bool is_run = false;
  /// In the text as it was written.
  TextRange written;
  /// In the text that was parsed.
  TextRange range;
};

/// One way to read a text.
struct Attempt {
  patterns::SortKinds sort;
  /// What is put around the text, where it is a list of statements.
  patterns::BlockText block{};
};

/// A pattern that has parsed.
struct Draft {
  Attempt attempt;
  /// The text that was parsed.
  std::string code;
  std::vector<StandIn> stand_ins;
  Parse parse;

  /// The one node under the root.
  [[nodiscard]] SyntaxNode top() const;
  /// The place in the written text of a place in `code`.
  [[nodiscard]] TextRange written(TextRange range) const;
};

/// The ways to read a pattern of `sort`, or of any sort.
[[nodiscard]] std::vector<Attempt> attempts_for(const patterns::Syntax& syntax, std::optional<patterns::Sort> sort);

/// Reads `text` in the first way that works. The error is that of the way which came furthest.
[[nodiscard]] Result<Draft, Diagnostic> read_draft(const patterns::Syntax& syntax, std::span<const Attempt> attempts,
                                                   std::string_view text);

[[nodiscard]] Diagnostic pattern_error(TextRange range, std::string message, std::string hint = {});

}  // namespace holly::patterns_detail
