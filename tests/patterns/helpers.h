#pragma once

#include <holly/dwscript/patterns.h>
#include <holly/elm/patterns.h>
#include <holly/gruel/patterns.h>
#include <holly/haskell/patterns.h>
#include <holly/patterns/rewrite.h>

#include <algorithm>
#include "support/support.h"

namespace holly::patterns {

using Texts = std::vector<std::string>;

inline const Syntax& in_gruel = gruel::pattern_syntax();
inline const Syntax& in_elm = elm::pattern_syntax();
inline const Syntax& in_dwscript = dwscript::pattern_syntax();
inline const Syntax& in_haskell = haskell::pattern_syntax();

inline Pattern compiled(const Syntax& syntax, std::string_view text, std::optional<Sort> sort = {}) {
  Result<Pattern, Diagnostic> pattern = Pattern::compile(syntax, text, sort);
  INFO(text << ": " << pattern.error().message);
  REQUIRE(pattern);
  return *std::move(pattern);
}

inline RuleSet one_rule(const Syntax& syntax, std::string_view pattern, std::string_view replacement,
                        std::optional<Sort> sort = {}) {
  const Pattern from = compiled(syntax, pattern, sort);
  const Result<Replacement, Diagnostic> to = Replacement::compile(from, replacement);
  INFO(replacement << ": " << to.error().message);
  REQUIRE(to);
  return RuleSet({{from, *to}});
}

/// The text of each match.
inline Texts found_by(const RuleSet& rules, std::string_view source) {
  const Language& language = rules.rules().front().pattern.language();
  Texts texts;
  const Parse file = parse(language, source);
  const std::vector<Match> matches = search(rules, file);
  for (const Match& match : matches) texts.emplace_back(source.substr(match.range.start, match.range.size()));
  // The text lets the search take short cuts.
  CHECK(std::ranges::equal(matches, search(rules, file, {.text = source}), {}, &Match::range, &Match::range));
  CHECK((texts.empty() || rules.may_match(language, source)));
  return texts;
}

inline Texts found(const Syntax& syntax, std::string_view pattern, std::string_view source,
                   std::optional<Sort> sort = {}) {
  return found_by(RuleSet({{compiled(syntax, pattern, sort)}}), source);
}

/// The new text, and after it a line for each warning.
inline std::string rewritten(const Syntax& syntax, std::string_view pattern, std::string_view replacement,
                             std::string_view source, std::optional<Sort> sort = {}) {
  const Parse file = parse(*syntax.language, source);
  const RuleSet rule = one_rule(syntax, pattern, replacement, sort);
  const Result<Rewritten, Refusal> result = rewrite(rule, file);
  if (!result) return "refused: " + result.error().message;
  std::string text = result->parse.tree().text();
  CHECK(apply_edits(source, result->edits) == text);
  CHECK(rewrite(rule, file, {.text = source})->parse.tree().text() == text);
  for (const Diagnostic& warning : result->warnings) text += "\n! " + warning.message;
  return text;
}

}  // namespace holly::patterns
