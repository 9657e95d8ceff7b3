#include "matcher.h"

#include <algorithm>
#include <set>

namespace holly::patterns_detail {
namespace {

using Form = Shape::Form;

/// Shapes and terms that are still to be matched with each other, and what waits in the lists around them. Since it
/// all must match before any call returns true, a run can try its next length when something much later fails.
struct Goal {
  std::span<const Shape> shapes;
  std::span<const Term> terms;
  const Goal* outer;

  [[nodiscard]] Goal after(std::size_t taken) const { return {shapes.subspan(1), terms.subspan(taken), outer}; }
};

bool is_run(const Shape& shape) { return shape.form == Form::Run; }

class Matcher {
 public:
  Matcher(const Reading& pattern, Subject& subject, std::span<const patterns::Condition> conditions, Calls calls)
      : pattern_(pattern),
        subject_(subject),
        terms_(subject.terms()),
        conditions_(conditions),
        calls_(calls),
        taken_(pattern.shapes.size()) {}

  std::optional<Binding> run(const Term& code) && {
    solve({pattern_.roots, std::span(&code, 1), nullptr});
    return std::move(binding_);
  }

 private:
  bool solve(Goal goal) {
    while (true) {
      if (goal.shapes.empty()) {
        if (!goal.terms.empty()) return false;
        if (goal.outer == nullptr) return finish();
        goal = *goal.outer;
        continue;
      }
      const Shape& shape = goal.shapes.front();
      if (is_run(shape)) return solve_run(goal);
      if (goal.terms.empty()) return false;
      taken_[shape.id] = goal.terms.first(1);
      if (shape.form == Form::Node || shape.form == Form::Call) return solve_parts(goal);
      if (!(shape.form == Form::Hole ? fills(shape) : is_leaf(shape, goal.terms.front()))) return false;
      goal = goal.after(1);
    }
  }

  bool solve_parts(const Goal& goal) {
    const Shape& shape = goal.shapes.front();
    const std::vector<Term> parts = parts_for(shape, goal.terms.front());
    const Goal rest = goal.after(1);
    return !parts.empty() && solve({shape.parts, parts, &rest});
  }

  /// The parts of `outer` that stand for those of `shape`; none where it is of another kind.
  std::vector<Term> parts_for(const Shape& shape, const Term& outer) {
    const Term term = terms_.bare(outer);
    if (shape.form == Form::Call) return call_parts(shape, term);
    if (term.kind != shape.kind || shape.parts.empty()) return {};
    std::vector<Term> parts = terms_.parts(term);
    const auto is_unmentioned = [&](const Term& part) {
      return terms_.syntax().decorations.contains(part.kind) && part.kind != shape.parts.front().kind;
    };
    parts.erase(parts.begin(), std::ranges::find_if_not(parts, is_unmentioned));
    return parts;
  }

  /// A function and as many arguments as `shape` has; with a run among those, all that there are.
  std::vector<Term> call_parts(const Shape& shape, Term function) {
    const std::size_t most = std::ranges::any_of(shape.parts, is_run) ? SIZE_MAX : shape.parts.size() - 1;
    std::vector<Term> parts;
    while (parts.size() < most) {
      const bool through_operator = parts.empty() && calls_ == Calls::AlsoThroughOperators;
      const std::optional<Application> call = terms_.as_application(terms_.bare(function), through_operator);
      if (!call) break;
      parts.push_back(call->argument);
      function = call->function;
    }
    parts.push_back(function);
    std::ranges::reverse(parts);
    return parts;
  }

  bool solve_run(const Goal& goal) {
    const Shape& run = goal.shapes.front();
    const std::span<const Shape> later = goal.shapes.subspan(1);
    const std::size_t needed = later.size() - static_cast<std::size_t>(std::ranges::count_if(later, is_run));
    if (goal.terms.size() < needed) return false;
    const std::size_t longest = goal.terms.size() - needed;
    const bool is_last = needed == later.size();
    for (std::size_t length = 0; length <= longest; ++length) {
      if (length > 0 && !may_hold(run, goal.terms[length - 1])) return false;
      if (is_last && length < longest) continue;
      if (has_failed_from(run, goal.terms, length)) return false;
      taken_[run.id] = goal.terms.first(length);
      if (repeats_first_use(run) && solve(goal.after(length))) return true;
    }
    return false;
  }

  /// Whether `run` has come to this entry before, with the same code in the holes that matter. Then that failed, and so
  /// did every later end.
  bool has_failed_from(const Shape& run, std::span<const Term> terms, std::size_t length) {
    if (!run.depends_on || terms.empty()) return false;
    std::vector<std::size_t> state{run.id, terms.back().range().start, terms.back().range().end, terms.size() - length};
    if (is_repeated(run)) state.push_back(length);
    for (const std::size_t use : *run.depends_on) {
      if (use == run.id) continue;
      state.push_back(taken_[use].size());
      state.push_back(taken_[use].empty() ? 0 : taken_[use].front().range().start);
      state.push_back(taken_[use].empty() ? 0 : taken_[use].front().range().end);
    }
    return !visited_.insert(std::move(state)).second;
  }

  [[nodiscard]] bool is_repeated(const Shape& shape) const {
    return shape.hole && std::ranges::count(pattern_.shapes, shape.hole, &Shape::hole) > 1;
  }

  bool fills(const Shape& hole) { return may_hold(hole, taken_[hole.id].front()) && repeats_first_use(hole); }

  bool may_hold(const Shape& hole, const Term& code) {
    if (!hole.sockets.front().accepts.contains(code.kind)) return false;
    if (!hole.hole || pattern_.first_uses[*hole.hole] != &hole) return true;
    return std::ranges::all_of(conditions_, [&](const patterns::Condition& condition) {
      return condition.hole != pattern_.holes[*hole.hole] || meets(terms_.bare(code), condition);
    });
  }

  static bool meets(const Term& code, const patterns::Condition& condition) {
    if (condition.kind && code.kind != *condition.kind) return false;
    return !condition.accepts_text || condition.accepts_text(text_of(code.run));
  }

  bool repeats_first_use(const Shape& hole) {
    if (!hole.hole || pattern_.first_uses[*hole.hole] == &hole) return true;
    return std::ranges::equal(taken_[pattern_.first_uses[*hole.hole]->id], taken_[hole.id],
                              [this](const Term& first, const Term& again) { return terms_.same(first, again); });
  }

  bool is_leaf(const Shape& shape, const Term& code) {
    if (!terms_.is_name(shape.kind)) return terms_.same_leaf(shape.term(), code);
    return terms_.is_name(code.kind) &&
           names::same_name(terms_.language(), terms_.name_of(shape.term()), terms_.name_of(code)) &&
           subject_.means(code, shape);
  }

  /// Copies what was taken, which lives in the calls that are still open.
  bool finish() {
    Binding& binding = binding_.emplace(Binding{&pattern_, std::vector<Place>(taken_.size())});
    for (const Shape* const shape : pattern_.shapes) {
      const std::span<const Term> taken = taken_[shape->id];
      if (is_run(*shape)) {
        binding.places[shape->id].entries.assign(taken.begin(), taken.end());
        continue;
      }
      binding.places[shape->id].term = taken.front();
      // What a hole holds may be grouped in any way, as long as its extent is sure.
      const bool grouping_matters = shape->form != Form::Hole || (shape->id == 0 && !taken.front().run.is_single());
      if (grouping_matters && !terms_.is_certain(terms_.bare(taken.front()))) binding.is_certain = false;
    }
    return true;
  }

  const Reading& pattern_;
  Subject& subject_;
  Terms& terms_;
  std::span<const patterns::Condition> conditions_;
  Calls calls_;
  /// By the ids of the shapes. Those before the shape in hand are valid.
  std::vector<std::span<const Term>> taken_;
  std::set<std::vector<std::size_t>> visited_;
  std::optional<Binding> binding_;
};

}  // namespace

std::optional<Binding> match(const Reading& pattern, const Term& code, Subject& subject,
                             std::span<const patterns::Condition> conditions, Calls calls) {
  if (pattern.root().form == Form::Node && pattern.root().kind != code.kind) return std::nullopt;
  return Matcher(pattern, subject, conditions, calls).run(code);
}

}  // namespace holly::patterns_detail
