// The notation of a token's forms: `'"' to '"' escape /\\./ | /[a-z]+/ @check`.

#include <fmt/format.h>

#include <algorithm>

#include "../names.h"
#include "../notation.h"

namespace holly::grammar {
namespace {

/// A lexer can compare this many bytes at once.
constexpr std::size_t max_delimiter = 32;

Pattern read_pattern(WordReader& in) {
  if (!in.at(Word::Type::Pattern)) in.expected("a pattern between slashes");
  if (in.error()) return {};
  const Word& word = in.take();
  auto pattern = parse_pattern(word.source.substr(1, word.source.size() - 2));
  if (auto* read = std::get_if<Pattern>(&pattern)) return std::move(*read);
  in.fail(word.line, *std::get_if<std::string>(&pattern));
  return {};
}

/// `/[a-z]/`, where each match is one byte.
Bytes read_bytes(WordReader& in) {
  const int line = in.peek().line;
  const Pattern pattern = read_pattern(in);
  if (pattern.size() != 1) in.fail(line, "this pattern must be one class of ASCII characters, such as /[\\t\\f]/");
  return pattern.first_bytes();
}

std::string read_delimiter(WordReader& in) {
  const int line = in.peek().line;
  if (!in.at(Word::Type::Literal)) in.expected("a text in single quotes");
  std::string text = in.take().unquoted();
  if (text.empty() || text.size() > max_delimiter || text.find('\0') != std::string::npos) {
    in.fail(line, fmt::format("a delimiter has from 1 to {} bytes, and no NUL", max_delimiter));
  }
  return text;
}

bool at_fence(const WordReader& in) { return in.peek().source == "fence"; }
bool at_start(const WordReader& in) { return in.at(Word::Type::Literal) || in.at(Word::Type::Pattern) || at_fence(in); }

// '[' fence:/=*/ '['
void read_start(WordReader& in, TokenForm& form) {
  bool is_fixed = true;
  while (at_start(in)) {
    if (in.at(Word::Type::Literal)) {
      const std::string text = read_delimiter(in);
      if (is_fixed) (form.opener.has_fence ? form.opener.after : form.opener.before) += text;
      form.start.parts.push_back(literal_pattern(text));
    } else if (!form.opener.has_fence && in.eat_name("fence")) {
      if (!in.eat(':')) in.expected("`:` and the fence's pattern");
      form.opener.has_fence = true;
      form.fence = form.start.parts.emplace_back(read_pattern(in));
    } else {
      is_fixed = false;
      form.start.parts.push_back(read_pattern(in));
    }
  }
  if (form.opener.has_fence && !is_fixed) in.fail(form.line, "only fixed text can stand beside a fence");
}

// at line-start, not after (Ident ')')
Condition read_condition(WordReader& in) {
  static constexpr std::array<std::string_view, 2> places{"file-start", "line-start"};
  if (in.eat_name("at")) return {in.one_of(places) == 0 ? Condition::Type::FileStart : Condition::Type::LineStart};
  if (!in.eat_name("not")) return {};
  if (!in.eat_name("after") || !in.eat('(')) in.expected("`not after (` and tokens");
  Condition condition{Condition::Type::NotAfter};
  do {
    condition.tokens.push_back(in.token_or_name());
  } while (!in.eat(')') && !in.error());
  return condition;
}

// ']' fence ']'
Delimiter read_closer(WordReader& in) {
  Delimiter closer{at_fence(in) ? "" : read_delimiter(in)};
  closer.has_fence = in.eat_name("fence");
  if (closer.has_fence && in.at(Word::Type::Literal)) closer.after = read_delimiter(in);
  return closer;
}

bool read_option(WordReader& in, Body& body) {
  static constexpr std::array<std::string_view, 1> place{"line-start"};
  if (in.eat_name("at")) {
    in.one_of(place);
    body.closes_at_line_start = body.is_multiline = true;
  } else if (in.eat_name("multiline")) {
    body.is_multiline = true;
  } else if (in.eat_name("escape")) {
    body.escape = read_pattern(in);
  } else if (in.eat_name("without")) {
    body.without = read_bytes(in);
  } else if (in.eat_name("nests")) {
    body.nested_opener = read_delimiter(in);
  } else if (in.eat_name("holes")) {
    body.hole_opener = read_delimiter(in);
  } else {
    return false;
  }
  return true;
}

/// What is wrong with the way that the parts of `form` go together, or nothing.
std::string_view fault_of(const TokenForm& form, Category category) {
  if (form.opener.has_fence != (form.body && form.body->closer.has_fence)) {
    return "a fence must stand both in the start and in the closer";
  }
  if (usable_in_cpp(form.function) != form.function) return "C++ or the library has taken this function's name";
  if (!form.body) return {};
  const Body& body = *form.body;
  if (body.closer.before.empty() && form.fence.can_be_empty())
    return "a closer cannot start with a fence that can be empty";
  if (body.escape && body.escape->can_be_empty()) return "an escape cannot be empty";
  if (!form.opener.before.starts_with(body.nested_opener)) return "the token must start with the text that nests";
  if (body.hole_opener.empty()) return {};
  if (std::string_view("([{").find(body.hole_opener.back()) == std::string_view::npos) {
    return "the text that opens a hole must end with `(`, `[` or `{`";
  }
  if (category <= Category::OtherTrivia || !form.message.empty()) return "only a `%token` can have holes";
  if (!body.nested_opener.empty() || !form.function.empty())
    return "a token with holes cannot nest, or call a function";
  return {};
}

TokenForm read_form(WordReader& in, TokenForm form, Category category) {
  const std::size_t start = in.position();
  form.line = in.peek().line;
  if (!in.peek().is('@')) {
    if (!at_start(in)) in.expected("a text in single quotes, a pattern between slashes, or `@` and a function");
    read_start(in, form);
    form.condition = read_condition(in);
  }
  if (in.eat_name("to")) {
    form.body = Body{read_closer(in)};
    while (read_option(in, *form.body)) continue;
  }
  if (in.eat('@')) form.function = in.lower_name("a function's name in snake_case");
  form.source = in.source_since(start);
  if (const std::string_view fault = fault_of(form, category); !fault.empty()) in.fail(form.line, std::string(fault));
  return form;
}

/// Gives whether any has holes.
bool read_alternatives(WordReader& in, Notation& notation, const TokenForm& common, Category category) {
  bool has_holes = false;
  do {
    has_holes = notation.lexer.forms.emplace_back(read_form(in, common, category)).has_holes() || has_holes;
  } while (in.eat('|'));
  return has_holes;
}

}  // namespace

void read_forms(WordReader& in, Notation& notation) {
  static constexpr std::array<std::string_view, 3> parts{"", "more of ", "the end of "};
  if (!at_start(in) && !in.peek().is('@')) return;
  const KindDefinition token = notation.tokens.back();
  if (!read_alternatives(in, notation, {token.name}, token.category)) return;
  for (std::size_t i = 0; i < hole_suffixes.size(); ++i) {
    KindDefinition& part = notation.tokens.emplace_back(token);
    part.name += hole_suffixes[i];
    part.description.insert(0, parts[i]);
  }
}

// %invalid "this number is malformed" /\d\w*/
void read_invalid(WordReader& in, Notation& notation) {
  while (in.at_entry()) {
    if (!in.at(Word::Type::Description) || in.peek().unquoted().empty()) in.expected("a message in double quotes");
    read_alternatives(in, notation, {.kind = "Invalid", .message = in.take().unquoted()}, Category::OtherToken);
  }
}

// %whitespace /[\f\v]/
void read_whitespace(WordReader& in, Notation& notation) { notation.lexer.whitespace |= read_bytes(in); }

void read_ignore_case(WordReader& /*in*/, Notation& notation) { notation.lexer.ignores_case = true; }

}  // namespace holly::grammar
