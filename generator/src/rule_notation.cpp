// The rules of a grammar file.

#include <fmt/format.h>

#include "notation.h"

namespace holly::grammar {
namespace {

constexpr int max_nesting = 32;

Term choice(WordReader& in, int depth);

Term unwrapped(Term group) { return group.parts.size() == 1 ? std::move(group.parts[0]) : std::move(group); }

bool at_term(const WordReader& in) {
  if (in.peek().type == Word::Type::Name) return !in.at_rule();
  return in.peek().type == Word::Type::Literal || in.peek().is('(');
}

// (A | B)
Term atom(WordReader& in, int depth) {
  const int line = in.peek().line;
  if (!at_term(in)) in.expected("a name, a token in single quotes or `(`");
  if (in.peek().type == Word::Type::Literal)
    return {.form = Term::Form::Literal, .text = in.take().unquoted(), .line = line};
  if (!in.eat('(')) return {.form = Term::Form::Name, .text = in.kind_name(), .line = line};
  if (depth == max_nesting) {
    in.fail(line, fmt::format("parentheses nest more than {} deep", max_nesting));
    return {};
  }
  Term inner = choice(in, depth + 1);
  if (!in.eat(')')) in.fail(line, "this `(` is not closed");
  return inner;
}

// label:A*
Term term(WordReader& in, int depth) {
  std::string label;
  if (in.at_name_before(':')) {
    label = in.lower_name("a label in snake_case");
    in.take();
  }
  Term result = atom(in, depth);
  if (result.label.empty()) result.label = std::move(label);
  const Word& suffix = in.peek();
  if (in.eat('?') || in.eat('*') || in.eat('+')) {
    result.optional = result.optional || !suffix.is('+');
    result.repeats = result.repeats || !suffix.is('?');
  }
  return result;
}

// A 'b' C?
Term sequence(WordReader& in, int depth) {
  Term group{.form = Term::Form::Sequence, .line = in.peek().line};
  group.parts.push_back(term(in, depth));
  while (at_term(in)) group.parts.push_back(term(in, depth));
  return unwrapped(std::move(group));
}

// A B | C
Term choice(WordReader& in, int depth) {
  Term group{.form = Term::Form::Choice, .line = in.peek().line};
  in.eat('|');
  group.parts.push_back(sequence(in, depth));
  while (in.eat('|')) group.parts.push_back(sequence(in, depth));
  return unwrapped(std::move(group));
}

}  // namespace

// ArgList = '(' args:AnyExpr* ')'
void read_definition(WordReader& in, Notation& notation) {
  const std::size_t start = in.position();
  Definition definition{.name = "", .source = "", .body = {}, .line = in.peek().line};
  definition.name = in.kind_name();
  if (!in.eat('=')) in.expected("`=`");
  definition.body = choice(in, 0);
  definition.source = in.source_since(start);
  notation.definitions.push_back(std::move(definition));
}

}  // namespace holly::grammar
