#include "lexer.h"

#include <holly/dwscript/kinds.h>
#include <holly/lexer/detail/plain_tokens.h>
#include <holly/lexer/keywords.h>

#include "code_pages.h"
#include "preprocessor.h"
#include "scan.h"

namespace holly::dwscript {
namespace {

constexpr Keywords<kind_table, /*IgnoreCase=*/true> keywords;
constexpr ByteSet name_start = bytes::word_start | bytes::non_ascii;

using lexer_detail::PlainTokens;

constexpr auto plain_starts = std::to_array<PlainTokens::Start>({
    {bytes::word_start, Kind::Ident},
    {ByteSet(")[],;:=+-*/<>")},
    {.first = ByteSet("("), .unless_before = ByteSet("*")},
    {.first = bytes::digit, .unless_before = ByteSet(".")},
});
constexpr auto plain_spellings = std::to_array<PlainTokens::Spelling>({
    {"asm", PlainTokens::not_plain},
    {">=", PlainTokens::not_plain},
    {">>", PlainTokens::not_plain},
});
constexpr PlainTokens plain_tokens(kind_table, {.starts = plain_starts,
                                                .spellings = plain_spellings,
                                                .digit = Kind::Integer,
                                                .keywords_ignore_case = true});

/// U+00A0, in UTF-8 or in a code page. Every other character outside ASCII is a letter to the compiler.
bool at_no_break_space(const Lexer& in) { return in.at("\xC2\xA0") || in.peek() == '\xA0'; }

[[gnu::noinline]] void skip_foreign_name(Lexer& in) {
  while (bytes::non_ascii.contains(in.peek()) && !at_no_break_space(in)) {
    in.advance(in.peek_char().size);
    in.skip_word();
  }
  check_name_is_whole(in);
}

[[gnu::always_inline]] inline void skip_name(Lexer& in) {
  in.skip_word();
  if (bytes::non_ascii.contains(in.peek())) [[unlikely]] {
    skip_foreign_name(in);
  }
}

/// Just after the word `asm`: whether it is a variable or a member that happens to be so called.
bool asm_is_name(Lexer& in) {
  static constexpr ByteSet after_name(":=,;.)]");
  if (in.follows(Kind::Dot)) return true;
  const std::size_t length = in.text().size();
  in.skip(bytes::whitespace);
  const bool is_name = after_name.contains(in.peek());
  in.looked_to(1);
  in.set_length(length);
  return is_name;
}

SyntaxKind asm_body(Lexer& in) {
  in.emit(Kind::AsmKw);
  skip_asm_body(in);
  return Kind::AsmBody;
}

[[gnu::always_inline]] inline SyntaxKind word(Lexer& in) {
  skip_name(in);
  const SyntaxKind kind = keywords.find(in.text(), Kind::Ident);
  if (kind == Kind::AsmKw) [[unlikely]] {
    return asm_is_name(in) ? Kind::Ident : asm_body(in);
  }
  return kind;
}

// &begin
SyntaxKind escaped_name(Lexer& in) {
  in.advance();
  if (!name_start.contains(in.peek()) || at_no_break_space(in)) return in.fail("expected a name after `&`");
  skip_name(in);
  return Kind::Ident;
}

SyntaxKind non_ascii(Lexer& in) {
  if (!at_no_break_space(in)) return word(in);
  in.advance(in.peek_char().size);
  return Kind::NoBreakSpace;
}

SyntaxKind comment(Lexer& in) {
  const SyntaxKind kind = skip_comment(in);
  if (kind != Kind::Invalid) return kind;
  const Delimiters starred = in.text().front() == '(' ? Delimiters{"(*", "*)"} : Delimiters{"/*", "*/"};
  in.stop_unclosed(in.text().front() == '{' ? Delimiters{"{", "}"} : starred, "this comment is never closed");
  return Kind::BlockComment;
}

/// Emits a directive, and the branch that it turns off.
void directive(Lexer& in, Preprocessor& preprocessor) {
  if (!skip_directive(in)) {
    in.stop_unclosed({"{$", "}"}, "this directive is never closed");
    return in.emit(Kind::BlockComment);
  }
  if (is_included_value(in.text())) return in.emit(Kind::IncludedValue);
  if (!preprocessor.apply(in.text())) in.error("this directive has no `{$IF}` or `{$IFDEF}` before it");
  in.emit(Kind::Directive);
  if (preprocessor.live()) return;
  skip_disabled_branch(in);
  in.emit(Kind::DisabledText);
}

/// The compiler stops reading at `end.`. Comments and directives there still count as such.
[[gnu::noinline]] void lex_after_final_dot(Lexer& in, Preprocessor& preprocessor) {
  while (in.next_token()) {
    if (in.at("{$")) {
      directive(in, preprocessor);
    } else if (const SyntaxKind kind = skip_comment(in); kind != Kind::Eof && kind != Kind::Invalid) {
      in.emit(kind);
    } else {
      in.advance(in.rest().size());
      in.set_length(in.text().find_last_not_of(" \t\r\n") + 1);
      in.looked_to(in.rest().size());
      in.emit(Kind::DisabledText);
    }
  }
}

SyntaxKind single(Lexer& in, SyntaxKind kind) {
  in.advance();
  return kind;
}

/// `longer` where `second` follows the first byte, else `shorter`.
SyntaxKind one_or_two(Lexer& in, SyntaxKind shorter, char second, SyntaxKind longer) {
  in.advance();
  return in.eat(second) ? longer : shorter;
}

SyntaxKind equals(Lexer& in) {
  if (in.eat("===")) return Kind::EqEqEq;
  return in.eat("==") ? Kind::EqEq : one_or_two(in, Kind::Eq, '>', Kind::FatArrow);
}

SyntaxKind less(Lexer& in) {
  if (in.eat("<>")) return Kind::NotEq;
  return in.eat("<<") ? Kind::LessLess : one_or_two(in, Kind::Less, '=', Kind::LessEq);
}

SyntaxKind slash(Lexer& in) {
  return in.at("//") || in.at("/*") ? comment(in) : one_or_two(in, Kind::Slash, '=', Kind::SlashAssign);
}

SyntaxKind symbol_or_literal(Lexer& in) {
  switch (in.peek()) {
    case '(': return in.peek(1) == '*' ? comment(in) : single(in, Kind::LParen);
    case ')': return single(in, Kind::RParen);
    case '[': return single(in, Kind::LBracket);
    case ']': return single(in, Kind::RBracket);
    case ',': return single(in, Kind::Comma);
    case ';': return single(in, Kind::Semicolon);
    case '@': return single(in, Kind::At);
    // It may close type arguments, so the parser joins `>=` and `>>`.
    case '>': return single(in, Kind::Greater);
    case ':': return one_or_two(in, Kind::Colon, '=', Kind::Assign);
    case '+': return in.eat("++") ? Kind::PlusPlus : one_or_two(in, Kind::Plus, '=', Kind::PlusAssign);
    case '-': return in.eat("--") ? Kind::MinusMinus : one_or_two(in, Kind::Minus, '=', Kind::MinusAssign);
    case '*': return one_or_two(in, Kind::Star, '=', Kind::StarAssign);
    case '^': return one_or_two(in, Kind::Caret, '=', Kind::CaretAssign);
    case '<': return less(in);
    case '=': return equals(in);
    case '/': return slash(in);
    case '{': return comment(in);
    case '!': return in.eat("!=") ? Kind::BangEq : in.unexpected_character();
    case '?': return in.eat("??") ? Kind::Coalesce : in.unexpected_character();
    case '&': return escaped_name(in);
    case '\'':
    case '"':
    case '#': return scan_string(in);
    case '$':
    case '%': return scan_number(in);
    default: break;
  }
  if (bytes::digit.contains(in.peek())) return scan_number(in);
  return bytes::non_ascii.contains(in.peek()) ? non_ascii(in) : in.unexpected_character();
}

[[gnu::flatten]] void dot(Lexer& in, Preprocessor& preprocessor) {
  const bool follows_end = in.follows(Kind::EndKw);
  const SyntaxKind kind = one_or_two(in, Kind::Dot, '.', Kind::DotDot);
  in.emit(kind);
  if (kind != Kind::Dot) return;
  if (follows_end) {
    lex_after_final_dot(in, preprocessor);
  } else if (bytes::word_start.contains(in.peek())) {
    // A member may be called anything, even `end`.
    skip_name(in);
    in.emit(Kind::Ident);
  }
}

}  // namespace

void lex(Lexer& in) {
  in.read_lone_returns_as(LoneReturn::Space);
  Preprocessor preprocessor(in.defines(), in.earlier_directives());

  lexer_detail::PlainScanner<plain_tokens> scanner(in);
  while (scanner.next_token()) {
    const char first = in.peek();
    if (bytes::word_start.contains(first)) {
      in.emit(word(in));
    } else if (first == '.') {
      dot(in, preprocessor);
    } else if (in.at("{$")) {
      directive(in, preprocessor);
    } else {
      in.emit(symbol_or_literal(in));
    }
  }
  if (preprocessor.in_conditional()) in.error("expected `{$ENDIF}`, found the end of the file");
}

}  // namespace holly::dwscript
