// The body of `asm`. The compiler that targets JavaScript reads braces there as code, and the one that targets x86 as
// comments. The text does not say which it is for, so braces are code until that reading goes wrong.

#include <holly/cst/text.h>
#include <holly/dwscript/kinds.h>

#include "scan.h"

namespace holly::dwscript {
namespace {

enum class AsmPiece : std::uint8_t { Other, OpeningBrace, ClosingBrace, OpenString, AsmWord, EndWord };

AsmPiece skip_asm_word(Lexer& in) {
  static constexpr ByteSet name_bytes = bytes::word | bytes::non_ascii | ByteSet("$@.");
  const std::size_t start = in.text().size();
  in.skip(name_bytes);
  const std::string_view word = in.text().substr(start);
  if (word.empty()) in.advance();
  if (equal_in_any_case(word, "end")) return AsmPiece::EndWord;
  return equal_in_any_case(word, "asm") ? AsmPiece::AsmWord : AsmPiece::Other;
}

AsmPiece skip_asm_piece(Lexer& in) {
  const char first = in.peek();
  if (in.eat('{')) return AsmPiece::OpeningBrace;
  if (in.eat('}')) return AsmPiece::ClosingBrace;
  if (in.eat('\'') || in.eat('"')) return in.skip_quoted(first) ? AsmPiece::Other : AsmPiece::OpenString;
  const std::size_t start = in.text().size();
  if (skip_comment(in) == Kind::Eof) return skip_asm_word(in);
  // As in `{ see http://example.com }`.
  return in.text().find('}', start) != std::string_view::npos ? AsmPiece::ClosingBrace : AsmPiece::Other;
}

/// Moves past the `}` of a comment whose text goes on at `from` in the token. It is none, and the cursor stays, where
/// a `{` or an `asm` comes first: JavaScript can open a brace in one `asm` and close it in the next.
bool skip_rest_of_asm_comment(Lexer& in, std::size_t from) {
  const std::size_t length = in.text().size();
  in.set_length(from);
  while (!in.at_end() && in.peek() != '{' && in.peek() != '}' && skip_asm_word(in) != AsmPiece::AsmWord) continue;
  if (in.eat('}')) return true;
  in.looked_to(1);
  in.set_length(length);
  return false;
}

}  // namespace

void skip_asm_body(Lexer& in) {
  std::size_t length = 0;
  // Where the text after a `{` starts, if no `}` has followed; otherwise 0.
  std::size_t in_braces = 0;
  // A quote that stays open is read to the end of its line. Going back from there once a line keeps this linear.
  std::size_t open_string_end = 0;
  for (in.skip(bytes::whitespace); !in.at_end(); in.skip(bytes::whitespace)) {
    const std::size_t start = in.text().size();
    const AsmPiece piece = skip_asm_piece(in);
    if (piece == AsmPiece::EndWord && (in_braces == 0 || !skip_rest_of_asm_comment(in, start))) break;
    if (piece == AsmPiece::OpenString && in_braces != 0 && start >= open_string_end) {
      open_string_end = in.text().size();
      in.looked_to(1);
      skip_rest_of_asm_comment(in, in_braces);
    }
    if (piece != AsmPiece::Other && piece != AsmPiece::AsmWord) in_braces = 0;
    if (piece == AsmPiece::OpeningBrace) in_braces = in.text().size();
    length = in.text().size();
  }
  in.looked_to(1);
  in.set_length(length);
}

}  // namespace holly::dwscript
