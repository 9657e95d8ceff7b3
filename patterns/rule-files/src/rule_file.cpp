#include <fmt/format.h>
#include <holly/parser/grammar.h>
#include <holly/patterns/rewrite.h>
#include <holly/rule-files/rule_file.h>

#include "entries.h"

namespace holly::rule_files_detail {
namespace {

/// An example is a whole file, or else whatever one of the grammar's fragment rules reads.
Parse parse_example(const Language& language, std::string_view text) {
  Parse file = parse(language, text);
  if (file.ok()) return file;
  for (const FragmentRule& rule : language.grammar->fragments) {
    std::size_t kind = 0;
    while (kind < language.kinds.size() && !rule.kinds.contains(static_cast<SyntaxKind>(kind))) ++kind;
    Parse fragment = parse_fragment(language, static_cast<SyntaxKind>(kind), text);
    if (fragment.ok()) return fragment;
  }
  return file;
}

/// What is wrong with `example`, if anything.
std::optional<std::string> try_example(const patterns::RuleSet& rule, const Example& example) {
  const Parse before = parse_example(rule.rules().front().pattern.language(), example.before);
  if (!before.ok()) return "`before` does not parse: " + before.diagnostics().front().message;
  const bool matches = !search(rule, before).empty();
  if (!example.after) return matches ? std::optional("the rule matches, but there is no `after`") : std::nullopt;
  if (!matches) return "the rule does not match";
  const Result<patterns::Rewritten, Refusal> rewritten = rewrite(rule, before);
  const std::string after = rewritten->parse.tree().text();
  if (after == *example.after) return std::nullopt;
  if (!rewritten->warnings.empty()) return rewritten->warnings.front().message;
  return fmt::format("the rule gives `{}`", after);
}

}  // namespace
}  // namespace holly::rule_files_detail

namespace holly::patterns {

Result<std::vector<Rule>, Diagnostic> read_rules(std::string_view text, std::span<const LanguageSupport> languages) {
  auto entries = rule_files_detail::read_entries(text, languages);
  if (!entries) return entries.error();
  std::vector<Rule> rules;
  for (rule_files_detail::Entry& entry : *entries) rules.push_back(std::move(entry.rule));
  return rules;
}

Result<TestedRules, Diagnostic> test_rules(std::string_view text, std::span<const LanguageSupport> languages) {
  const auto entries = rule_files_detail::read_entries(text, languages);
  if (!entries) return entries.error();
  TestedRules tested{.rules = entries->size()};
  for (const rule_files_detail::Entry& entry : *entries) {
    const RuleSet alone({entry.rule});
    for (const rule_files_detail::Example& example : entry.examples) {
      ++tested.examples;
      if (const std::optional<std::string> fault = rule_files_detail::try_example(alone, example)) {
        tested.failures.push_back({.code = "rule",
                                   .range = example.range,
                                   .message = fmt::format("an example of `{}` fails: {}", entry.rule.id, *fault)});
      }
    }
  }
  return tested;
}

}  // namespace holly::patterns
