#include <holly/cli/cli.h>

#include "json.h"

int main(int argc, char** argv) {
  // With this a hole in a pattern can stand for members: `{$$$BEFORE, "id": $ID}`.
  constexpr std::array<std::string_view, 1> member_ending{": 0"};
  const holly::patterns::Syntax patterns{.language = &json::language(), .entry_endings = member_ending};
  const holly::LanguageSupport support{.language = &json::language(), .style = &json::style(), .patterns = &patterns};
  return holly::run_command(argc, argv, {&support, 1});
}
