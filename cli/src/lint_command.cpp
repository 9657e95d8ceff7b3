#include <fmt/format.h>
#include <holly/rule-files/rule_file.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "rewriting.h"
#include "terminal.h"

namespace holly::cli {
namespace {

using Paths = std::vector<std::string>;

/// A rule file as it was read.
struct RuleText {
  std::string path;
  std::string text;
};

std::optional<RuleText> read_rule_file(const std::string& path, Report& report) {
  const Input input{path};
  Result<Source, Diagnostic> source = read_source(input);
  const std::string shown = path_from_here(path).value_or(path);
  if (source) return RuleText{shown, std::move(source->text)};
  add_wrong_call(report, shown, source.error().message);
  return std::nullopt;
}

void add_rule_fault(Report& report, const RuleText& file, const Diagnostic& fault) {
  add_diagnostics(report, file.path, file.text, std::span(&fault, 1));
  report.raise(Status::WrongCall);
}

void add_no_rules(Report& report, const Options& options) {
  add_wrong_call(report, options.program, "there are no rules to run",
                 "pass --rules FILE, or list `rules` in holly.toml");
}

/// The rules for each file: those of `--rules`, or else those that its settings list.
class LintRules {
 public:
  LintRules(const Options& options, std::span<const Input> inputs, Report& report) : options_(options) {
    if (!options.rule_files.empty()) load(options.rule_files, report);
    for (const Input& input : inputs) load(paths_for(input), report);
    const auto lists_none = [](const auto& entry) { return entry.first.empty(); };
    if (!inputs.empty() && std::ranges::all_of(sets_, lists_none)) add_no_rules(report, options);
  }

  [[nodiscard]] const patterns::RuleSet& of(const Input& input) const { return sets_.at(paths_for(input)); }

 private:
  [[nodiscard]] const Paths& paths_for(const Input& input) const {
    return options_.rule_files.empty() ? input.settings->rules : options_.rule_files;
  }

  void load(const Paths& paths, Report& report) {
    if (sets_.contains(paths)) return;
    std::vector<patterns::Rule> rules;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
      const std::optional<RuleText> file =
          seen.insert(real_path(path)).second ? read_rule_file(path, report) : std::nullopt;
      if (!file) continue;
      if (auto read = patterns::read_rules(file->text, options_.languages)) {
        std::ranges::move(*read, std::back_inserter(rules));
      } else {
        add_rule_fault(report, *file, read.error());
      }
    }
    sets_.emplace(paths, patterns::RuleSet(std::move(rules)));
  }

  const Options& options_;
  std::map<Paths, patterns::RuleSet> sets_;
};

/// Adds a warning for each match in `parse`, among its syntax errors. `reasons` say why some cannot be fixed.
void add_matches(Report& report, const Options& options, const std::string& path, const Parse& parse,
                 std::span<const patterns::Match> matches, std::span<const Diagnostic> reasons = {}) {
  if (matches.empty() && parse.ok()) return;
  const auto start = [](const Diagnostic& diagnostic) { return diagnostic.range.start; };
  std::vector<Diagnostic> warnings;
  for (const patterns::Match& match : matches) {
    Diagnostic& warning = warnings.emplace_back(
        Diagnostic{Severity::Warning, match.rule->id, match.range, message_for(match, parse.tree())});
    if (!options.json) warning.message += fmt::format(" [{}]", match.rule->id);
    for (const Diagnostic& reason : std::ranges::equal_range(reasons, match.range.start, {}, start)) {
      if (reason.range == match.range && match.rule->replacement) warning.hint = reason.message;
    }
  }
  std::vector<Diagnostic> diagnostics;
  std::ranges::merge(parse.diagnostics(), warnings, std::back_inserter(diagnostics), {}, start, start);
  (options.json ? add_json_diagnostics : add_diagnostics)(report, path, parse.tree().text(), diagnostics);
  report.raise(Status::Failure);
}

Report lint_file(const Options& options, const Input& input, const patterns::RuleSet& rules,
                 const SharedFixities& fixities) {
  Report report;
  const Result<Source, Diagnostic> source = read_source(input);
  if (!source) {
    add_failure(report, input.path, source.error().message);
    if (options.json) add_json_diagnostics(report, input.path, {}, std::span(&source.error(), 1));
    return report;
  }
  const Parse parse = fixities.parse(*source, options);
  add_matches(report, options, input.path, parse, search(rules, parse, fixities.options_for(*source)));
  return report;
}

/// What is left is looked for in the new text, so that its places are those of the file as it will be.
void fix_files(const Options& options, std::span<const Input> inputs, const LintRules& rules, Console& console) {
  const auto add_what_is_left = [&](Report& report, const Source& source, const patterns::Rewritten& fixed,
                                    patterns::SearchOptions search_options) {
    search_options.text = {};
    const patterns::RuleSet& own = rules.of(*source.input);
    const bool warnings_hold = fixed.warnings.empty() || fixed.edits.empty();
    const std::vector<Diagnostic> reasons =
        warnings_hold ? fixed.warnings : rewrite(own, fixed.parse, search_options)->warnings;
    add_matches(report, options, source.path(), fixed.parse, search(own, fixed.parse, search_options), reasons);
  };
  rewrite_files(
      options, inputs,
      {[&rules](const Input& input) -> const patterns::RuleSet& { return rules.of(input); }, add_what_is_left},
      console);
}

/// Those of `--rules`, or else those that the settings at each path list.
std::set<std::string> rule_files_to_test(const Options& options, Report& report) {
  std::set<std::string> files(options.rule_files.begin(), options.rule_files.end());
  if (!files.empty()) return files;
  settings_detail::Finder finder(options.languages);
  for (const std::string& path : options.paths.empty() ? Paths{"."} : options.paths) {
    const bool is_directory = type_of(path) == FileType::Directory;
    const auto settings =
        finder.settings_for(is_directory ? join_path(path, settings_detail::settings_file_name) : path);
    if (settings) {
      files.insert((*settings)->rules.begin(), (*settings)->rules.end());
    } else {
      add_settings_error(report, settings.error());
    }
  }
  if (files.empty() && report.status == Status::Success) add_no_rules(report, options);
  return files;
}

Report test_rule_files(const Options& options) {
  Report report;
  for (const std::string& path : rule_files_to_test(options, report)) {
    const std::optional<RuleText> file = read_rule_file(path, report);
    if (!file) continue;
    const Result<patterns::TestedRules, Diagnostic> tested = patterns::test_rules(file->text, options.languages);
    if (!tested) {
      add_rule_fault(report, *file, tested.error());
      continue;
    }
    (options.json ? add_json_diagnostics : add_diagnostics)(report, file->path, file->text, tested->failures);
    report.err +=
        fmt::format("{}: {} of {} passed, in {}\n", printable(file->path), tested->examples - tested->failures.size(),
                    counted(tested->examples, "example", "examples"), counted(tested->rules, "rule", "rules"));
  }
  return report;
}

std::optional<std::string_view> clash_of_flags(const Options& options) {
  if (options.test_rules && options.changes_text) return "--test excludes --fix";
  if (!options.changes_text && (options.check || options.emit_stdout)) return "--check and --emit need --fix";
  const bool prints_code = options.check || options.emit_stdout || std::ranges::count(options.paths, "-") > 0;
  if (options.changes_text && options.json && prints_code) return "--format json needs standard output to itself";
  return std::nullopt;
}

}  // namespace

void run_lint(const Options& options, Console& console) {
  Report report;
  if (const std::optional<std::string_view> clash = clash_of_flags(options)) {
    add_wrong_call(report, options.program, *clash);
    return console.print(report);
  }
  if (options.test_rules) return console.print(test_rule_files(options));
  const std::vector<Input> inputs = find_inputs_or_here(options, report);
  Report faults;
  const LintRules rules(options, inputs, faults);
  console.print(report);
  console.print(faults);
  if (faults.status != Status::Success) return;
  if (options.changes_text) return fix_files(options, inputs, rules, console);
  const SharedFixities fixities(options, inputs, console);
  run_jobs(inputs.size(), options.jobs, console,
           [&](std::size_t index) { return lint_file(options, inputs[index], rules.of(inputs[index]), fixities); });
}

}  // namespace holly::cli
