// A package can turn TemplateHaskell on outside the file, and then any expression at the top level is a splice to GHC's
// parser. So is many a declaration with a slip in it. Here those are told from what can generate declarations.

#include <holly/cst/text.h>
#include <holly/parser/detail/spelling.h>

#include "layout.h"

namespace holly::haskell::parsing {
namespace {

/// Whether a pragma, or a quotation in the item, shows that Template Haskell is meant.
bool hints_at_templates(Parser& p) {
  static constexpr KindSet quotes = tokens::quote_open | KindSet{Kind::Tick, Kind::DoubleTick};
  if (is_on(p, Extension::TemplateHaskell)) return true;
  Lookahead ahead = p.lookahead();
  while (!ahead.next().at(Kind::Eof) && !ahead.at(Kind::Semicolon) && ahead.indent() != 1) {
    if (ahead.at(quotes)) return true;
  }
  return false;
}

// improt Data.List    instnace Exception Failure
std::optional<SyntaxKind> misspelt_keyword(Parser& p) {
  static constexpr KindSet follower = tokens::constructor | KindSet{Kind::QualifiedKw};
  if (!(p.at(Kind::VarId) || p.at(Kind::ConId)) || !follower.contains(p.peek())) return std::nullopt;
  const std::string word = lower_case(p.text());
  for (const SyntaxKind kind : {Kind::ImportKw, Kind::InstanceKw, Kind::ClassKw, Kind::DataKw}) {
    const std::string_view keyword = kind_table[kind].text;
    // A macro's name is in capitals.
    const bool is_like = p.at(Kind::VarId) ? parser_detail::is_one_slip_from(word, keyword)
                                           : word == keyword && p.text().substr(1) == keyword.substr(1);
    if (is_like && (kind == Kind::ImportKw || !hints_at_templates(p))) return kind;
  }
  return std::nullopt;
}

// size : Int
/// It would be a list, where a splice must be an action. Only a looser operator could make one of it.
bool is_signature_with_one_colon(Parser& p) {
  if (!p.at(tokens::variable) || p.peek() != Kind::ConSym) return false;
  return !has_variable_operator(p.lookahead()) || !hints_at_templates(p);
}

// main do    first x _ x
bool is_equation_without_equals(Parser& p) {
  static constexpr KindSet argument =
      tokens::atomic_pattern_start - tokens::dollar - KindSet{Kind::Underscore, Kind::At};
  static constexpr KindSet block_start{Kind::DoKw, Kind::QualifiedDo, Kind::CaseKw, Kind::IfKw, Kind::LetKw};
  // A splice cannot run a function of its own module.
  if (is(p, State::NameRecurs)) return true;
  if (!p.at(Kind::VarId)) return false;
  Lookahead ahead = p.lookahead();
  skip_all(ahead.next(), argument);
  // A hole never compiles, and a block is an argument only under one more extension.
  const bool has_stray_block = ahead.at(block_start) && !is_on(p, Extension::BlockArguments);
  return (ahead.at(Kind::Underscore) || has_stray_block) && !hints_at_templates(p);
}

// makeLenses ''Point
bool splice_declaration(Parser& p) {
  const Marker m = p.start();
  return operator_chain(p) && p.finish(m, Kind::SpliceDecl);
}

}  // namespace

bool naked_expression(Parser& p) {
  // A fragment or a quotation holds what it is asked to.
  if (!is(p, State::InBody) || is(p, State::InQuote)) return splice_declaration(p);
  if (is_signature_with_one_colon(p)) return signature(p);
  if (is_equation_without_equals(p)) return local_declaration(p);
  if (const std::optional<SyntaxKind> keyword = misspelt_keyword(p)) {
    p.expected("`" + std::string(kind_table[*keyword].text) + "`", "it looks misspelt");
    if (keyword == Kind::ImportKw) set(p, State::PastImports, false);
  }
  return splice_declaration(p);
}

bool at_prefix_name(Parser& p) {
  return p.raw_kind() == Kind::VarId && !p.lookahead().next().at(tokens::operator_start);
}

void check_splice_above_its_name(Parser& p) {
  // The look ahead keeps a reparse from resuming here, which would be slow in a long run of real splices.
  if (is_on(p, Extension::TemplateHaskell) || at_naked_expression(p.lookahead()) || !at_prefix_name(p)) return;
  p.expected("`=`", "this looks like an equation of the function below");
}

}  // namespace holly::haskell::parsing
