#include <holly/fmt/format.h>
#include <holly/lexer/decode.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "outcome.h"
#include "replacement.h"

namespace holly::cli {
namespace {

void deliver(Source source, const SyntaxTree& before, const SyntaxTree& after, Destination destination,
             Report& report) {
  const bool is_tidy = after.root().green() == before.root().green();
  if (destination == Destination::Stdout) {
    report.out = encode(is_tidy ? std::move(source.text) : after.text(), source.encoding);
  } else if (is_tidy) {
    return;
  } else if (destination == Destination::Diff) {
    add_diff(report, source, text_edits(before, after));
  } else {
    const std::string original = encode(std::move(source.text), source.encoding);
    const std::string bytes = encode(after.text(), source.encoding);
    if (const auto error = replace_file(source.path(), original, bytes)) {
      add_failure(report, source.path(), error->message);
    }
  }
}

Report format_file(const Options& options, const Input& input, Destination destination) {
  Report report;
  std::optional<Source> source = read_source(input, report);
  if (!source) return report;
  const Parse parse = source->parse(options);
  add_diagnostics(report, input.path, source->text, parse.diagnostics());
  if (!parse.ok() && !options.format.allow_errors) return report;

  const FormatOptions chosen = input.language_settings().format_options(options.format);
  if (const Result<SyntaxTree, Diagnostic> formatted = format(parse, *input.support->style, chosen)) {
    deliver(*std::move(source), parse.tree(), *formatted, destination, report);
  } else {
    add_diagnostics(report, input.path, source->text, std::span(&formatted.error(), 1));
  }
  return report;
}

}  // namespace

void run_fmt(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs(options, Need::Style, report);
  std::optional<Destination> destination = choose_destination(options, inputs, report);
  if (options.format.lines && inputs.size() > 1) {
    add_wrong_call(report, options.program, "--lines takes one file only");
    destination.reset();
  }
  console.print(report);
  if (!destination) return;
  run_jobs(inputs.size(), options.jobs, console,
           [&](std::size_t index) { return format_file(options, inputs[index], *destination); });
}

}  // namespace holly::cli
