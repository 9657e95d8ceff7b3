// From the terms of a file to the steps of routines.

#include <fmt/format.h>

#include <algorithm>

#include "../names.h"
#include "passes.h"

namespace holly::grammar::parsing {
namespace {

using TokenRuns = std::vector<std::vector<KindSet>>;

constexpr std::size_t most_token_runs = 32;
constexpr std::size_t most_flags = 4;

/// Whether neither C++ nor the generated parser has a use for the name.
bool is_free_for_function(const std::string& name) {
  constexpr std::string_view taken =
      " all_but_flags grammar language lex m make_language nesting outer p reach_stage runs_together scope stage ";
  return usable_in_cpp(name) == name && !name.starts_with("parse_") &&
         taken.find(' ' + name + ' ') == std::string_view::npos;
}

class Lowering {
 public:
  Lowering(Plan& plan, const Notation& notation, const SymbolTable& symbols)
      : plan_(plan), notation_(notation), symbols_(symbols) {}

  Fault run() {
    std::vector<const Definition*> definitions;
    definitions.reserve(notation_.definitions.size() + notation_.parser.helpers.size());
    for (const Definition& definition : notation_.definitions) definitions.push_back(&definition);
    for (const Definition& definition : notation_.parser.helpers) definitions.push_back(&definition);
    for (const Definition* definition : definitions) declare(*definition);
    add_soft_name();
    for (rule_ = 0; rule_ < definitions.size() && !fault_; ++rule_) define(*definitions[rule_]);
    apply_declarations();
    return fault_;
  }

 private:
  void fail(int line, std::string message) {
    if (!fault_) fault_ = Error{line, std::move(message)};
  }

  const Symbol* symbol_of(const Term& term) {
    const auto found = symbols_.find(term);
    if (const auto* error = std::get_if<Error>(&found)) fail(error->line, error->message);
    return fault_ ? nullptr : *std::get_if<const Symbol*>(&found);
  }

  void declare(const Definition& definition) {
    const RoutineId id = plan_.routines.size();
    const auto [earlier, is_new] = by_function_.emplace(snake_case(definition.name), id);
    if (!is_new) {
      fail(definition.line,
           fmt::format("`{}` is already defined, as `{}` on line {}", definition.name,
                       plan_.routines[earlier->second].name, plan_.routines[earlier->second].origin.line));
    }
    Routine routine{definition.name, definition.source, definition.description, {id, definition.line}};
    if (const Symbol* symbol = is_upper(definition.name[0]) ? symbol_of({.text = definition.name}) : nullptr) {
      routine.kinds = symbol->kinds;
      if (!is_union_name(definition.name)) routine.role = Routine::Role::Node;
    }
    plan_.routines.push_back(std::move(routine));
  }

  std::optional<RoutineId> routine_named(const std::string& name) {
    const auto found = by_function_.find(snake_case(name));
    if (found == by_function_.end() || plan_.routines[found->second].name != name) return std::nullopt;
    return found->second;
  }

  /// A soft keyword can stand for the first kind of identifier.
  void add_soft_name() {
    const std::vector<SyntaxKind> names = members(plan_.kinds_in(Category::Identifier));
    const KindSet soft = plan_.kinds_in(Category::SoftKeyword);
    if (names.empty() || is_empty(soft)) return;
    const Origin origin{root, plan_[names[0]].line};
    const Step plain{.form = Step::Form::Token, .origin = origin, .kinds = {names[0]}};
    const Step respelt{.form = Step::Form::Token, .origin = origin, .kinds = soft, .kind = names[0]};
    name_kind_ = names[0];
    soft_name_ = plan_.add({.name = "name",
                            .description = plan_[names[0]].description,
                            .origin = origin,
                            .body = choice({plain, respelt}, origin)});
  }

  void define(const Definition& definition) {
    Step body = lower(definition.body);
    Routine& routine = plan_.routines[rule_];
    routine.body = routine.role == Routine::Role::Node ? finished(std::move(body), routine.kinds) : std::move(body);
  }

  static Step finished(Step body, const KindSet& node) {
    const Origin origin = body.origin;
    return sequence({std::move(body), {.form = Step::Form::Finish, .origin = origin, .kind = members(node)[0]}},
                    origin);
  }

  Step lower(const Term& term) {
    Step step = lower_once(term);
    if (!term.repeats) return term.optional ? wrap(Step::Form::Optional, std::move(step)) : std::move(step);
    Step loop = wrap(Step::Form::Repeat, std::move(step));
    loop.optional = term.optional;
    return loop;
  }

  Step lower_once(const Term& term) {
    switch (term.form) {
      case Term::Form::Sequence: return sequence(lower_parts(term), origin_of(term));
      case Term::Form::Choice: return lower_choice(term);
      case Term::Form::Helper: return lower_helper(term);
      case Term::Form::Look: return lower_look(term);
      case Term::Form::Via: return lower_via(term);
      case Term::Form::Node: return lower_node(term);
      case Term::Form::Flagged: return lower_flagged(term);
      default: return lower_symbol(term);
    }
  }

  [[nodiscard]] Origin origin_of(const Term& term) const { return {rule_, term.line}; }

  static bool is_never(const Term& term) { return term.form == Term::Form::Via && term.text == "never"; }

  void leave_out(const Term& term) {
    for (const Term& part : term.parts) leave_out(part);
    if (const Symbol* symbol = term.is_symbol() ? symbol_of(term) : nullptr) {
      plan_.routines[rule_].never = plan_.routines[rule_].never | symbol->kinds;
    }
  }

  std::vector<Step> lower_parts(const Term& term) {
    std::vector<Step> parts;
    for (const Term& part : term.parts) {
      if (term.form == Term::Form::Choice && is_never(part)) {
        leave_out(part);
      } else {
        parts.push_back(lower(part));
      }
    }
    if (parts.empty()) fail(term.line, "every alternative here is `@never`");
    return parts;
  }

  /// Alternatives that are one token become one step.
  Step lower_choice(const Term& term) {
    std::vector<Step> alternatives;
    for (Step& part : lower_parts(term)) {
      const auto is_like = [&part](const Step& other) {
        return other.is(Step::Form::Token) && other.kind == part.kind;
      };
      const auto tokens = std::ranges::find_if(alternatives, is_like);
      if (part.is(Step::Form::Token) && tokens != alternatives.end()) {
        tokens->kinds = tokens->kinds | part.kinds;
      } else {
        alternatives.push_back(std::move(part));
      }
    }
    return choice(std::move(alternatives), origin_of(term));
  }

  Step lower_symbol(const Term& term) {
    const Symbol* symbol = symbol_of(term);
    if (symbol == nullptr) return {};
    const std::optional<RoutineId> routine = routine_named(symbol->name);
    if (routine && (!symbol->is_token || !plan_.routines[*routine].description.empty())) {
      return call(*routine, origin_of(term));
    }
    Step token{.form = Step::Form::Token, .origin = origin_of(term), .kinds = symbol->kinds};
    if (!soft_name_ || !token.kinds.contains(name_kind_)) return token;
    token.kinds = token.kinds - KindSet{name_kind_};
    const Step name = call(*soft_name_, token.origin);
    return is_empty(token.kinds) ? name : choice({name, token}, token.origin);
  }

  Step lower_helper(const Term& term) {
    const std::optional<RoutineId> routine = routine_named(term.text);
    if (!routine) fail(term.line, fmt::format("`{}` is not defined", term.text));
    return call(routine.value_or(root), origin_of(term));
  }

  Step lower_via(const Term& term) {
    if (is_never(term)) fail(term.line, "`@never` can only be a whole alternative");
    if (routine_named(term.text)) return lower_helper(term);
    Step step{.form = term.parts.empty() ? Step::Form::Action : Step::Form::Hook, .origin = origin_of(term)};
    step.name = term.text;
    declare_function(term, !term.parts.empty());
    step.parts = term.parts.empty() ? std::vector<Step>{} : lower_parts(term);
    return step;
  }

  void declare_function(const Term& use, bool gives_value) {
    if (!is_free_for_function(use.text))
      fail(use.line, fmt::format("`{}` cannot be the name of a C++ function here", use.text));
    if (functions_.emplace(use.text, gives_value).first->second != gives_value) {
      fail(use.line, fmt::format("`{}` cannot both give a value and give none", use.text));
    }
  }

  // Ident{'f32' | 'f64'}
  Step respelt(Step token, SyntaxKind kind) {
    if (!token.is(Step::Form::Token)) fail(token.origin.line, "only one token can be stored as another");
    token.kind = kind;
    return token;
  }

  Step lower_node(const Term& term) {
    const Symbol* symbol = symbol_of({.text = term.text, .line = term.line});
    if (symbol == nullptr) return {};
    if (is_union_name(term.text)) fail(term.line, fmt::format("`{}` is a union, and so no kind to make", term.text));
    if (symbol->is_token) return respelt(lower(term.parts[0]), members(symbol->kinds)[0]);
    Routine routine{.name = fmt::format("{}_in_{}", term.text, plan_.routines[rule_].name),
                    .origin = origin_of(term),
                    .role = Routine::Role::Node,
                    .body = finished(lower(term.parts[0]), symbol->kinds),
                    .kinds = symbol->kinds};
    return call(plan_.add(std::move(routine)), origin_of(term));
  }

  Step lower_flagged(const Term& term) {
    if (!plan_.has_flag(term.text)) fail(term.line, fmt::format("`{}` is not among the `%flags`", term.text));
    Step step = wrap(Step::Form::Scoped, lower(term.parts[0]));
    step.name = term.text;
    return step;
  }

  Step lower_look(const Term& term) {
    Step guard{.form = Step::Form::Guard, .origin = origin_of(term), .name = term.text, .negated = term.negated};
    if (routine_named(term.text)) {
      fail(term.line, fmt::format("`{}` is a rule, and a look-ahead takes tokens, a flag or a function", term.text));
    }
    if (!term.parts.empty()) {
      guard.ahead = token_runs(term.parts[0]);
    } else if (plan_.is_predicate(term.text)) {
      declare_function(term, true);
    }
    if (std::ranges::any_of(guard.ahead, &std::vector<KindSet>::empty)) {
      fail(term.line, "this look-ahead can match nothing, so it decides nothing");
    }
    return guard;
  }

  /// Every run of tokens that a look-ahead matches.
  TokenRuns token_runs(const Term& term) {
    TokenRuns runs;
    if (term.form == Term::Form::Sequence) {
      runs = {{}};
      for (const Term& part : term.parts) runs = product(runs, token_runs(part), term.line);
    } else if (term.form == Term::Form::Choice) {
      for (const Term& part : term.parts) add_runs(runs, token_runs(part));
    } else if (const Symbol* symbol = term.is_symbol() ? symbol_of(term) : nullptr; symbol && symbol->is_token) {
      const bool is_name = soft_name_ && symbol->kinds.contains(name_kind_);
      runs = {{is_name ? symbol->kinds | plan_.kinds_in(Category::SoftKeyword) : symbol->kinds}};
    }
    if (runs.empty() || term.repeats) fail(term.line, "a look-ahead takes only tokens, and no `*` or `+`");
    if (term.optional) runs.emplace_back();
    return runs;
  }

  static void add_runs(TokenRuns& runs, const TokenRuns& more) {
    for (const std::vector<KindSet>& run : more) {
      if (run.size() == 1 && !runs.empty() && runs.back().size() == 1) {
        runs.back()[0] = runs.back()[0] | run[0];
      } else {
        runs.push_back(run);
      }
    }
  }

  TokenRuns product(const TokenRuns& heads, const TokenRuns& tails, int line) {
    if (heads.size() * tails.size() > most_token_runs) {
      fail(line, fmt::format("this look-ahead has more than {} forms: write a function", most_token_runs));
      return heads;
    }
    TokenRuns runs;
    for (const std::vector<KindSet>& head : heads) {
      for (const std::vector<KindSet>& tail : tails) {
        runs.push_back(head);
        runs.back().insert(runs.back().end(), tail.begin(), tail.end());
      }
    }
    return runs;
  }

  Routine* declared_rule(const Term& name) {
    const std::optional<RoutineId> id = name.form == Term::Form::Literal ? std::nullopt : routine_named(name.text);
    if (!id) fail(name.line, fmt::format("`{}` is not a rule", name.text));
    return fault_ ? nullptr : &plan_.routines[*id];
  }

  void indent(Routine& routine, int line) {
    bool has_loop = false;
    for (Step& step : routine.body.parts) {
      step.indented = step.is(Step::Form::Repeat) && routine.role == Routine::Role::Node;
      has_loop = has_loop || step.indented;
    }
    if (!has_loop) fail(line, fmt::format("`{}` needs a `*` or a `+` for the entries of its block", routine.name));
  }

  void apply_declarations() {
    const ParserNotation& parser = notation_.parser;
    for (const Term& name : parser.greedy) {
      if (Routine* routine = declared_rule(name)) routine->is_greedy = true;
    }
    for (const auto& [name, until] : parser.backtracking) {
      Routine* routine = declared_rule(name);
      const Symbol* last = until ? symbol_of(*until) : nullptr;
      if (routine != nullptr) routine->backtracks = true;
      if (routine != nullptr && last != nullptr) routine->backtracks_until = last->kinds;
    }
    for (const Term& name : parser.indented) {
      if (Routine* routine = declared_rule(name)) indent(*routine, name.line);
    }
    if (!parser.set_up.empty()) declare_function({.text = parser.set_up, .line = parser.line}, false);
    std::vector<std::string_view> flags;
    for (const Term& flag : parser.flags) {
      if (flag.form != Term::Form::Helper) fail(flag.line, "a flag's name is in snake_case");
      if (std::ranges::count(flags, flag.text) > 0) fail(flag.line, fmt::format("`{}` is declared twice", flag.text));
      if (flags.size() == most_flags) fail(flag.line, fmt::format("a grammar has at most {} flags", most_flags));
      flags.push_back(flag.text);
    }
  }

  Plan& plan_;
  const Notation& notation_;
  const SymbolTable& symbols_;
  std::map<std::string, RoutineId> by_function_;
  /// Whether each C++ function gives a value.
  std::map<std::string, bool> functions_;
  std::optional<RoutineId> soft_name_;
  SyntaxKind name_kind_{};
  /// The rule that is being lowered.
  RoutineId rule_ = root;
  Fault fault_;
};

}  // namespace

Fault lower_rules(Plan& plan, const Notation& notation, const SymbolTable& symbols) {
  return Lowering(plan, notation, symbols).run();
}

}  // namespace holly::grammar::parsing
