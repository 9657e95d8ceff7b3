#pragma once

#include "../rule_compiler.h"
#include "plan.h"

// The passes that make a plan, in their order. Those that can find a fault give the first.
namespace holly::grammar::parsing {

using Fault = std::optional<Error>;

/// Makes a routine of each rule.
Fault lower_rules(Plan& plan, const Notation& notation, const SymbolTable& symbols);
Fault check_helpers_fit(const Plan& plan, std::span<const Rule> rules);
/// Turns left recursion into operators and suffixes.
Fault remove_left_recursion(Plan& plan, const SymbolTable& symbols);
/// Has a rule with an `until` attempt only its beginning.
Fault shorten_attempts(Plan& plan);
/// Refuses rules that begin with themselves, never end, or loop on nothing.
Fault check_progress(const Plan& plan);
/// Lets alternatives that begin alike share that beginning.
void share_beginnings(Plan& plan);
/// Finds separated lists, chains such as `else if`, and the insides of brackets.
void find_idioms(Plan& plan);
Fault check_conflicts(const Plan& plan);
void plan_recovery(Plan& plan);
/// Has a routine of every cycle count its nesting, and as few as will do.
void guard_cycles(Plan& plan);

/// The passes call these two after a change.
void mark_reachable(Plan& plan);
void compute_starts(Plan& plan);

}  // namespace holly::grammar::parsing
