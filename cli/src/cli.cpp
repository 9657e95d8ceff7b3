#include <fcntl.h>
#include <holly/cli/cli.h>
#include <unistd.h>

#include <csignal>

#include "arguments.h"
#include "commands.h"
#include "messages.h"

namespace holly {
namespace cli {
namespace {

/// Where the caller has closed a standard stream, a file being written could get its number, and messages with it. The
/// stand-in is open the wrong way round, so that using it fails as before.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void run(const Options& options, Console& console) {
  switch (options.command) {
    case Command::Fmt: return run_fmt(options, console);
    case Command::Check: return run_check(options, console);
    case Command::Dump: return run_dump(options, console);
    case Command::Print: return run_print(options, console);
    case Command::Comments: return run_comments(options, console);
    case Command::Rename: return run_rename(options, console);
    case Command::Lift: return run_lift(options, console);
    case Command::Lsp: return run_lsp(options, console);
  }
}

}  // namespace
}  // namespace cli

int run_command(int argc, const char* const* argv, std::span<const LanguageSupport> languages) {
  // Each of these would end the program in the middle of a write. Ignored, they make the write fail instead.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  cli::occupy_closed_streams();

  const std::span arguments(argv, static_cast<std::size_t>(argc));
  const std::string program = cli::program_name(arguments);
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

}  // namespace holly
