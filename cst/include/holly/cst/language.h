#pragma once

#include <holly/cst/doc_rules.h>
#include <holly/cst/tree.h>
#include <holly/syntax-kinds/kind_table.h>

#include <optional>
#include <span>
#include <string_view>

namespace holly {

struct Grammar;
struct PrecedenceRules;
struct SpacingRules;

/// Which way a chain of operators of one precedence nests.
enum class Associativity : std::uint8_t { Left, Right, None };

/// What a declaration declares.
enum class SymbolKind : std::uint8_t {
  Module,
  Function,
  Method,
  Constructor,
  Variable,
  Constant,
  Parameter,
  Field,
  Property,
  Type,
  Class,
  Struct,
  Interface,
  Enum,
  EnumMember,
  Operator,
};

/// A node that introduces a name. Names that follow it after separators, as in `a, b: Integer`, are introduced too.
struct Declaration {
  SyntaxToken name;
  SymbolKind kind;
  /// The text that sums it up in a hover: the declaration without its body.
  TextRange signature;
  /// Where the name comes into force, for one that only later code can use. Otherwise it holds in its whole scope.
  std::uint32_t visible_from = 0;
};

/// A parameter that the text does not declare, such as `self`. It holds in each node of the kind `scope`.
struct ImpliedName {
  SyntaxKind scope;
  std::string_view name;
};

/// How columns carry meaning. In a free-form language `openers` is empty.
struct LayoutRules {
  /// The tokens after which a layout block starts, at the column of the next token.
  KindSet openers{};
  /// A tab moves to the next multiple of this many columns.
  std::uint32_t tab_width = 1;
  /// Whether this opener does start a block, where its kind alone does not tell. May be null.
  bool (*opens_block)(SyntaxToken opener) = nullptr;

  [[nodiscard]] constexpr bool columns_matter() const { return openers != KindSet{}; }
};

/// All that the core needs to know about a language. It must outlive its trees, so define it as a constant, with
/// designated initializers: later releases may add members at the end.
struct Language {
  std::string_view name;
  /// File name extensions, in lower case and with their dot.
  std::span<const std::string_view> extensions{};
  KindTable kinds;
  /// The lexer and parser; see <holly/parser/grammar.h>.
  const Grammar* grammar = nullptr;
  /// Whether `Foo` and `foo` are one name.
  bool ignores_case = false;
  /// The tokens that stand between the entries of a list.
  KindSet separators{};
  LayoutRules layout{};
  DocRules docs{};
  /// What `node` declares, if anything. May be null.
  std::optional<Declaration> (*declaration)(SyntaxNode node) = nullptr;
  /// The nodes that hide the declarations under them from the code around them: functions, blocks, branches.
  KindSet scopes{};
  /// The lists whose entries can be left out, so that a last comma is no trailing one: Haskell's section `(a,)`.
  KindSet lists_with_gaps{};
  /// A prefix that lets a keyword be used as a name, and is no part of that name.
  std::string_view name_escape{};
  /// Where code needs parentheses; see <holly/edit/precedence.h>. Without it, edits add none.
  const PrecedenceRules* precedence = nullptr;
  /// How edits space the text that they make; see <holly/edit/spacing.h>. May be null.
  const SpacingRules* spacing = nullptr;
  /// The nodes whose own identifiers refer to what `declaration` declares. Without any, every identifier does.
  KindSet uses{};
  std::span<const ImpliedName> implied_names{};
  /// A comment's text less its delimiters, for `comment_text`. Without it, the usual delimiters are recognised.
  std::string_view (*comment_body)(SyntaxKind kind, std::string_view text) = nullptr;
};

}  // namespace holly
