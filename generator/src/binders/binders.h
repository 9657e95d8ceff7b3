#pragma once

#include <optional>

#include "../error.h"

// What a grammar file says about names: which nodes declare one, where it holds, and which nodes use one.
namespace holly::grammar {

struct Grammar;

/// A node or a token as a declaration names it: `LetStmt` or `'do'`.
struct Mention {
  std::string text;
  int line = 0;
};

struct Binder {
  /// An enumerator of `SymbolKind`.
  std::string symbol_kind;
  Mention node;
  /// The node or token at whose end the name comes into force.
  std::optional<Mention> after{};
};

struct ImpliedParameter {
  std::string name;
  Mention scope;
};

struct Naming {
  std::vector<Mention> scopes;
  std::vector<Mention> uses;
  std::vector<Binder> binders;
  std::vector<ImpliedParameter> implied;

  [[nodiscard]] bool empty() const { return scopes.empty() && uses.empty() && binders.empty() && implied.empty(); }
};

/// The first mention in `grammar.naming` that is not what its place needs.
[[nodiscard]] std::optional<Error> check_naming(const Grammar& grammar);

/// The definition of `set_names(Language&)`, which tells a language all of `grammar.naming`.
[[nodiscard]] std::string naming_code(const Grammar& grammar);

}  // namespace holly::grammar
