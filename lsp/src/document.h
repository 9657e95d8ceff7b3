#pragma once

#include <holly/cst/line_index.h>
#include <holly/cst/result.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "symbols.h"

namespace holly::lsp {

/// A range as the client counts it.
struct Range {
  LineColumn start;
  LineColumn end;
};

/// New text for a range, or for the whole document.
struct Change {
  std::optional<Range> range;
  std::string_view text;
};

/// An open buffer. A change costs a reparse of the text around it; what else is derived from the tree waits until
/// it is asked for.
class Document {
 public:
  Document(const LanguageSupport& support, std::string_view text, ColumnUnit unit, ParseOptions options);

  /// Each change refers to the text that the one before it left. Only the size limit can fail it.
  [[nodiscard]] std::optional<Error> apply(std::span<const Change> changes);

  [[nodiscard]] const LanguageSupport& support() const { return *support_; }
  [[nodiscard]] const Parse& parse() const { return parse_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(TextRange range) const { return text().substr(range.start, range.size()); }
  [[nodiscard]] const LineIndex& lines() const { return lines_; }

  /// A position past the end of its line, or of the text, counts as that end.
  [[nodiscard]] std::uint32_t offset(LineColumn position) const { return lines_.offset(position, unit_); }
  [[nodiscard]] TextRange offsets(Range range) const { return {offset(range.start), offset(range.end)}; }
  [[nodiscard]] LineColumn position(std::uint32_t offset) const { return lines_.position(offset, unit_); }
  [[nodiscard]] Range positions(TextRange range) const { return {position(range.start), position(range.end)}; }
  [[nodiscard]] std::uint32_t line_of(std::uint32_t offset) const {
    return lines_.position(offset, ColumnUnit::Bytes).line;
  }

  /// In source order. Valid until the next change, as is the next.
  [[nodiscard]] std::span<const Diagnostic> warnings() const;
  [[nodiscard]] const SymbolTable& symbols() const;

 private:
  void parse_afresh();
  void follow(const TextEdit& edit);
  void mark_unchecked(TextRange range);

  const LanguageSupport* support_;
  ColumnUnit unit_;
  std::string text_;
  LineIndex lines_;
  Parse parse_;
  mutable std::vector<Diagnostic> warnings_;
  /// The text that has changed since `warnings_` was brought up to date.
  mutable std::optional<TextRange> unchecked_;
  mutable std::optional<SymbolTable> symbols_;
};

}  // namespace holly::lsp
