#pragma once

#include <map>
#include <optional>
#include <span>

#include "../notation.h"

// A parser as the generator sees it: one routine for each C++ function, made of steps.
namespace holly::grammar::parsing {

/// An index into `Plan::routines`.
using RoutineId = std::size_t;

/// Where a step was written. It keeps this when it moves to another routine.
struct Origin {
  RoutineId rule = 0;
  int line = 0;
};

struct Step {
  enum class Form : std::uint8_t {
    Token,     ///< Takes one of `kinds`, and stores it as `kind` unless that is `Eof`.
    Call,      ///< Runs `routine`.
    Again,     ///< The same, where a routine ends in itself and so can loop.
    Hook,      ///< Runs the C++ rule `name`, which parses what its one part describes.
    Action,    ///< Runs the C++ function `name`, which takes no token.
    Guard,     ///< Holds where the flag or C++ predicate `name` does, or else where one of `ahead` comes next.
    Check,     ///< The node just made must be one of `kinds`, which a message calls `name`.
    Finish,    ///< Makes a node of `kind` from all that the routine has parsed.
    Sequence,  ///< None of its parts is a sequence.
    Choice,    ///< A message calls it `name`, if that is not empty.
    Optional,
    Repeat,
    List,    ///< Its first part, repeated with its second between.
    Scoped,  ///< Its part, with the flag `name` set. With no name it is the inside of brackets.
  };

  Form form = Form::Sequence;
  Origin origin{};
  std::vector<Step> parts{};
  KindSet kinds{};
  SyntaxKind kind{};
  RoutineId routine = 0;
  std::string name{};
  std::vector<std::vector<KindSet>> ahead{};
  /// A guard that holds where its test does not.
  bool negated = false;
  /// A repeat or a list that may have no entry.
  bool optional = false;
  /// A list that may end in a separator.
  bool trailing = false;
  /// A repeat whose entries stand below each other.
  bool indented = false;
  /// A repeat that took the place of left recursion. Inside another run of itself, it is the one that goes on.
  bool unwinds = false;

  [[nodiscard]] bool is(Form wanted) const { return form == wanted; }
  [[nodiscard]] bool calls(RoutineId id) const { return form == Form::Call && routine == id; }
};

using Steps = std::span<const Step>;

/// How a step can begin.
struct Start {
  /// The tokens that can come first.
  KindSet first;
  /// Those of them at which it begins whatever follows, with no guard to ask.
  KindSet sure;
  /// It can match without a token.
  bool nullable = false;
  /// Those of `sure` that no look-ahead names. Only these can be in a conflict, as a look-ahead says what is meant.
  KindSet unasked{};

  friend bool operator==(const Start&, const Start&) = default;
};

/// The operators of one node that have one level.
struct Operator {
  SyntaxKind node{};
  /// An index into `ParserNotation::levels`.
  std::size_t level = 0;
  Fixity fixity = Fixity::Left;
  /// The tokens that it starts with.
  KindSet tokens;
  /// What stands beside or between the operands: a token, or a call.
  Step spelling;
};

/// How a left-recursive rule was taken apart.
struct Recursion {
  /// Parses what the operators join.
  RoutineId operand = 0;
  std::vector<Operator> operators;
  /// The nodes that go on from an operand and have no level.
  KindSet suffixes;
};

struct Routine {
  enum class Role : std::uint8_t {
    Plain,   ///< It makes no node of its own.
    Node,    ///< It starts a node, and its steps finish it.
    Suffix,  ///< It finishes a node that its caller started.
    Part,    ///< It runs a left-recursive rule, and checks that the node is one of its own.
  };

  /// As in the file, for one that stands there; the rest have names in snake_case.
  std::string name;
  std::string source{};
  std::string description{};
  Origin origin{};
  Role role = Role::Plain;
  Step body{};
  /// The nodes that its name stands for.
  KindSet kinds{};
  /// Those of them that `@never` leaves out.
  KindSet never{};
  /// The tokens up to which it backtracks, if it does not to its end.
  KindSet backtracks_until{};
  Start start{};
  std::optional<Recursion> recursion{};
  bool is_greedy = false;
  bool backtracks = false;
  bool is_reachable = false;
  bool counts_nesting = false;

  [[nodiscard]] bool has_operators() const { return recursion && !recursion->operators.empty(); }
};

/// How a repeat or a list gets past an error; see `ListRules`.
struct ListPlan {
  KindSet separators;
  KindSet ends;
  KindSet stops;
  /// The bracket after a list with separators.
  KindSet closer;
  /// A reparse can resume between its entries.
  bool resumes = true;
};

/// The routine of the first rule.
inline constexpr RoutineId root = 0;

/// `lists` points into `routines`, so a finished plan is never copied.
struct Plan {
  std::vector<KindDefinition> kinds;
  ParserNotation notation;
  std::vector<Routine> routines;
  std::map<const Step*, ListPlan> lists;
  /// The tokens after which an indented block starts.
  KindSet block_openers;

  [[nodiscard]] const KindDefinition& operator[](SyntaxKind kind) const {
    return kinds[static_cast<std::size_t>(kind)];
  }
  /// Adds a routine that no rule names. Its name gets a number if it is taken.
  RoutineId add(Routine routine);
  [[nodiscard]] KindSet kinds_in(Category category) const;
  /// The tokens that are spelt with one of these characters alone.
  [[nodiscard]] KindSet spelt_with(std::string_view characters) const;
  /// The keywords and marks from which one can tell what starts, as one cannot from a name or a bracket.
  [[nodiscard]] KindSet telling_tokens() const;
  [[nodiscard]] bool has_flag(std::string_view name) const;
  /// Whether a guard of this name calls a C++ function.
  [[nodiscard]] bool is_predicate(std::string_view name) const {
    return !name.empty() && name != line_start && !has_flag(name);
  }
};

KindSet operator&(const KindSet& left, const KindSet& right);
inline bool is_empty(const KindSet& kinds) { return kinds == KindSet{}; }
inline bool includes(const KindSet& whole, const KindSet& part) { return is_empty(part - whole); }
std::vector<SyntaxKind> members(const KindSet& kinds);

Step call(RoutineId routine, Origin origin);
Step wrap(Step::Form form, Step part);
/// These two take nested ones apart, and give a lone part as it is.
Step sequence(std::vector<Step> parts, Origin origin);
Step choice(std::vector<Step> parts, Origin origin);
/// The parts of a sequence or a choice, or else the step itself.
Steps steps_of(const Step& step);
Steps alternatives_of(const Step& step);
std::vector<Step> joined(Steps left, Steps right = {});
bool finishes_node(const Step& step);
/// Whether they are written alike.
bool same(const Step& left, const Step& right);

/// Calls `function` with `step` and every step inside it, the outer ones first.
template <class AnyStep, class Function>
void for_each_step(AnyStep& step, const Function& function) {
  function(step);
  for (AnyStep& part : step.parts) for_each_step(part, function);
}

/// Calls `function` with every step of every routine that is reachable.
template <class Function>
void for_each_reachable_step(const Plan& plan, const Function& function) {
  for (const Routine& routine : plan.routines) {
    if (routine.is_reachable) for_each_step(routine.body, function);
  }
}

}  // namespace holly::grammar::parsing
