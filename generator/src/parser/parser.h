#pragma once

#include <memory>

#include "../rule_compiler.h"

// The parser's half of the generator, as the rest sees it.
namespace holly::grammar {

using PlanOrError = std::variant<std::shared_ptr<const parsing::Plan>, Error>;

/// Works out a grammar's parser, or finds why it cannot have one. The plan is null without `%language`.
PlanOrError plan_parser(const Grammar& grammar, const Notation& notation, const SymbolTable& symbols);

/// For syntax.h: the C++ functions that the grammar names, and the rules that they may call.
std::string parser_declarations(const parsing::Plan& plan);

/// The rules and `language()`. `settings` are statements that set more members of `language` and `grammar`.
std::string parser_definitions(const Grammar& grammar, const Target& target, std::string_view settings);

}  // namespace holly::grammar
