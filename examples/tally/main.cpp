#include <holly/cli/cli.h>

#include "tally.h"

int main(int argc, char** argv) { return holly::run_command(argc, argv, tally::language(), &tally::style()); }
