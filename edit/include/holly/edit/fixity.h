#pragma once

// Operators whose precedence a program declares, as in Haskell. Their chains are flat in the tree, since a parser sees
// one file; `group_chain` gives the nesting.

#include <holly/cst/language.h>
#include <holly/edit/sibling_run.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace holly {

struct Fixity {
  /// Higher binds tighter; 0 is the loosest.
  std::uint8_t precedence = 0;
  Associativity associativity = Associativity::Left;

  friend bool operator==(Fixity, Fixity) = default;
};

/// What one file says about fixities.
struct FixityFacts {
  struct Declared {
    std::string name;
    Fixity fixity;
    /// Where it holds, if not in the whole module and those that import it.
    std::optional<TextRange> scope{};
  };

  std::string module;
  std::vector<std::string> imports;
  /// Also the names that get the default fixity by being defined without one.
  std::vector<Declared> declared;
};

/// How a language with declared fixities finds them. See `PrecedenceRules::fixities`.
struct FixityRules {
  /// The flat nodes: operands with an operator between each two.
  KindSet chains;
  /// The elements that stand between operands, there and in sections.
  KindSet operators;
  /// The operand that is a prefix operator and its own operand, and how that operator groups in a chain.
  KindSet negations{};
  Fixity negation{};
  /// Reads a file or a fragment.
  FixityFacts (*read)(SyntaxNode root);
  /// The name of an operator of a chain, and what qualifies it.
  struct Name {
    std::string_view qualifier;
    std::string_view name;
  };
  Name (*name_of)(SyntaxElement op);
  /// The fixity that the language's libraries give `name`, in a file with these imports.
  std::optional<Fixity> (*in_libraries)(std::string_view name, std::span<const std::string> imports);
};

/// The fixities that the modules of a project declare. Once it is filled, any threads may read it.
class ProjectFixities {
 public:
  /// Adds a file. One whose language declares no fixities adds nothing. The tree need not outlive the call.
  void add(const SyntaxTree& file);
  /// Adds what `FixityRules::read` gave, so that files can be read in parallel.
  void add(const FixityFacts& file);

 private:
  friend class Fixities;
  struct Export {
    std::string module;
    Fixity fixity;
  };

  std::multimap<std::string, Export, std::less<>> exports_;
};

/// The fixities in force in one file: its own, then its project's, then those of well-known libraries. One on which
/// the possible sources disagree is unknown. Any threads may read it.
class Fixities {
 public:
  /// Linear in the file's size, and free in a language without declared fixities. `project` may be null, and must
  /// outlive this.
  explicit Fixities(const SyntaxTree& file, const ProjectFixities* project = nullptr);

  /// Empty where it is unknown. `op` may be in another tree, such as a pattern's, and is then looked up as at the
  /// file's top level.
  [[nodiscard]] std::optional<Fixity> of(const SyntaxElement& op) const;

 private:
  [[nodiscard]] std::optional<Fixity> declared_here(std::string_view name, const SyntaxElement& op) const;
  [[nodiscard]] std::optional<Fixity> imported(std::string_view name, const FixityRules& rules) const;

  SyntaxTree file_;
  const ProjectFixities* project_;
  /// Its declarations are sorted by name.
  FixityFacts facts_;
};

/// One operator of a flat chain, with the two sides that it joins.
struct ChainOperation {
  SyntaxElement op;
  SiblingRun left;
  SiblingRun right;
  /// The index of the operation that a side is, where it is more than one operand.
  std::optional<std::size_t> left_operation{};
  std::optional<std::size_t> right_operation{};
  /// False where the sides might be others. An operator of unknown fixity is taken to bind tighter than those of
  /// precedence 0, and nothing more is assumed of it. Also false between operators that cannot be mixed, as in
  /// `a == b == c`, and in `-a * b`, where the minus negates the product.
  bool is_certain = true;

  [[nodiscard]] SiblingRun whole() const { return {left.first, right.last}; }
};

/// The operations of a flat chain, each after those in its sides, so that the last is the whole chain. Empty for any
/// other node, and for a chain that lacks an operand. Linear time.
[[nodiscard]] std::vector<ChainOperation> group_chain(const SyntaxNode& chain, const Fixities& fixities);

/// Whether `operand`, a chain or a negation, certainly stays one group when it is written without parentheses between
/// two operators. Either may be absent.
[[nodiscard]] bool stays_together(const std::optional<SyntaxElement>& before, const SyntaxNode& operand,
                                  const std::optional<SyntaxElement>& after, const Fixities& fixities);

}  // namespace holly
