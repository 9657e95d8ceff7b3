// Alternatives that begin with the same steps are parsed as one up to where they differ. A node gets its kind only when
// it is finished, so that works across the members of a union too.

#include <algorithm>

#include "passes.h"
#include "starts.h"

namespace holly::grammar::parsing {
namespace {

/// Rules that hold each other could be opened for ever. What is left then is reported as a conflict.
constexpr int most_openings = 2000;
constexpr int deepest_sharing = 48;

/// An alternative, with the steps of the routine that it calls in the call's place once it is *opened*.
struct Alternative {
  Step written;
  std::vector<Step> steps;
  Routine::Role role = Routine::Role::Plain;

  explicit Alternative(const Step& step) : written(step), steps(joined(steps_of(step))) {}
};

bool begin_alike(const Alternative& left, const Alternative& right) {
  if (left.steps.empty() || right.steps.empty() || left.steps[0].is(Step::Form::Guard)) return false;
  return !left.steps[0].is(Step::Form::Finish) && same(left.steps[0], right.steps[0]);
}

class Sharing {
 public:
  explicit Sharing(Plan& plan) : plan_(plan) {}

  void run() {
    // The routines that this adds are shared as they are made.
    const std::size_t count = plan_.routines.size();
    for (RoutineId id = 0; id < count; ++id) {
      if (!plan_.routines[id].is_reachable || plan_.routines[id].has_operators()) continue;
      Step body = plan_.routines[id].body;
      share(body, 0);
      plan_.routines[id].body = std::move(body);
    }
  }

 private:
  void share(Step& step, int depth) {
    if (step.is(Step::Form::Hook) || depth > deepest_sharing) return;
    if (step.is(Step::Form::Choice)) return share_choice(step, depth);
    for (Step& part : step.parts) share(part, depth + 1);
    if (step.is(Step::Form::Sequence)) step = sequence(std::move(step.parts), step.origin);
  }

  void share_choice(Step& step, int depth) {
    std::vector<Alternative> alternatives(step.parts.begin(), step.parts.end());
    while (openings_ < most_openings && open_one(alternatives, !finishes_node(step))) ++openings_;
    std::vector<Step> parts;
    while (!alternatives.empty()) {
      const Alternative first = alternatives[0];
      const auto is_alike = [&](const Alternative& other) { return begin_alike(first, other); };
      const auto others = std::stable_partition(alternatives.begin() + 1, alternatives.end(), is_alike);
      if (others == alternatives.begin() + 1) {
        parts.push_back(first.written);
        share(parts.back(), depth + 1);
      } else {
        parts.push_back(merged({alternatives.begin(), others}, depth));
      }
      alternatives.erase(alternatives.begin(), others);
    }
    step = choice(std::move(parts), step.origin);
  }

  /// Whether only a token tells it from another, and that token cannot.
  [[nodiscard]] bool needs_opening(const Alternative& one, const std::vector<Alternative>& all) const {
    const KindSet sure = start_of(plan_, one.steps).sure;
    const auto collides = [&](const Alternative& other) {
      return &other != &one && !is_empty(sure & start_of(plan_, other.steps).sure);
    };
    const auto is_alike = [&](const Alternative& other) { return &other != &one && begin_alike(one, other); };
    return !one.steps.empty() && one.steps[0].is(Step::Form::Call) && std::ranges::any_of(all, collides) &&
           std::ranges::none_of(all, is_alike);
  }

  /// Nodes are opened before unions, as one may begin with the union beside it.
  bool open_one(std::vector<Alternative>& alternatives, bool may_open_nodes) const {
    for (const bool opens_unions : {false, true}) {
      for (auto one = alternatives.begin(); one != alternatives.end(); ++one) {
        if (!needs_opening(*one, alternatives)) continue;
        const Routine& callee = plan_.routines[one->steps[0].routine];
        const bool is_whole = may_open_nodes && one->steps.size() == 1 && !callee.recursion;
        if (callee.role == Routine::Role::Part || (is_whole && callee.role != Routine::Role::Plain)) {
          one->steps = joined(steps_of(callee.body), Steps(one->steps).subspan(1));
          if (callee.role != Routine::Role::Part) one->role = callee.role;
          return true;
        }
        if (!is_whole || !opens_unions) continue;
        const Steps inner = alternatives_of(callee.body);
        const std::vector<Alternative> opened(inner.begin(), inner.end());
        alternatives.insert(alternatives.erase(one), opened.begin(), opened.end());
        return true;
      }
    }
    return false;
  }

  Step merged(std::span<const Alternative> group, int depth) {
    const Origin origin = group[0].written.origin;
    std::size_t common = 1;
    const auto goes_on_alike = [&](const Alternative& each) {
      return common < each.steps.size() && !each.steps[common].is(Step::Form::Guard) &&
             !finishes_node(each.steps[common]) && same(each.steps[common], group[0].steps[common]);
    };
    while (std::ranges::all_of(group, goes_on_alike)) ++common;

    std::vector<Step> rests;
    Routine::Role role = Routine::Role::Plain;
    for (const Alternative& each : group) {
      rests.push_back(sequence(joined(Steps(each.steps).subspan(common)), each.steps.back().origin));
      if (each.role != Routine::Role::Plain) role = each.role;
    }
    const Step rest = choice(std::move(rests), origin);
    Step body = sequence(joined(Steps(group[0].steps).first(common), Steps(&rest, 1)), origin);
    share(body, depth + 1);
    if (role == Routine::Role::Plain) return body;
    Routine routine{.name = name_of(group[0]) + "_or_" + (group.size() == 2 ? name_of(group[1]) : "others"),
                    .origin = origin,
                    .role = role,
                    .body = std::move(body)};
    for (const Alternative& each : group) add_source(routine, each);
    routine.start = start_of(plan_, routine.body);
    return call(plan_.add(std::move(routine)), origin);
  }

  [[nodiscard]] std::string name_of(const Alternative& alternative) const {
    const Step& last = alternative.steps.back();
    if (last.is(Step::Form::Finish)) return plan_[last.kind].name;
    return plan_.routines[last.is(Step::Form::Call) ? last.routine : last.origin.rule].name;
  }

  void add_source(Routine& routine, const Alternative& alternative) const {
    const std::string& source = plan_.routines[alternative.steps.back().origin.rule].source;
    if (routine.source.find(source) == std::string::npos)
      routine.source += (routine.source.empty() ? "" : "\n") + source;
  }

  Plan& plan_;
  int openings_ = 0;
};

}  // namespace

void share_beginnings(Plan& plan) { Sharing(plan).run(); }

}  // namespace holly::grammar::parsing
