// Runs each target, without libFuzzer, on its seeds and on its files in regressions/.

#include <holly/cst/utf8.h>

#include <iostream>

#include "targets.h"

namespace holly::fuzz {
namespace {

bool replay(const Target& target) {
  const Inputs seeds = target.seeds();
  const auto regressions = files_under(std::filesystem::path("fuzz/regressions") / target.name);
  std::cout << target.name << ": " << seeds.size() << " seeds, " << regressions.size() << " regressions\n"
            << std::flush;

  bool passed = !seeds.empty();
  const auto check = [&](std::string_view input, const std::string& label) {
    if (const Breach breach = target.check(input)) {
      std::cout << "FAILED on " << label << ": " << breach->message << '\n';
      passed = false;
    }
  };
  for (const std::string& seed : seeds) check(seed, '"' + escape_text(seed) + '"');
  for (const std::filesystem::path& path : regressions) check(read_file(path), path.string());
  return passed;
}

}  // namespace
}  // namespace holly::fuzz

int main() {
  using namespace holly::fuzz;
  bool passed = true;
  for (const Target& target : {parse_target, format_target, edits_target, dump_target, decode_target, grammar_target,
                               lsp_target, pattern_target, rules_target, elm_format_target}) {
    passed = replay(target) && passed;
  }
  return passed ? 0 : 1;
}
