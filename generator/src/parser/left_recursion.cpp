// A rule that begins with itself, directly or through the members of a union, becomes loops: one for the suffixes of an
// operand, and one for the operators that have a level.

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "levels.h"
#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

bool begins_with(const Step& step, RoutineId home) {
  if (step.is(Step::Form::Choice)) {
    return std::ranges::any_of(step.parts, [home](const Step& part) { return begins_with(part, home); });
  }
  const bool leads = (step.is(Step::Form::Sequence) || step.is(Step::Form::Optional)) && !step.parts.empty();
  return step.calls(home) || (leads && begins_with(step.parts[0], home));
}

/// Takes apart one rule, the *home* of the nodes that begin with it.
class Unwinding {
 public:
  Unwinding(Plan& plan, const LevelTable& levels, RoutineId home)
      : plan_(plan), levels_(levels), home_(home), rule_(plan.routines[home]) {}

  Fault run() {
    if (rule_.role != Routine::Role::Node) {
      gather(rule_.body);
    } else if (begins_with(rule_.body, home_)) {
      gather_node(rule_, rule_.body);
    }
    if (fault_ || (suffixes_.empty() && recursion_.operators.empty())) return fault_;
    if (atoms_.empty())
      return Error{rule_.origin.line, fmt::format("every form of `{0}` begins with `{0}`", rule_.name)};
    rebuild();
    return std::nullopt;
  }

 private:
  /// Whether a node that `id` can give begins with the home, or is one of its prefix operators.
  bool belongs(RoutineId id, std::set<RoutineId>& seen) const {
    if (id == home_ || !seen.insert(id).second || plan_.routines[id].recursion) return false;
    const Routine& routine = plan_.routines[id];
    if (routine.role == Routine::Role::Node) return begins_with(routine.body, home_) || is_prefix(routine.body);
    return std::ranges::any_of(alternatives_of(routine.body), [&](const Step& step) {
      return step.is(Step::Form::Call) && belongs(step.routine, seen);
    });
  }

  [[nodiscard]] bool ends_in_home(Steps steps) const {
    return steps.size() > 1 && steps[steps.size() - 2].calls(home_);
  }

  [[nodiscard]] bool is_prefix(const Step& body) const {
    const Steps steps = steps_of(body);
    if (!ends_in_home(steps) || steps.size() == 2) return false;
    const auto has_level = [this](SyntaxKind kind) { return levels_.prefixes.contains(kind); };
    return has_level(steps.back().kind) ||
           std::ranges::any_of(members(start_of(plan_, steps.first(steps.size() - 2)).first), has_level);
  }

  void gather(const Step& body) {
    for (const Step& alternative : alternatives_of(body)) {
      std::set<RoutineId> seen = gathered_;
      if (!alternative.is(Step::Form::Call) || !belongs(alternative.routine, seen)) {
        atoms_.push_back(alternative);
        continue;
      }
      gathered_.insert(alternative.routine);
      const Routine member = plan_.routines[alternative.routine];
      if (member.role == Routine::Role::Node) {
        gather_node(member, member.body);
      } else {
        gather(member.body);
      }
    }
  }

  /// `body` is one form of `node`, and ends with the step that finishes it.
  void gather_node(const Routine& node, const Step& body) {
    const Steps steps = steps_of(body);
    const Step& lead = steps[0];
    if (lead.calls(home_)) return add_continuation(node, steps.subspan(1));
    if (begins_with(lead, home_)) {
      for (const Step& form : lead.parts)
        gather_node(node, sequence(joined(steps_of(form), steps.subspan(1)), body.origin));
      if (lead.is(Step::Form::Optional)) gather_node(node, sequence(joined(steps.subspan(1)), body.origin));
    } else if (is_prefix(body)) {
      add_operators(node, steps.first(steps.size() - 2), true, levels_.prefixes);
    } else {
      atoms_.push_back(add_form(node, "_start", Routine::Role::Node, body));
    }
  }

  Step add_form(const Routine& node, std::string_view suffix, Routine::Role role, Step body) {
    const RoutineId id = plan_.add({.name = node.name + std::string(suffix),
                                    .source = node.source,
                                    .origin = node.origin,
                                    .role = role,
                                    .body = std::move(body),
                                    .kinds = node.kinds});
    return call(id, node.origin);
  }

  /// `rest` is what follows the first operand.
  void add_continuation(const Routine& node, Steps rest) {
    const bool is_binary = ends_in_home(rest);
    const Steps spelling = rest.first(rest.size() - (is_binary ? 2 : 1));
    const Start start = start_of(plan_, spelling);
    const auto has_level = [this](SyntaxKind kind) { return levels_.others.contains(kind); };
    if (start.nullable) {
      fail(node, fmt::format("`{}` needs a token after its first `{}`", node.name, rule_.name));
    } else if (is_binary || has_level(rest.back().kind) || std::ranges::all_of(members(start.first), has_level)) {
      add_operators(node, spelling, is_binary, levels_.others);
    } else {
      suffixes_.push_back(add_form(node, "_suffix", Routine::Role::Suffix, sequence(joined(rest), node.origin)));
      recursion_.suffixes = recursion_.suffixes | node.kinds;
    }
  }

  void add_operators(const Routine& node, Steps steps, bool has_operand,
                     const std::map<SyntaxKind, std::size_t>& levels) {
    const SyntaxKind kind = members(node.kinds)[0];
    std::map<std::size_t, KindSet> tokens_by_level;
    for (const SyntaxKind token : members(start_of(plan_, steps).first)) {
      const auto level = levels.find(levels.contains(kind) ? kind : token);
      if (level == levels.end()) {
        return fail(node, fmt::format("{} in `{}` has no precedence: list it after {}", describe(plan_, KindSet{token}),
                                      node.name,
                                      &levels == &levels_.prefixes ? "`%prefix`" : "`%left`, `%right` or `%nonassoc`"));
      }
      tokens_by_level[level->second].insert(token);
    }
    Step spelling = sequence(joined(steps), node.origin);
    if (!spelling.is(Step::Form::Token))
      spelling = add_form(node, "_operator", Routine::Role::Plain, std::move(spelling));
    for (const auto& [level, tokens] : tokens_by_level) {
      const Fixity declared = plan_.notation.levels[level].fixity;
      if (has_operand && declared == Fixity::Postfix) {
        fail(node, fmt::format("`{}` has an operand on each side, so it cannot be `%postfix`", node.name));
      }
      recursion_.operators.push_back({kind, level, has_operand ? declared : Fixity::Postfix, tokens, spelling});
    }
  }

  void fail(const Routine& node, std::string message) {
    if (!fault_) fault_ = Error{node.origin.line, std::move(message)};
  }

  [[nodiscard]] Step any_number_of(std::vector<Step> alternatives) const {
    if (alternatives.empty()) return {};
    Step loop = wrap(Step::Form::Repeat, choice(std::move(alternatives), rule_.origin));
    loop.optional = loop.unwinds = true;
    loop.origin = rule_.origin;
    return loop;
  }

  Step add_piece(std::string_view suffix, Routine::Role role, Step body) {
    const RoutineId id = plan_.add({.name = rule_.name + std::string(suffix),
                                    .description = rule_.description,
                                    .origin = rule_.origin,
                                    .role = role,
                                    .body = std::move(body)});
    return call(id, rule_.origin);
  }

  /// The operator loop as plain steps. They are never written, but tell what can follow what.
  [[nodiscard]] Step operator_steps(const Step& operand) const {
    const auto spellings = [this](auto is_wanted, const Step& then) {
      std::vector<Step> result;
      for (const Operator& each : recursion_.operators) {
        const auto is_like = [&](const Step& other) {
          return same(steps_of(other)[0], each.spelling) && other.origin.rule == each.spelling.origin.rule;
        };
        if (!is_wanted(each.fixity) || std::ranges::any_of(result, is_like)) continue;
        result.push_back(
            sequence({each.spelling, each.fixity == Fixity::Postfix ? Step{} : then}, each.spelling.origin));
      }
      return result;
    };
    const Step prefixes = any_number_of(spellings([](Fixity fixity) { return fixity == Fixity::Prefix; }, {}));
    const Step prefixed = sequence({prefixes, operand}, rule_.origin);
    const Step rest = any_number_of(spellings([](Fixity fixity) { return fixity != Fixity::Prefix; }, prefixed));
    return sequence({prefixed, rest}, rule_.origin);
  }

  void rebuild() {
    Routine::Role role = Routine::Role::Plain;
    Step body = choice(std::move(atoms_), rule_.origin);
    if (!suffixes_.empty()) {
      const Step atom = add_piece("_atom", Routine::Role::Plain, std::move(body));
      const Step suffix = add_piece("_suffix", Routine::Role::Suffix, choice(std::move(suffixes_), rule_.origin));
      body = sequence({atom, any_number_of({suffix})}, rule_.origin);
      role = Routine::Role::Node;
    }
    if (!recursion_.operators.empty()) {
      const Step operand = add_piece("_operand", std::exchange(role, Routine::Role::Plain), std::move(body));
      recursion_.operand = operand.routine;
      body = operator_steps(operand);
    }
    Routine& home = plan_.routines[home_];
    home.role = role;
    home.body = std::move(body);
    home.recursion = std::move(recursion_);
    make_parts();
  }

  /// A node of the loops has no start of its own, and nor has a union of some of the home's nodes that holds one.
  void make_parts() {
    KindSet looped;
    for (const RoutineId id : gathered_) {
      if (plan_.routines[id].role == Routine::Role::Node) looped = looped | plan_.routines[id].kinds;
    }
    for (RoutineId id = 0; id < plan_.routines.size(); ++id) {
      Routine& routine = plan_.routines[id];
      const bool is_union = routine.role == Routine::Role::Plain && routine.origin.rule == id && !routine.recursion;
      const bool is_subset = includes(rule_.kinds, routine.kinds) && !is_empty(routine.kinds & looped);
      const bool is_part = routine.role == Routine::Role::Node ? gathered_.contains(id) : is_union && is_subset;
      if (!is_part) continue;
      routine.role = Routine::Role::Part;
      const Step check{.form = Step::Form::Check,
                       .origin = routine.origin,
                       .kinds = routine.kinds,
                       .name = describe(plan_, routine)};
      routine.body = sequence({call(home_, routine.origin), check}, routine.origin);
    }
  }

  Plan& plan_;
  const LevelTable& levels_;
  RoutineId home_;
  /// The home as it was written.
  Routine rule_;
  std::set<RoutineId> gathered_;
  std::vector<Step> atoms_;
  std::vector<Step> suffixes_;
  Recursion recursion_;
  Fault fault_;
};

}  // namespace

Fault remove_left_recursion(Plan& plan, const SymbolTable& symbols) {
  const auto levels = table_of(plan.notation.levels, symbols);
  if (const auto* error = std::get_if<Error>(&levels)) return *error;
  const std::size_t written = plan.routines.size();
  for (RoutineId id = 0; id < written; ++id) {
    if (id == root || plan.routines[id].role == Routine::Role::Part) continue;
    if (Fault fault = Unwinding(plan, *std::get_if<LevelTable>(&levels), id).run()) return fault;
  }
  return check_levels_are_used(plan, symbols);
}

}  // namespace holly::grammar::parsing
