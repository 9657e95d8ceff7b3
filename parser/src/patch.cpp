#include "patch.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>

namespace holly::parser_detail {

Piece::Piece(const ParseData& old, TextRange range, const TextEdit& edit)
    : old_(old),
      edit_(edit),
      start_(range.start),
      directives_before_(static_cast<std::size_t>(std::ranges::lower_bound(old.directive_offsets, range.start) -
                                                  old.directive_offsets.begin())) {
  append_text(root_slot(old.tree), range, old_text_);
}

std::string Piece::new_text() const {
  return std::string(old_text_).replace(edit_.range.start - start_, edit_.range.size(), edit_.text);
}

TokenBuffer Piece::tokenize(std::string_view text) const {
  TokenBuffer buffer = tokenize_piece(old_.tree.language(), *old_.environment, text, start_ == 0, directives_before_);
  // The dialect comes from all of the file's directives, and a reparse that changes any of them is abandoned.
  buffer.dialect = old_.environment->dialect;
  return buffer;
}

}  // namespace holly::parser_detail
