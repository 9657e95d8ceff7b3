#pragma once

#include "console.h"
#include "options.h"

namespace holly::cli {

/// Where the only input is `-` under the name of an excluded file, does all that is left to do and gives true.
bool pass_over_excluded_input(const Options& options, Console& console);

void run_fmt(const Options& options, Console& console);
void run_elm_format(const Options& options, Console& console);
void run_check(const Options& options, Console& console);
void run_dump(const Options& options, Console& console);
void run_print(const Options& options, Console& console);
void run_comments(const Options& options, Console& console);
void run_rename(const Options& options, Console& console);
void run_lift(const Options& options, Console& console);
void run_search(const Options& options, Console& console);
void run_rewrite(const Options& options, Console& console);
void run_lint(const Options& options, Console& console);
void run_lsp(const Options& options, Console& console);

}  // namespace holly::cli
