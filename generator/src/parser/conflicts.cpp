// A conflict is a place where the next token does not tell the parser which way to go, and the grammar does not either.

#include <fmt/format.h>

#include <algorithm>

#include "followers.h"
#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

constexpr std::size_t most_conflicts = 20;

class ConflictSearch {
 public:
  explicit ConflictSearch(const Plan& plan) : plan_(plan), followers_(plan) {}

  Fault run() {
    followers_.for_each_place([this](const Step& step, const Place& place) {
      if (found_.size() < most_conflicts && !place.is_in_hook) check(step, place);
    });
    if (found_.empty()) return std::nullopt;
    return Error{found_[0].line, found_[0].message, {found_.begin() + 1, found_.end()}};
  }

 private:
  void check(const Step& step, const Place& place) {
    switch (step.form) {
      case Step::Form::Choice: return check_choice(step, place);
      case Step::Form::Optional:
      case Step::Form::Repeat: return check_going_on(step, step.parts[0], place, "");
      case Step::Form::List: return check_list(step, place);
      case Step::Form::Call: return check_part(step, place);
      default: return;
    }
  }

  /// A part of a union is parsed as the whole, which would also take what was to follow the operand that ends with it.
  void check_part(const Step& step, const Place& place) {
    const Routine& part = plan_.routines[step.routine];
    if (part.role != Routine::Role::Part || is_greedy(step)) return;
    const RoutineId home = part.body.parts[0].routine;
    for (const Follower& follower : followers_.at(place)) {
      if (!follower.contends || !follower.step->unwinds || follower.step->origin.rule != home) continue;
      const SyntaxKind token = members(start_of(plan_, *follower.step).first)[0];
      const std::string example = text_then(follower.example, followers_.texts().of(step).value_or(""));
      return fail(step.origin,
                  fmt::format("{0} at the end of `{1}` can go on with `{2}` (line {3}), or follow `{4}` (line {5}): "
                              "write `%greedy {4}` to go on",
                              describe(plan_, KindSet{token}), ending_in(example, token), part.name, part.origin.line,
                              name_of(step.origin), step.origin.line));
    }
  }

  void check_list(const Step& list, const Place& place) {
    const ShortestTexts& texts = followers_.texts();
    const std::string entry = texts.of(list.parts[0]).value_or("");
    if (list.optional) check_going_on(list, list.parts[0], place, "");
    check_going_on(list, list.parts[1], place, entry);
    if (list.trailing) check_going_on(list, list.parts[0], place, text_then(entry, *texts.of(list.parts[1])));
  }

  void check_choice(const Step& step, const Place& place) {
    const std::vector<const Step*> order = in_order_of_trial(plan_, step);
    for (auto one = order.begin(); one != order.end(); ++one) {
      for (auto other = one + 1; other != order.end(); ++other) check_pair(**one, **other, place);
    }
    if (!start_of(plan_, step).nullable) return;
    for (const Step* alternative : order) {
      if (!start_of(plan_, *alternative).nullable) check_going_on(*alternative, *alternative, place, "");
    }
  }

  void check_pair(const Step& earlier, const Step& later, const Place& place) {
    const Start second = start_of(plan_, later);
    const Start first = start_of(plan_, earlier);
    // A look-ahead gives its token to one alternative, unless the other has a look-ahead for it too.
    const KindSet shared = (first.unasked & second.first) | (first.sure & (second.first - second.unasked));
    const bool can_be_alike = is_default(plan_, earlier) && second.nullable;
    if (is_empty(shared) && !can_be_alike) return;
    const std::optional<SyntaxKind> token = can_be_alike ? std::nullopt : std::optional(plainest(shared));
    const Origin one = culprit(earlier, token);
    const Origin other = culprit(later, token);
    const std::string pair =
        one.rule == other.rule
            ? fmt::format("two alternatives of `{}` (lines {} and {})", name_of(one), one.line, other.line)
            : fmt::format("`{}` (line {}) and `{}` (line {})", name_of(one), one.line, name_of(other), other.line);
    const std::string example = followers_.example(place);
    if (!token) return fail(one, fmt::format("{} can both match `{}`", pair, example));
    fail(one, fmt::format("{} can both go on with {} at the end of `{}`: begin them with the same symbols, or put a "
                          "look-ahead such as `&(Ident '=')` before one",
                          pair, describe(plan_, KindSet{*token}), ending_in(example, *token)));
  }

  /// `decision` takes `part` or ends, after the text `passed`.
  void check_going_on(const Step& decision, const Step& part, const Place& place, const std::string& passed) {
    if (decision.indented || is_greedy(decision)) return;
    for (const Follower& follower : followers_.at(place)) {
      if (!follower.contends || (decision.unwinds && follower.step == &decision)) continue;
      const KindSet next = start_of(plan_, *follower.step).first;
      const Step* taker = claimant(part, next);
      if (taker == nullptr) continue;
      const SyntaxKind token = plainest(start_of(plan_, *taker).unasked & next);
      const Origin inner = decision.unwinds ? taker->origin : decision.origin;
      const Origin outer = culprit(*follower.step, token);
      return fail(inner,
                  fmt::format("{0} at the end of `{1}` can go on with `{2}` (line {3}), or follow it in `{4}` (line "
                              "{5}): write `%greedy {2}` to go on, or add a look-ahead",
                              describe(plan_, KindSet{token}), ending_in(text_then(follower.example, passed), token),
                              name_of(inner), inner.line, name_of(outer), outer.line));
    }
  }

  [[nodiscard]] bool is_greedy(const Step& step) const { return plan_.routines[step.origin.rule].is_greedy; }

  /// The alternative of `step` that surely takes one of `tokens` without having been declared greedy.
  [[nodiscard]] const Step* claimant(const Step& step, const KindSet& tokens) const {
    if (is_greedy(step) || is_empty(start_of(plan_, step).unasked & tokens)) return nullptr;
    if (step.is(Step::Form::Call) && plan_.routines[step.routine].role == Routine::Role::Suffix) {
      return claimant(plan_.routines[step.routine].body, tokens);
    }
    if (!step.is(Step::Form::Choice)) return &step;
    for (const Step& alternative : step.parts) {
      if (const Step* found = claimant(alternative, tokens)) return found;
    }
    return nullptr;
  }

  /// The node, or else the rule, in which `step` takes `token`.
  [[nodiscard]] Origin culprit(const Step& step, std::optional<SyntaxKind> token) const {
    if (step.is(Step::Form::Call)) {
      const Routine& callee = plan_.routines[step.routine];
      return finishes_node(callee.body) || !token ? callee.origin : culprit(callee.body, token);
    }
    for (const Step& part : step.parts) {
      if (token && !finishes_node(step) && start_of(plan_, part).first.contains(*token)) return culprit(part, token);
    }
    return step.origin;
  }

  /// The token for an example. A soft keyword there would seem to be the cause, where it only stands for a name.
  [[nodiscard]] SyntaxKind plainest(const KindSet& tokens) const {
    const KindSet plain = tokens - plan_.kinds_in(Category::SoftKeyword);
    return members(is_empty(plain) ? tokens : plain)[0];
  }

  [[nodiscard]] const std::string& name_of(Origin origin) const { return plan_.routines[origin.rule].name; }

  [[nodiscard]] std::string ending_in(const std::string& example, SyntaxKind token) const {
    return text_then(example, *followers_.texts().of({.form = Step::Form::Token, .kinds = {token}}));
  }

  /// One mend often settles all the conflicts of a line, so only the first is told.
  void fail(Origin origin, const std::string& message) {
    const int line = std::max(origin.line, 1);
    if (std::ranges::count(found_, line, &Error::line) == 0) found_.push_back({line, "conflict: " + message});
  }

  const Plan& plan_;
  Followers followers_;
  std::vector<Error> found_;
};

}  // namespace

Fault check_conflicts(const Plan& plan) { return ConflictSearch(plan).run(); }

}  // namespace holly::grammar::parsing
