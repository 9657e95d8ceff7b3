// Editors and hooks send every file through standard input, and expect an excluded one back as it was.

#include "commands.h"
#include "messages.h"
#include "source.h"

namespace holly::cli {

bool pass_over_excluded_input(const Options& options, Console& console) {
  if (!options.selection || options.stdin_filename.empty() || options.paths != std::vector<std::string>{"-"}) {
    return false;
  }
  // Wrong settings are reported when the command looks for its inputs.
  const auto is_excluded =
      settings_detail::Finder(options.languages, *options.selection).is_excluded(options.stdin_filename);
  if (!is_excluded || !*is_excluded) return false;

  Report report;
  Result<std::string, Diagnostic> bytes = read_bytes(plain_input(options, "-"));
  if (!bytes) {
    add_failure(report, options.stdin_filename, bytes.error().message);
  } else if (options.changes_text && !options.check) {
    report.out = *std::move(bytes);
  }
  console.print(report);
  return true;
}

}  // namespace holly::cli
