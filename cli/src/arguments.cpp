#include "arguments.h"

#include <holly/fmt/style.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <charconv>

#include "messages.h"
#include "pattern_examples.h"
#include "system.h"

namespace holly::cli {
namespace {

using settings_detail::IgnoreMode;
using Words = std::span<const std::string>;

std::optional<std::uint32_t> to_number(std::string_view digits) {
  std::uint32_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

/// Adds an option with one value. `store` gives false for a wrong one, which is then told what was `expected`.
CLI::Option* add_value(CLI::App& app, const char* name, const char* value_name, const char* help, std::string expected,
                       std::function<bool(const std::string&)> store) {
  const auto take = [name, expected = std::move(expected), store = std::move(store)](const CLI::results_t& values) {
    if (!store(values.back()))
      throw CLI::ValidationError(name + (" takes " + expected + ", not `" + values.back() + "`"));
    return true;
  };
  return app.add_option(name, take, help)->type_name(value_name)->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

template <class Number>
void add_number(CLI::App& app, const char* name, const char* value_name, const char* help, std::uint32_t least,
                Number& target) {
  add_value(app, name, value_name, help, "a whole number from " + std::to_string(least),
            [least, &target](const std::string& value) {
              const std::optional<std::uint32_t> number = to_number(value);
              target = number.value_or(0);
              return number && *number >= least;
            });
}

/// Adds an option whose value is `usual`, which stores the default, or `other`, which stores `chosen`.
template <class Value>
void add_choice(CLI::App& app, const char* name, const std::string& usual, const std::string& other, const char* help,
                Value& target, Value chosen = true) {
  add_value(app, name, (usual + "|" + other).c_str(), help, usual + " or " + other,
            [usual, other, &target, chosen](const std::string& value) {
              target = value == other ? chosen : Value{};
              return value == other || value == usual;
            });
}

void add_word(CLI::App& app, const char* name, const char* help, std::string& target) {
  app.add_option(name, target, help)->type_name("")->required();
}

CLI::Option* add_paths(CLI::App& app, Options& options) {
  return app.add_option("PATH", options.paths, "Files and directories; - is standard input")->type_name("");
}

void add_one_path(CLI::App& app, Options& options, const char* name) {
  add_word(app, name, "A file; - is standard input", options.paths.emplace_back());
}

/// Something that a language may have. Help leaves out what no language of the program has.
using Feature = bool (*)(const LanguageSupport&);

template <Category Wanted>
bool has_tokens(const LanguageSupport& support) {
  const KindTable& kinds = support.language->kinds;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (kinds[static_cast<SyntaxKind>(i)].category == Wanted) return true;
  }
  return false;
}

template <auto Member>
bool has(const LanguageSupport& support) {
  return support.*Member != nullptr;
}

bool has_trailing_commas(const LanguageSupport& support) {
  return support.style != nullptr && support.style->trailing_separator != CommonKind::Eof;
}

bool has_sorts(const LanguageSupport& support) {
  return support.patterns != nullptr && !support.patterns->sorts.empty();
}

/// An option that help does not show is still taken, so that one script can call several programs.
void offer_with(Feature feature, const Options& options, CLI::Option* option) {
  if (std::ranges::none_of(options.languages, feature)) option->group("");
}

void add_defines(CLI::App& app, Options& options) {
  offer_with(
      has_tokens<Category::Directive>, options,
      app.add_option("-D,--define", options.parse.defines, "Define a name for conditional directives; may be repeated")
          ->type_name("NAME")
          ->allow_extra_args(false));
}

void add_source_options(CLI::App& app, Options& options) {
  const std::string names = language_names(options.languages);
  add_value(app, "--lang", "NAME", ("The language, whatever the extension: " + names).c_str(), names,
            [&options](const std::string& name) {
              options.language = find_language(options.languages, name);
              return options.language != nullptr;
            });
  app.add_option("--stdin-filename", options.stdin_filename, "The name, and so the language, of standard input")
      ->type_name("NAME");
  add_defines(app, options);
}

void add_jobs(CLI::App& app, Options& options) {
  add_number(app, "--jobs,-j", "N", "Work on N files at once (default: one for each processor)", 1, options.jobs);
}

/// For a command that walks directories.
void add_selection_options(CLI::App& app, Options& options, IgnoreMode mode = IgnoreMode::UnderSettings) {
  settings_detail::Selection& selection = options.selection.emplace(settings_detail::Selection{.ignore_mode = mode});
  const auto exclude = [&selection](const CLI::results_t& patterns) {
    for (const std::string& pattern : patterns) {
      if (!selection.exclude.add(pattern)) throw CLI::ValidationError("--exclude: `" + pattern + "` is malformed");
    }
    return true;
  };
  app.add_option("--exclude", exclude, "Leave out what this pattern matches, as in .gitignore; may be repeated")
      ->type_name("PATTERN")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  const auto ignore_nothing = [&selection] { selection.ignore_mode = IgnoreMode::Never; };
  app.add_flag_callback("--no-ignore", ignore_nothing, "Take what Git's ignore files leave out");
}

void add_output_options(CLI::App& app, Options& options) {
  options.changes_text = true;
  app.add_flag("--check", options.check, "Write nothing; print a diff, with status 1, where a file would change");
  add_choice(app, "--emit", "files", "stdout", "Change the files (default), or print the result for one file",
             options.emit_stdout);
}

std::optional<LineRange> to_line_range(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::optional<std::uint32_t> first = to_number(text.substr(0, colon));
  const std::optional<std::uint32_t> last = to_number(text.substr(colon + 1));
  if (!first || !last || *first == 0 || *last < *first) return std::nullopt;
  return LineRange{*first, *last};
}

void declare_fmt(CLI::App& app, Options& options) {
  add_paths(app, options);
  add_output_options(app, options);
  add_value(app, "--lines", "A:B", "Change only the statements or declarations that these lines touch",
            "two line numbers in order, from 1, such as 10:20", [&options](const std::string& value) {
              options.format.lines = to_line_range(value);
              return options.format.lines.has_value();
            });
  add_number(app, "--max-width", "N", "Also break lists that pass column N; 0 is no limit (default: the style's)", 0,
             options.format.max_width);
  app.add_flag("--allow-errors", options.format.allow_errors,
               "Format the top-level declarations that parse (status 1)");
  add_choice(app, "--trailing-commas", "default", "all", "With all, end every broken list with a comma",
             options.format.trailing_commas, TrailingCommas::All);
  offer_with(has_trailing_commas, options, app.get_option("--trailing-commas"));
  add_selection_options(app, options);
  add_source_options(app, options);
  add_jobs(app, options);
}

void declare_elm_format(CLI::App& app, Options& options) {
  add_paths(app, options);
  options.changes_text = true;
  app.add_option("--output", options.output, "Write the result for one file here, and leave that file as it is")
      ->type_name("FILE");
  app.add_flag("--yes", options.assumes_yes, "Change the files without asking first");
  app.add_flag("--validate", options.check, "Write nothing; list the files that would change as JSON, with status 1");
  app.add_flag_callback("--stdin", [&options] { options.paths.emplace_back("-"); }, "The same as the path -");
  add_value(app, "--elm-version", "VERSION", "Only 0.19 is supported", "0.19", [&options](const std::string& value) {
    options.language_version = value;
    return value == "0.17" || value == "0.18" || value == "0.19";
  });
  add_source_options(app, options);
  add_selection_options(app, options);
  add_jobs(app, options);
  app.callback([&options] {
    if (options.paths.empty()) throw CLI::CallForHelp();
  });
}

void declare_check(CLI::App& app, Options& options) {
  add_paths(app, options)->required();
  add_choice(app, "--format", "text", "json", "With json, print an object a line on standard output", options.json);
  app.add_flag("--deny-warnings", options.deny_warnings, "Give status 1 for warnings too");
  add_selection_options(app, options);
  add_source_options(app, options);
  add_jobs(app, options);
}

void declare_dump(CLI::App& app, Options& options) {
  add_one_path(app, options, "FILE");
  add_choice(app, "--format", "text", "json", "An indented outline (default), or JSON that `print` reads",
             options.json);
  add_source_options(app, options);
}

void declare_print(CLI::App& app, Options& options) { add_one_path(app, options, "DUMP"); }

void declare_comments(CLI::App& app, Options& options) {
  add_one_path(app, options, "FILE");
  add_source_options(app, options);
}

/// Reads from the right, since a file's name can hold colons.
std::optional<Place> to_place(std::string_view text) {
  std::vector<std::uint32_t> numbers;
  while (numbers.size() < 2 && !text.empty()) {
    const std::size_t colon = text.rfind(':');
    const std::optional<std::uint32_t> number = to_number(std::string(text.substr(colon + 1)));
    if (!number) break;
    numbers.push_back(*number);
    text = text.substr(0, colon == std::string_view::npos ? 0 : colon);
  }
  if (numbers.empty() || numbers.front() == 0 || numbers.back() == 0) return std::nullopt;
  return Place{std::string(text), numbers.back(), numbers.size() == 2 ? std::optional(numbers.front()) : std::nullopt};
}

void declare_rename(CLI::App& app, Options& options) {
  add_word(app, "OLD", "The identifier as it is spelled now", options.name);
  add_word(app, "NEW", "Its new spelling", options.new_name);
  add_paths(app, options)->required();
  add_value(app, "--at", "PLACE", "[FILE:]LINE[:COLUMN] of any OLD that means the one to rename",
            "[FILE:]LINE[:COLUMN], counted from 1",
            [&options](const std::string& value) { return (options.at = to_place(value)).has_value(); });
  add_output_options(app, options);
  add_selection_options(app, options);
  add_source_options(app, options);
  add_jobs(app, options);
}

void declare_lift(CLI::App& app, Options& options) {
  add_word(app, "NAME", "The local binding", options.name);
  add_one_path(app, options, "FILE");
  add_number(app, "--at", "LINE", "Which binding, where several have the name", 1, options.at_line);
  add_output_options(app, options);
  add_source_options(app, options);
}

void add_pattern(CLI::App& app, Options& options) {
  add_word(app, "PATTERN", "Code with holes: $NAME for one node or name, $$$NAME for a run of them", options.pattern);
  add_value(app, "--as", "SORT", "Read it as an expression, statement, declaration, type or pattern",
            "expression, statement, declaration, type or pattern", [&options](const std::string& name) {
              options.sort = patterns::sort_named(name);
              return options.sort.has_value();
            });
  offer_with(has_sorts, options, app.get_option("--as"));
}

/// What search, rewrite and lint take alike.
void add_searched_files(CLI::App& app, Options& options) {
  add_paths(app, options);
  add_selection_options(app, options, IgnoreMode::Always);
  add_source_options(app, options);
  add_jobs(app, options);
}

void declare_search(CLI::App& app, Options& options) {
  add_pattern(app, options);
  add_choice(app, "--format", "text", "json", "With json, print an object a line, with the holes", options.json);
  add_searched_files(app, options);
}

void declare_rewrite(CLI::App& app, Options& options) {
  add_pattern(app, options);
  add_word(app, "REPLACEMENT", "Code with the pattern's holes", options.replacement);
  add_output_options(app, options);
  add_searched_files(app, options);
}

void declare_lint(CLI::App& app, Options& options) {
  app.add_option("--rules", options.rule_files, "A rule file, in place of those of holly.toml; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  app.add_flag_callback("--fix", [&options] { options.changes_text = true; }, "Apply the rules' replacements");
  app.add_flag("--test", options.test_rules, "Run each rule on its examples");
  add_choice(app, "--format", "text", "json", "With json, print an object a line on standard output", options.json);
  add_output_options(app, options);
  options.changes_text = false;
  add_searched_files(app, options);
}

void declare_lsp(CLI::App& app, Options& options) {
  app.add_flag("--stdio")->description("Accepted and ignored, as some editors pass it");
  app.add_option("--clientProcessId")->description("Likewise")->type_name("N");
  add_defines(app, options);
}

struct Subcommand {
  Command command;
  /// The command that it belongs to, if any.
  std::string_view group;
  std::string_view name;
  std::string_view summary;
  std::string_view details;
  /// The arguments of a typical call.
  std::string_view example;
  void (*declare)(CLI::App&, Options&);
  Feature needs = has<&LanguageSupport::language>;

  [[nodiscard]] std::string full_name() const {
    return group.empty() ? std::string(name) : std::string(group).append(" ").append(name);
  }
};

constexpr std::array<Subcommand, 12> subcommands{{
    {Command::Fmt, "", "fmt", "Format files in place",
     "With no path, formats the project that holds the working directory.", "--check src", declare_fmt,
     has<&LanguageSupport::style>},
    {Command::ElmFormat, "", "elm-format", "Do all that elm-format 0.8.8 does, with its arguments",
     "A link to this program that is named elm-format does the same.", "--validate src", declare_elm_format,
     has<&LanguageSupport::drop_in>},
    {Command::Check, "", "check", "Report syntax errors and warnings", "Warnings alone give status 0.",
     "--format json src", declare_check},
    {Command::Search, "", "search", "Find code by a pattern",
     "With no path, searches the working directory. A pattern that starts with - follows --.", "PATTERN src",
     declare_search},
    {Command::Rewrite, "", "rewrite", "Replace what a pattern matches",
     "It adds the parentheses that are needed and keeps every comment. It changes all its files or none.",
     "PATTERN REPLACEMENT src", declare_rewrite},
    {Command::Lint, "", "lint", "Report or fix what rules match", "The status is 1 where a match is left.",
     "--rules rules.toml --fix src", declare_lint},
    {Command::Dump, "", "dump", "Print a file's syntax tree", "A file with errors has a tree too.",
     "--format json FILE > tree.json", declare_dump},
    {Command::Print, "", "print", "Turn a JSON dump back into its file", "The bytes are exactly the original's.",
     "tree.json", declare_print},
    {Command::Comments, "", "comments", "List a file's comments and their owners, as JSON",
     "Blank lines and trailing commas are listed too.", "FILE", declare_comments, has_tokens<Category::Comment>},
    {Command::Rename, "refactor", "rename", "Rename a declaration and its uses",
     "With --at it goes by scope, and is refused unless every name then means what it did.\n"
     "Without, every identifier OLD becomes NEW. If one file refuses, none changes.",
     "total sum src --at FILE:12", declare_rename, has_tokens<Category::Identifier>},
    {Command::Lift, "refactor", "lift", "Move a local binding to the top level",
     "Its signature and comments go with it. Refused where it uses a local name or clashes with a top-level one.",
     "helper FILE --at 12", declare_lift, has<&LanguageSupport::lift>},
    {Command::Lsp, "", "lsp", "Run the language server", "It speaks LSP 3.17 on standard input and output.", "--stdio",
     declare_lsp},
}};

/// The help for the commands of `group`, or for all of them.
std::string overview(const Options& options, std::string_view group) {
  constexpr std::size_t name_width = 18;
  std::string text = "Formats, checks and refactors source files in " + language_names(options.languages) +
                     ".\n\nUsage: " + options.program + " COMMAND [OPTIONS]\n\nCommands:\n";
  std::string examples;
  for (const Subcommand& subcommand : subcommands) {
    if (!group.empty() && subcommand.group != group) continue;
    if (std::ranges::none_of(options.languages, subcommand.needs)) continue;
    const std::string name = subcommand.full_name();
    text.append("  ").append(name).append(name_width - name.size(), ' ').append(subcommand.summary).append("\n");
    examples.append("  ").append(options.program).append(" ").append(name).append(" ");
    examples.append(with_sample_patterns(subcommand.example, options.languages)).append("\n");
  }
  return text +
         "\nOptions:\n  -h, --help        Print this help, or after a command its own\n"
         "  -V, --version     Print the version\n\nExamples:\n" +
         examples;
}

Report wrong_call(const Options& options, const std::string& command, const std::string& message) {
  Report report;
  add_wrong_call(report, options.program, message, "see `" + command + " --help`");
  return report;
}

/// What to say to a call that names no command. `words` follow `group`.
Report answer_without_command(const Options& options, std::string_view group, Words words) {
  if (words.empty()) return {.err = overview(options, group), .status = Status::WrongCall};
  const std::string& word = words.front();
  if (word == "--help" || word == "-h" || word == "help") return {.out = overview(options, group)};
  if (word == "--version" || word == "-V") return {.out = options.program + " " HOLLY_VERSION "\n"};
  return wrong_call(
      options, options.program,
      word.starts_with('-') ? "a command must come before `" + word + "`" : "unknown command `" + word + "`");
}

/// CLI11 takes its arguments last first, and would read the path `[id]` as a list. So such a word goes through it with
/// a NUL at its end, which no argument can have, and each option takes that off again.
std::vector<std::string> for_cli11(Words words, CLI::App& app) {
  const auto unmark = [](const std::string& value) { return value.substr(0, value.find('\0')); };
  std::vector<std::string> arguments(words.rbegin(), words.rend());
  bool has_marks = false;
  for (std::string& argument : arguments) {
    if (!argument.starts_with('[') || !argument.ends_with(']')) continue;
    argument += '\0';
    has_marks = true;
  }
  if (!has_marks) return arguments;
  for (CLI::Option* option : app.get_options()) option->transform(unmark);
  return arguments;
}

/// Only the command that is called is declared: each option costs a few microseconds of every run.
Result<Options, Report> parse_subcommand(const Subcommand& subcommand, Words words, Options options) {
  const bool is_program = subcommand.command == Command::ElmFormat && options.program == subcommand.name;
  const std::string name = is_program ? options.program : options.program + " " + subcommand.full_name();
  CLI::App app(std::string(subcommand.summary).append(".\n").append(subcommand.details).append("\n"), name);
  // On Windows, CLI11 would take a path such as `/src` for an option.
  app.allow_windows_style_options(false);
  options.command = subcommand.command;
  subcommand.declare(app, options);
  try {
    app.parse(for_cli11(words, app));
  } catch (const CLI::CallForHelp&) {
    // Editors take elm-format's version from the first line of its help.
    const std::string version = is_program ? "elm-format 0.8.8\n\n" : "";
    const std::string example = with_sample_patterns(subcommand.example, options.languages);
    return Report{.out = version + app.help() + "Example:\n  " + name + " " + example + "\n"};
  } catch (const CLI::ParseError& error) {
    return wrong_call(options, name, error.what());
  }
  if (options.check && options.emit_stdout) return wrong_call(options, name, "--check excludes --emit stdout");
  for (std::string& path : options.paths) path = with_slashes(std::move(path));
  options.stdin_filename = with_slashes(std::move(options.stdin_filename));
  return options;
}

}  // namespace

std::string called_name(Words arguments) { return arguments.empty() ? "holly" : program_name(arguments.front()); }

Result<Options, Report> parse_arguments(Words arguments, std::span<const LanguageSupport> languages) {
  Options options{.languages = languages, .program = called_name(arguments)};
  Words words = arguments.subspan(arguments.empty() ? 0 : 1);
  const Subcommand& stand_in = *std::ranges::find(subcommands, Command::ElmFormat, &Subcommand::command);
  if (options.program == stand_in.name) return parse_subcommand(stand_in, words, std::move(options));
  std::string_view group;
  const auto is_next = [&words](std::string_view word) { return !words.empty() && !word.empty() && word == words[0]; };
  if (std::ranges::any_of(subcommands, is_next, &Subcommand::group)) {
    group = words.front();
    words = words.subspan(1);
  }
  for (const Subcommand& subcommand : subcommands) {
    if (subcommand.group == group && is_next(subcommand.name)) {
      return parse_subcommand(subcommand, words.subspan(1), std::move(options));
    }
  }
  return answer_without_command(options, group, words);
}

}  // namespace holly::cli
