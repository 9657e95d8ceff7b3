#include <holly/cst/line_index.h>
#include <holly/refactor/detail/names.h>
#include <holly/refactor/rename.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "parsed_files.h"
#include "plan.h"

namespace holly::cli {
namespace {

using refactor_detail::quoted_name;

void add_refusal(Report& report, const ParsedFiles::File& file, const Refusal& refusal) {
  const Source& source = file.source;
  const bool is_syntax_error = !file.parse.ok() && refusal.range == file.parse.diagnostics().front().range;
  if (is_syntax_error) add_diagnostics(report, source.path(), source.text, file.parse.diagnostics());
  if (!refusal.range || is_syntax_error) return add_failure(report, source.path(), refusal.message);
  const Diagnostic diagnostic{.code = "refused", .range = *refusal.range, .message = refusal.message};
  add_diagnostics(report, source.path(), source.text, std::span(&diagnostic, 1));
}

/// A refactoring command on its way from the inputs to the changed files.
class Refactorer {
 public:
  /// `report` holds what was wrong with the paths. Gives nothing where the command has failed already.
  static std::optional<Refactorer> start(const Options& options, std::span<const Input> inputs, Report report,
                                         Console& console) {
    const std::optional<Destination> destination = choose_destination(options, inputs, report);
    console.print(report);
    if (report.status != Status::Success) return std::nullopt;
    std::optional<ParsedFiles> parsed = ParsedFiles::load(options, inputs, console);
    if (parsed) return Refactorer(options, console, *std::move(parsed), *destination);
    note_no_change(options, inputs.size(), console);
    return std::nullopt;
  }

  [[nodiscard]] const ParsedFiles& parsed() const { return parsed_; }
  [[nodiscard]] bool changes(std::size_t file) const { return plans_[file].has_edits; }

  /// Plans what `refactor` says for the file at each index, on several threads.
  void plan(const std::function<RefactorResult(std::size_t)>& refactor) {
    run_jobs(plans_.size(), options_.jobs, console_, [&](std::size_t index) {
      const ParsedFiles::File& file = parsed_.files()[index];
      Report report;
      if (const RefactorResult result = refactor(index)) {
        add_diagnostics(report, file.source.path(), file.source.text, result->warnings);
        plans_[index] = plan_for(file.source, result->edits, destination_);
      } else {
        add_refusal(report, file, result.error());
      }
      return report;
    });
  }

  /// Prints `last_words`, and changes all the files or none.
  void finish(Report last_words = {}) {
    if (console_.status() == Status::Success && last_words.status == Status::Success &&
        std::ranges::none_of(plans_, &Plan::has_edits)) {
      add_failure(last_words, options_.program, "no identifier " + quoted_name(options_.name) + " was found");
      return console_.print(last_words);
    }
    console_.print(last_words);
    if (console_.status() != Status::Success) return note_no_change(options_, plans_.size(), console_);
    carry_out_plans(plans_, console_);
  }

 private:
  Refactorer(const Options& options, Console& console, ParsedFiles parsed, Destination destination)
      : options_(options),
        console_(console),
        parsed_(std::move(parsed)),
        destination_(destination),
        plans_(parsed_.files().size()) {}

  static void note_no_change(const Options& options, std::size_t file_count, Console& console) {
    if (file_count > 1) console.print({.err = options.program + ": note: no file was changed\n"});
  }

  const Options& options_;
  Console& console_;
  ParsedFiles parsed_;
  Destination destination_;
  std::vector<Plan> plans_;
};

/// Warns of the first `name` in the file that is not the project's own.
void warn_of_foreign_name(const ParsedFiles& parsed, const ParsedFiles::File& file, std::string_view name,
                          Report& report) {
  const names::Project& project = parsed.project_of(file);
  if (file.source.input->support->names == nullptr && project.language().declaration == nullptr) return;
  for (const names::Occurrence& each : project.occurrences(file.id, name)) {
    if (each.resolution.symbol || each.role == names::Role::Doc || each.role == names::Role::Override) continue;
    const Diagnostic warning = refactor_detail::refactor_warning(
        each.range, "this " + quoted_name(name) + " is respelt too, though none of the files declares it",
        "pass --at to rename one declaration and its uses");
    return add_diagnostics(report, file.source.path(), file.source.text, std::span(&warning, 1));
  }
}

void rename_by_spelling(const Options& options, Refactorer& command) {
  const std::span<const ParsedFiles::File> files = command.parsed().files();
  command.plan([&](std::size_t index) { return rename(files[index].parse, options.name, options.new_name); });
  Report report;
  for (std::size_t index = 0; index < files.size(); ++index) {
    if (command.changes(index)) warn_of_foreign_name(command.parsed(), files[index], options.name, report);
  }
  command.parsed().warn_of_skipped_modules(options, options.name, report);
  command.finish(std::move(report));
}

/// The file that `--at` is in.
const ParsedFiles::File* file_at(const Options& options, const ParsedFiles& parsed, Report& report) {
  const std::string& path = options.at->file;
  const std::span<const ParsedFiles::File> files = parsed.files();
  if (path.empty()) {
    if (files.size() == 1) return files.data();
    add_wrong_call(report, options.program,
                   files.empty() ? "there is no file for --at" : "there are several files, so --at must name one",
                   "write it as FILE:LINE or FILE:LINE:COLUMN");
    return nullptr;
  }
  const std::string identity = type_of(path) == FileType::Missing ? path : real_path(path);
  for (const ParsedFiles::File& file : files) {
    const bool is_stdin = file.source.input->is_stdin && path == "-";
    if (is_stdin || file.source.path() == path || parsed.project_of(file).path(file.id) == identity) return &file;
  }
  add_wrong_call(report, path, "--at names a file that is not among those to work on");
  return nullptr;
}

/// Where the old name stands at the place of `--at`. A column may also be in the qualifier before it.
Result<std::uint32_t, Refusal> find_old_name(const Options& options, const names::Project& project,
                                             const ParsedFiles::File& file) {
  const LineIndex lines(file.source.text);
  const Place& at = *options.at;
  const std::string missing = "there is no name " + quoted_name(options.name);
  if (at.line > lines.line_count())
    return Refusal{missing + " on line " + std::to_string(at.line) + ", which is past the end"};
  const TextRange line = lines.line_range(at.line - 1);
  const std::uint32_t offset = at.column ? lines.offset({at.line - 1, *at.column - 1}) : line.start;

  std::uint32_t reach = 0;
  for (const names::Occurrence& each : project.occurrences(file.id, line)) {
    if (each.role == names::Role::Implied) continue;
    const std::uint32_t start = each.qualifier.empty() ? each.range.start : reach;
    reach = each.range.start;
    if (!names::same_name(project.language(), each.name, options.name)) continue;
    if (!at.column || (start <= offset && offset <= each.range.end)) return each.range.start;
  }
  return Refusal{missing + (at.column ? " here" : " on this line"), TextRange{offset, at.column ? offset : line.end}};
}

void rename_by_scope(const Options& options, Refactorer& command) {
  const ParsedFiles& parsed = command.parsed();
  Report report;
  const ParsedFiles::File* const start = file_at(options, parsed, report);
  if (start == nullptr) return command.finish(std::move(report));
  const names::Project& project = parsed.project_of(*start);
  const Result<std::uint32_t, Refusal> offset = find_old_name(options, project, *start);
  if (!offset) {
    add_refusal(report, *start, refactor_detail::refuse_if_broken(start->parse).value_or(offset.error()));
    return command.finish(std::move(report));
  }

  const std::optional<names::Symbol> symbol = project.resolve(start->id, *offset)->resolution.symbol;
  if (!symbol || !symbol->is_local) parsed.warn_of_skipped_modules(options, options.name, report);
  const ProjectResult result = rename(project, start->id, *offset, options.new_name);
  if (!result) {
    add_refusal(report, parsed.files()[parsed.index_of(result.error().file, *start)], result.error());
    return command.finish(std::move(report));
  }
  std::vector<const Refactoring*> by_index(parsed.files().size());
  for (const auto& [file, refactoring] : *result) by_index[parsed.index_of(file, *start)] = &refactoring;
  command.plan([&](std::size_t index) {
    return by_index[index] != nullptr ? *by_index[index] : Refactoring{parsed.files()[index].parse, {}};
  });
  command.finish(std::move(report));
}

}  // namespace

void run_rename(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs(options, Need::Parser, report);
  std::optional<Refactorer> command = Refactorer::start(options, inputs, std::move(report), console);
  if (command) options.at ? rename_by_scope(options, *command) : rename_by_spelling(options, *command);
}

void run_lift(const Options& options, Console& console) {
  Report report;
  const std::optional<Input> input = find_one_input(options, Need::Lift, report);
  if (!input) return console.print(report);
  LiftTarget target{options.name};
  if (options.at_line) target.line = *options.at_line - 1;
  std::optional<Refactorer> command = Refactorer::start(options, std::span(&*input, 1), std::move(report), console);
  if (!command) return;
  command->plan(
      [&](std::size_t index) { return input->support->lift(command->parsed().files()[index].parse, target); });
  command->finish();
}

}  // namespace holly::cli
