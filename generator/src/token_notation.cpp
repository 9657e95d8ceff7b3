// The declarations of tokens.

#include <fmt/format.h>

#include <algorithm>

#include "names.h"
#include "notation.h"

namespace holly::grammar {
namespace {

// LineComment line
void comment_entry(WordReader& in, KindDefinition& kind) {
  static constexpr std::array<std::string_view, 7> forms_in_enum_order{
      "line", "block", "doc-line", "doc-block", "module-line", "module-block", "directive"};
  kind.name = in.kind_name();
  kind.comment = static_cast<CommentKind>(in.one_of(forms_in_enum_order));
  if (kind.comment == CommentKind::Directive) kind.category = Category::Directive;
  kind.description = kind.category == Category::Directive ? "a directive" : "a comment";
}

// Ident identifier "a name"
void token_entry(WordReader& in, KindDefinition& kind) {
  static constexpr std::array<std::string_view, 5> names{"identifier", "number", "string", "operator", "other"};
  static constexpr std::array categories{Category::Identifier, Category::Number, Category::String, Category::Operator,
                                         Category::OtherToken};
  kind.name = in.kind_name();
  kind.category = categories[in.one_of(names)];
  if (in.peek().type != Word::Type::Description) in.expected("a description in double quotes, such as \"a name\"");
  kind.description = in.take().unquoted();
}

// LParen='('
void fixed_entry(WordReader& in, KindDefinition& kind) {
  if (in.at_name_before('=')) {
    kind.name = in.kind_name();
    in.take();
  }
  if (in.peek().type != Word::Type::Literal) in.expected("a token's text in single quotes");
  kind.text = in.take().unquoted();
  if (kind.text.empty()) return in.fail(kind.line, "a token's text cannot be empty");
  if (!kind.name.empty()) return;

  const bool is_keyword = kind.category == Category::Keyword || kind.category == Category::SoftKeyword;
  const std::string stem = camel_case(kind.text);
  if (!is_keyword || stem.empty() || !is_upper(stem[0]) || !std::all_of(stem.begin(), stem.end(), is_name_character)) {
    return in.fail(kind.line, fmt::format("'{0}' needs a name: write Name='{0}'", kind.text));
  }
  kind.name = stem + "Kw";
}

}  // namespace

// %keywords 'let' 'in'
void read_tokens(WordReader& in, Notation& notation, Category category) {
  while (in.at_entry()) {
    KindDefinition kind{.name = "", .category = category, .line = in.peek().line};
    switch (category) {
      case Category::Comment: comment_entry(in, kind); break;
      case Category::OtherTrivia: kind.name = in.kind_name(); break;
      case Category::OtherToken: token_entry(in, kind); break;
      default: fixed_entry(in, kind); break;
    }
    const bool varies = kind.text.empty();
    notation.tokens.push_back(std::move(kind));
    if (varies) read_forms(in, notation);
  }
}

}  // namespace holly::grammar
