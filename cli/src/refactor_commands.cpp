#include <holly/lexer/decode.h>
#include <holly/refactor/refactor.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "outcome.h"
#include "transaction.h"

namespace holly::cli {
namespace {

using Refactor = std::function<RefactorResult(const Parse&, const LanguageSupport&)>;

/// What a refactoring would do to one file. Nothing is printed or written until every file has a plan.
struct Plan {
  /// The diff or the new text.
  Report output;
  std::optional<FileChange> change;
  bool has_edits = false;
};

void add_refusal(Report& report, const Source& source, const Parse& parse, const Refusal& refusal) {
  if (!parse.ok()) add_diagnostics(report, source.path(), source.text, parse.diagnostics());
  if (!refusal.range || !parse.ok()) return add_failure(report, source.path(), refusal.message);
  const Diagnostic diagnostic{.code = "refused", .range = *refusal.range, .message = refusal.message};
  add_diagnostics(report, source.path(), source.text, std::span(&diagnostic, 1));
}

Plan plan_for(const Source& source, std::span<const TextEdit> edits, Destination destination) {
  Plan plan{.has_edits = !edits.empty()};
  const auto new_bytes = [&] { return encode(apply_edits(source.text, edits), source.encoding); };
  if (destination == Destination::Diff) {
    add_diff(plan.output, source, edits);
  } else if (destination == Destination::Stdout) {
    plan.output.out = new_bytes();
  } else if (plan.has_edits) {
    plan.change = FileChange{source.path(), encode(source.text, source.encoding), new_bytes()};
  }
  return plan;
}

Report plan_file(const Options& options, const Input& input, Destination destination, const Refactor& refactor,
                 Plan& plan) {
  Report report;
  const std::optional<Source> source = read_source(input, report);
  if (!source) return report;
  const Parse parse = source->parse(options);
  if (const RefactorResult result = refactor(parse, *input.support)) {
    add_diagnostics(report, input.path, source->text, result->warnings);
    plan = plan_for(*source, result->edits, destination);
  } else {
    add_refusal(report, *source, parse, result.error());
  }
  return report;
}

void carry_out(const Options& options, std::span<Plan> plans, Console& console) {
  Report report;
  if (std::ranges::none_of(plans, &Plan::has_edits)) {
    add_failure(report, options.program, "no identifier `" + options.name + "` was found");
  } else {
    std::vector<FileChange> changes;
    for (Plan& plan : plans) {
      console.print(plan.output);
      if (plan.change) changes.push_back(*std::move(plan.change));
    }
    replace_all(changes, report);
  }
  console.print(report);
}

/// `report` holds what was wrong with the paths.
void refactor_files(const Options& options, std::span<const Input> inputs, Report report, Console& console,
                    const Refactor& refactor) {
  const std::optional<Destination> destination = choose_destination(options, inputs, report);
  console.print(report);
  if (report.status != Status::Success) return;
  std::vector<Plan> plans(inputs.size());
  run_jobs(inputs.size(), options.jobs, console,
           [&](std::size_t index) { return plan_file(options, inputs[index], *destination, refactor, plans[index]); });
  if (console.status() == Status::Success) {
    carry_out(options, plans, console);
  } else if (inputs.size() > 1) {
    console.print({.err = options.program + ": note: no file was changed\n"});
  }
}

}  // namespace

void run_rename(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs(options, Need::Parser, report);
  refactor_files(options, inputs, std::move(report), console, [&](const Parse& parse, const LanguageSupport&) {
    return rename(parse, options.name, options.new_name);
  });
}

void run_lift(const Options& options, Console& console) {
  Report report;
  const std::optional<Input> input = find_one_input(options, Need::Lift, report);
  if (!input) return console.print(report);
  LiftTarget target{options.name};
  if (options.at_line) target.line = *options.at_line - 1;
  refactor_files(options, std::span(&*input, 1), std::move(report), console,
                 [&](const Parse& parse, const LanguageSupport& support) { return support.lift(parse, target); });
}

}  // namespace holly::cli
