#include "plan.h"

#include <algorithm>

#include "../names.h"

namespace holly::grammar::parsing {
namespace {

Step flat(Step::Form form, std::vector<Step> parts, Origin origin) {
  Step result{.form = form, .origin = origin};
  for (Step& part : parts) {
    if (part.is(form) && part.name.empty()) {
      std::ranges::move(part.parts, std::back_inserter(result.parts));
    } else {
      result.parts.push_back(std::move(part));
    }
  }
  return result.parts.size() == 1 ? std::move(result.parts[0]) : std::move(result);
}

}  // namespace

RoutineId Plan::add(Routine routine) {
  const std::string stem = snake_case(routine.name);
  const auto has_its_name = [&](const Routine& other) { return snake_case(other.name) == routine.name; };
  routine.name = stem;
  for (int number = 2; std::ranges::any_of(routines, has_its_name); ++number) {
    routine.name = stem + '_' + std::to_string(number);
  }
  routines.push_back(std::move(routine));
  return routines.size() - 1;
}

KindSet Plan::kinds_in(Category category) const {
  KindSet result;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (kinds[i].category == category) result.insert(static_cast<SyntaxKind>(i));
  }
  return result;
}

KindSet Plan::spelt_with(std::string_view characters) const {
  KindSet result;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const std::string& text = kinds[i].text;
    if (text.size() == 1 && characters.find(text) != std::string_view::npos) result.insert(static_cast<SyntaxKind>(i));
  }
  return result;
}

KindSet Plan::telling_tokens() const {
  return kinds_in(Category::Keyword) | (kinds_in(Category::Punctuation) - spelt_with("([{;"));
}

bool Plan::has_flag(std::string_view name) const { return std::ranges::count(notation.flags, name, &Term::text) > 0; }

KindSet operator&(const KindSet& left, const KindSet& right) { return left - (left - right); }

std::vector<SyntaxKind> members(const KindSet& kinds) {
  std::vector<SyntaxKind> result;
  for (std::size_t i = 0; i < max_kinds; ++i) {
    if (kinds.contains(static_cast<SyntaxKind>(i))) result.push_back(static_cast<SyntaxKind>(i));
  }
  return result;
}

Step call(RoutineId routine, Origin origin) { return {.form = Step::Form::Call, .origin = origin, .routine = routine}; }

Step wrap(Step::Form form, Step part) {
  Step result{.form = form, .origin = part.origin};
  result.parts.push_back(std::move(part));
  return result;
}

Step sequence(std::vector<Step> parts, Origin origin) { return flat(Step::Form::Sequence, std::move(parts), origin); }
Step choice(std::vector<Step> parts, Origin origin) { return flat(Step::Form::Choice, std::move(parts), origin); }

Steps steps_of(const Step& step) { return step.is(Step::Form::Sequence) ? Steps(step.parts) : Steps(&step, 1); }
Steps alternatives_of(const Step& step) { return step.is(Step::Form::Choice) ? Steps(step.parts) : Steps(&step, 1); }

std::vector<Step> joined(Steps left, Steps right) {
  std::vector<Step> result(left.begin(), left.end());
  result.insert(result.end(), right.begin(), right.end());
  return result;
}

bool finishes_node(const Step& step) {
  return step.is(Step::Form::Finish) || std::ranges::any_of(step.parts, finishes_node);
}

bool same(const Step& left, const Step& right) {
  const auto fields = [](const Step& step) {
    return std::tie(step.form, step.kinds, step.kind, step.routine, step.name, step.ahead, step.negated, step.optional,
                    step.trailing, step.indented);
  };
  return fields(left) == fields(right) && std::ranges::equal(left.parts, right.parts, same);
}

}  // namespace holly::grammar::parsing
