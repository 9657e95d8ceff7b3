#include "patch.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>

namespace holly::parser_detail {

std::optional<std::uint32_t> first_to_close(const ParseData& old, const TextEdit& edit, CloserIndex& closers) {
  for (const OpenToken& open : old.open_tokens) {
    const std::uint32_t start = open.range.start;
    if (start < edit.range.start && closers.may_close({old.tree, edit}, start, open.enclosure)) return start;
  }
  return std::nullopt;
}

Piece::Piece(const ParseData& old, TextRange range, const TextEdit& edit, unsigned lexer_state)
    : old_(old),
      edit_(edit),
      start_(range.start),
      above_{range.start == 0, old.directives_before(range.start), lexer_state} {
  append_text(root_slot(old.tree), range, old_text_);
}

std::string Piece::new_text() const {
  return std::string(old_text_).replace(edit_.range.start - start_, edit_.range.size(), edit_.text);
}

}  // namespace holly::parser_detail
