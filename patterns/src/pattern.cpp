#include <fmt/format.h>
#include <holly/patterns/pattern.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <array>

#include "index.h"
#include "template.h"

namespace holly::patterns {

using namespace patterns_detail;

namespace {

constexpr std::array<std::string_view, 5> sort_names{"expression", "statement", "declaration", "type", "pattern"};

void check_rule(const Rule& rule) {
  const Reading& pattern = *Access::data(rule.pattern);
  HOLLY_REQUIRE(!rule.replacement || Access::data(*rule.replacement)->pattern.get() == &pattern,
                "each rule's replacement must be compiled for its pattern");
  for (const Condition& condition : rule.where) {
    HOLLY_REQUIRE(pattern.find_hole(condition.hole), "each condition must be on a hole of its rule's pattern");
  }
  for (const std::optional<Context>& context : {rule.inside, rule.not_inside, rule.has}) {
    const Pattern* const other = context ? std::get_if<Pattern>(&*context) : nullptr;
    HOLLY_REQUIRE(other == nullptr || &other->language() == &rule.pattern.language(),
                  "the patterns of one rule must be of one language");
  }
}

}  // namespace

std::string_view name_of(Sort sort) { return sort_names[static_cast<std::size_t>(sort)]; }

std::optional<Sort> sort_named(std::string_view name) {
  const auto found = std::ranges::find(sort_names, name);
  return found == sort_names.end() ? std::nullopt : std::optional(static_cast<Sort>(found - sort_names.begin()));
}

Result<Pattern, Diagnostic> Pattern::compile(const Syntax& syntax, std::string_view text, std::optional<Sort> sort) {
  HOLLY_REQUIRE(syntax.language != nullptr && syntax.language->grammar != nullptr,
                "the syntax must have a language with a grammar");
  const std::vector<Attempt> attempts = attempts_for(syntax, sort);
  if (attempts.empty()) {
    return pattern_error({}, fmt::format("nothing in {} is read as a {}", syntax.language->name, name_of(*sort)));
  }
  Result<Draft, Diagnostic> draft = read_draft(syntax, attempts, text);
  if (!draft) return draft.error();
  const ReadingResult reading = read_shapes(syntax, std::make_shared<const Draft>(*std::move(draft)));
  if (!reading) return reading.error();
  if (const Shape& root = (*reading)->root(); root.form == Shape::Form::Run) {
    return pattern_error((*reading)->written(root), "a run can only stand among the entries of a list");
  }
  return Pattern(*reading);
}

const Language& Pattern::language() const { return *data_->syntax.language; }

std::span<const std::string> Pattern::holes() const { return data_->holes; }

Result<Replacement, Diagnostic> Replacement::compile(const Pattern& pattern, std::string_view text) {
  Result<Template, Diagnostic> compiled = read_template(Access::data(pattern), text);
  if (!compiled) return compiled.error();
  return Replacement(std::make_shared<const Template>(*std::move(compiled)));
}

RuleSet::RuleSet(std::vector<Rule> rules) {
  const auto index = std::make_shared<RuleIndex>(RuleIndex{std::move(rules), {}});
  for (std::size_t number = 0; number < index->rules.size(); ++number) {
    const Rule& rule = index->rules[number];
    check_rule(rule);
    index->languages[&rule.pattern.language()].add(*Access::data(rule.pattern), number);
  }
  data_ = index;
}

std::span<const Rule> RuleSet::rules() const { return data_->rules; }

bool RuleSet::may_match(const Language& language, std::string_view text) const {
  const auto found = data_->languages.find(&language);
  return found != data_->languages.end() && found->second.may_match(text);
}

}  // namespace holly::patterns
