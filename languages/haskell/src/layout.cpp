#include "layout.h"

namespace holly::haskell::parsing {
namespace {

/// After an error, these may belong to the construct around the block.
constexpr KindSet item_end = tokens::closing | KindSet{Kind::Semicolon, Kind::InKw};

void explicit_block(Parser& p, Rule step) {
  p.bump();
  // This marks the first item, which has no semicolon before it.
  p.open_layout_block();
  p.set_layout_column(0);
  p.items(step);
  close(p, Kind::RBrace);
}

void open_block(Parser& p, Rule step, bool starts_here) {
  const Parser::Scope scope(p);
  if (p.raw_kind() == Kind::LBrace) {
    explicit_block(p, step);
  } else if (starts_here) {
    p.open_layout_block();
    p.items(step);
  }
}

/// Even between braces, recovery takes a line in the first column for the next declaration.
bool at_next_declaration(Parser& p) { return p.starts_line() && p.column() == 1; }

/// Whether the record that opens here runs into the next declaration. Fields may stand in the first column too, but
/// then a comma or the brace comes before the next line that does. The bound keeps nested records linear.
bool is_unclosed_record(Lookahead ahead) {
  constexpr unsigned longest_scan = 64;
  const auto goes_on = [&] { return ahead.raw_kind() == Kind::RBrace || ahead.raw_kind() == Kind::Comma; };
  if (ahead.skip_group().indent() != 1) return false;
  for (unsigned steps = 0; steps < longest_scan && !goes_on(); ++steps) {
    if (step_over(ahead).indent() <= 1) return !goes_on();
  }
  return false;
}

}  // namespace

void open_record(Parser& p) {
  const bool is_unclosed = is_unclosed_record(p.lookahead());
  p.bump();
  if (!is_unclosed) p.set_layout_column(0);
}

void block(Parser& p, Rule step) { open_block(p, step, !p.at_end()); }

// Such a block would otherwise be empty, which is an error, so it needs no pragma; but a top-level declaration is not
// taken for its first statement.
void do_block(Parser& p, Rule step) {
  const bool is_aligned = p.at_layout_item() && (p.layout_column() > 1 || at_naked_expression(p.lookahead()));
  open_block(p, step, !p.at_end() || is_aligned);
}

bool block_item(Parser& p, Rule item, const KindSet& first) {
  bool is_separated = false;
  while (p.eat(Kind::Semicolon) || eat_aligned(p, Kind::Semicolon)) is_separated = true;
  const bool may_start = p.at_layout_item() || (is_separated && !p.at_end());
  if (!may_start || !first.contains(p.raw_kind())) return is_separated;
  p.admit();
  item(p);
  if (p.failed()) skip_to(p, item_end);
  return true;
}

bool eat_aligned(Parser& p, SyntaxKind kind) {
  if (p.raw_kind() != kind || !p.at_layout_item()) return false;
  p.bump();
  return true;
}

void skip_to(Parser& p, const KindSet& stop) {
  const Marker skipped = p.start();
  std::size_t open = 0;
  while (!p.at_end() && !at_next_declaration(p) && (open > 0 || !p.at(stop))) {
    if (p.at(tokens::opening)) ++open;
    if (p.at(tokens::closing) && open > 0) --open;
    p.bump();
  }
  p.finish(skipped, Kind::Error);
}

void recover_bracket(Parser& p, SyntaxKind closer) {
  p.expect(closer);
  skip_to(p, tokens::closing);
  p.eat(closer);
}

}  // namespace holly::haskell::parsing
