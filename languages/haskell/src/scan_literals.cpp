// Numbers, characters and strings.

#include "scanner.h"

namespace holly::haskell {
namespace {

constexpr ByteSet underscore("_");
constexpr ByteSet octal_digit = ByteSet::range('0', '7');
constexpr ByteSet binary_digit("01");

/// The digits of the base that `letter` names after a zero, if it names one.
const ByteSet* digits_of_base(char letter) {
  switch (letter) {
    case 'x':
    case 'X': return &bytes::hex_digit;
    case 'o':
    case 'O': return &octal_digit;
    case 'b':
    case 'B': return &binary_digit;
    default: return nullptr;
  }
}

}  // namespace

SyntaxKind Scanner::number() {
  const ByteSet* const digits = in_.peek() == '0' ? digits_of_base(in_.peek(1)) : nullptr;
  bool is_float = false;
  if (digits != nullptr && skip_digits(*digits, 2)) {
    is_float = digits == &bytes::hex_digit && skip_fraction(*digits, "pP");
  } else {
    skip_digits(bytes::digit);
    is_float = skip_fraction(bytes::digit, "eE");
  }
  if (in_.at("#Int") || in_.at("#Word")) {
    in_.advance();
    in_.skip_word();
  } else {
    skip_magic_hashes();
  }
  return is_float ? Kind::Float : Kind::Integer;
}

/// Skips a prefix and the digits after it, which underscores may group. Skips nothing where no digit follows.
bool Scanner::skip_digits(const ByteSet& digits, std::size_t prefix_length) {
  const std::string_view text = in_.rest();
  std::size_t end = prefix_length;
  for (std::size_t at = end; at < text.size() && (text[at] == '_' || digits.contains(text[at])); ++at) {
    if (text[at] != '_') end = at + 1;
  }
  if (end == prefix_length) return false;
  in_.advance(end);
  return true;
}

/// Skips a fraction, an exponent or both, and says whether there was any.
bool Scanner::skip_fraction(const ByteSet& digits, std::string_view exponent_letters) {
  const bool has_fraction = in_.peek() == '.' && digits.contains(in_.peek(1)) && skip_digits(digits, 1);
  const std::string_view text = in_.rest();
  std::size_t prefix = run_length(text, underscore);
  if (prefix + 1 >= text.size() || exponent_letters.find(text[prefix]) == std::string_view::npos) return has_fraction;
  ++prefix;
  if (text[prefix] == '+' || text[prefix] == '-') ++prefix;
  const bool has_exponent = run_length(text.substr(prefix), bytes::digit) > 0 && skip_digits(bytes::digit, prefix);
  return has_fraction || has_exponent;
}

// 'a' is a character; the ticks of 'name and ''Type quote a name.
SyntaxKind Scanner::tick() {
  in_.advance();
  if (in_.eat('\'')) return Kind::DoubleTick;
  if (in_.peek() == '\\') return escaped_character();
  if (in_.at_end() || in_.peek() == '\n' || in_.peek() == '\r') return Kind::Tick;
  const std::size_t size = in_.peek_char().size;
  if (in_.peek(size) != '\'') return Kind::Tick;
  in_.advance(size + 1);
  skip_magic_hashes();
  return Kind::Char;
}

SyntaxKind Scanner::escaped_character() {
  const std::optional<Escape> escape =
      role_of(in_.rest().substr(1)) == Role::Space ? std::nullopt : read_escape(in_.rest());
  if (!escape || !escape->character) {
    in_.advance(1 + name_length(in_.rest().substr(1)));
    return in_.fail("this character has an unknown escape");
  }
  in_.advance(escape->size);
  if (!in_.eat('\'')) return in_.fail("this character has no closing `'`");
  skip_magic_hashes();
  return Kind::Char;
}

// Without the pragma `"""` is an empty string and the start of another, unless the line ends there.
SyntaxKind Scanner::string() {
  const bool is_multiline = in_.at(R"(""")") && (extensions_.is_on(Extension::MultilineStrings) ||
                                                 in_.peek(3) == '\n' || in_.peek(3) == '\r');
  if (is_multiline) return multiline_string();
  in_.advance();
  while (in_.skip_to_any('"', '\\', '\n', '\r') && in_.peek() == '\\') skip_escape();
  if (!in_.eat('"')) return in_.fail("this string has no closing `\"`");
  skip_magic_hashes();
  return Kind::String;
}

SyntaxKind Scanner::multiline_string() {
  constexpr std::string_view quotes = R"(""")";
  in_.advance(quotes.size());
  // A label has a `#` before them.
  const std::string_view opener = in_.text();
  while (in_.skip_to_any('"', '\\')) {
    if (in_.eat(quotes)) return Kind::String;
    if (!in_.eat('"')) skip_escape();
  }
  in_.stop_unclosed({opener, quotes}, "this string is never closed");
  return Kind::Invalid;
}

void Scanner::skip_escape() {
  if (const std::optional<Escape> escape = read_escape(in_.rest())) {
    in_.advance(escape->size);
    return;
  }
  // The preprocessor joins a line that ends in a backslash to the next.
  if (const std::size_t splice = uses_cpp_ ? splice_length(in_.rest()) : 0) return in_.advance(splice);
  const std::uint32_t start = in_.offset();
  in_.advance();
  const bool is_gap = role_of(in_.rest()) == Role::Space;
  in_.error({start, in_.offset()}, is_gap ? "this gap in a string has no closing `\\`" : "unknown escape in a string",
            "write a backslash as `\\\\`");
}

}  // namespace holly::haskell
