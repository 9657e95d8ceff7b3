#pragma once

// Patterns are code with holes: `$NAME` for one node or name, `$$$NAME` for a run of list entries, and `$_` and `$$$`
// for the same without a name. docs/patterns.md says what matches.
//
// Everything here is immutable once made, cheap to copy and safe to share between threads.

#include <holly/cst/diagnostic.h>
#include <holly/cst/result.h>
#include <holly/patterns/syntax.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace holly::patterns_detail {
struct Access;
struct Reading;
struct RuleIndex;
struct Template;
}  // namespace holly::patterns_detail

namespace holly::patterns {

/// How many nodes and tokens a pattern or a replacement can have.
inline constexpr std::size_t max_pattern_size = 1000;

class Pattern {
 public:
  /// The error has the code "pattern", and its range is in `text`.
  [[nodiscard]] static Result<Pattern, Diagnostic> compile(const Syntax& syntax, std::string_view text,
                                                           std::optional<Sort> sort = {});

  [[nodiscard]] const Language& language() const;
  /// The names of its holes without their `$`, in the order of their first uses.
  [[nodiscard]] std::span<const std::string> holes() const;

 private:
  friend struct patterns_detail::Access;
  explicit Pattern(std::shared_ptr<const patterns_detail::Reading> data) : data_(std::move(data)) {}
  std::shared_ptr<const patterns_detail::Reading> data_;
};

/// What takes the place of a pattern's matches.
class Replacement {
 public:
  /// `text` can use the holes of `pattern`. An empty one removes a statement or a declaration. The error has the code
  /// "pattern", and its range is in `text`.
  [[nodiscard]] static Result<Replacement, Diagnostic> compile(const Pattern& pattern, std::string_view text);

 private:
  friend struct patterns_detail::Access;
  explicit Replacement(std::shared_ptr<const patterns_detail::Template> data) : data_(std::move(data)) {}
  std::shared_ptr<const patterns_detail::Template> data_;
};

/// What a hole must hold where it is first used. For a run, each entry must.
struct Condition {
  /// One of the pattern's `holes()`.
  std::string hole;
  std::optional<SyntaxKind> kind{};
  /// Given the code's text. May be empty; several threads may call it at once.
  std::function<bool(std::string_view)> accepts_text{};
};

/// A kind of node, or a pattern. A hole that it has in common with the rule's own pattern holds the same code in both.
using Context = std::variant<SyntaxKind, Pattern>;

/// Define it with designated initializers: later releases may add members at the end.
struct Rule {
  Pattern pattern;
  /// Compiled for `pattern`.
  std::optional<Replacement> replacement{};
  std::string id{};
  /// It can quote holes; see `message_for`.
  std::string message{};
  std::vector<Condition> where{};
  /// What must, or must not, enclose a match; and what a match must enclose.
  std::optional<Context> inside{};
  std::optional<Context> not_inside{};
  std::optional<Context> has{};
};

/// Rules of any languages, indexed by their first name or operator, so that many cost little more than one.
class RuleSet {
 public:
  explicit RuleSet(std::vector<Rule> rules);

  [[nodiscard]] std::span<const Rule> rules() const;
  /// False only where no rule can match in a file with this text, which then need not be parsed.
  [[nodiscard]] bool may_match(const Language& language, std::string_view text) const;

 private:
  friend struct patterns_detail::Access;
  std::shared_ptr<const patterns_detail::RuleIndex> data_;
};

}  // namespace holly::patterns
