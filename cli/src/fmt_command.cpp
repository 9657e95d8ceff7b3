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

/// Adds what is wrong with the file to `report`, and gives nothing where that stops its formatting.
std::optional<SyntaxTree> formatted_tree(const Options& options, const Source& source, const Parse& parse,
                                         Report& report) {
  const LanguageSupport& support = *source.input->support;
  const settings_detail::LanguageSettings& settings = source.input->language_settings();
  const auto tree_of = [&](const Result<SyntaxTree, Diagnostic>& result) -> std::optional<SyntaxTree> {
    if (result) return *result;
    add_diagnostics(report, source.path(), source.text, std::span(&result.error(), 1));
    return std::nullopt;
  };

  if (settings.full_format && support.drop_in != nullptr) {
    FormatOptions strict = settings.format_options(options.format);
    strict.allow_errors = false;
    // The syntax errors that it repairs are not reported.
    const Result<SyntaxTree, Diagnostic> full = support.drop_in->format(parse, strict);
    if (full || parse.ok() || !options.format.allow_errors) return tree_of(full);
  }
  add_diagnostics(report, source.path(), source.text, parse.diagnostics());
  if (!parse.ok() && !options.format.allow_errors) return std::nullopt;
  return tree_of(format(parse, *support.style, settings.format_options(options.format)));
}

Report format_file(const Options& options, const Input& input, Destination destination) {
  Report report;
  std::optional<Source> source = read_source(input, report);
  if (!source) return report;
  const Parse parse = source->parse(options);
  if (const std::optional<SyntaxTree> formatted = formatted_tree(options, *source, parse, report)) {
    deliver(*std::move(source), parse.tree(), *formatted, destination, report);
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
