#pragma once

#include <map>

#include "scan_graph.h"
#include "token_form.h"

namespace holly::grammar {

struct Error;
struct KindDefinition;

/// A way to write a token, with what the rest of the grammar says of it.
struct Lexeme : TokenForm {
  /// What a message calls the token: "a number", "`+=`".
  std::string description{};
  bool is_comment = false;
  bool runs_to_line_end = false;
  /// Whether the text that it matches is looked up among the keywords.
  bool can_be_keyword = false;
  std::optional<ScanGraph> escapes{};
};

/// Finds the longest match among some lexemes. The graph counts their places in `lexemes`.
struct Scan {
  std::vector<std::size_t> lexemes;
  ScanGraph graph;
};

/// The lexemes that can start alike. No two families share a first byte, so that byte chooses one.
struct Family {
  Bytes first;
  Scan scan{};
  Condition condition{};
  /// Takes the place of `scan` where `condition` does not hold.
  Scan otherwise{};
};

/// A checked description of a lexer.
struct Lexicon {
  /// In order of rank, for matches of one length: fixed tokens, then the others as they are declared.
  std::vector<Lexeme> lexemes;
  /// The ones with most first bytes come first. A grammar without any has a hand-written lexer.
  std::vector<Family> families;
  /// The kinds of each `not after`, by its tokens. The lexer keeps one flag for each.
  std::map<std::vector<std::string>, std::vector<std::string>> blockers;
  /// The brackets around the code in a string, such as "{}"; empty if no string has holes.
  std::string hole_brackets;
  bool lone_return_is_space = false;
  bool ignores_case = false;

  /// A text of the token with this name, where its text varies; empty if only a function knows one.
  [[nodiscard]] std::string example(std::string_view kind) const;
};

/// Checks the forms of `notation` against each other and against the fixed tokens among `kinds`.
[[nodiscard]] std::variant<Lexicon, Error> make_lexicon(const TokenNotation& notation,
                                                        std::span<const KindDefinition> kinds);

}  // namespace holly::grammar
