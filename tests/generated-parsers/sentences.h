#pragma once

// Random sentences of a grammar file, each with the tree that made it. They come from the rules as they are written, so
// they know nothing of how the generator takes those apart.

#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>

#include "notation.h"

namespace holly::test {

/// The tokens around a place, as the grammar writes them but without quotes; empty beyond the sentence.
using Around = std::function<std::string(int distance)>;
/// Stands in for a C++ predicate or check. It gives nothing where it cannot tell, and that sentence is dropped.
using Oracle = std::function<std::optional<bool>(const Around&)>;

struct Sentence {
  std::string text;
  /// As `shape` gives it.
  std::string tree;
  std::set<std::string> nodes;
};

class SentenceMaker {
 public:
  SentenceMaker(std::string_view grammar_file, std::map<std::string, Oracle> oracles);

  /// Nothing where the levels, a look-ahead or `%greedy` would have the tokens read another way.
  std::optional<Sentence> make(std::mt19937& random);

  [[nodiscard]] std::set<std::string> node_names() const;

 private:
  using Term = grammar::Term;
  using Terms = std::span<const Term>;
  class Derivation;

  [[nodiscard]] const Term* rule(const std::string& name) const;
  /// The nodes or tokens that a name stands for.
  [[nodiscard]] const std::set<std::string>& members(const Term& symbol) const;
  /// How many rules deep the smallest tree of `term` is.
  [[nodiscard]] int depth_of(const Term& term) const { return term.optional ? 0 : depth_of_one(term); }
  /// The same where it is not left out.
  [[nodiscard]] int depth_of_one(const Term& term) const;
  [[nodiscard]] int measure(const Term& term) const;

  grammar::Notation notation_;
  grammar::Grammar grammar_;
  std::map<std::string, Oracle> oracles_;
  std::map<std::string, const Term*> rules_;
  std::map<std::string, int> depths_;
  mutable std::map<const Term*, int> term_depths_;
  mutable std::map<std::string, std::set<std::string>> members_;
};

}  // namespace holly::test
