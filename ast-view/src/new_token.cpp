#include "new_token.h"

#include <holly/cst/language.h>
#include <holly/lexer/lexer.h>
#include <holly/parser/grammar.h>

#include <algorithm>

namespace holly::view_detail {

using namespace lexer_detail;

namespace {

template <class Predicate>
std::optional<SyntaxKind> find_kind(const KindTable& table, const KindSet& among, Predicate&& suits) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (among.contains(kind) && suits(table[kind])) return kind;
  }
  return std::nullopt;
}

/// What a parser stores a token as, where that is not its own kind: a soft keyword as a name, and an operator that is
/// syntax elsewhere as an ordinary one.
std::optional<SyntaxKind> stand_in_for(const KindInfo& lexed, const KindTable& table, const KindSet& allowed) {
  const bool is_operator = lexed.category == Category::Operator && !lexed.text.empty();
  if (!is_operator && lexed.category != Category::SoftKeyword) return std::nullopt;
  const Category wanted = is_operator ? Category::Operator : Category::Identifier;
  return find_kind(table, allowed, [&](const KindInfo& kind) { return kind.category == wanted && kind.text.empty(); });
}

}  // namespace

std::optional<SyntaxKind> lex_as_one_token(const Language& language, std::string_view text,
                                           std::string_view following) {
  if (language.grammar == nullptr || text.empty() || text.size() + following.size() > max_text_size)
    return std::nullopt;
  const TokenBuffer lexed =
      tokenize(std::string(text).append(following), language.kinds, language.grammar->lex,
               {.at_file_start = false, .allows_legacy_bytes = language.grammar->allows_legacy_bytes});
  const auto is_in_text = [&](const Raised& error) { return error.diagnostic.range.start < text.size(); };
  if (std::ranges::any_of(lexed.errors, is_in_text)) return std::nullopt;
  const auto spans_text = [&](const auto& token) { return token.start == 0 && token.end == text.size(); };
  if (spans_text(lexed.tokens.front())) return lexed.tokens.front().kind;
  if (spans_text(lexed.trivia.front())) return lexed.trivia.front().kind;
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) return CommonKind::Whitespace;
  return std::nullopt;
}

std::optional<SyntaxKind> kind_of_text(const Language& language, std::string_view text, std::string_view following,
                                       const KindSet& allowed) {
  const auto is_spelled_so = [&](const KindInfo& kind) { return !text.empty() && kind.text == text; };
  if (const auto fixed = find_kind(language.kinds, allowed, is_spelled_so)) return fixed;
  const auto alone = lex_as_one_token(language, text, "");
  if (alone && allowed.contains(*alone)) return alone;
  const auto in_place = lex_as_one_token(language, text, following);
  if (in_place && allowed.contains(*in_place)) return in_place;
  return alone ? stand_in_for(language.kinds[*alone], language.kinds, allowed) : std::nullopt;
}

}  // namespace holly::view_detail
