#pragma once

#include <holly/haskell/kinds.h>
#include <holly/lexer/lexer.h>

#include <optional>
#include <vector>

#include "characters.h"
#include "extensions.h"
#include "preprocessor.h"

namespace holly::haskell {

/// Haskell's lexer. Each function that gives a kind starts at its token's first byte and leaves the cursor after it.
class Scanner {
 public:
  explicit Scanner(Lexer& in);
  void run();

 private:
  SyntaxKind single(SyntaxKind kind, std::size_t length = 1) {
    in_.advance(length);
    return kind;
  }

  // Names and brackets: scan_names.cpp.
  SyntaxKind token();
  SyntaxKind unusual_character();
  SyntaxKind variable();
  SyntaxKind constructor_or_qualified();
  void skip_name();
  void skip_magic_hashes();
  SyntaxKind left_bracket();
  [[nodiscard]] bool is_plain_quoter();
  [[nodiscard]] bool opens_quotation(std::size_t body_start, Extension extension);
  SyntaxKind quasi_quote(std::size_t quoter_length);

  // Operators, whose meaning can depend on the whitespace around them: scan_symbols.cpp.
  SyntaxKind symbol();
  SyntaxKind one_byte_symbol(char byte);
  SyntaxKind minus();
  SyntaxKind hash();
  SyntaxKind tuple_hash();
  SyntaxKind label();
  [[nodiscard]] bool follows_closing_token() const;
  [[nodiscard]] bool precedes_opening_token() const;
  [[nodiscard]] bool is_prefix() const { return precedes_opening_token() && !follows_closing_token(); }

  // Literals: scan_literals.cpp.
  SyntaxKind number();
  bool skip_digits(const ByteSet& digits, std::size_t prefix_length = 0);
  bool skip_fraction(const ByteSet& digits, std::string_view exponent_letters);
  SyntaxKind tick();
  SyntaxKind escaped_character();
  SyntaxKind string();
  SyntaxKind multiline_string();
  void skip_escape();

  // Comments and pragmas: scan_trivia.cpp.
  SyntaxKind line_comment();
  SyntaxKind block_comment();
  std::optional<PreprocessedComment> skip_block_comment();
  std::optional<PreprocessedComment> skip_preprocessed_comment(bool seems_closed);
  void stop_open_comment();
  SyntaxKind pragma();
  void skip_pragma_modifier();
  void read_pragma(std::string_view text);

  // The C preprocessor: scan_cpp.cpp.
  /// Takes in a directive or pragma from before this piece of the file.
  void replay(std::string_view directive);
  bool read_directive(std::string_view line);
  /// Gives a reader at the token's start. `catch_up_with` then moves the cursor to where it has got.
  CppReader read_token_again();
  void catch_up_with(const CppReader& reader);
  SyntaxKind c_comment();
  SyntaxKind splice();
  void join_lines_to_comment();
  void cut_symbol_for_preprocessor();
  SyntaxKind directive_line();
  void skip_directive();
  void skip_disabled_text();
  [[nodiscard]] bool in_first_column() const;

  Lexer& in_;
  Extensions extensions_;
  Preprocessor preprocessor_;
  /// Whether only trivia has been read since the start of the file. Extensions can be set only there.
  bool in_header_;
  /// Whether a pragma or a directive so far shows that the file goes through the preprocessor.
  bool uses_cpp_ = false;
  /// False once a search for `*/` has reached the end of the text.
  bool c_comments_can_close_ = true;
  /// The offset of the `)` of each `(#` that is open, where both are on one line; the innermost is last. A reparse
  /// starts at a line's start, so it misses none.
  std::vector<std::uint32_t> tuple_ends_;
  /// The doc comment that the line comments being read go on with, if any, and where its next line would start.
  SyntaxKind open_doc_ = Kind::LineComment;
  std::uint32_t doc_continues_at_ = UINT32_MAX;
};

}  // namespace holly::haskell
