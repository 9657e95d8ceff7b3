// The targets for patterns and for rule files.

#include <holly/languages/builtin.h>
#include <holly/patterns/rewrite.h>
#include <holly/rule-files/rule_file.h>

#include <algorithm>
#include <array>

#include "targets.h"

namespace holly::fuzz {
namespace {

constexpr char part_end = '\x01';

Breach check_fault(const Diagnostic& fault, std::string_view text) {
  const bool has_place = fault.range.start <= fault.range.end && fault.range.end <= text.size();
  return has_place && !fault.message.empty() ? std::nullopt : Breach(Error{"a fault lacks its place or its reason"});
}

/// Without their spaces, which a comment of several lines may gain or lose at a new column.
std::vector<std::string> comment_words(const Parse& file) {
  std::vector<std::string> texts;
  for (const Comment& comment : comments_in(file.root())) {
    std::erase_if(texts.emplace_back(comment.token.text()), [](unsigned char byte) { return byte <= ' '; });
  }
  std::ranges::sort(texts);
  return texts;
}

Breach check_matches(const patterns::RuleSet& rule, const Parse& file, std::string_view text) {
  for (const patterns::Match& match : search(rule, file)) {
    if (!rule.may_match(file.tree().language(), text)) return Error{"a text that cannot match does"};
    const auto is_inside = [&match](const patterns::Hole& hole) { return match.range.contains(hole.range); };
    if (!std::ranges::all_of(match.holes, is_inside)) return Error{"a hole lies outside its match"};
  }
  return std::nullopt;
}

Breach check_rewrite(const patterns::RuleSet& rule, const Parse& file, std::string_view text, bool is_identity) {
  const Result<patterns::Rewritten, Refusal> result = rewrite(rule, file);
  if (!result) return file.ok() ? Breach(Error{"a file without errors was refused"}) : std::nullopt;
  if (is_identity && !result->edits.empty()) return Error{"rewriting a pattern to itself changed the text"};
  const Parse again = parse(file.tree().language(), apply_edits(text, result->edits));
  if (!again.ok()) return Error{"the new text does not parse"};
  if (!std::ranges::includes(comment_words(again), comment_words(file))) return Error{"a comment was lost"};
  return std::nullopt;
}

/// The sample is a pattern, a replacement and a source text.
Breach check_pattern(std::string_view input) {
  const Sample sample = read_sample(input);
  std::string_view text = sample.text;
  const std::string_view from = take_until(part_end, text);
  const std::string_view to = take_until(part_end, text);
  const auto pattern = patterns::Pattern::compile(pattern_syntax_of(*sample.support), from);
  if (!pattern) return check_fault(pattern.error(), from);
  const auto replacement = patterns::Replacement::compile(*pattern, to);
  if (!replacement)
    return from == to ? Error{"a pattern is no replacement for itself"} : check_fault(replacement.error(), to);

  const patterns::RuleSet rule({{*pattern, *replacement}});
  const Parse file = parse(*sample.support->language, text);
  if (Breach breach = check_matches(rule, file, text)) return breach;
  return check_rewrite(rule, file, text, from == to);
}

Inputs pattern_seeds() {
  // Each is a pattern and a replacement in at least one language.
  constexpr std::array rules{"$A + $B\1$B * $A\1",
                             "$F($$$A)\1$F(0, $$$A)\1",
                             "$F $X\1$X |> $F\1",
                             "[$$$A, $X, $$$B]\1[$$$B, $$$A]\1",
                             "$X\1$X\1",
                             "\\$X -> $B\1\\$X y -> $B\1",
                             "$A := $B;\1Log($B); $A := $B;\1",
                             "if $C then $A else $B\1if not $C then $B else $A\1",
                             "let $X = $V;\1\1"};
  Inputs seeds;
  for (const auto& [support, text] : fixture_samples()) {
    seeds.push_back(write_sample({support, rules[seeds.size() % rules.size()] + text}));
  }
  return seeds;
}

Breach check_rules(std::string_view input) {
  const Result<patterns::TestedRules, Diagnostic> tested = patterns::test_rules(input, builtin_languages());
  if (!tested) return check_fault(tested.error(), input);
  for (const Diagnostic& failure : tested->failures) {
    if (Breach breach = check_fault(failure, input)) return breach;
  }
  return std::nullopt;
}

/// The starter rules one by one, and a rule with the keys that they lack.
Inputs rule_seeds() {
  Inputs seeds{R"toml([[rule]]
id = "a"
language = "gruel"
pattern = "f($X, $$$Y)"
as = "expression"
message = "$X"
where.X = { kind = "NameRef", regex = "^n+" }
inside = "Fn"
not_inside = { pattern = "while $X { $$$ }" }
has = { kind = "Literal" }
examples = [{ before = "fn g() { f(n, 1) }" }]
)toml"};
  constexpr std::string_view header = "[[rule]]";
  for (const std::filesystem::path& path : files_under("rules")) {
    const std::string text = read_file(path);
    for (std::size_t start = text.find(header); start != std::string::npos;) {
      const std::size_t end = text.find(header, start + header.size());
      seeds.push_back(text.substr(start, end - start));
      start = end;
    }
  }
  return seeds;
}

}  // namespace

constexpr Target pattern_target{"pattern", check_pattern, pattern_seeds};
constexpr Target rules_target{"rules", check_rules, rule_seeds};

}  // namespace holly::fuzz
