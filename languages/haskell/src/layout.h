#pragma once

// The layout algorithm, and recovery from errors.
//
// No token is invented. An implicit block ends where its next token is offside or cannot go on with it, which is the
// Report's parse-error rule. Between explicit braces the layout column is 0, and the offside rule is off.

#include "rules.h"

namespace holly::haskell::parsing {

/// Parses the block that follows a layout keyword, calling `step` for each item.
void block(Parser& p, Rule step);
/// The same after `do`, where the block may be indented no further than the one around it.
void do_block(Parser& p, Rule step);

/// Parses any semicolons and then one item, which starts with one of `first`. False at the end of the block.
bool block_item(Parser& p, Rule item, const KindSet& first);

/// A step for `block`.
template <Rule Item, const KindSet& First>
bool step(Parser& p) {
  return block_item(p, Item, First);
}

/// Takes a record's `{` and turns the offside rule off. Call it under a `Parser::Scope`.
void open_record(Parser& p);

/// Takes the current token if it is a `kind` that the offside rule would read as the start of the next item.
bool eat_aligned(Parser& p, SyntaxKind kind);

/// Puts in an error node the tokens before the end of the item, or before one of `stop` outside brackets.
void skip_to(Parser& p, const KindSet& stop);
void recover_bracket(Parser& p, SyntaxKind closer);

/// Takes a closing bracket. Where something else stands, it is reported and skipped.
inline void close(Parser& p, SyntaxKind closer) {
  if (!p.eat(closer)) recover_bracket(p, closer);
}

}  // namespace holly::haskell::parsing
