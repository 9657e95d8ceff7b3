#pragma once

// Guesses at what a broken declaration was meant to be. The parser judges each, so a wrong guess costs only time.

#include <holly/lexer/detail/token_buffer.h>

#include <optional>
#include <string>
#include <vector>

#include "parse_data.h"

namespace holly::parser_detail {

/// Whole top-level declarations, or entries of a section, around an error. All offsets count from its start.
struct Passage {
  const ParseData& parse;
  /// Where it starts in the tree's text.
  std::uint32_t start;
  std::string_view text;
  std::span<const Token> tokens;
  std::span<const Trivia> trivia;
  /// The first error, the index of the token that the parser was at, and the one that it expected or else `Eof`.
  Diagnostic error;
  std::size_t error_token;
  SyntaxKind missing;

  [[nodiscard]] const Language& language() const { return parse.tree.language(); }
  [[nodiscard]] const Recovery& recovery() const { return language().grammar->recovery; }
  [[nodiscard]] std::string_view text_of(const Token& token) const {
    return text.substr(token.start, token.end - token.start);
  }
  [[nodiscard]] std::string quoted(SyntaxKind kind) const {
    return "`" + std::string(language().kinds[kind].text) + "`";
  }
  /// The end of the token before the one at `index`.
  [[nodiscard]] std::uint32_t end_before(std::size_t index) const { return index == 0 ? 0 : tokens[index - 1].end; }
  /// The edit that puts `words` directly before the token at `index`, on the line of the token before it.
  [[nodiscard]] TextEdit insertion_before(std::size_t index, std::string_view words) const {
    return {{end_before(index), end_before(index)}, " " + std::string(words) + " "};
  }
};

inline constexpr std::string_view indentation_hint = "the indentation suggests that it belongs here";

inline bool starts_line(const Token& token) { return token.indent != mid_line; }
inline TextRange range_of(const Token& token) { return {token.start, token.end}; }

/// An edit that may make a passage parse, and the one error to report if it does.
struct Repair {
  TextEdit edit;
  Diagnostic error;
};

/// Where one end of a pair is left over, the places that the indentation suggests for the other, likeliest first.
void add_pair_repairs(const Passage& passage, std::vector<Repair>& out);
/// Where a comment before the error holds another's opener, a closer where it was meant to stop.
void add_comment_repairs(const Passage& passage, std::vector<Repair>& out);
/// Where `error`, which the lexer found in the token at `open`, is in a string: the quote that this string, or an
/// earlier one on its line, may lack.
void add_line_quote_repairs(const Passage& passage, std::uint32_t open, const Diagnostic& error,
                            std::vector<Repair>& out);
/// Where the string at `open`, which `quote` would close, runs to the end of the text: the quote that an earlier string
/// may lack. `open` can be past the passage.
void add_long_quote_repairs(const Passage& passage, std::string_view quote, std::uint32_t open,
                            std::vector<Repair>& out);
/// Misspelt keywords.
void add_spelling_repairs(const Passage& passage, std::vector<Repair>& out);
/// Where the parser misses a keyword such as `then`, the line ends that the indentation suggests for it.
void add_sequel_repairs(const Passage& passage, std::vector<Repair>& out);
/// The language's own slips.
void add_slip_repairs(const Passage& passage, std::vector<Repair>& out);
/// A separator or the token of a slip where the error is, and each keyword at the start of its line. These keep the
/// error, and show that those after it only follow from it.
void add_plain_repairs(const Passage& passage, std::vector<Repair>& out);

/// Whether the error's line, a keyword such as `let` above it and a third line start level, as the items of a block do.
[[nodiscard]] bool is_among_level_lines(const Passage& passage);
/// If `error` is the parser's own about a missing keyword such as `then`, the note at the keyword that calls for it.
[[nodiscard]] std::optional<Note> sequel_note(const ParseData& parse, const Diagnostic& error);

}  // namespace holly::parser_detail
