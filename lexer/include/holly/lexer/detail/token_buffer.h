#pragma once

#include <holly/cst/detail/arena.h>
#include <holly/cst/diagnostic.h>
#include <holly/lexer/detail/state_log.h>
#include <holly/syntax-kinds/kind.h>

#include <span>
#include <string>
#include <vector>

namespace holly {

/// What a compiler makes of a carriage return that no line feed follows.
enum class LoneReturn : std::uint8_t {
  LineEnd,
  Space,    ///< Whitespace of one column, or part of a comment.
  Ignored,  ///< The same, but it takes no column.
};

}  // namespace holly

namespace holly::lexer_detail {

using detail::Block;
using detail::make_block;

/// The `indent` of a token that is not the first on its line: greater than any layout column.
inline constexpr std::uint32_t mid_line = UINT32_MAX;

struct Token {
  std::uint32_t start;
  std::uint32_t end;
  /// The token's column, from 1, where it is the first on its line.
  std::uint32_t indent;
  SyntaxKind kind;
};

/// Trivia other than whitespace, and the index of the token after it.
struct Trivia {
  std::uint32_t start;
  std::uint32_t end;
  std::uint32_t next_token;
  SyntaxKind kind;
};

/// A diagnostic, and the offset that had been consumed when it was raised. A reparse of a region replaces exactly the
/// diagnostics raised there, wherever they point.
struct Raised {
  Diagnostic diagnostic;
  std::uint32_t origin;
  bool by_lexer;
  /// The one token that the parser expected, or else `Eof`.
  SyntaxKind missing = CommonKind::Eof;
};

/// `Delimiters` that own their text.
struct Enclosure {
  std::string opener;
  std::string closer;
  bool nests;

  friend bool operator==(const Enclosure&, const Enclosure&) = default;
};

/// A comment or string that nothing closes, as far as it was meant to go.
struct OpenToken {
  TextRange range;
  Enclosure enclosure;
};

/// Finding that a token is open takes a scan to the end of the text, so the last of this many takes all the rest.
inline constexpr std::size_t most_open_tokens = 8;

/// A lexed text. Whitespace is not stored: it is whatever lies between the tokens and the trivia.
struct TokenBuffer {
  /// NULs after the text, so that a scan needs no bounds check and a short token can be loaded as a word.
  static constexpr std::size_t padding = 64;

  Block<char> padded_text;
  std::string_view text;
  Block<Token> storage;
  /// Ends with `Eof`.
  std::span<const Token> tokens;
  /// Ends with an entry that starts past any token.
  std::vector<Trivia> trivia;
  std::vector<Raised> errors;
  /// From a token's start to the last byte that decided it, where that is unusually far.
  std::vector<TextRange> far_looks;
  std::vector<OpenToken> open_tokens;
  StateLog states;
  std::uint32_t dialect = 0;
  LoneReturn lone_return = LoneReturn::LineEnd;
  /// The trivia that a preprocessor removes, in order.
  std::vector<TextRange> without_columns;

  /// The column, from 0, at the end of `range`, given that at its start. It reads only the last line of `range`.
  [[nodiscard]] std::uint32_t column_after(std::uint32_t column, TextRange range, std::uint32_t tab_width) const;
};

/// What a lexer is told besides its text.
struct LexContext {
  std::span<const std::string> defines{};
  std::span<const std::string> earlier_directives{};
  bool at_file_start = true;
  bool allows_legacy_bytes = false;
  std::uint32_t tab_width = 1;
  /// Whether the whole file has one. If not, its lines end at carriage returns in any language.
  bool has_line_feed = true;
  /// The state to start in; null for that of a file's start.
  const LexerState* state = nullptr;
  /// See plain_tokens.h. Only a test turns it off, to see that the tokens stay the same.
  bool takes_plain_tokens = true;
};

}  // namespace holly::lexer_detail
