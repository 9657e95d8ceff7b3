#pragma once

#include <memory>
#include <optional>

#include "holdings.h"
#include "plan.h"
#include "sheet.h"

namespace holly::edit_detail {

/// Reads the model of one snippet from start to end, and knows the column that it has come to.
class Reader {
 public:
  Reader(const SnippetData& snippet, std::uint32_t column)
      : snippet_(&snippet), offset_(snippet.model->range().start), column_(column) {}

  [[nodiscard]] const SnippetData& snippet() const { return *snippet_; }
  [[nodiscard]] const SiblingRun& model() const { return *snippet_->model; }
  [[nodiscard]] std::uint32_t offset() const { return offset_; }
  [[nodiscard]] std::uint32_t column() const { return column_; }
  void set_column(std::uint32_t column) { column_ = column; }

  /// The next token of the model, if it starts before `end`.
  [[nodiscard]] std::optional<SyntaxToken> token_before(std::uint32_t end) const;
  /// Goes on to the end of `element`, whose text ends with `tail`.
  void pass(const SyntaxElement& element, std::string_view tail);
  void skip_to_end_of(const SyntaxElement& element, std::uint32_t column);
  /// All of `node` has been read. Finding what follows from it is quicker than from its last token.
  void leave(const SyntaxElement& node);

  // These are asked about elements in source order.
  /// The hole that starts at `element`, or null.
  [[nodiscard]] const SnippetData::Fill* take_fill(const SyntaxElement& element);
  /// The gap that the snippet puts before `element`, or null.
  [[nodiscard]] const SnippetData::KeptGap* take_gap(const SyntaxElement& element);
  /// Whether a hole or a kept gap lies in `node`.
  [[nodiscard]] bool has_changes_in(const SyntaxElement& node) const;
  /// Whether nothing will be left of the entries that follow `separator` in its list.
  [[nodiscard]] bool has_only_empty_holes_after(const SyntaxElement& separator) const;

 private:
  const SnippetData* snippet_;
  std::optional<SyntaxElement> last_;
  std::uint32_t offset_;
  std::uint32_t column_;
  std::size_t next_fill_ = 0;
  std::size_t next_gap_ = 0;
};

/// A place that is being filled: a substitution's target, or a hole in a part that it holds.
struct Setting {
  std::shared_ptr<Holdings> holdings;
  SiblingRun hole;
  /// Covers the hole. Null until something needs it.
  std::shared_ptr<const Sheet> sheet{};
};

/// How a source stands to the edited tree.
enum class Relation : std::uint8_t {
  /// It is that tree, or a part of it that stays or that a substitution holds. Edits apply, and its text may be kept.
  Own,
  /// A part that was moved. Edits apply.
  Moved,
  /// A copy of a part. No edit or mark applies.
  Copy,
  /// It is from another tree, and can hold marks.
  Foreign,
};

/// A text being read: the old tree, or a piece that is being put into it.
struct Source {
  Reader reader;
  Relation relation;
  /// The innermost one. Empty in the old tree and in what is inserted or moved.
  std::optional<Setting> setting{};
  /// It has been written before, and its comments with it.
  bool is_repeat = false;
  bool has_other_line_ends = false;
  /// A separator to add as the last child of its model.
  std::optional<SyntaxKind> terminator{};
  /// What to add to the indentation of a kept gap, to make it a column of the model.
  std::int64_t kept_gap_shift = 0;
};

}  // namespace holly::edit_detail
