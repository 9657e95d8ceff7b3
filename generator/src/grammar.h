#pragma once

#include <holly/syntax-kinds/kind_table.h>
#include <holly/syntax-kinds/rule_table.h>

#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "binders/binders.h"
#include "error.h"
#include "lexer/lexicon.h"

// The grammar reader and the generator behind `holly-grammar`.
namespace holly::grammar {

namespace parsing {
struct Plan;
}

struct KindDefinition {
  std::string name;
  std::string text{};
  std::string description{};
  Category category = Category::Node;
  CommentKind comment = CommentKind::Line;
  int line = 0;
};

/// The kind that is written so: by its name, or by its text with a quote on each side. Null if there is none.
const KindDefinition* find_kind(std::span<const KindDefinition> kinds, std::string_view written);

struct Union {
  std::string name;
  std::string source;
  KindSet kinds;
  /// A union of tokens has a kind set but no view.
  bool of_tokens = false;
};

/// How a factory gets a field's children.
enum class Supply : std::uint8_t {
  Argument,  ///< The caller passes them.
  Flag,      ///< A fixed token that the caller may ask for.
  Implied,   ///< A fixed token that follows from the other fields.
};

/// The children behind one accessor.
struct Field {
  std::string name;
  /// The name of the children's typed view; empty if they have none in common.
  std::string view;
  /// The name of the field's only kind, if that is a token with a fixed text.
  std::string fixed_token;
  KindSet kinds;
  kinds_detail::Positions positions = 0;
  bool has_nodes = false;
  bool has_tokens = false;
  bool repeats = false;
  bool required = false;
  bool told_by_kind = false;
  Supply supply = Supply::Argument;
};

struct Position {
  KindSet kinds;
  std::size_t field = 0;
  kinds_detail::Positions next = 0;
};

struct Rule {
  std::string name;
  std::string source;
  kinds_detail::Positions first = 0;
  std::vector<Position> positions;
  std::vector<Field> fields;
};

/// A checked grammar.
struct Grammar {
  /// Indexed by `SyntaxKind`: the common kinds, then tokens by category, then one node for each of `rules`.
  std::vector<KindDefinition> kinds;
  std::vector<Union> unions;
  /// The first is the root.
  std::vector<Rule> rules;
  Lexicon lexicon;
  Naming naming;
  /// Null in a file without `%language`.
  std::shared_ptr<const parsing::Plan> parser;
};

/// Reads a grammar file, or gives its first error. Any bytes are safe to pass.
std::variant<Grammar, Error> read(std::string_view text);

struct Target {
  std::string name;           ///< The folder of the headers: `elm` for `<holly/elm/ast.h>`.
  std::string cpp_namespace;  ///< Such as `holly::elm`.
};

struct GeneratedFile {
  std::string path;
  std::string text;
};

/// The C++ sources of a language's kinds, typed views and factories.
std::vector<GeneratedFile> generate(const Grammar& grammar, const Target& target);

}  // namespace holly::grammar
