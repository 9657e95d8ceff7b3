#pragma once

#include <map>

#include "notation.h"

namespace holly::grammar {

/// What a name or a quoted token in a rule stands for.
struct Symbol {
  std::string name;
  KindSet kinds;
  bool is_token = false;
  bool is_fixed = false;
  bool is_trivia = false;
};

class SymbolTable {
 public:
  void add(Symbol symbol, const std::string& fixed_text);
  /// Only a name or a literal is found. The symbol lives as long as the table.
  [[nodiscard]] std::variant<const Symbol*, Error> find(const Term& term) const;

 private:
  std::map<std::string, Symbol> by_name_;
  std::multimap<std::string, std::string> names_by_text_;
};

/// Turns the definition of a node into its automaton and its fields.
std::variant<Rule, Error> compile_rule(const Definition& definition, const SymbolTable& symbols);

}  // namespace holly::grammar
