#include "grammar.h"

namespace holly::elm {
namespace {

/// The parts of a file, in the order in which they must come. The parser's context holds the latest.
enum class Section : std::uint8_t { Start, Imports, Infixes, Declarations };

Section section(const Parser& p) { return static_cast<Section>(p.context()); }
void set_section(Parser& p, Section next) { p.set_context(static_cast<std::uint16_t>(next)); }

// Json.Decode
bool module_name(Parser& p) {
  const Marker m = p.start();
  qualifiers(p);
  if (!p.eat(Kind::UpperName))
    p.expected("a module name", "each part of it starts with a capital, as in `Json.Decode`");
  return p.finish(m, Kind::ModuleName);
}

// Maybe(..)
bool exposed_type(Parser& p) {
  const Marker m = p.start();
  p.bump();
  if (p.eat(Kind::LParen)) {
    if (is_lenient(p) && p.eat(Kind::UpperName)) {
      while (p.eat(Kind::Comma)) p.expect(Kind::UpperName);
    } else if (!p.eat(Kind::DotDot)) {
      p.expected("`..`", "a type exposes all of its variants or none");
      skip_to(p, {Kind::RParen});
    }
    p.expect(Kind::RParen);
  }
  return p.finish(m, Kind::ExposedType);
}

bool exposed(Parser& p) {
  if (p.at(lower_names)) return p.leaf(Kind::ExposedValue, Kind::LowerName);
  return p.at(Kind::UpperName) ? exposed_type(p) : operator_ref(p);
}

// exposing Html, text
void names_without_parentheses(Parser& p) {
  if (p.eat(Kind::DotDot)) return;
  do {
    require(p, exposed, "a name to expose");
  } while (p.eat(Kind::Comma));
}

// exposing (Html, text, (++))
bool exposing_list(Parser& p) {
  static constexpr BracketedList items{exposed, "a name to expose", Kind::RParen};
  if (!p.at(Kind::ExposingKw) && !(is_lenient(p) && p.at(Kind::LParen))) return false;
  const Marker m = p.start();
  p.eat(Kind::ExposingKw);
  if (is_lenient(p) && !p.at(Kind::LParen)) {
    names_without_parentheses(p);
  } else if (p.expect(Kind::LParen)) {
    if (p.eat(Kind::DotDot)) {
      p.expect(Kind::RParen);
    } else {
      if (!exposed(p)) expected_name(p, "a name to expose, or `..`");
      items.finish(p);
    }
  }
  return p.finish(m, Kind::ExposingList);
}

// command = MyCmd
bool effect_manager(Parser& p) {
  if (!p.at(Kind::CommandKw) && !p.at(Kind::SubscriptionKw)) return false;
  const Marker m = p.start();
  p.bump();
  p.expect(Kind::Equals);
  p.expect(Kind::UpperName);
  return p.finish(m, Kind::EffectManager);
}

// where { command = MyCmd, subscription = MySub }
bool effect_clause(Parser& p) {
  if (!p.at(Kind::WhereKw)) return false;
  const Marker m = p.start();
  p.bump();
  p.expect(Kind::LBrace);
  const SyntaxKind other = p.at(Kind::CommandKw) ? Kind::SubscriptionKw : Kind::CommandKw;
  require(p, effect_manager, "`command` or `subscription`");
  if (p.eat(Kind::Comma) && !(p.at(other) && effect_manager(p))) p.expect(other);
  p.expect(Kind::RBrace);
  return p.finish(m, Kind::EffectClause);
}

bool at_module_header(Parser& p) {
  return p.at(Kind::ModuleKw) || ((p.at(Kind::PortKw) || p.at(Kind::EffectKw)) && p.peek() == Kind::ModuleKw);
}

// port send : String -> Cmd msg
bool port_decl(Parser& p) {
  const Marker m = p.start();
  p.bump();
  expect_lower_name(p, "the port's name");
  p.expect(Kind::Colon);
  require(p, type, "a type");
  return p.finish(m, Kind::PortDecl);
}

/// `infix` is a function's name unless all that follows could only be an operator's declaration.
bool at_infix_decl(Parser& p) {
  static constexpr KindSet associativities{Kind::LeftKw, Kind::RightKw, Kind::NonKw};
  if (!p.at(Kind::InfixKw)) return false;
  Parser::Lookahead ahead = p.lookahead();
  return ahead.next().at(associativities) && ahead.next().at(Kind::IntLiteral) && ahead.next().at(Kind::LParen) &&
         kind_table[ahead.next().kind()].category == Category::Operator;
}

// infix right 0 (<|) = apL
bool infix_decl(Parser& p) {
  const Marker m = p.start();
  p.bump();
  p.bump();
  if (p.text().size() > 1) p.error("a precedence is one digit, from 0 to 9");
  p.bump();
  operator_ref(p);
  p.expect(Kind::Equals);
  expect_lower_name(p, "the name of a function");
  return p.finish(m, Kind::InfixDecl);
}

// Result error value =
void type_head(Parser& p) {
  if (!p.eat(Kind::UpperName)) p.expected("the name of a type", "it starts with a capital letter");
  while (p.at(lower_names)) p.leaf(Kind::TypeVariable, Kind::LowerName);
  if (!p.eat(Kind::Equals)) expected_name(p, "a type variable or `=`");
}

// Just a
void variant(Parser& p) {
  if (!p.at(Kind::UpperName)) {
    p.expected("a variant", p.at(Kind::LBrace) ? "a record is named with `type alias`" : "");
    return;
  }
  const Marker m = p.start();
  p.bump();
  while (type_term(p)) {
  }
  p.finish(m, Kind::Variant);
}

// type Maybe a = Just a | Nothing
// type alias Point = { x : Int }
bool type_decl(Parser& p) {
  const Marker m = p.start();
  p.bump();
  const bool is_alias = p.eat(Kind::AliasKw);
  type_head(p);
  if (is_alias) {
    require(p, type, "a type");
    return p.finish(m, Kind::TypeAliasDecl);
  }
  variant(p);
  while (p.eat(Kind::Bar)) variant(p);
  return p.finish(m, Kind::TypeDecl);
}

/// Parses the item that starts here, and reports one that is out of its place. The section follows it there, so that
/// one stray declaration does not make an error of every import under it.
bool item_in_order(Parser& p) {
  if (at_module_header(p)) {
    if (section(p) != Section::Start) p.error("the module header must come first, and only once");
    set_section(p, Section::Imports);
    return module_header(p);
  }
  if (p.at(Kind::ImportKw)) {
    if (section(p) > Section::Imports) p.error("imports must come before all declarations");
    set_section(p, Section::Imports);
    return import(p);
  }
  const Section next = at_infix_decl(p) ? Section::Infixes : Section::Declarations;
  if (section(p) > next && !is_lenient(p)) p.error("`infix` declarations must come before all others");
  if (!declaration(p)) return false;
  if (!p.failed()) set_section(p, next);
  return true;
}

}  // namespace

// port module Main exposing (main)
bool module_header(Parser& p) {
  if (!at_module_header(p)) return false;
  const Marker m = p.start();
  const bool has_effects = p.eat(Kind::EffectKw);
  p.eat(Kind::PortKw);
  p.bump();
  module_name(p);
  if (has_effects) require(p, effect_clause, "`where`");
  const bool has_list = exposing_list(p);
  if (is_lenient(p)) {
    p.eat(Kind::WhereKw);
  } else if (!has_list) {
    p.expected("`exposing`", "a header reads like `module Main exposing (..)`");
  }
  return p.finish(m, Kind::ModuleHeader);
}

// import Html.Attributes as A exposing (class)
bool import(Parser& p) {
  if (!p.at(Kind::ImportKw)) return false;
  const Marker m = p.start();
  p.bump();
  module_name(p);
  if (p.eat(Kind::AsKw) && !p.eat(Kind::UpperName)) p.expected("an alias", "it is one capitalized name, without dots");
  exposing_list(p);
  return p.finish(m, Kind::Import);
}

bool declaration(Parser& p) {
  if (p.at(Kind::TypeKw)) return type_decl(p);
  if (p.at(Kind::PortKw)) return port_decl(p);
  return at_infix_decl(p) ? infix_decl(p) : binding(p);
}

bool top_level_item(Parser& p) {
  if (p.raw_kind() == Kind::Eof) return false;
  p.set_layout_column(1);
  if (!p.enter_layout_item()) p.error("a declaration must start in the first column");
  if (!item_in_order(p)) {
    p.expected("a declaration", "if this line goes on from the one above, indent it");
  } else if (!p.at_end()) {
    p.expected("the end of the declaration", p.starts_line() ? "check the indentation of this line" : "");
  }
  if (!p.at_end()) skip_to(p, {});
  return true;
}

}  // namespace holly::elm
