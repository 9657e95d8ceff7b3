#include <holly/cli/cli.h>

#include "tally.h"

int main(int argc, char** argv) {
  const holly::LanguageSupport support{.language = &tally::language(), .style = &tally::style()};
  return holly::run_command(argc, argv, {&support, 1});
}
