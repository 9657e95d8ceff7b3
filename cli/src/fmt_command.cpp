#include <holly/fmt/detail/parsed_text.h>
#include <holly/fmt/format.h>
#include <holly/lexer/decode.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "outcome.h"
#include "replacement.h"

namespace holly::cli {
namespace {

FormatOptions format_options(const Options& options, const Source& source) {
  return source.input->language_settings().format_options(options.format);
}

/// The value, or nothing with the error added to `report`.
template <class Value>
std::optional<Value> reported(Result<Value, Diagnostic> result, const Source& source, Report& report) {
  if (result) return *std::move(result);
  add_diagnostics(report, source.path(), source.text, std::span(&result.error(), 1));
  return std::nullopt;
}

/// The full format, where the settings ask for it. Nothing where the plain one is to be used.
std::optional<Result<SyntaxTree, Diagnostic>> full_format(const Options& options, const Source& source,
                                                          const Parse& parse) {
  const auto* const drop_in = source.input->support->drop_in;
  if (!source.input->language_settings().full_format || drop_in == nullptr) return std::nullopt;
  FormatOptions strict = format_options(options, source);
  strict.allow_errors = false;
  // The syntax errors that it repairs are not reported.
  Result<SyntaxTree, Diagnostic> full = drop_in->format(parse, strict);
  if (full || parse.ok() || !options.format.allow_errors) return full;
  return std::nullopt;
}

/// Reports the syntax errors, and gives whether formatting can go on.
bool admit_errors(const Options& options, const Source& source, const Parse& parse, Report& report) {
  add_diagnostics(report, source.path(), source.text, parse.diagnostics());
  return parse.ok() || options.format.allow_errors;
}

std::optional<std::string> formatted_text(const Options& options, const Source& source, Report& report) {
  Parse parse = source.parse(options);
  if (auto full = full_format(options, source, parse)) {
    const std::optional<SyntaxTree> tree = reported(*std::move(full), source, report);
    return tree ? std::optional(tree->text()) : std::nullopt;
  }
  if (!admit_errors(options, source, parse, report)) return std::nullopt;
  const Style& style = *source.input->support->style;
  return reported(fmt_detail::format_parsed_text(std::move(parse), source.text, style, format_options(options, source)),
                  source, report);
}

std::optional<std::vector<TextEdit>> formatting_edits(const Options& options, const Source& source, Report& report) {
  Parse parse = source.parse(options);
  if (auto full = full_format(options, source, parse)) {
    const std::optional<SyntaxTree> tree = reported(*std::move(full), source, report);
    if (!tree || tree->root().green() == parse.root().green()) return std::nullopt;
    return text_edits(parse.tree(), *tree);
  }
  if (!admit_errors(options, source, parse, report)) return std::nullopt;
  const Style& style = *source.input->support->style;
  return reported(fmt_detail::formatting_edits(std::move(parse), source.text, style, format_options(options, source)),
                  source, report);
}

void deliver(Source source, std::string formatted, Destination destination, Report& report) {
  if (destination == Destination::Stdout) {
    report.out = encode(std::move(formatted), source.encoding);
  } else if (formatted != source.text) {
    const std::string original = encode(std::move(source.text), source.encoding);
    if (const auto error = replace_file(source.path(), original, encode(std::move(formatted), source.encoding))) {
      add_failure(report, source.path(), error->message);
    }
  }
}

Report format_file(const Options& options, const Input& input, Destination destination) {
  Report report;
  std::optional<Source> source = read_source(input, report);
  if (!source) return report;
  if (destination == Destination::Diff) {
    if (const auto edits = formatting_edits(options, *source, report)) add_diff(report, *source, *edits);
  } else if (std::optional<std::string> formatted = formatted_text(options, *source, report)) {
    deliver(*std::move(source), *std::move(formatted), destination, report);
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
