// Which loops are lists that get past an error, and at which tokens each gives up.

#include <algorithm>

#include "followers.h"
#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

/// Calls `function` with the tokens that `step` must end with, through unions but not into the children of a node.
template <class Function>
void for_each_last_token(const Plan& plan, const Step& step, int depth, const Function& function) {
  constexpr int deepest = 6;
  if (step.is(Step::Form::Token)) function(step.kinds);
  if (step.is(Step::Form::Call) && depth < deepest) {
    const Routine& callee = plan.routines[step.routine];
    for_each_last_token(plan, callee.body, callee.role == Routine::Role::Plain ? depth + 1 : deepest, function);
  }
  const Steps parts = step.parts;
  const auto last = std::find_if(parts.rbegin(), parts.rend(),
                                 [&](const Step& part) { return !is_empty(start_of(plan, part).first); });
  if (step.is(Step::Form::Sequence) && last != parts.rend()) for_each_last_token(plan, *last, depth, function);
  if (!step.is(Step::Form::Choice) && !step.is(Step::Form::Hook)) return;
  for (const Step& part : parts) for_each_last_token(plan, part, depth, function);
}

class RecoveryPlanner {
 public:
  explicit RecoveryPlanner(Plan& plan)
      : plan_(plan), followers_(plan), keywords_(plan.kinds_in(Category::Keyword)), closers_(plan.spelt_with(")]}>")) {}

  void run() {
    followers_.for_each_place([this](const Step& step, const Place& place) {
      if (place.is_in_hook) return;
      if (step.is(Step::Form::List) && includes(closers_, closer_at(place))) add_list(step, place);
      if (step.is(Step::Form::Repeat) && is_block(step, place)) add_block(step, place);
      if (step.is(Step::Form::Token) && opens_indented_block(place))
        plan_.block_openers = plan_.block_openers | step.kinds;
    });
    for (auto& [loop, list] : plan_.lists) add_stops(*loop, list);
  }

 private:
  /// A block gives up at what ends another block or starts a top-level item. A list does so sooner.
  void add_stops(const Step& loop, ListPlan& list) const {
    if (loop.indented) list.ends = list.ends - indented_starts_;
    const KindSet stops = block_ends_ | (loop.is(Step::Form::List) ? block_bounds_ | list_ends_ : item_starts_);
    list.stops = stops - start_of(plan_, loop.parts[0]).sure - list.ends - list.separators;
  }

  /// The token that must come before the routine goes on, or else `Eof`.
  static KindSet closer_at(const Place& place) {
    const bool is_closed = !place.reaches_end && !place.next.empty() && place.next.back().step->is(Step::Form::Token);
    return is_closed ? place.next.back().step->kinds : KindSet{CommonKind::Eof};
  }

  /// A block is a run of nodes between two tokens, or one that is a node of its own.
  [[nodiscard]] bool is_block(const Step& loop, const Place& place) const {
    const Routine& routine = plan_.routines[place.routine];
    const auto is_loop = [&loop](const Step& step) { return &step == &loop; };
    if (loop.indented || (place.routine == root && std::ranges::any_of(steps_of(routine.body), is_loop))) return true;
    const Steps entry = steps_of(loop.parts[0]);
    if (loop.unwinds || entry[leading_guards(entry).size()].is(Step::Form::Token)) return false;
    if (place.before.empty()) return place.reaches_end && routine.role == Routine::Role::Node;
    return includes(closers_ | keywords_, closer_at(place));
  }

  void add_list(const Step& list, const Place& place) {
    // Lists in parentheses are short, and a resume point costs time and memory.
    const bool resumes = is_empty(closer_at(place) & plan_.spelt_with(")>"));
    plan_.lists[&list] = {.separators = list.parts[1].kinds,
                          .ends = followers_.tokens_at(place),
                          .closer = closer_at(place),
                          .resumes = resumes};
    list_ends_ = list_ends_ | closer_at(place);
  }

  void add_block(const Step& loop, const Place& place) {
    const KindSet first = start_of(plan_, loop.parts[0]).first;
    ListPlan& block = plan_.lists[&loop];
    block.ends = followers_.tokens_at(place);
    for_each_last_token(plan_, loop.parts[0], 0, [&](const KindSet& tokens) {
      block.separators = block.separators | (tokens & plan_.spelt_with(";,."));
    });
    if (!loop.indented) block_ends_ = block_ends_ | (block.ends & (closers_ | keywords_));
    if (loop.indented) indented_starts_ = indented_starts_ | first;
    if (place.routine == root) item_starts_ = item_starts_ | (first & plan_.telling_tokens());
    block_bounds_ = block_bounds_ | block.separators | (first & keywords_);
  }

  [[nodiscard]] bool opens_indented_block(const Place& place) const {
    if (plan_.notation.indented.empty()) return false;
    std::vector<const Step*> pending;
    for (const Follower& follower : followers_.at(place)) {
      if (follower.contends) pending.push_back(follower.step);
    }
    bool opens = false;
    for (std::size_t i = 0; i < pending.size(); ++i) {
      for_each_leading_step(plan_, Steps(pending[i], 1), [&](const Step& step) {
        opens = opens || step.indented;
        const Step* callee = step.is(Step::Form::Call) ? &plan_.routines[step.routine].body : pending[0];
        if (std::ranges::count(pending, callee) == 0) pending.push_back(callee);
      });
    }
    return opens;
  }

  Plan& plan_;
  Followers followers_;
  KindSet keywords_;
  KindSet closers_;
  /// What ends any block, what starts or ends an entry of one, and what closes any list.
  KindSet block_ends_;
  KindSet block_bounds_;
  KindSet list_ends_;
  /// The tokens that tell of a top-level item, and the tokens that start an entry of an indented block.
  KindSet item_starts_;
  KindSet indented_starts_;
};

}  // namespace

void plan_recovery(Plan& plan) { RecoveryPlanner(plan).run(); }

}  // namespace holly::grammar::parsing
