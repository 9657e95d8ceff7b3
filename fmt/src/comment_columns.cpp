// Comments that the author put in one column stay in one column.

#include <algorithm>
#include <optional>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

bool ends_source_line(const Document& document, std::uint32_t atom) {
  return document.atoms[atom + 1].ends_file() || document.line_ends_before(atom + 1) != 0;
}

bool is_on_next_line(const Document& document, std::uint32_t above, std::uint32_t below) {
  std::uint32_t line_ends = 0;
  for (std::uint32_t i = above + 1; i <= below; ++i) line_ends += document.place(i).line_ends;
  return line_ends == 1;
}

/// Each comment already stands as far left as it may.
void align_column(Document& document, std::span<const std::uint32_t> comments) {
  std::uint32_t column = 0;
  for (const std::uint32_t index : comments) column = std::max(column, document.place(index).column);
  for (const std::uint32_t index : comments) {
    if (document.atoms[index].kept != KeptNothing) continue;
    Place& place = document.place(index);
    place.blanks += column - place.column;
    place.column = column;
  }
}

}  // namespace

void tie_comments(Document& document) {
  std::optional<std::uint32_t> above;
  for (const std::uint32_t index : document.comments) {
    Atom& comment = document.atoms[index];
    const bool is_comment = comment.role == Role::LineComment || comment.role == Role::BlockComment;
    if (!is_comment || !ends_source_line(document, index)) continue;
    const bool is_in_column = above && document.atoms[*above].line + 1 == comment.line &&
                              document.source_column(*above) == document.source_column(index);
    if (!document.starts_source_line(index)) {
      comment.tie = is_in_column ? Tie::Aligned : Tie::EndsLine;
    } else if (is_in_column) {
      comment.tie = Tie::Continues;
    }
    if (comment.tie != Tie::None) above = index;
  }
}

// Lines that formatting has parted are no longer neighbours, as a second run would find.
void align_comments(Document& document) {
  std::vector<std::uint32_t> column;
  for (const std::uint32_t index : document.comments) {
    const Tie tie = document.atoms[index].tie;
    if (tie != Tie::EndsLine && tie != Tie::Aligned && tie != Tie::Continues) continue;
    if (tie == Tie::EndsLine || !is_on_next_line(document, column.back(), index)) {
      align_column(document, column);
      column.clear();
    }
    column.push_back(index);
  }
  align_column(document, column);
}

}  // namespace holly::fmt_detail
