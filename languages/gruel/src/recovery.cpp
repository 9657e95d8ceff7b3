#include "rules.h"

namespace holly::gruel {
namespace {

constexpr KindSet openers{Kind::LParen, Kind::LBracket, Kind::LBrace};
constexpr KindSet closers{Kind::RParen, Kind::RBracket, Kind::RBrace};

/// Tokens that show that a list was left open.
bool at_list_boundary(Parser& p) {
  static constexpr KindSet boundaries = closers | KindSet{Kind::Semicolon, Kind::LetKw, Kind::Arrow, Kind::LBrace};
  return p.at(boundaries) || p.at_end() || at_item(p);
}

bool at_entry_boundary(Parser& p) { return p.at(Kind::Comma) || at_list_boundary(p); }

SyntaxKind closer_of(SyntaxKind opener) {
  if (opener == Kind::LParen) return Kind::RParen;
  return opener == Kind::LBracket ? Kind::RBracket : Kind::RBrace;
}

std::string_view comma_or(SyntaxKind closer) {
  if (closer == Kind::RParen) return "`,` or `)`";
  return closer == Kind::RBracket ? "`,` or `]`" : "`,` or `}`";
}

}  // namespace

Parser::Lookahead after_directives(Parser& p, std::size_t most) {
  static constexpr KindSet names{Kind::Ident, Kind::DeriveKw};
  static constexpr KindSet arguments{Kind::Ident, Kind::String, Kind::Comma};
  Parser::Lookahead ahead = p.lookahead();
  for (; most > 0 && ahead.at(Kind::At); --most) {
    if (!ahead.next().at(names)) return p.lookahead();
    if (!ahead.next().at(Kind::LParen)) continue;
    while (ahead.next().at(arguments)) continue;
    if (!ahead.at(Kind::RParen)) return p.lookahead();
    ahead.next();
  }
  return ahead;
}

bool at_item(Parser& p) {
  static constexpr KindSet always{Kind::PubKw, Kind::ConstKw, Kind::LinkExternKw, Kind::StaticLinkExternKw};
  static constexpr KindSet when_named{Kind::FnKw, Kind::StructKw, Kind::EnumKw, Kind::InterfaceKw, Kind::DeriveKw};
  static constexpr KindSet first = always | when_named | KindSet{Kind::At};
  if (!p.at(first)) return false;
  // Recovery asks at every token, so the look must be bounded.
  constexpr std::size_t most_directives = 8;
  Parser::Lookahead ahead = after_directives(p, most_directives);
  return ahead.at(always) || (ahead.at(when_named) && ahead.next().at(Kind::Ident));
}

void expect_name(Parser& p) {
  if (p.eat(Kind::Ident)) return;
  const bool is_reserved = p.at(Kinds::keywords) && !p.starts_line();
  p.expected("a name", is_reserved ? "this word is reserved" : "");
  if (is_reserved) p.leaf(Kind::Error);
}

void skip_until(Parser& p, bool (*stop)(Parser&)) {
  const Marker skipped = p.start();
  std::size_t braces = 0;
  std::size_t brackets = 0;
  while (!p.at_end() && !at_item(p)) {
    // Outside braces, a semicolon shows that the brackets before it were never closed.
    if (braces == 0 && p.at(Kind::Semicolon) && p.peek() != Kind::Int) brackets = 0;
    if (braces + brackets == 0 && stop(p)) break;
    if (p.at(Kind::RBrace) && braces == 0) break;
    std::size_t& depth = p.at(Kind::LBrace) || p.at(Kind::RBrace) ? braces : brackets;
    if (p.at(openers)) ++depth;
    if (p.at(closers) && depth > 0) --depth;
    p.bump();
  }
  p.finish(skipped, Kind::Error);
}

ListEnd comma_list(Parser& p, SyntaxKind closer, Rule entry, std::string_view what) {
  ListEnd end{0, false};
  p.bump();
  while (!p.at(closer)) {
    if (!at_item(p) && entry(p)) {
      ++end.entries;
    } else {
      p.expected(what);
      skip_until(p, at_entry_boundary);
    }
    end.trailing_comma = p.eat(Kind::Comma);
    if (end.trailing_comma || p.at(closer)) continue;
    p.expected(comma_or(closer));
    if (at_list_boundary(p)) break;
  }
  p.expect(closer);
  return end;
}

bool list_node(Parser& p, SyntaxKind kind, SyntaxKind opener, Rule entry, std::string_view what) {
  if (!p.at(opener)) return false;
  const Marker m = p.start();
  comma_list(p, closer_of(opener), entry, what);
  return p.finish(m, kind);
}

}  // namespace holly::gruel
