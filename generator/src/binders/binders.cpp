#include "binders.h"

#include <fmt/format.h>

#include <algorithm>

#include "../cpp_text.h"

namespace holly::grammar {
namespace {

/// The nodes that `mention` names: one, a union's, or none.
KindSet nodes_of(const Grammar& grammar, const Mention& mention) {
  const auto united = std::ranges::find(grammar.unions, mention.text, &Union::name);
  if (united != grammar.unions.end()) return united->of_tokens ? KindSet{} : united->kinds;
  const auto rule = std::ranges::find(grammar.rules, mention.text, &Rule::name);
  if (rule == grammar.rules.end()) return {};
  return {static_cast<SyntaxKind>(grammar.kinds.size() - static_cast<std::size_t>(grammar.rules.end() - rule))};
}

KindSet nodes_of(const Grammar& grammar, const std::vector<Mention>& mentions) {
  KindSet nodes;
  for (const Mention& mention : mentions) nodes = nodes | nodes_of(grammar, mention);
  return nodes;
}

std::optional<Error> check_binder(const Grammar& grammar, const Binder& binder) {
  const auto& [name, line] = binder.node;
  const auto rule = std::ranges::find(grammar.rules, name, &Rule::name);
  const auto is_name = [](const Field& field) { return field.name == "name" && !field.has_nodes && !field.repeats; };
  if (rule == grammar.rules.end() || std::ranges::none_of(rule->fields, is_name)) {
    return Error{line, fmt::format("`{}` must be a node with one token that is labelled `name`", name)};
  }
  const auto same = std::ranges::find(grammar.naming.binders, name, [](const Binder& each) { return each.node.text; });
  if (&*same != &binder) return Error{line, fmt::format("`{}` already binds on line {}", name, same->node.line)};
  if (binder.after && find_kind(grammar.kinds, binder.after->text) == nullptr) {
    return Error{line, fmt::format("{} is neither a node nor a token", binder.after->text)};
  }
  return std::nullopt;
}

std::string declaration_function(const Grammar& grammar) {
  std::string code = "static std::optional<::holly::Declaration> declaration_of(::holly::SyntaxNode node) {\n";
  for (const Binder& binder : grammar.naming.binders) {
    code += fmt::format(
        "  if (const auto binder = {}::cast(node)) {{\n"
        "    return ::holly::detail::declared_by(node, binder->name(), ::holly::SymbolKind::{}, Kind::{});\n  }}\n",
        binder.node.text, binder.symbol_kind,
        binder.after ? find_kind(grammar.kinds, binder.after->text)->name : "Eof");
  }
  return code + "  return std::nullopt;\n}\n\n";
}

/// A doc comment stands above the whole statement that declares a name.
KindSet documented_nodes(const Grammar& grammar) {
  KindSet nodes;
  for (const Binder& binder : grammar.naming.binders) {
    const KindSet statement = binder.after ? nodes_of(grammar, *binder.after) : KindSet{};
    if (binder.symbol_kind != "Parameter")
      nodes = nodes | (statement == KindSet{} ? nodes_of(grammar, binder.node) : statement);
  }
  return nodes;
}

std::string implied_names(const Grammar& grammar) {
  std::string rows;
  for (const auto& [name, scope] : grammar.naming.implied) {
    rows += fmt::format("{{Kind::{}, {}}}, ", scope.text, string_literal(name));
  }
  if (rows.empty()) return {};
  return fmt::format("static constexpr ::holly::ImpliedName implied[] = {{{}}};\nlanguage.implied_names = implied;\n",
                     rows);
}

}  // namespace

std::optional<Error> check_naming(const Grammar& grammar) {
  const Naming& naming = grammar.naming;
  for (const auto* mentions : {&naming.scopes, &naming.uses}) {
    for (const Mention& mention : *mentions) {
      if (nodes_of(grammar, mention) != KindSet{}) continue;
      return Error{mention.line, fmt::format("`{}` is neither a node nor a union of nodes", mention.text)};
    }
  }
  for (const auto& [name, scope] : naming.implied) {
    if (std::ranges::count(grammar.rules, scope.text, &Rule::name) > 0) continue;
    return Error{scope.line, fmt::format("`{}` is not a node", scope.text)};
  }
  for (const Binder& binder : naming.binders) {
    if (auto error = check_binder(grammar, binder)) return error;
  }
  return std::nullopt;
}

std::string naming_code(const Grammar& grammar) {
  const bool binds = !grammar.naming.binders.empty();
  const std::string settings =
      fmt::format("{}language.scopes = {};\nlanguage.uses = {};\nlanguage.docs.targets = {};\n{}",
                  binds ? "language.declaration = declaration_of;\n" : "",
                  listed_kinds(grammar, nodes_of(grammar, grammar.naming.scopes)),
                  listed_kinds(grammar, nodes_of(grammar, grammar.naming.uses)),
                  listed_kinds(grammar, documented_nodes(grammar)), implied_names(grammar));
  return fmt::format("{}void set_names(::holly::Language& language) {{\n{}}}\n\n",
                     binds ? declaration_function(grammar) : "", indented(settings));
}

}  // namespace holly::grammar
