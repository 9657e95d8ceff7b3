#pragma once

#include <holly/syntax-kinds/kind.h>

#include <span>

namespace holly {

class Lexer;
class Parser;
class SyntaxNode;
struct Diagnostic;

/// A parsing function. It gives false, having consumed nothing, where its construct does not start.
using Rule = bool (*)(Parser&);

/// How to parse a piece of source on its own, where any of `kinds` is asked for.
struct FragmentRule {
  KindSet kinds;
  Rule rule;
};

/// A language's lexer and parser. Define it as a constant, with designated initializers.
struct Grammar {
  void (*lex)(Lexer&);
  /// Parses one top-level item, as for `Parser::items`. It is called at the end of the file too. Where it gives false
  /// sooner, a token is reported and skipped.
  Rule item;
  std::span<const FragmentRule> fragments{};
  /// Whether bytes that are not UTF-8 are taken without an error.
  bool allows_legacy_bytes = false;
  /// Names, numbers, strings and comments are relexed alone when edited, as the parser does not read their text. List
  /// here the kinds of token, or of parent node, for which it does.
  KindSet text_matters{};
  /// The tokens that change how the next one is lexed even across whitespace.
  KindSet sticky{};
  /// The brackets that `Lookahead::skip_group` pairs.
  KindSet opening_brackets{};
  KindSet closing_brackets{};
  /// Improves an error with hindsight, such as by finding from the indentation where a closing word was left out. It
  /// is given the finished tree and each of the first errors, after every parse and reparse. May be null.
  void (*refine_error)(const SyntaxNode& root, Diagnostic& error) = nullptr;
};

}  // namespace holly
