#include <fmt/format.h>
#include <holly/cst/line_index.h>
#include <holly/json/detail/write.h>

#include <atomic>

#include "commands.h"
#include "excerpt.h"
#include "jobs.h"
#include "messages.h"
#include "pattern_inputs.h"
#include "source.h"
#include "terminal.h"

namespace holly::cli {
namespace {

std::string_view part_of(std::string_view text, TextRange range) { return text.substr(range.start, range.size()); }

void add_json_match(std::string& out, const Source& source, const patterns::Match& match, const ShownPlace& place) {
  out += R"({"file":)";
  json_detail::append_string(out, source.path());
  out += ',';
  json_detail::append_range(out, match.range);
  out += fmt::format(R"(,"line":{},"column":{},)", place.line, place.column);
  json_detail::append_text(out, part_of(source.text, match.range));
  out += R"(,"holes":{)";
  for (const patterns::Hole& hole : match.holes) {
    out += fmt::format(R"({}"{}":{{)", &hole == match.holes.data() ? "" : ",", hole.name);
    json_detail::append_range(out, hole.range);
    out += ',';
    json_detail::append_text(out, part_of(source.text, hole.range));
    out += '}';
  }
  out += "}}\n";
}

/// One line of a match. A very long one is cut around the match's start.
std::string matched_line(std::string_view text, TextRange line, TextRange match) {
  constexpr std::uint32_t longest_line = 1000;
  const TextRange marked{std::max(match.start, line.start), std::min(match.end, line.end)};
  if (line.size() > longest_line) return excerpt_of(text, line, marked).text;
  if (!is_terminal(Stream::Out)) return std::string(part_of(text, line));
  return printable_line(part_of(text, {line.start, marked.start})) +
         paint(Stream::Out, Colour::Red, printable_line(part_of(text, marked))) +
         printable_line(part_of(text, {marked.end, line.end}));
}

void add_match_lines(std::string& out, const Source& source, const patterns::Match& match, const ShownPlace& place,
                     const LineIndex& lines) {
  out += matched_line(source.text, place.line_range, match.range) + '\n';
  for (std::uint32_t next = place.line; lines.line_range(next).start < match.range.end; ++next) {
    out += matched_line(source.text, lines.line_range(next), match.range) + '\n';
  }
}

Report search_file(const Options& options, const Input& input, const patterns::RuleSet& rule,
                   const SharedFixities& fixities) {
  Report report;
  const std::optional<Source> source = read_source(input, report);
  if (!source || !rule.may_match(*input.support->language, source->text)) return report;
  const Parse parse = fixities.parse(*source, options);
  const auto is_limit = [](const Diagnostic& error) { return error.code == "limit"; };
  if (const auto limit = std::ranges::find_if(parse.diagnostics(), is_limit); limit != parse.diagnostics().end()) {
    add_warning(report, input.path, "a part was not searched: " + limit->message);
  }
  const std::vector<patterns::Match> matches = search(rule, parse, fixities.options_for(*source));
  if (matches.empty()) return report;
  const LineIndex lines(source->text);
  const std::string path = printable(source->path());
  for (const patterns::Match& match : matches) {
    const ShownPlace place = place_of(match.range.start, source->text, lines);
    if (options.json) {
      add_json_match(report.out, *source, match, place);
    } else {
      report.out += paint(Stream::Out, Colour::Bold, fmt::format("{}:{}:{}:", path, place.line, place.column));
      add_match_lines(report.out, *source, match, place, lines);
    }
  }
  return report;
}

}  // namespace

void run_search(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs_or_here(options, report);
  const std::optional<patterns::RuleSet> rule = rule_from_arguments(options, inputs, report);
  console.print(report);
  if (!rule) return;
  const SharedFixities fixities(options, inputs, console);
  std::atomic<bool> has_match = false;
  run_jobs(inputs.size(), options.jobs, console, [&](std::size_t index) {
    Report found = search_file(options, inputs[index], *rule, fixities);
    if (!found.out.empty()) has_match = true;
    return found;
  });
  if (!has_match) console.print({.status = Status::Failure});
}

}  // namespace holly::cli
