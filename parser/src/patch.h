#pragma once

// What the two ways of reparsing one edit share.

#include <holly/parser/reparse.h>

#include <optional>

#include "parse_data.h"

namespace holly::parser_detail {

/// The outcome of reparsing one edit.
struct Patch {
  ParseData data;
  /// The part of the new text that was read again.
  TextRange changed;
};

/// Relexes the one token that `edit` falls in, where that leaves every decision of the parser as it was.
std::optional<Patch> relex_token(const ParseData& old, const TextEdit& edit);

/// Reparses a run of items in the innermost list that allows it. Nothing where only a full parse will do.
/// `closers` is the index of the edited text.
std::optional<Patch> reparse_items(const ParseData& old, const TextEdit& edit, CloserIndex& closers);

/// Where the first open token above `edit` starts that may have a closer after it.
std::optional<std::uint32_t> first_to_close(const ParseData& old, const TextEdit& edit, CloserIndex& closers);

/// A part of the old text, as an edit leaves it.
class Piece {
 public:
  /// `range` must hold the edit.
  Piece(const ParseData& old, TextRange range, const TextEdit& edit, unsigned lexer_state);

  /// The piece's tokens. Their offsets count from its start.
  [[nodiscard]] TokenBuffer tokenize(std::string_view text) const { return tokenize_piece(old_, text, above_); }
  [[nodiscard]] const std::string& old_text() const { return old_text_; }
  [[nodiscard]] std::string new_text() const;

 private:
  const ParseData& old_;
  const TextEdit& edit_;
  std::uint32_t start_;
  TextAbove above_;
  std::string old_text_;
};

/// Moves offsets of the old text to the new one, for a change that ends at `old_end`.
class Shift {
 public:
  Shift(std::uint32_t old_end, const TextEdit& edit)
      : old_end_(old_end), growth_(static_cast<std::uint32_t>(edit.text.size()) - edit.range.size()) {}

  std::uint32_t operator()(std::uint32_t offset) const { return offset >= old_end_ ? offset + growth_ : offset; }
  TextRange operator()(TextRange range) const { return {(*this)(range.start), (*this)(range.end)}; }

 private:
  std::uint32_t old_end_;
  /// Wraps around where the text shrinks.
  std::uint32_t growth_;
};

}  // namespace holly::parser_detail
