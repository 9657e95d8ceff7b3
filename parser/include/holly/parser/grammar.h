#pragma once

#include <holly/syntax-kinds/kind.h>

#include <span>
#include <string>
#include <string_view>

namespace holly {

class Lexer;
class Parser;
class SyntaxNode;
class SyntaxToken;
struct Diagnostic;

/// A parsing function. It gives false, having consumed nothing, where its construct does not start.
using Rule = bool (*)(Parser&);

/// How to parse a piece of source on its own, where any of `kinds` is asked for.
struct FragmentRule {
  KindSet kinds;
  Rule rule;
};

/// Two words that enclose others, as brackets do.
struct TokenPair {
  SyntaxKind opener;
  SyntaxKind closer;
};

/// A mistake that the language's users often make.
struct Slip {
  SyntaxKind meant;
  /// What they write in its place, or nothing where they leave it out.
  std::string_view written{};
  /// Where it is left out: the tokens that then end the line.
  KindSet after{};
  std::string_view hint{};
};

/// What the toolkit needs to find the cause of an error, and to keep it local. With none of it, it still finds misspelt
/// keywords and missing brackets.
struct Recovery {
  /// Besides `()`, `[]` and `{}`. Of several with one closer, the first is the one most often left out.
  std::span<const TokenPair> pairs{};
  /// Whether this opener does need a closer, where its kind alone does not tell. May be null.
  bool (*opens_pair)(const SyntaxToken& opener) = nullptr;
  /// The tokens that often stand level with the opener of the pair that they are in, as `else` can.
  KindSet dividers{};
  std::span<const Slip> slips{};
  /// Where columns do not matter: the tokens that start a declaration. One at the margin, below a blank line, ends a
  /// top-level item that has an error.
  KindSet declaration_starts{};
  /// The top-level nodes that can never close a construct that is open above them. A reparse need not read these.
  KindSet declarations{};
  /// The top-level nodes that are a list of entries with no closer, as Pascal's `type` section is. An entry at the
  /// margin does not end one, and the cause of an error is looked for only in the entries near it.
  KindSet sections{};
  /// Two keywords of one node, of which the second must follow the first, as `then` and `else` follow `if`.
  std::span<const TokenPair> sequels{};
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
  /// here the kinds of token, of parent node, or of node that starts with the token, for which it does.
  KindSet text_matters{};
  /// The tokens that change how the next one is lexed even across whitespace.
  KindSet sticky{};
  /// The brackets that `Lookahead::skip_group` pairs.
  KindSet opening_brackets{};
  KindSet closing_brackets{};
  /// Improves an error with hindsight. It is given the finished tree and each of the first errors. May be null.
  void (*refine_error)(const SyntaxNode& root, Diagnostic& error) = nullptr;
  Recovery recovery{};
  /// Whether two lists of a file's first directives leave the lexer in the same state, dialect included. Without it,
  /// any edit that changes a directive parses the whole file. May be null.
  bool (*directives_agree)(std::span<const std::string> defines, std::span<const std::string> left,
                           std::span<const std::string> right) = nullptr;
};

}  // namespace holly
