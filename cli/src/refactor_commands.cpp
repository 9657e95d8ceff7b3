#include <holly/refactor/refactor.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "plan.h"

namespace holly::cli {
namespace {

using Refactor = std::function<RefactorResult(const Parse&, const LanguageSupport&)>;

void add_refusal(Report& report, const Source& source, const Parse& parse, const Refusal& refusal) {
  if (!parse.ok()) add_diagnostics(report, source.path(), source.text, parse.diagnostics());
  if (!refusal.range || !parse.ok()) return add_failure(report, source.path(), refusal.message);
  const Diagnostic diagnostic{.code = "refused", .range = *refusal.range, .message = refusal.message};
  add_diagnostics(report, source.path(), source.text, std::span(&diagnostic, 1));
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
  if (std::ranges::any_of(plans, &Plan::has_edits)) {
    carry_out_plans(plans, console);
    return;
  }
  Report report;
  add_failure(report, options.program, "no identifier `" + options.name + "` was found");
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
