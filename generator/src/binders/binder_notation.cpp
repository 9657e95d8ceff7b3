#include "../names.h"
#include "../notation.h"

namespace holly::grammar {
namespace {

Mention node_mention(WordReader& in) {
  const int line = in.peek().line;
  return {in.kind_name(), line};
}

// 'self' in Method
ImpliedParameter implied_parameter(WordReader& in) {
  std::string name = in.take().unquoted();
  if (!in.eat_name("in")) in.expected("`in` and the node that implies this name");
  return {std::move(name), node_mention(in)};
}

}  // namespace

// %scopes Block Function
void read_scopes(WordReader& in, Notation& notation) {
  while (in.at_entry()) notation.naming.scopes.push_back(node_mention(in));
}

// %uses NameRef
void read_uses(WordReader& in, Notation& notation) {
  while (in.at_entry()) notation.naming.uses.push_back(node_mention(in));
}

// %binds variable LetStmt after LetStmt
void read_binders(WordReader& in, Notation& notation) {
  static constexpr std::array<std::string_view, 6> classes{"function",  "variable", "constant",
                                                           "parameter", "type",     "class"};
  const std::string_view symbol_kind = classes[in.one_of(classes)];
  while (in.at_entry()) {
    if (symbol_kind == "parameter" && in.at(Word::Type::Literal)) {
      notation.naming.implied.push_back(implied_parameter(in));
      continue;
    }
    Binder& binder = notation.naming.binders.emplace_back(Binder{camel_case(symbol_kind), node_mention(in)});
    if (in.eat_name("after")) binder.after = Mention{in.token_or_name(), binder.node.line};
  }
}

}  // namespace holly::grammar
