#include <holly/dwscript/kinds.h>

#include "scan.h"

namespace holly::dwscript {
namespace {

constexpr ByteSet decimal_digits = bytes::digit | ByteSet("_");
constexpr ByteSet hex_digits = bytes::hex_digit | ByteSet("_");
constexpr ByteSet binary_digits("01_");

/// Whether there was at least one.
bool skip_digits(Lexer& in, const ByteSet& digits) {
  const bool found = digits.contains(in.peek());
  in.skip(digits);
  return found;
}

SyntaxKind end_number(Lexer& in, SyntaxKind kind) {
  if (!bytes::word.contains(in.peek())) return kind;
  in.skip_word();
  return in.fail("this number has a character that is not one of its digits");
}

SyntaxKind prefixed_integer(Lexer& in, std::size_t prefix, const ByteSet& digits, std::string_view if_none) {
  in.advance(prefix);
  if (skip_digits(in, digits)) return end_number(in, Kind::Integer);
  in.skip_word();
  return in.fail(if_none);
}

// $FF, 0xFF
SyntaxKind hexadecimal(Lexer& in, std::size_t prefix) {
  return prefixed_integer(in, prefix, hex_digits, "expected a hexadecimal digit in this number");
}

// %101, 0b101
SyntaxKind binary(Lexer& in, std::size_t prefix) {
  return prefixed_integer(in, prefix, binary_digits, "expected a binary digit in this number");
}

// 1_000, 1.5e-3
SyntaxKind decimal(Lexer& in) {
  SyntaxKind kind = Kind::Integer;
  in.skip(decimal_digits);
  if (in.peek() == '.' && in.peek(1) != '.') {
    in.advance();
    if (!skip_digits(in, decimal_digits)) return in.fail("expected a digit after the decimal point");
    kind = Kind::Float;
  }
  if (in.eat('e') || in.eat('E')) {
    if (!in.eat('+')) in.eat('-');
    if (!skip_digits(in, bytes::digit)) return in.fail("expected a digit in this number's exponent");
    kind = Kind::Float;
  }
  return end_number(in, kind);
}

bool is_quote(char byte) { return byte == '\'' || byte == '"'; }

// 'it''s'
bool skip_one_line(Lexer& in) {
  do {
    in.advance();
    in.skip_to_any('\'', '\n', '\r');
    if (!in.eat('\'')) return false;
  } while (in.peek() == '\'');
  return true;
}

// "any number of lines, with "" for a quote"
bool skip_many_lines(Lexer& in) {
  const char quote = in.peek();
  do {
    in.advance();
    in.skip_to_any(quote, quote);
    if (!in.eat(quote)) return false;
  } while (in.peek() == quote);
  return true;
}

// #13, #$0D
bool skip_character_code(Lexer& in) {
  in.advance();
  return in.eat('$') ? skip_digits(in, hex_digits) : skip_digits(in, bytes::digit);
}

bool at_quoted_piece(const Lexer& in) { return is_quote(in.peek(in.peek() == '#' ? 1 : 0)); }

/// `piece` starts with the quoted piece that has no end.
SyntaxKind open_string(Lexer& in, std::string_view piece) {
  constexpr std::string_view message = "this string is never closed";
  const bool is_tripled = piece.starts_with("'''\n") || piece.starts_with("'''\r");
  if (piece.front() == '\'' && !is_tripled) return in.fail(message, "add the closing quote");
  const std::size_t hash = piece.front() == '#' ? 1 : 0;
  const std::string_view quotes = piece.substr(hash, is_tripled ? 3 : 1);
  in.stop_unclosed({in.text().substr(0, hash + quotes.size()), quotes}, message);
  return Kind::Invalid;
}

}  // namespace

SyntaxKind scan_number(Lexer& in) {
  if (in.peek() == '$') return hexadecimal(in, 1);
  if (in.peek() == '%') return binary(in, 1);
  if (in.at("0x") || in.at("0X")) return hexadecimal(in, 2);
  if (in.at("0b") || in.at("0B")) return binary(in, 2);
  return decimal(in);
}

bool skip_quoted_piece(Lexer& in) {
  if (in.eat('#') || in.peek() == '"') return skip_many_lines(in);
  if (in.eat("'''\n") || in.eat("'''\r")) return in.skip_past("'''");
  return skip_one_line(in);
}

SyntaxKind scan_string(Lexer& in) {
  for (;;) {
    if (at_quoted_piece(in)) {
      const std::string_view piece = in.rest();
      if (!skip_quoted_piece(in)) return open_string(in, piece);
      if (in.peek() != '#') return Kind::String;
    } else if (in.peek() != '#') {
      return Kind::String;
    } else if (!skip_character_code(in)) {
      return in.fail("expected a character code or a quote after `#`");
    }
  }
}

}  // namespace holly::dwscript
