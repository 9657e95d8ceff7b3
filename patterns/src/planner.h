#pragma once

#include <map>

#include "finder.h"
#include "instance.h"
#include "unparsed.h"

namespace holly::patterns_detail {

/// What to do about one match.
struct Change {
  SiblingRun target;
  Instance instance;
  /// The modules that the file must import for it.
  std::vector<std::string> imports;
  /// The names that its new code declares.
  std::vector<std::string> declared;
};

/// Turns the matches of one file into changes, each on its own.
class Planner {
 public:
  /// All three must outlive it.
  Planner(std::span<const patterns::Rule> rules, std::span<const Found> matches, Subject& subject);

  /// Nothing where the match is as the rule wants it already. The error says why it must be left as it is. `around` is
  /// what the changes that enclose it declare.
  [[nodiscard]] Result<std::optional<Change>> plan(const Found& match, std::span<const std::string> around);
  [[nodiscard]] const UnparsedText& unparsed() const { return unparsed_; }

 private:
  /// A rule's replacement as it is in this file.
  struct Prepared {
    const Template* written;
    const Reading* code;
    Alignment alignment;
  };

  [[nodiscard]] const Prepared& prepared(const Found& match);
  [[nodiscard]] Result<Change> plan_removal(const Binding& binding);
  [[nodiscard]] Result<Change> plan_replacement(const Prepared& rule, const Binding& binding,
                                                std::span<const std::string> around);
  [[nodiscard]] bool is_done(const Prepared& rule, const Binding& binding);
  [[nodiscard]] Error unknown_fixity(const Binding& binding);
  [[nodiscard]] std::optional<SyntaxElement> statement_at(const Binding& binding);
  [[nodiscard]] Result<const Reading*> respelt(const Prepared& rule, std::uint32_t offset,
                                               std::vector<std::string>& imports);
  [[nodiscard]] bool can_store(std::string_view text);

  std::span<const patterns::Rule> rules_;
  std::span<const Found> matches_;
  Subject& subject_;
  Terms& terms_;
  UnparsedText unparsed_;
  std::map<std::size_t, Prepared> prepared_;
  /// By their text.
  std::map<std::pair<const Prepared*, std::string>, std::shared_ptr<const Reading>> respelt_;
  std::optional<bool> is_utf8_;
};

}  // namespace holly::patterns_detail
