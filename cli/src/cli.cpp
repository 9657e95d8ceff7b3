#include <holly/cli/cli.h>

#include "arguments.h"
#include "commands.h"
#include "messages.h"
#include "system.h"

namespace holly {
namespace cli {
namespace {

void run(const Options& options, Console& console) {
  if (pass_over_excluded_input(options, console)) return;
  switch (options.command) {
    case Command::Fmt: return run_fmt(options, console);
    case Command::ElmFormat: return run_elm_format(options, console);
    case Command::Check: return run_check(options, console);
    case Command::Dump: return run_dump(options, console);
    case Command::Print: return run_print(options, console);
    case Command::Comments: return run_comments(options, console);
    case Command::Rename: return run_rename(options, console);
    case Command::Lift: return run_lift(options, console);
    case Command::Search: return run_search(options, console);
    case Command::Rewrite: return run_rewrite(options, console);
    case Command::Lint: return run_lint(options, console);
    case Command::Lsp: return run_lsp(options, console);
  }
}

}  // namespace
}  // namespace cli

int run_command(int argc, const char* const* argv, std::span<const LanguageSupport> languages) {
  cli::prepare_process();
  const std::vector<std::string> arguments = cli::unicode_arguments({argv, static_cast<std::size_t>(argc)});
  const std::string program = cli::called_name(arguments);
  cli::Console console(program);
  if (languages.empty()) {
    cli::Report report;
    cli::add_wrong_call(report, program, "this program was built without any language");
    console.print(report);
  } else if (const auto options = cli::parse_arguments(arguments, languages)) {
    cli::run(*options, console);
  } else {
    console.print(options.error());
  }
  return static_cast<int>(console.status());
}

int run_command(int argc, const char* const* argv, const Language& language, const Style* style) {
  const LanguageSupport support{.language = &language, .style = style};
  return run_command(argc, argv, {&support, 1});
}

}  // namespace holly
