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

/// Bounds each look ahead, so that a file full of errors takes linear time.
constexpr unsigned furthest = 64;

/// Skips one token, or a whole list of parameters, whose `;` and `var` are no anchors.
void skip_token_or_group(Parser& p) {
  unsigned length = 1;
  Parser::Lookahead ahead = p.lookahead();
  for (unsigned distance = 1; p.at(Kind::LParen) && distance < furthest; ++distance) {
    if (ahead.next().at(Kind::RParen)) length = distance + 1;
    if (length > 1 || ahead.at(Kind::BeginKw) || ahead.at(Kind::LParen) || ahead.at(list_ends)) break;
  }
  while (length-- > 0) p.bump();
}

void skip_to_anchor(Parser& p) {
  const Marker skipped = p.start();
  while (!p.at(anchors)) {
    // An unclosed string takes the rest of its line, and the `;` with it.
    const bool may_hide_semicolon = p.at(Kind::Invalid);
    skip_token_or_group(p);
    if (may_hide_semicolon && p.starts_line()) break;
  }
  p.finish(skipped, Kind::Error);
}

}  // namespace

std::optional<unsigned> distance_to(Parser& p, const KindSet& wanted) {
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

void recover_to(Parser& p, SyntaxKind kind) {
  p.expect(kind);
  const std::optional<unsigned> distance = distance_to(p, {kind});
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
  while (!p.at(anchors) && !p.starts_line()) skip_token_or_group(p);
  p.eat(Kind::Semicolon);
  p.finish(skipped, Kind::Error);
}

void recover_semicolon(Parser& p) {
  // A new line starts the next item, unless there was a mistake and the line looks like the rest of this one.
  const bool next_item_follows = p.starts_line() && (!p.failed() || p.at(names));
  p.expect(Kind::Semicolon);
  if (next_item_follows) return;
  skip_to_anchor(p);
  p.eat(Kind::Semicolon);
}

void close_block(Parser& p, TextRange opener, SyntaxKind closer) {
  if (p.eat(closer)) return;
  p.error(opener, closer == Kind::EndKw ? no_end_message : "this `repeat` has no `until`");
}

bool at_keyword(Parser& p, const KindSet& keywords) {
  static constexpr KindSet after_name{Kind::Colon,      Kind::Comma,       Kind::Assign,
                                      Kind::Eq,         Kind::Dot,         Kind::PlusAssign,
                                      Kind::StarAssign, Kind::MinusAssign, Kind::SlashAssign};
  return p.at(keywords) && !after_name.contains(p.peek());
}

}  // namespace holly::dwscript
