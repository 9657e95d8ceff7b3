#include <holly/lexer/lexer.h>
#include <holly/parser/detail/noticed.h>
#include <holly/parser/parse.h>

#include <algorithm>
#include <tuple>

#include "driver.h"
#include "hindsight.h"
#include "parse_data.h"

namespace holly {
namespace parser_detail {
namespace {

bool can_parse(const Language& language) {
  return language.grammar != nullptr && language.grammar->lex != nullptr && language.grammar->item != nullptr;
}

LexContext context_at_file_start(const Language& language, const Environment& environment) {
  return {.defines = environment.options.defines,
          .allows_legacy_bytes = language.grammar->allows_legacy_bytes,
          .tab_width = language.layout.tab_width,
          .has_line_feed = environment.has_line_feed};
}

bool cannot_stand_alone(Parser& p) {
  p.error("this kind of node cannot be parsed on its own");
  return false;
}

Parse refuse_for_size(const Language& language, ParseOptions options, Rule fragment) {
  ParseData data = data_of(parse_whole(language, {}, std::move(options), fragment));
  const std::string message = "the text is larger than the limit of " + std::to_string(max_text_size >> 20U) + " MiB";
  data.set_errors({{{Severity::Error, "limit", {}, message, {}}, 0, true}});
  return publish(std::move(data));
}

}  // namespace

void ParseData::set_errors(std::vector<Raised> errors) {
  const auto key = [](const Raised& raised) {
    const Diagnostic& error = raised.diagnostic;
    return std::tie(error.range.start, error.range.end, raised.by_lexer, raised.origin, error.message);
  };
  if (!std::ranges::is_sorted(errors, {}, key)) std::ranges::stable_sort(errors, {}, key);
  diagnostics.clear();
  origins.clear();
  for (Raised& raised : errors) {
    diagnostics.push_back(std::move(raised.diagnostic));
    origins.push_back({raised.origin, raised.by_lexer, raised.missing});
  }
}

const std::vector<Diagnostic>& ExplainedErrors::of(const ParseData& data) {
  const std::vector<Diagnostic>* known = errors_.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  auto fresh = std::make_unique<const std::vector<Diagnostic>>(errors_with_hindsight(data));
  return errors_.compare_exchange_strong(known, fresh.get(), std::memory_order_acq_rel) ? *fresh.release() : *known;
}

TokenBuffer tokenize_piece(const ParseData& old, std::string_view text, TextAbove above) {
  const Language& language = old.tree.language();
  LexContext context = context_at_file_start(language, *old.environment);
  context.at_file_start = above.is_empty;
  context.earlier_directives = std::span(old.environment->directives).first(above.directives);
  if (above.lexer_state != 0) context.state = &old.legend.lexer_states[above.lexer_state - 1];
  TokenBuffer buffer = tokenize(text, language.kinds, language.grammar->lex, context);
  // The dialect comes from all of the file's directives, and a reparse that may change it is abandoned.
  buffer.dialect = old.environment->dialect;
  return buffer;
}

Parse parse_whole(const Language& language, std::string_view text, ParseOptions options, Rule fragment) {
  auto environment = std::make_shared<Environment>(Environment{std::move(options), {}, 0, fragment});
  environment->has_line_feed = text.find('\n') != std::string_view::npos;
  TokenBuffer buffer =
      tokenize(text, language.kinds, language.grammar->lex, context_at_file_start(language, *environment));
  environment->dialect = buffer.dialect;

  Driver driver(language, buffer, {.steps = {language.grammar->item}});
  const GreenBuilder::Checkpoint start = driver.builder().checkpoint();
  if (fragment == nullptr) {
    driver.parse_items();
  } else {
    driver.parse_fragment(fragment);
  }
  driver.finish_text();
  driver.builder().wrap(start, language.kinds.root());

  ParseData data{driver.builder().finish(language), environment, std::move(driver.legend())};
  for (const Trivia& trivia : buffer.trivia) {
    if (language.kinds[trivia.kind].category != Category::Directive) continue;
    environment->directives.emplace_back(text.substr(trivia.start, trivia.end - trivia.start));
    data.directive_offsets.push_back(trivia.start);
  }
  data.far_looks = std::move(buffer.far_looks);
  data.open_tokens = std::move(buffer.open_tokens);
  for (const TextRange look : driver.crossings()) {
    data.far_looks.push_back({look.start, std::min(look.end, data.tree.text_size())});
  }
  data.cuts = driver.cuts();
  std::ranges::move(driver.errors(), std::back_inserter(buffer.errors));
  data.set_errors(std::move(buffer.errors));
  return publish(std::move(data));
}

}  // namespace parser_detail

const parser_detail::ParseData& data_of(const Parse& parse) {
  HOLLY_REQUIRE(parse.data_ != nullptr, "the parse must not have been moved from");
  return *parse.data_;
}

const SyntaxTree& Parse::tree() const { return data_of(*this).tree; }

std::span<const Diagnostic> Parse::diagnostics() const {
  const parser_detail::ParseData& data = data_of(*this);
  return ok() ? data.diagnostics : data.explained.of(data);
}

bool Parse::ok() const { return data_of(*this).diagnostics.empty(); }

const ParseOptions& Parse::options() const { return data_of(*this).environment->options; }

Parse parse(const Language& language, std::string_view text, ParseOptions options) {
  HOLLY_REQUIRE(parser_detail::can_parse(language), "the language must have a grammar with a lexer and an item rule");
  if (text.size() > max_text_size) return parser_detail::refuse_for_size(language, std::move(options), nullptr);
  return parser_detail::parse_whole(language, text, std::move(options), nullptr);
}

Parse parse_fragment(const Language& language, SyntaxKind kind, std::string_view text) {
  if (kind == language.kinds.root()) return parse(language, text);
  HOLLY_REQUIRE(parser_detail::can_parse(language), "the language must have a grammar with a lexer and an item rule");
  const std::span<const FragmentRule> rules = language.grammar->fragments;
  const auto found = std::ranges::find_if(rules, [kind](const FragmentRule& f) { return f.kinds.contains(kind); });
  const Rule rule = found == rules.end() ? parser_detail::cannot_stand_alone : found->rule;
  if (text.size() > max_text_size) return parser_detail::refuse_for_size(language, {}, rule);
  return parser_detail::parse_whole(language, text, {}, rule);
}

}  // namespace holly
