// The lexer's main loop, names and brackets.

#include <holly/lexer/detail/plain_tokens.h>
#include <holly/lexer/keywords.h>

#include "scanner.h"

namespace holly::haskell {
namespace {

constexpr Keywords<kind_table> keywords;
/// The bytes that can go on with a name past `Lexer::skip_word`.
constexpr ByteSet name_tail = bytes::non_ascii | ByteSet("'#");

using lexer_detail::PlainTokens;

constexpr auto plain_starts = std::to_array<PlainTokens::Start>({
    {bytes::lower | ByteSet("_"), Kind::VarId, name_tail},
    {bytes::upper, Kind::ConId, name_tail | ByteSet(".")},
    {ByteSet(")]},;`=.:*<>+&/")},
    {.first = ByteSet("("), .unless_before = ByteSet("|")},
    {.first = ByteSet("["), .unless_before = bytes::word_start | ByteSet("|")},
    {.first = ByteSet("{"), .unless_before = ByteSet("-")},
    {.first = ByteSet("|"), .unless_before = ByteSet("])")},
    {.first = ByteSet("-"), .unless_before = bytes::digit},
    {.first = ByteSet("$"), .unless_before = bytes::word | ByteSet("([{")},
    {.first = ByteSet("\\"), .unless_before = bytes::whitespace},
    {.first = bytes::digit, .unless_before = ByteSet(".#")},
});
/// The commonest operators, which have no kind of their own.
constexpr auto plain_spellings = std::to_array<PlainTokens::Spelling>({
    {":", Kind::ConSym},
    {"$", Kind::VarSym},
    {"$$", Kind::VarSym},
    {"+", Kind::VarSym},
    {"++", Kind::VarSym},
    {"<>", Kind::VarSym},
    {"==", Kind::VarSym},
    {"/=", Kind::VarSym},
    {"&&", Kind::VarSym},
    {"||", Kind::VarSym},
    {"<$>", Kind::VarSym},
    {"<*>", Kind::VarSym},
    {"<|>", Kind::VarSym},
    {">>=", Kind::VarSym},
});
constexpr PlainTokens plain_tokens(kind_table,
                                   {.starts = plain_starts, .spellings = plain_spellings, .digit = Kind::Integer});

/// The length of the variable, qualified or not, that `text` starts with; 0 where it starts with none.
std::size_t variable_length(std::string_view text) {
  std::size_t length = 0;
  while (role_of(text.substr(length)) == Role::Large) {
    length += name_length(text.substr(length));
    if (!text.substr(length++).starts_with('.')) return 0;
  }
  return role_of(text.substr(length)) == Role::Small ? length + name_length(text.substr(length)) : 0;
}

struct Verdict {
  bool is_quotation;
  /// How much of the text it took to tell.
  std::size_t length;
};

/// Tells from what follows `[name|` whether that opens a quotation or a list comprehension. A comprehension ends at a
/// plain `]`, and has no line in the first column. The bound on depth keeps nested comprehensions linear.
Verdict classify_bracket(std::string_view body) {
  constexpr std::size_t deepest = 16;
  constexpr ByteSet harmless_line_start = bytes::whitespace | ByteSet("-#");
  std::size_t depth = 1;
  for (std::size_t at = 0; at + 1 < body.size(); ++at) {
    if (body[at] == '|' && body[at + 1] == ']') return {true, at + 2};
    if (body[at] == '\n' && !harmless_line_start.contains(body[at + 1])) return {true, at + 2};
    if (body[at] == '[') ++depth;
    if (body[at] == ']') --depth;
    if (depth == 0 || depth > deepest) return {false, at + 1};
  }
  return {false, body.size()};
}

}  // namespace

Scanner::Scanner(Lexer& in) : in_(in), preprocessor_(in.defines()), in_header_(in.at_file_start()) {
  in.read_lone_returns_as(LoneReturn::Space);
  for (const std::string& directive : in.earlier_directives()) replay(directive);
}

void Scanner::run() {
  while (in_header_ && in_.next_token()) {
    const SyntaxKind kind = token();
    in_header_ = kind_table[kind].is_trivia();
    in_.emit(kind);
  }
  lexer_detail::PlainScanner<plain_tokens> scanner(in_);
  while (scanner.next_token()) in_.emit(token());
  if (preprocessor_.in_conditional()) in_.error("expected `#endif`, found the end of the file");
  in_.set_dialect(extensions_.dialect());
}

[[gnu::always_inline]] inline SyntaxKind Scanner::token() {
  const char first = in_.peek();
  if (bytes::lower.contains(first)) return variable();
  if (bytes::upper.contains(first)) return constructor_or_qualified();
  if (ascii_symbols.contains(first)) return symbol();
  switch (first) {
    case '(':
      if (in_.peek(1) == '|' && symbol_length(in_.rest().substr(2, 4)) == 0) return single(Kind::BananaOpen, 2);
      return single(Kind::LParen);
    case ')': return single(Kind::RParen);
    case ',': return single(Kind::Comma);
    case '[': return left_bracket();
    case ']': return single(Kind::RBracket);
    case '{':
      if (in_.peek(1) != '-') return single(Kind::LBrace);
      return in_.peek(2) == '#' ? pragma() : block_comment();
    case '}': return single(Kind::RBrace);
    case ';': return single(Kind::Semicolon);
    case '`': return single(Kind::Backquote);
    case '"': return string();
    case '\'': return tick();
    case '_': {
      const SyntaxKind kind = variable();
      return in_.text().size() == 1 ? Kind::Underscore : kind;
    }
    default: return bytes::digit.contains(first) ? number() : unusual_character();
  }
}

SyntaxKind Scanner::unusual_character() {
  if (in_.eat("⟦")) return Kind::QuoteOpen;
  if (in_.eat("⟧")) return Kind::QuoteClose;
  if (in_.eat("⦇")) return Kind::BananaOpen;
  if (in_.eat("⦈")) return Kind::BananaClose;
  switch (role_of(in_.rest())) {
    case Role::Small: return variable();
    case Role::Large: return constructor_or_qualified();
    case Role::Symbol: return symbol();
    case Role::Space: return single(Kind::Whitespace, in_.peek_char().size);
    default: return in_.unexpected_character();
  }
}

[[gnu::always_inline]] inline void Scanner::skip_name() {
  in_.skip_word();
  if (name_tail.contains(in_.peek())) [[unlikely]] {
    in_.advance(name_length(in_.rest()));
    skip_magic_hashes();
  }
}

// Where no pragma says, `I# x` has a magic hash, while `a#b` has an operator and `(# a, b#)` a bracket.
void Scanner::skip_magic_hashes() {
  if (in_.peek() != '#' || extensions_.is_off(Extension::MagicHash)) return;
  static constexpr ByteSet hashes("#");
  const std::size_t count = run_length(in_.rest(), hashes);
  const std::string_view after = in_.rest().substr(count);
  while (!tuple_ends_.empty() && tuple_ends_.back() < in_.offset()) tuple_ends_.pop_back();
  const bool closes_tuple = !tuple_ends_.empty() && tuple_ends_.back() == in_.offset() + count;
  const bool looks_magic = !closes_tuple && (role_of(after) == Role::Space || role_of(after) == Role::Other);
  if (looks_magic || extensions_.is_on(Extension::MagicHash)) in_.advance(count);
}

[[gnu::always_inline]] inline SyntaxKind Scanner::variable() {
  skip_name();
  return keywords.find(in_.text(), Kind::VarId);
}

SyntaxKind Scanner::constructor_or_qualified() {
  skip_name();
  SyntaxKind kind = Kind::ConId;
  while (in_.peek() == '.') {
    const std::string_view after = in_.rest().substr(1);
    const Role role = role_of(after);
    if (role == Role::Symbol) {
      return single(after.starts_with(':') ? Kind::QualifiedConSym : Kind::QualifiedVarSym, 1 + symbol_length(after));
    }
    if (role != Role::Small && role != Role::Large) break;
    in_.advance();
    skip_name();
    if (role == Role::Small) {
      return in_.text().ends_with(".do") || in_.text().ends_with(".mdo") ? Kind::QualifiedDo : Kind::QualifiedVarId;
    }
    kind = Kind::QualifiedConId;
  }
  return kind;
}

SyntaxKind Scanner::left_bracket() {
  if (in_.eat("[||")) return Kind::TypedQuoteOpen;
  if (in_.eat("[|")) return Kind::QuoteOpen;
  const std::string_view after = in_.rest().substr(1);
  const std::string_view name = after.substr(0, variable_length(after));
  if (name.empty() || !after.substr(name.size()).starts_with('|')) return single(Kind::LBracket);

  const bool is_template = (name == "e" || name == "d" || name == "t" || name == "p") && !is_plain_quoter();
  if (!opens_quotation(name.size() + 2, is_template ? Extension::TemplateHaskell : Extension::QuasiQuotes)) {
    return single(Kind::LBracket);
  }
  if (!is_template) return quasi_quote(name.size());
  if (in_.eat("[e||")) return Kind::TypedExprQuoteOpen;
  if (in_.eat("[e|")) return Kind::ExprQuoteOpen;
  if (in_.eat("[d|")) return Kind::DeclQuoteOpen;
  return single(name == "t" ? Kind::TypeQuoteOpen : Kind::PatQuoteOpen, 3);
}

/// Whether the `d` of `[d|` is a quasi-quoter like any other: where the pragmas have QuasiQuotes without Template
/// Haskell, and no quotation inside shows that the build file turns it on.
bool Scanner::is_plain_quoter() {
  if (!extensions_.is_on(Extension::QuasiQuotes) || extensions_.is_on(Extension::TemplateHaskell)) return false;
  const std::string_view text = in_.rest();
  std::size_t bar = 2;
  do {
    bar = std::min(text.find('|', bar + 1), text.size());
  } while (bar + 1 < text.size() && text[bar + 1] != ']' && text[bar - 1] != '[' && text[bar - 2] != '[');
  in_.looked_to(bar + 2);
  return bar + 1 >= text.size() || text[bar + 1] == ']';
}

bool Scanner::opens_quotation(std::size_t body_start, Extension extension) {
  const bool is_decided = extensions_.is_on(extension) || extensions_.is_off(extension);
  const Verdict verdict =
      is_decided ? Verdict{extensions_.is_on(extension), 0} : classify_bracket(in_.rest().substr(body_start));
  in_.looked_to(body_start + verdict.length);
  return verdict.is_quotation;
}

// The quoter is a token of its own, since it is a name like any other.
SyntaxKind Scanner::quasi_quote(std::size_t quoter_length) {
  const std::size_t body_start = quoter_length + 2;
  const std::size_t body_length = in_.rest().substr(body_start).find("|]");
  if (body_length == std::string_view::npos) {
    in_.stop_unclosed({in_.rest().substr(0, body_start), "|]"}, "this quasi-quote is never closed",
                      "in a list comprehension, put a space before the `|`");
    return Kind::Invalid;
  }
  in_.emit(single(Kind::QuasiQuoteOpen));
  in_.emit(single(role_of(in_.rest()) == Role::Large ? Kind::QualifiedVarId : Kind::VarId, quoter_length));
  in_.emit(single(Kind::Bar));
  in_.emit(single(Kind::QuasiQuoteBody, body_length));
  return single(Kind::QuoteClose, 2);
}

}  // namespace holly::haskell
