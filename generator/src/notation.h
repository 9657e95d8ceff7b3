#pragma once

#include "grammar.h"
#include "words.h"

// A grammar file as it is written, before any name is looked up.
namespace holly::grammar {

struct Term {
  enum class Form : std::uint8_t { Name, Literal, Sequence, Choice };

  Form form = Form::Name;
  std::string text{};
  std::string label{};
  std::vector<Term> parts{};
  bool optional = false;
  bool repeats = false;
  int line = 0;

  [[nodiscard]] bool is_symbol() const { return form == Form::Name || form == Form::Literal; }
};

struct Definition {
  std::string name;
  /// The definition on one line, without comments.
  std::string source;
  Term body;
  int line = 0;
};

struct Notation {
  std::vector<KindDefinition> tokens;
  std::vector<Definition> definitions;
  TokenNotation lexer;
  Naming naming;
};

/// Terms nest only a few dozen deep, so code may recurse over them.
std::variant<Notation, Error> parse_notation(std::string_view text);

// The parts of the notation.
void read_tokens(WordReader& in, Notation& notation, Category category);
/// Reads how the last of `notation.tokens` is written, if that comes next.
void read_forms(WordReader& in, Notation& notation);
void read_invalid(WordReader& in, Notation& notation);
void read_whitespace(WordReader& in, Notation& notation);
void read_ignore_case(WordReader& in, Notation& notation);
void read_scopes(WordReader& in, Notation& notation);
void read_binders(WordReader& in, Notation& notation);
void read_uses(WordReader& in, Notation& notation);
void read_definition(WordReader& in, Notation& notation);

}  // namespace holly::grammar
