// The rules of a grammar file, and the declarations that are about them.

#include <fmt/format.h>

#include <algorithm>

#include "names.h"
#include "notation.h"

namespace holly::grammar {
namespace {

constexpr int max_nesting = 32;

Term choice(WordReader& in, int depth);

Term unwrapped(Term group) { return group.parts.size() == 1 ? std::move(group.parts[0]) : std::move(group); }

bool at_lower_name(const WordReader& in) { return in.at(Word::Type::Name) && is_lower(in.peek().source[0]); }

bool at_term(const WordReader& in) {
  if (in.at(Word::Type::Name)) return !in.at_rule();
  const Word& word = in.peek();
  return word.type == Word::Type::Literal || word.is('(') || word.is('&') || word.is('!') || word.is('@');
}

// Name, name or 'text'
Term symbol(WordReader& in) {
  const int line = in.peek().line;
  if (in.at(Word::Type::Literal)) return {.form = Term::Form::Literal, .text = in.take().unquoted(), .line = line};
  if (at_lower_name(in)) return {.form = Term::Form::Helper, .text = in.lower_name("a name"), .line = line};
  return {.form = Term::Form::Name, .text = in.kind_name(), .line = line};
}

// (A | B)
Term group(WordReader& in, int depth, std::string_view brackets = "()") {
  const int line = in.peek().line;
  if (!in.eat(brackets[0])) in.expected(fmt::format("`{}`", brackets[0]));
  if (depth == max_nesting) in.fail(line, fmt::format("parentheses nest more than {} deep", max_nesting));
  if (in.error()) return {};
  Term inner = choice(in, depth + 1);
  if (!in.eat(brackets[1])) in.fail(line, fmt::format("this `{}` is not closed", brackets[0]));
  return inner;
}

// &(Ident '='), !line-start, !at_item
Term look(WordReader& in, int depth) {
  Term result{.form = Term::Form::Look, .negated = in.peek().is('!'), .line = in.peek().line};
  in.take();
  if (in.eat_name(line_start)) {
    result.text = line_start;
  } else if (at_lower_name(in)) {
    result.text = in.lower_name("a name");
  } else {
    result.parts.push_back(in.peek().is('(') ? group(in, depth) : symbol(in));
  }
  return result;
}

// @name(A B), @name()
Term via(WordReader& in, int depth) {
  Term result{.form = Term::Form::Via, .line = in.take().line};
  result.text = in.lower_name("a function's name in snake_case");
  if (in.peek().is('(') && in.peek(1).is(')')) {
    in.take();
    in.take();
  } else {
    result.parts.push_back(group(in, depth));
  }
  return result;
}

Term atom(WordReader& in, int depth) {
  if (!at_term(in)) in.expected("a name, a token in single quotes or `(`");
  if (in.peek().is('(')) return group(in, depth);
  if (in.peek().is('@')) return via(in, depth);
  Term result = symbol(in);
  if (result.form != Term::Form::Name || !in.peek().is('{')) return result;
  result.form = Term::Form::Node;
  result.parts.push_back(group(in, depth, "{}"));
  return result;
}

// A<flag>
Term flagged(WordReader& in, Term inner) {
  if (!in.eat('<')) return inner;
  Term result{.form = Term::Form::Flagged, .text = in.lower_name("a flag's name in snake_case"), .line = inner.line};
  if (!in.eat('>')) in.expected("`>`");
  result.parts.push_back(std::move(inner));
  return result;
}

// label:A*
Term term(WordReader& in, int depth) {
  if (in.peek().is('&') || in.peek().is('!')) return look(in, depth);
  std::string label;
  if (in.at_name_before(':')) {
    label = in.lower_name("a label in snake_case");
    in.take();
  }
  Term result = flagged(in, atom(in, depth));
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

/// Nothing, where the term describes no child.
std::optional<Term> tree_term(const Term& term) {
  if (term.form == Term::Form::Look) return std::nullopt;
  const bool is_wrapper = term.form == Term::Form::Via || term.form == Term::Form::Flagged;
  if (!is_wrapper && term.form != Term::Form::Sequence && term.form != Term::Form::Choice) return term;
  Term result = term;
  result.parts.clear();
  for (const Term& part : term.parts) {
    if (std::optional<Term> kept = tree_term(part)) result.parts.push_back(std::move(*kept));
  }
  if (result.parts.empty()) return std::nullopt;
  if (term.form == Term::Form::Choice && result.parts.size() < term.parts.size()) result.optional = true;
  if (result.parts.size() > 1) return result;
  Term only = std::move(result.parts[0]);
  if (only.label.empty()) only.label = result.label;
  only.optional = only.optional || result.optional;
  only.repeats = only.repeats || result.repeats;
  return only;
}

}  // namespace

// ArgList "arguments" = '(' args:AnyExpr* ')'
void read_definition(WordReader& in, Notation& notation) {
  const std::size_t start = in.position();
  if (notation.definitions.empty() && at_lower_name(in)) in.expected("a name in CamelCase");
  const Term name = symbol(in);
  Definition definition{.name = name.text, .source = "", .body = {}, .line = name.line};
  if (in.at(Word::Type::Description)) definition.description = in.take().unquoted();
  in.take();
  definition.body = choice(in, 0);
  definition.source = in.source_since(start);
  (name.form == Term::Form::Helper ? notation.parser.helpers : notation.definitions).push_back(std::move(definition));
}

// %language '.lua' @set_up
void read_language(WordReader& in, Notation& notation) {
  ParserNotation& parser = notation.parser;
  if (parser.line != 0) in.fail(in.peek().line, fmt::format("`%language` already stands on line {}", parser.line));
  parser.line = in.peek().line;
  do {
    const std::string extension = in.at(Word::Type::Literal) ? in.peek().unquoted() : "";
    if (!extension.starts_with('.') || std::ranges::any_of(extension, is_upper)) {
      in.expected("an extension in lower case, such as '.lua'");
    }
    parser.extensions.push_back(extension);
    in.take();
  } while (in.at(Word::Type::Literal));
  if (in.eat('@')) parser.set_up = in.lower_name("a function's name in snake_case");
}

// %backtrack Cast Lambda until '=>'
void read_backtracking(WordReader& in, Notation& notation) {
  do {
    Backtracking entry{symbol(in)};
    if (in.at_entry() && in.eat_name("until")) entry.until = symbol(in);
    notation.parser.backtracking.push_back(std::move(entry));
  } while (in.at_entry());
}

std::vector<Term> read_symbols(WordReader& in) {
  std::vector<Term> symbols;
  do {
    symbols.push_back(symbol(in));
  } while (in.at_entry());
  return symbols;
}

Definition tree_definition(Definition definition) {
  definition.body = tree_term(definition.body).value_or(Term{.form = Term::Form::Look, .line = definition.line});
  return definition;
}

}  // namespace holly::grammar
