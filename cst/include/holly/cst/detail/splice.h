#pragma once

#include <holly/cst/tree.h>

#include <span>

namespace holly::detail {

/// Puts one token in place of the whole tokens in `range`, which may be empty. With no text it only removes.
struct TokenSplice {
  TextRange range;
  SyntaxKind kind;
  std::string_view text;
};

/// `tree` after `splices`, which are sorted and do not overlap. Subtrees that none touches are shared. A token
/// inserted between two others joins the lowest node that holds both, which is where a parser puts trivia.
SyntaxTree splice_tokens(const SyntaxTree& tree, std::span<const TokenSplice> splices);

/// Stops the program, in the name of `function`, unless `apply_edits` takes these.
void require_applicable(const char* function, std::string_view text, std::span<const TextEdit> edits);

/// The root's slot, for code that reads green storage without red views.
const Slot& root_slot(const SyntaxTree& tree);

/// Appends the part of the text under `slot` that lies in `range`, which is relative to the slot.
void append_text(const Slot& slot, TextRange range, std::string& out);

}  // namespace holly::detail
