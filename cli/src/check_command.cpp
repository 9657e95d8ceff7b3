#include <holly/cst/comments.h>
#include <holly/cst/detail/block_region.h>

#include <algorithm>
#include <iterator>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "source.h"

namespace holly::cli {
namespace {

/// Errors and warnings, in source order.
std::vector<Diagnostic> diagnose(const Parse& parse) {
  std::vector<Diagnostic> warnings;
  for (const DetachedDoc& doc : detached_docs(parse.tree())) warnings.push_back(doc.diagnostic());
  const auto start = [](const Diagnostic& diagnostic) { return diagnostic.range.start; };
  std::vector<Diagnostic> diagnostics;
  std::ranges::merge(parse.diagnostics(), warnings, std::back_inserter(diagnostics), {}, start, start);
  return diagnostics;
}

Report check_file(const Options& options, const Input& input) {
  const detail::BlockRegion region;
  Report report;
  const Result<Source, Diagnostic> source = read_source(input);
  if (!source) {
    add_failure(report, input.path, source.error().message);
    if (options.json) add_json_diagnostics(report, input.path, {}, std::span(&source.error(), 1));
    return report;
  }
  const std::vector<Diagnostic> diagnostics = diagnose(source->parse(options));
  (options.json ? add_json_diagnostics : add_diagnostics)(report, input.path, source->text, diagnostics);
  if (options.deny_warnings && !diagnostics.empty()) report.raise(Status::Failure);
  return report;
}

}  // namespace

void run_check(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs(options, Need::Parser, report);
  console.print(report);
  run_jobs(inputs.size(), options.jobs, console, [&](std::size_t index) { return check_file(options, inputs[index]); });
}

}  // namespace holly::cli
