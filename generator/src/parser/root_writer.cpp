// The toolkit parses a file item by item, so that a reparse can resume between any two. The root's rule is therefore
// cut into *stages*, and the number of the stage that has been reached is kept in the parser's context.

#include <algorithm>

#include "../cpp_text.h"
#include "code.h"
#include "starts.h"
#include "writers.h"

namespace holly::grammar::parsing {
namespace {

constexpr std::size_t most_stages = 15;

struct Stage {
  /// One item.
  Steps steps;
  bool is_required = false;
  /// The repeat, for a stage that has any number of items.
  const Step* loop = nullptr;
};

/// How many steps make the next stage. Tokens stay with their neighbours, as in `'program' Ident ';'`.
std::size_t stage_length(const Plan& plan, Steps steps) {
  const auto is_glue = [&plan](const Step& step) {
    return step.is(Step::Form::Token) || is_empty(start_of(plan, step).first);
  };
  const bool may_be_absent = start_of(plan, steps[0]).nullable && !is_glue(steps[0]);
  if (may_be_absent || steps[0].is(Step::Form::Repeat)) return 1;
  const auto last = std::ranges::adjacent_find(steps, [&](const Step& step, const Step& next) {
    return next.is(Step::Form::Repeat) || (!is_glue(step) && !is_glue(next));
  });
  return last == steps.end() ? steps.size() : static_cast<std::size_t>(last - steps.begin()) + 1;
}

void add_stages(const Plan& plan, Steps steps, std::vector<Stage>& stages) {
  const Step& first = steps[0];
  if (steps.size() == 1 && first.is(Step::Form::Repeat)) {
    if (!first.optional) stages.push_back({.steps = steps_of(first.parts[0]), .is_required = true});
    stages.push_back({.steps = steps_of(first.parts[0]), .loop = &first});
  } else if (steps.size() == 1 && first.is(Step::Form::Optional)) {
    stages.push_back({.steps = steps_of(first.parts[0])});
  } else {
    stages.push_back({.steps = steps, .is_required = !start_of(plan, steps).nullable});
  }
}

std::vector<Stage> stages_of(const Plan& plan) {
  const Steps body = steps_of(plan.routines[root].body);
  std::vector<Stage> stages;
  for (Steps rest = body.first(body.size() - 1); !rest.empty();) {
    const std::size_t length = stages.size() + 2 < most_stages ? stage_length(plan, rest) : rest.size();
    add_stages(plan, rest.first(length), stages);
    rest = rest.subspan(length);
  }
  return stages;
}

class RootWriter {
 public:
  explicit RootWriter(Writer& out) : out_(out), stages_(stages_of(out.plan)) {
    const auto repeated =
        std::find_if(stages_.rbegin(), stages_.rend(), [](const Stage& stage) { return stage.loop != nullptr; });
    const Stage& main = repeated == stages_.rend() ? stages_[0] : *repeated;
    repeats_ = main.loop != nullptr || start_of(out.plan, main.steps).nullable;
    is_indented_ = main.loop != nullptr && main.loop->indented;
    const ListPlan list{.separators = main.loop != nullptr ? out.plan.lists.at(main.loop).separators : KindSet{}};
    rules_ = out.statements.list_rules(describe(out.plan, main.steps), starts_from(0).first, list,
                                       main.loop != nullptr ? *main.loop : Step{});
  }

  std::string body() {
    std::string text = is_indented_ ? "p.set_layout_column(1);\n" + out_.statements.enter_indented_entry({}, {}) : "";
    if (stages_.size() == 1 && stages_[0].loop != nullptr) {
      const Opening opening = out_.conditions.opening(stages_[0].steps);
      return text + unless(opening.condition, recovery()) + item(opening, stages_[0]) + "return true;\n";
    }
    std::string attempts;
    for (std::size_t i = 0; i < stages_.size(); ++i) attempts += attempt(i);
    if (repeats_) return text + while_do("true", attempts + second_round());
    return text + attempts + "if (p.at_end()) return false;\np.recover(\"the end of the file\");\nreturn true;\n";
  }

 private:
  [[nodiscard]] Start starts_from(std::size_t first) const {
    Start all;
    for (const Stage& stage : std::span(stages_).subspan(first)) {
      const Start start = start_of(out_.plan, stage.steps);
      all = {all.first | start.first, all.sure | start.sure};
    }
    return all;
  }

  [[nodiscard]] std::string recovery() const { return fmt::format("return holly::recover_entry(p, {});\n", rules_); }

  std::string item(const Opening& opening, const Stage& stage) {
    const std::string skip = fmt::format("if (p.failed()) holly::skip_rest_of_entry(p, {});\n", rules_);
    return out_.statements.rest_of(opening) + (stage.loop != nullptr ? skip : "");
  }

  std::string attempt(std::size_t index) {
    const Stage& stage = stages_[index];
    // Checks that come after all the items run at the end of the file.
    const bool takes_nothing = is_empty(start_of(out_.plan, stage.steps).first);
    if (takes_nothing) return if_then("p.at_end()", out_.statements.required(stage.steps));
    const Opening opening = out_.conditions.opening(stage.steps);
    const std::string reached = index == 0 ? "stage(p) == 0" : fmt::format("stage(p) <= {}", index);
    const std::string success =
        item(opening, stage) + fmt::format("return reach_stage(p, {});\n", stage.loop != nullptr ? index : index + 1);
    if (!stage.is_required) return if_then(all_of({reached, opening.condition}), success);
    const KindSet later = starts_from(index + 1).first;
    const std::string report = fmt::format("p.expected({});\n", string_literal(describe(out_.plan, stage.steps)));
    const std::string skip = is_empty(later) ? recovery() : unless(out_.conditions.at(later, {}), recovery());
    return if_then(reached, if_then(opening.condition, success) + report + skip);
  }

  /// An item that comes too late is reported, and then parsed as if the file started again.
  std::string second_round() {
    const Stage& last = stages_.back();
    const std::string what = last.loop != nullptr ? describe(out_.plan, last.steps) : "the end of the file";
    const std::string is_junk = any_of({"stage(p) == 0", negation(out_.conditions.at(starts_from(0).sure, {}))});
    return if_then(is_junk, recovery()) + fmt::format("p.expected({});\nreach_stage(p, 0);\n", string_literal(what));
  }

  Writer& out_;
  std::vector<Stage> stages_;
  std::string rules_;
  bool repeats_ = false;
  bool is_indented_ = false;
};

}  // namespace

std::string item_function(Writer& out) {
  return out.definitions.function("bool", "top_level_item", RootWriter(out).body());
}

}  // namespace holly::grammar::parsing
