// Uses that the text does not show as names: what RebindableSyntax and QualifiedDo make syntax stand for, and the words
// of a quasi-quote.

#include <algorithm>
#include <initializer_list>

#include "characters.h"
#include "names_parts.h"

namespace holly::haskell::naming {
namespace {

using Functions = std::initializer_list<std::string_view>;

void imply(Functions functions, TextRange where, Facts& out, std::string_view qualifier = {}) {
  for (const std::string_view function : functions) {
    out.use({.name = {function, where}, .qualifier = qualifier, .role = names::Role::Implied});
  }
}

void imply_conversion(const SyntaxToken& literal, Facts& out) {
  if (literal.text().ends_with('#')) return;
  if (literal.kind() == Kind::Integer) imply({"fromInteger"}, literal.range(), out);
  if (literal.kind() == Kind::Float) imply({"fromRational"}, literal.range(), out);
  if (literal.kind() == Kind::String && is_on(out, Dialect::OverloadedStrings)) {
    imply({"fromString"}, literal.range(), out);
  }
}

void imply_range(const RangeExpr& range, TextRange bracket, Facts& out) {
  if (range.next()) imply({range.to() ? "enumFromThenTo" : "enumFromThen"}, bracket, out);
  if (!range.next()) imply({range.to() ? "enumFromTo" : "enumFrom"}, bracket, out);
  if (is_on(out, Dialect::OverloadedLists)) imply({"fromList"}, bracket, out);
}

/// Each statement uses the operators that are in scope where it stands, which an earlier `let` can change.
void imply_statements(const SyntaxNode& block, std::string_view qualifier, Facts& out) {
  const TextRange keyword = block.first_child()->range();
  if (is_on(out, Dialect::ApplicativeDo)) imply({"fmap", "<*>", "join"}, keyword, out, qualifier);
  if (block.first_token()->text().ends_with("mdo") || has_child(block, {Kind::RecStmt})) {
    imply({"mfix", "return", ">>="}, keyword, out, qualifier);
  }
  for (const SyntaxNode statement : block.child_nodes()) {
    const std::uint32_t end = statement.range().end;
    if (const auto arrow =
            statement.kind() == Kind::BindStmt ? find_child(statement, {Kind::LeftArrow}) : std::nullopt) {
      imply({">>="}, arrow->range(), out, qualifier);
      if (statement.first_child()->kind() != Kind::VarPat) imply({"fail"}, arrow->range(), out, qualifier);
    } else if (statement.kind() != Kind::LetStmt && end < block.range().end && statement.next_sibling()) {
      imply({">>"}, {end, end + 1}, out, qualifier);
    }
  }
}

/// The length of the name, qualified or not, that `text` starts with.
std::size_t word_length(std::string_view text) {
  std::size_t length = 0;
  for (;;) {
    const haskell::Role role = role_of(text.substr(length));
    if (role != haskell::Role::Large && role != haskell::Role::Small) return length > 0 ? length - 1 : 0;
    length += name_length(text.substr(length));
    if (role == haskell::Role::Small || !text.substr(length).starts_with('.')) return length;
    ++length;
  }
}

}  // namespace

void describe_rebindable(const SyntaxNode& node, Facts& out) {
  const auto first = [&node] { return node.first_child()->range(); };
  switch (node.kind()) {
    case Kind::Literal: return imply_conversion(*node.last_token(), out);
    case Kind::LiteralPat:
      imply_conversion(*node.last_token(), out);
      if (node.first_child()->kind() == Kind::Minus) imply({"negate"}, first(), out);
      return imply({"=="}, first(), out);
    case Kind::NPlusKPat: return imply({">=", "-", "fromInteger"}, node.last_child()->range(), out);
    case Kind::NegateExpr: return imply({"negate"}, first(), out);
    case Kind::IfExpr: return imply({"ifThenElse"}, first(), out);
    case Kind::LabelExpr: return imply({"fromLabel"}, first(), out);
    case Kind::FieldExpr:
    case Kind::ProjectionExpr: return imply({"getField"}, find_child(node, {Kind::Dot})->range(), out);
    case Kind::ProcExpr: return imply({"arr", ">>>", "first", "app", "|||", "loop"}, first(), out);
    case Kind::RangeExpr: return imply_range(*RangeExpr::cast(node), first(), out);
    case Kind::ListExpr:
    case Kind::ListPat:
      if (!is_on(out, Dialect::OverloadedLists)) return;
      return imply({node.kind() == Kind::ListPat ? "toList" : "fromListN"}, first(), out);
    case Kind::Comprehension:
      if (!is_on(out, Dialect::MonadComprehensions)) return;
      if (has_child(node, {Kind::TransformStmt})) imply({"fmap"}, first(), out);
      return imply({">>=", ">>", "return", "guard", "fail", "mzip"}, first(), out);
    default: return;
  }
}

// do    M.do
void describe_do(const SyntaxNode& block, Facts& out) {
  bind_statements(block, out);
  const SyntaxToken keyword = *block.first_token();
  if (keyword.kind() == Kind::QualifiedDo) {
    const names::Name qualifier = split(keyword.text(), keyword.range().start).qualifier;
    out.use({.name = qualifier, .space = Space::Qualifier});
    imply_statements(block, qualifier.text, out);
  } else if (is_on(out, Dialect::RebindableSyntax)) {
    imply_statements(block, {}, out);
  }
}

// [i|Hello #{name}|]: the quoter can turn any word into a use.
void describe_quasi_quote(const QuasiQuote& quote, Facts& out) {
  if (const auto quoter = quote.quoter()) add_use(split(quoter->text(), quoter->range().start), {}, out);
  const std::optional<SyntaxToken> body = quote.body();
  if (!body) return;
  for (std::uint32_t at = 0; at < body->text().size();) {
    const auto length = static_cast<std::uint32_t>(word_length(body->text().substr(at)));
    if (length > 0) {
      const Spelling word = split(body->text().substr(at, length), body->range().start + at);
      const Space space = word.is_capitalised() ? Space::Constructor : Space::Value;
      add_use(word, {.space = space, .role = names::Role::Implied, .if_found = true}, out);
      if (word.is_capitalised()) {
        add_use(
            {.name = word.name},
            {.space = Space::Type, .qualifier = word.qualifier.text, .role = names::Role::Implied, .if_found = true},
            out);
      }
    }
    at += std::max(length, 1U);
  }
}

}  // namespace holly::haskell::naming
