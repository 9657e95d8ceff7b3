#pragma once

#include <holly/cst/tree.h>

#include <span>

namespace holly::detail {

/// Stops the program, in the name of `function`, unless `apply_edits` takes these.
void require_applicable(const char* function, std::string_view text, std::span<const TextEdit> edits);

/// The root's slot, for code that reads green storage without red views.
const Slot& root_slot(const SyntaxTree& tree);

/// Appends the part of the text under `slot` that lies in `range`, which is relative to the slot.
void append_text(const Slot& slot, TextRange range, std::string& out);

}  // namespace holly::detail
