// The module header, imports and exports, and the list of top-level items.

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

constexpr KindSet import_modifier{Kind::QualifiedKw, Kind::SpliceKw, Kind::QuoteKw};
constexpr KindSet name_space{Kind::TypeKw, Kind::DataKw, Kind::DefaultKw};

// Data.Map
bool module_name(Parser& p) { return p.at(tokens::constructor) && p.leaf(Kind::ModuleName); }

/// GHC lets an export list have commas with nothing between them, for the sake of lists that the preprocessor cuts up.
enum class Gaps : bool { Refused, Allowed };

bool item_list(Parser& p, Gaps gaps = Gaps::Refused);

// map  Maybe (..)  pattern Zero  type (+)  module Data.Map
bool item(Parser& p) {
  const auto nesting = p.nest();
  const Marker m = p.start();
  const bool has_warning = warning_note(p);
  if (p.eat(Kind::ModuleKw)) {
    require(p, module_name, "a module name");
    return p.finish(m, Kind::ModuleItem);
  }
  const bool marks_synonym =
      p.at(Kind::PatternKw) && (tokens::constructor.contains(p.peek()) || p.peek() == Kind::LParen);
  const bool has_name_space = marks_synonym || p.at(name_space);
  if (has_name_space) p.bump();
  if (p.eat(Kind::DotDot)) return p.finish(m, Kind::WildcardItem);
  if (!name_ref(p)) {
    if (!has_warning && !has_name_space) return false;
    p.expected("a name");
  }
  item_list(p);
  return p.finish(m, Kind::NamedItem);
}

// (map, Maybe (..),)
bool item_list(Parser& p, Gaps gaps) {
  if (!p.at(Kind::LParen)) return false;
  const Marker m = p.start();
  p.bump();
  const std::uint32_t first = p.range().start;
  do {
    const bool is_last =
        p.at(Kind::RParen) || (p.at(Kind::Comma) && p.peek() == Kind::RParen && p.range().start == first);
    if (!item(p) && !is_last && gaps == Gaps::Refused) p.expected("a name");
  } while (p.eat(Kind::Comma));
  close(p, Kind::RParen);
  return p.finish(m, Kind::ItemList);
}

// module Main (main) where
void module_header(Parser& p) {
  static constexpr KindSet header_end{Kind::WhereKw};
  const Marker m = p.start();
  p.bump();
  require(p, module_name, "a module name");
  warning_note(p);
  item_list(p, Gaps::Allowed);
  if (!p.expect(Kind::WhereKw)) {
    skip_to(p, header_end);
    p.eat(Kind::WhereKw);
  }
  p.finish(m, Kind::ModuleHeader);
}

void open_body(Parser& p) {
  set(p, State::InBody);
  const bool has_braces = p.eat(Kind::LBrace);
  set(p, State::InBracedBody, has_braces);
  p.open_layout_block();
  if (has_braces) p.set_layout_column(0);
}

void import_or_declaration(Parser& p) {
  const bool is_import = p.at(Kind::ImportKw);
  if (is_import && is(p, State::PastImports)) p.error("an import must come before all declarations");
  set(p, State::PastImports, !is_import);
  if (import_declaration(p) || declaration(p)) return;
  p.expected("a declaration");
  p.leaf(Kind::Error);
}

/// Reports and skips whatever stands between a top-level item and the next.
void end_item(Parser& p) {
  static constexpr KindSet unbraced_end{Kind::Semicolon};
  static constexpr KindSet braced_end{Kind::Semicolon, Kind::RBrace};
  const KindSet& end = is(p, State::InBracedBody) ? braced_end : unbraced_end;
  if (p.at_end() || p.at(end)) return;
  std::string_view hint = p.starts_line() ? "check how far the next line is indented" : "";
  if (p.at(Kind::LeftArrow)) hint = "`<-` makes a statement, so a `do` may be missing";
  p.expected("the end of the declaration", hint);
  // After an error, a semicolon further on is likelier to belong to an inner block.
  skip_to(p, is(p, State::InBracedBody) ? braced_end : KindSet{});
}

bool close_braced_body(Parser& p) {
  p.expect(Kind::RBrace);
  set(p, State::InBracedBody, false);
  p.set_layout_column(1);
  if (p.raw_kind() != Kind::Eof) p.error("nothing can follow the `}` that ends the module");
  skip_to(p, {});
  return true;
}

}  // namespace

// import qualified Data.Map as M hiding (map)
bool import_declaration(Parser& p) {
  if (!p.at(Kind::ImportKw)) return false;
  const Marker m = p.start();
  p.bump();
  simple_pragma(p, Kind::SourceOpen, Kind::SourcePragma);
  p.eat(Kind::SafeKw);
  while (p.at(import_modifier)) p.bump();
  p.eat(Kind::String);
  require(p, module_name, "a module name");
  while (p.at(import_modifier)) p.bump();
  if (p.eat(Kind::AsKw)) require(p, module_name, "a module name");
  const bool hides = p.eat(Kind::HidingKw);
  if (!item_list(p) && hides) p.expect(Kind::LParen);
  return p.finish(m, Kind::Import);
}

bool module_item(Parser& p) {
  if (!is(p, State::InBody)) {
    const bool has_header = p.at(Kind::ModuleKw);
    if (has_header) module_header(p);
    open_body(p);
    if (has_header) return true;
  }
  if (is(p, State::InBracedBody) && (p.at(Kind::RBrace) || p.at_end())) return close_braced_body(p);
  if (p.raw_kind() == Kind::Eof) return false;
  if (p.starts_line() && p.column() < p.layout_column()) {
    p.error("this declaration is indented less than the one before it");
    p.open_layout_block();
  }
  p.admit();
  if (p.eat(Kind::Semicolon)) return true;
  const std::string_view name = at_prefix_name(p) ? p.text() : "";
  import_or_declaration(p);
  const bool is_splice = !name.empty() && p.last_node() == Kind::SpliceDecl;
  end_item(p);
  const bool name_recurs = p.raw_kind() == Kind::VarId && p.text() == name;
  set(p, State::NameRecurs, name_recurs && !is_splice);
  if (name_recurs && is_splice) check_splice_above_its_name(p);
  return true;
}

}  // namespace holly::haskell::parsing
