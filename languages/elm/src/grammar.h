#pragma once

// The rules that the parser's files share. Each gives false, having consumed nothing, where its construct does not
// start.

#include <holly/elm/kinds.h>
#include <holly/parser/parser.h>

namespace holly::elm {

void lex(Lexer& in);
SyntaxKind scan_token(Lexer& in);
/// From just after the `{-`. Tabs are left for the caller to report.
SyntaxKind scan_block_comment(Lexer& in);

/// The dialect in which the mistakes that elm-format repairs are no errors. Only `elm_format` parses in it.
inline constexpr std::uint32_t lenient_dialect = 1;
inline bool is_lenient(const Parser& p) { return p.dialect() == lenient_dialect; }

/// Expects a token of `kind`. In the lenient dialect, one spelt `mistake` passes for it.
inline bool expect_or(Parser& p, SyntaxKind kind, std::string_view mistake) {
  if (p.eat(kind)) return true;
  return is_lenient(p) && p.text() == mistake ? (p.bump_as(kind), true) : p.expect(kind);
}

/// The module header, an import or a declaration.
bool top_level_item(Parser& p);
bool module_header(Parser& p);
bool import(Parser& p);
bool declaration(Parser& p);
/// A value with its annotation, or a destructuring.
bool binding(Parser& p);

bool expression(Parser& p);
bool pattern(Parser& p);
bool type(Parser& p);
/// The forms that can be an argument without parentheses.
bool pattern_term(Parser& p);
bool type_term(Parser& p);

// (+)
bool operator_ref(Parser& p);

/// Soft keywords are names wherever a name can stand.
inline constexpr KindSet lower_names{Kind::LowerName, Kind::AliasKw, Kind::CommandKw,
                                     Kind::EffectKw,  Kind::InfixKw, Kind::LeftKw,
                                     Kind::NonKw,     Kind::RightKw, Kind::SubscriptionKw};

inline bool eat_lower_name(Parser& p) { return p.at(lower_names) && (p.bump_as(Kind::LowerName), true); }

/// Reports a missing name, and says so where a reserved word stands in its place.
void expected_name(Parser& p, std::string_view what);

inline void expect_lower_name(Parser& p, std::string_view what) {
  if (!eat_lower_name(p)) expected_name(p, what);
}

/// Runs `rule`, and reports `what` as missing where it does not start.
inline void require(Parser& p, Rule rule, std::string_view what) {
  if (!rule(p)) p.expected(what);
}

// Html.Attributes.
inline void qualifiers(Parser& p) {
  while (p.eat(Kind::Qualifier)) p.bump();
}

/// Puts tokens in an `Error` node, up to the end of the layout item or one of `stop`. Brackets and `let` blocks are
/// passed over whole.
void skip_to(Parser& p, const KindSet& stop);

/// The rest of a list in brackets, after an entry.
struct BracketedList {
  Rule entry;
  std::string_view entry_name;
  SyntaxKind closer;

  /// Takes a comma and an entry, and gives false at the end of the list.
  bool next(Parser& p) const {
    if (!p.at(Kind::Comma) && (p.at(closer) || !recover(p))) return false;
    p.bump();
    if (!entry(p)) report_missing_entry(p);
    return true;
  }
  /// Takes the remaining entries and the closing bracket. Gives whether there were any entries.
  bool finish(Parser& p) const {
    const bool has_more = next(p);
    while (has_more && next(p)) {
    }
    p.expect(closer);
    return has_more;
  }

 private:
  bool recover(Parser& p) const;
  void report_missing_entry(Parser& p) const;
};

/// A record or a record type, as a node of `kind`. `base` is the node for the name before a `|`.
bool record(Parser& p, SyntaxKind kind, SyntaxKind base, const BracketedList& fields);

}  // namespace holly::elm
