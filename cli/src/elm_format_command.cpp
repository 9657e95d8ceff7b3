// Stands in for elm-format 0.8.8. Scripts and editors read its standard output, so that has its very words.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <holly/cst/utf8.h>
#include <holly/json/detail/write.h>
#include <holly/lexer/decode.h>

#include <array>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "replacement.h"
#include "source.h"

namespace holly::cli {
namespace {

bool is_skipped_by_elm_format(std::string_view directory) {
  return directory == "elm-stuff" || directory == "node_modules" || directory == ".git";
}

/// Without the flag, the manifest in the working directory tells.
bool is_old_elm(const Options& options) {
  if (!options.language_version.empty()) return options.language_version != "0.19";
  return type_of("elm-package.json") == FileType::Regular && type_of("elm.json") != FileType::Regular;
}

/// Gives no files unless the whole call is right.
std::vector<Input> find_elm_inputs(Options options, Report& report) {
  const auto has_drop_in = [](const LanguageSupport& s) {
    return s.drop_in != nullptr && s.drop_in->name == "elm-format";
  };
  const auto elm = std::ranges::find_if(options.languages, has_drop_in);
  const auto refuse = [&](std::string_view message, std::string_view hint = {}) {
    add_wrong_call(report, options.program, message, hint);
    return std::vector<Input>();
  };
  if (elm == options.languages.end()) return refuse("this program was built without Elm");
  if (options.language != nullptr && options.language != &*elm) return refuse("this command formats only Elm");
  if (is_old_elm(options)) return refuse("only Elm 0.19 is supported", "use elm-format itself for Elm 0.18");
  if (options.check && !options.output.empty()) return refuse("--validate excludes --output");
  if (options.paths.size() > 1 && std::ranges::count(options.paths, "-") != 0) return refuse("--stdin excludes paths");
  for (const std::string& path : options.paths) {
    if (path != "-" && type_of(path) == FileType::Missing) add_failure(report, path, "no such file or directory");
  }

  options.language = &*elm;
  options.selection->skips_directory = is_skipped_by_elm_format;
  options.needs_files = true;
  std::vector<Input> inputs = find_inputs(options, Need::Style, report);
  if (inputs.size() > 1 && !options.output.empty()) {
    return refuse("--output takes one file only", "leave it out to change the files in place");
  }
  return report.status == Status::Success ? std::move(inputs) : std::vector<Input>();
}

/// A file, and what it becomes.
struct Formatted {
  Source source;
  /// Nothing where the file is tidy.
  std::optional<SyntaxTree> tree;

  [[nodiscard]] std::string bytes() const { return encode(tree ? tree->text() : source.text, source.encoding); }
};

/// The error is where the fault is, as `:LINE:COLUMN`. The report says what it is.
Result<Formatted> format_input(const Options& options, const Input& input, Report& report) {
  std::optional<Source> source = read_source(input, report);
  if (!source) return Error{};
  const Parse parse = source->parse(options);
  const auto formatted = input.support->drop_in->format(parse, input.language_settings().format_options({}));
  if (!formatted) {
    add_diagnostics(report, input.path, source->text, std::span(&formatted.error(), 1));
    const std::string_view before = std::string_view(source->text).substr(0, formatted.error().range.start);
    return Error{fmt::format(":{}:{}", std::ranges::count(before, '\n') + 1, column_after(0, before) + 1)};
  }
  const bool is_tidy = formatted->root().green() == parse.root().green();
  return Formatted{*std::move(source), is_tidy ? std::nullopt : std::optional(*formatted)};
}

Report rewrite_input(const Options& options, const Input& input) {
  Report report;
  if (!input.is_stdin) report.out = "Processing file " + input.path + '\n';
  const Result<Formatted> file = format_input(options, input, report);
  std::optional<Error> failure;
  if (!file) {
    if (input.is_stdin || file.error().message.empty()) return report;
    report.out += fmt::format("Unable to parse file {}{} To see a detailed explanation, run elm make on the file.\n",
                              input.path, file.error().message);
  } else if (!options.output.empty() && (input.is_stdin || real_path(options.output) != real_path(input.path))) {
    failure = write_file(options.output, file->bytes());
  } else if (input.is_stdin) {
    report.out = file->bytes();
  } else if (file->tree) {
    failure = replace_file(input.path, encode(file->source.text, file->source.encoding), file->bytes());
  }
  if (failure) add_failure(report, options.output.empty() ? input.path : options.output, failure->message);
  return report;
}

/// An object of JSON for a file that is not as it should be, and otherwise nothing.
std::string validate_input(const Options& options, const Input& input, Report& report) {
  const Result<Formatted> file = format_input(options, input, report);
  if (file && !file->tree) return {};
  report.raise(Status::Failure);
  std::string entry = R"({"path":)";
  json_detail::append_string(entry, input.is_stdin && options.stdin_filename.empty() ? "<STDIN>" : input.path);
  return fmt::format(
      R"({},"message":"{}"}})", entry,
      file ? "File is not formatted with elm-format-0.8.8 --elm-version=0.19" : "Error parsing the file");
}

void validate_inputs(const Options& options, std::span<const Input> inputs, Console& console) {
  std::vector<std::string> entries(inputs.size());
  run_jobs(inputs.size(), options.jobs, console, [&](std::size_t index) {
    Report report;
    entries[index] = validate_input(options, inputs[index], report);
    return report;
  });
  std::erase(entries, "");
  console.write(entries.empty() ? "[]\n" : fmt::format("[{}\n]\n", fmt::join(entries, "\n,")));
}

/// Reads a byte at a time, so that it takes no more than the line. Nothing at the end of the input.
std::optional<std::string> read_answer(InputFile& input) {
  std::string line;
  std::array<char, 1> byte{};
  for (auto count = input.read(byte); count && *count != 0; count = input.read(byte)) {
    if (byte[0] == '\n') return line;
    if (byte[0] != '\r' && line.size() < 2) line += byte[0];
  }
  return line.empty() ? std::nullopt : std::optional(line);
}

bool may_overwrite(const Options& options, std::span<const Input> inputs, Console& console) {
  std::string question = "This will overwrite the following files to use Elm's preferred style:\n\n";
  for (const Input& input : inputs) question += "    " + input.path + '\n';
  console.write(question +
                "\nThis cannot be undone! Make sure to back up these files before proceeding.\n\n"
                "Are you sure you want to overwrite these files with formatted versions? (y/n)\n\n");
  Result<InputFile> input = InputFile::standard_input();
  while (const std::optional<std::string> answer = input ? read_answer(*input) : std::nullopt) {
    if (answer == "y" || answer == "n") return answer == "y";
    console.write("Must type 'y' for yes or 'n' for no: ");
    if (console.closed()) break;
  }
  Report report;
  add_failure(report, options.program, "the question got no answer", "pass --yes to leave it out");
  console.print(report);
  return false;
}

}  // namespace

void run_elm_format(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_elm_inputs(options, report);
  console.print(report);
  if (inputs.empty()) return;
  if (options.check) return validate_inputs(options, inputs, console);
  const bool asks = !options.assumes_yes && options.output.empty() && !inputs.front().is_stdin;
  if (asks && !may_overwrite(options, inputs, console)) return;
  run_jobs(inputs.size(), options.jobs, console,
           [&](std::size_t index) { return rewrite_input(options, inputs[index]); });
}

}  // namespace holly::cli
