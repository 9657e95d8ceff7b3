#pragma once

#include "grammar.h"
#include "words.h"

// A grammar file as it is written, before any name is looked up.
namespace holly::grammar {

struct Term {
  enum class Form : std::uint8_t {
    Name,
    Literal,
    Sequence,
    Choice,
    // The rest speak to the parser alone.
    Helper,   ///< A rule whose name is in lower case.
    Look,     ///< `&text`, or `&(tokens)` with one part.
    Via,      ///< `@text(part)`, or `@text()`.
    Node,     ///< `Text{part}`
    Flagged,  ///< `part<text>`
  };

  Form form = Form::Name;
  std::string text{};
  std::string label{};
  std::vector<Term> parts{};
  bool optional = false;
  bool repeats = false;
  /// A `Look` with `!`.
  bool negated = false;
  int line = 0;

  [[nodiscard]] bool is_symbol() const { return form == Form::Name || form == Form::Literal; }
};

/// The look-ahead that holds where the next token is the first of its line.
inline constexpr std::string_view line_start = "line-start";

struct Definition {
  std::string name;
  /// The definition on one line, without comments.
  std::string source;
  Term body;
  int line = 0;
  /// What a message calls it; may be empty.
  std::string description{};
};

enum class Fixity : std::uint8_t { Left, Right, None, Prefix, Postfix };

/// Operators that bind equally.
struct Level {
  Fixity fixity = Fixity::Left;
  std::vector<Term> members{};
  int line = 0;
};

/// `%backtrack Lambda until '=>'`
struct Backtracking {
  Term rule;
  /// The token after which the rule is no longer undone.
  std::optional<Term> until{};
};

/// What a file says for the parser's sake, beside the rules of its nodes.
struct ParserNotation {
  /// The line of `%language`; 0 in a file that asks for no parser.
  int line = 0;
  std::vector<std::string> extensions;
  /// The C++ function that completes the language; may be empty.
  std::string set_up;
  /// The loosest is first.
  std::vector<Level> levels;
  std::vector<Term> greedy;
  std::vector<Backtracking> backtracking;
  std::vector<Term> indented;
  std::vector<Term> flags;
  std::vector<Definition> helpers;
};

struct Notation {
  std::vector<KindDefinition> tokens;
  std::vector<Definition> definitions;
  TokenNotation lexer;
  Naming naming;
  ParserNotation parser;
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
void read_language(WordReader& in, Notation& notation);
void read_backtracking(WordReader& in, Notation& notation);
/// The names and quoted tokens that a declaration lists.
std::vector<Term> read_symbols(WordReader& in);

/// The definition with only what describes its node's children, and nothing that is for the parser.
Definition tree_definition(Definition definition);

}  // namespace holly::grammar
