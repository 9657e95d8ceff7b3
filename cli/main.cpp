#include <holly/cli/cli.h>
#include <holly/languages/builtin.h>

int main(int argc, char** argv) { return holly::run_command(argc, argv, holly::builtin_languages()); }
