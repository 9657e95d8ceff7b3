// Operators and reserved symbols. As in GHC, some are syntax only where they occur as a prefix: `f !x` has a bang
// pattern, while `f ! x` and `f!x` have an operator.

#include "scanner.h"

namespace holly::haskell {
namespace {

struct Reserved {
  std::string_view text;
  SyntaxKind kind;
};

constexpr auto reserved_symbols = std::to_array<Reserved>({
    {"-<<", Kind::LeftDoubleTail},
    {">>-", Kind::RightDoubleTail},
    {"∷", Kind::DoubleColon},
    {"→", Kind::Arrow},
    {"←", Kind::LeftArrow},
    {"⇒", Kind::FatArrow},
    {"⊸", Kind::LinearArrow},
    {"∀", Kind::ForallKw},
    {"★", Kind::Star},
    {"⤙", Kind::LeftTail},
    {"⤚", Kind::RightTail},
    {"⤛", Kind::LeftDoubleTail},
    {"⤜", Kind::RightDoubleTail},
});

constexpr unsigned pair(char first, char second) {
  return static_cast<unsigned>(static_cast<unsigned char>(first)) << 8U | static_cast<unsigned char>(second);
}

/// The kind of a symbol of two bytes or more, where its spelling alone decides.
SyntaxKind kind_of_symbol(std::string_view text) {
  if (text.size() == 2) {
    switch (pair(text[0], text[1])) {
      case pair(':', ':'): return Kind::DoubleColon;
      case pair('-', '>'): return Kind::Arrow;
      case pair('<', '-'): return Kind::LeftArrow;
      case pair('=', '>'): return Kind::FatArrow;
      case pair('.', '.'): return Kind::DotDot;
      case pair('-', '<'): return Kind::LeftTail;
      case pair('>', '-'): return Kind::RightTail;
      default: break;
    }
  } else if (text.size() == 3) {
    for (const Reserved& reserved : reserved_symbols) {
      if (std::memcmp(text.data(), reserved.text.data(), 3) == 0) return reserved.kind;
    }
  }
  return text.front() == ':' ? Kind::ConSym : Kind::VarSym;
}

}  // namespace

SyntaxKind Scanner::symbol() {
  const char first = in_.peek();
  if (first == '#') return hash();
  if (first == '/' && in_.peek(1) == '*' && uses_cpp_) return c_comment();
  if (first == '\\' && uses_cpp_ && splice_length(in_.rest()) != 0) return splice();
  in_.skip(ascii_symbols);
  if (bytes::non_ascii.contains(in_.peek())) in_.advance(symbol_length(in_.rest()));
  if (uses_cpp_ && in_.text().size() > 1) cut_symbol_for_preprocessor();

  const std::string_view text = in_.text();
  if (text.size() == 1) return one_byte_symbol(first);
  if (first == '-' && text.find_first_not_of('-') == std::string_view::npos) return line_comment();
  if (text == "$$" && is_prefix()) return Kind::DoubleDollar;
  if (text == "||" && in_.eat(']')) return Kind::TypedQuoteClose;
  if (text == "|#" && in_.peek() == ')' && extensions_.is_on(Extension::UnboxedTuples)) {
    in_.set_length(1);
    return Kind::Bar;
  }
  if (bytes::non_ascii.contains(first) && extensions_.is_off(Extension::UnicodeSyntax)) return Kind::VarSym;
  return kind_of_symbol(text);
}

SyntaxKind Scanner::one_byte_symbol(char byte) {
  switch (byte) {
    case '=': return Kind::Equals;
    case '.': return Kind::Dot;
    case ':': return Kind::ConSym;
    case '*': return Kind::Star;
    case '\\': return Kind::Backslash;
    case '-': return minus();
    case '|':
      if (in_.eat(']')) return Kind::QuoteClose;
      return in_.eat(')') ? Kind::BananaClose : Kind::Bar;
    case '$': return is_prefix() ? Kind::Dollar : Kind::VarSym;
    case '!': return is_prefix() ? Kind::Bang : Kind::VarSym;
    case '~': return is_prefix() ? Kind::Tilde : Kind::VarSym;
    case '%': return is_prefix() ? Kind::Percent : Kind::VarSym;
    case '@': return precedes_opening_token() ? Kind::At : Kind::VarSym;
    case '?':
      if (extensions_.is_off(Extension::ImplicitParams) || role_of(in_.rest()) != Role::Small || !is_prefix()) break;
      return single(Kind::ImplicitVar, name_length(in_.rest()));
    default: break;
  }
  return Kind::VarSym;
}

// The sign belongs to `-1#` always, and to `-1` under two extensions.
SyntaxKind Scanner::minus() {
  if (!bytes::digit.contains(in_.peek()) || follows_closing_token()) return Kind::Minus;
  const SyntaxKind kind = number();
  const bool takes_sign = in_.text().find('#') != std::string_view::npos ||
                          extensions_.is_on(Extension::NegativeLiterals) ||
                          extensions_.is_on(Extension::LexicalNegation);
  if (takes_sign) return kind;
  in_.set_length(1);
  return Kind::Minus;
}

// The brackets of an unboxed tuple are two tokens each, since without a pragma only the parser can tell `(# a #)`
// from the section `(# a)`.
SyntaxKind Scanner::hash() {
  if (in_first_column()) {
    if (in_.peek(1) == '!') {
      in_.skip_line();
      return Kind::Shebang;
    }
    if (Preprocessor::is_directive(in_.rest())) return directive_line();
    in_.looked_to(1 + run_length(in_.rest().substr(1), blanks) + Preprocessor::longest_name);
  }
  if (in_.eat("#-}")) return Kind::PragmaClose;
  const std::size_t length = symbol_length(in_.rest());
  const bool may_open_tuple = in_.byte_before() == '(' && extensions_.is_on(Extension::UnboxedTuples);
  if (may_open_tuple && (length == 1 || in_.at("#|") || in_.at("##)"))) return tuple_hash();
  if (in_.byte_before() == '(' && in_.peek(1) == ' ') return tuple_hash();
  in_.advance(length);
  if (length > 1) return Kind::VarSym;
  return !extensions_.is_off(Extension::OverloadedLabels) && is_prefix() ? label() : Kind::Hash;
}

/// Takes the `#` of a `(#`, and notes where its `)` is if that is near.
SyntaxKind Scanner::tuple_hash() {
  constexpr std::size_t nearby = 200;
  const std::string_view text = in_.rest().substr(0, nearby);
  std::size_t depth = 1;
  std::size_t at = 0;
  for (; depth > 0 && at < text.size() && text[at] != '\n' && text[at] != '\r'; ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')') --depth;
  }
  if (depth == 0) tuple_ends_.push_back(in_.offset() + static_cast<std::uint32_t>(at - 1));
  in_.looked_to(at + 1);
  return single(Kind::Hash);
}

// #name  #Name  #1  #"any text"
SyntaxKind Scanner::label() {
  const bool may_open_tuple = in_.byte_before() == '(' && role_of(in_.rest()) != Role::Small;
  if (may_open_tuple && !extensions_.is_on(Extension::OverloadedLabels)) return Kind::Hash;
  if (in_.peek() == '"') return string() == Kind::String ? Kind::Label : Kind::Invalid;
  const std::size_t length = name_length(in_.rest());
  return single(length > 0 ? Kind::Label : Kind::Hash, length);
}

bool Scanner::follows_closing_token() const {
  static constexpr ByteSet closing = bytes::word | ByteSet(")]\"'");
  const char before = in_.byte_before();
  // These bytes can end trivia too: a comment, or a wide space.
  if (before == '}') return in_.follows(Kind::RBrace);
  if (bytes::non_ascii.contains(before)) return in_.follows(Kind::VarId) || in_.follows(Kind::ConId);
  return closing.contains(before);
}

bool Scanner::precedes_opening_token() const {
  static constexpr ByteSet opening = bytes::word | ByteSet("([\"'");
  const char next = in_.peek();
  if (next == '{') return in_.peek(1) != '-';
  return bytes::non_ascii.contains(next) ? role_of(in_.rest()) != Role::Space : opening.contains(next);
}

}  // namespace holly::haskell
