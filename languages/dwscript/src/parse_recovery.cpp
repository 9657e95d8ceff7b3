// Getting past a mistake with one diagnostic.

#include "rules.h"

namespace holly::dwscript {
namespace {

/// Skipping never passes these: each ends an item, or surely starts one, or has a partner that must stay paired.
constexpr KindSet anchors =
    list_ends | KindSet{Kind::Semicolon,     Kind::BeginKw,      Kind::TryKw,      Kind::ExceptKw,   Kind::FinallyKw,
                        Kind::RepeatKw,      Kind::UntilKw,      Kind::CaseKw,     Kind::ForKw,      Kind::WhileKw,
                        Kind::AsmKw,         Kind::VarKw,        Kind::ConstKw,    Kind::TypeKw,     Kind::UsesKw,
                        Kind::ProcedureKw,   Kind::FunctionKw,   Kind::PropertyKw, Kind::PrivateKw,  Kind::ProtectedKw,
                        Kind::ConstructorKw, Kind::DestructorKw, Kind::PublicKw,   Kind::PublishedKw};

/// How many tokens ahead `wanted` is, if no anchor comes first. The bound keeps a file full of errors linear.
std::optional<unsigned> distance_to(Parser& p, SyntaxKind wanted) {
  constexpr unsigned furthest = 64;
  unsigned open = 0;
  Parser::Lookahead ahead = p.lookahead();
  for (unsigned distance = 0; distance < furthest; ++distance, ahead.next()) {
    if (ahead.at(wanted) && open == 0) return distance;
    if (ahead.at(anchors)) break;
    if (ahead.at(Kind::LParen) || ahead.at(Kind::LBracket)) ++open;
    if ((ahead.at(Kind::RParen) || ahead.at(Kind::RBracket)) && open > 0) --open;
  }
  return std::nullopt;
}

void skip_to_anchor(Parser& p) {
  const Marker skipped = p.start();
  while (!p.at(anchors)) {
    // An unclosed string takes the rest of its line, and the `;` with it.
    const bool may_hide_semicolon = p.at(Kind::Invalid);
    p.bump();
    if (may_hide_semicolon && p.starts_line()) break;
  }
  p.finish(skipped, Kind::Error);
}

}  // namespace

void recover_to(Parser& p, SyntaxKind kind) {
  p.expect(kind);
  const std::optional<unsigned> distance = distance_to(p, kind);
  if (!distance) return;
  const Marker skipped = p.start();
  for (unsigned i = 0; i < *distance; ++i) p.bump();
  p.finish(skipped, Kind::Error);
  p.bump();
}

void skip_item(Parser& p, std::string_view what) {
  p.expected(what);
  const Marker skipped = p.start();
  if (!p.at(Kind::Semicolon)) p.bump();
  while (!p.at(anchors) && !p.starts_line()) p.bump();
  p.eat(Kind::Semicolon);
  p.finish(skipped, Kind::Error);
}

void recover_semicolon(Parser& p) {
  // With no mistake before it, a `;` that is missing at a line end is all that is wrong.
  const bool next_item_follows = !p.failed() && p.starts_line();
  p.expect(Kind::Semicolon);
  if (next_item_follows) return;
  skip_to_anchor(p);
  p.eat(Kind::Semicolon);
}

void close_block(Parser& p, TextRange opener, SyntaxKind closer) {
  if (p.eat(closer)) return;
  p.error(opener, closer == Kind::EndKw ? "this block has no `end`" : "this `repeat` has no `until`");
}

bool at_keyword(Parser& p, const KindSet& keywords) {
  static constexpr KindSet after_name{Kind::Colon,      Kind::Comma,       Kind::Assign,     Kind::Eq,
                                      Kind::Dot,        Kind::PlusAssign,  Kind::StarAssign, Kind::MinusAssign,
                                      Kind::SlashAssign};
  return p.at(keywords) && !after_name.contains(p.peek());
}

}  // namespace holly::dwscript
