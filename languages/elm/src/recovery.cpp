#include <string>

#include "grammar.h"

namespace holly::elm {
namespace {

constexpr KindSet openers{Kind::LParen, Kind::LBracket, Kind::LBrace, Kind::LetKw};
constexpr KindSet closers{Kind::RParen, Kind::RBracket, Kind::RBrace, Kind::InKw};

}  // namespace

void expected_name(Parser& p, std::string_view what) {
  const bool is_reserved = kind_table[p.kind()].category == Category::Keyword;
  p.expected(what, is_reserved ? "this word is reserved; by custom, a name like it ends in `_`" : "");
}

void skip_to(Parser& p, const KindSet& stop) {
  const Marker skipped = p.start();
  for (std::size_t depth = 0; !p.at_end() && (depth > 0 || !p.at(stop)); p.bump()) {
    if (p.at(openers)) ++depth;
    if (p.at(closers) && depth > 0) --depth;
  }
  p.finish(skipped, Kind::Error);
}

bool BracketedList::recover(Parser& p) const {
  static constexpr KindSet stop = closers | KindSet{Kind::Comma};
  p.expected("`,` or `" + std::string(kind_table[closer].text) + "`");
  skip_to(p, stop);
  return p.at(Kind::Comma);
}

void BracketedList::report_missing_entry(Parser& p) const {
  if (p.at(closer)) p.expected(entry_name, "Elm allows no comma after the last entry");
  expected_name(p, entry_name);
}

}  // namespace holly::elm
