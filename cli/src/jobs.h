#pragma once

#include <functional>

#include "console.h"

namespace holly::cli {

/// Calls `work` for each index below `count`, on up to `threads` threads (0 is one for each processor), and prints the
/// reports in the order of their indices. It stops early, with a failure, if the console closes.
void run_jobs(std::size_t count, std::size_t threads, Console& console, const std::function<Report(std::size_t)>& work);

}  // namespace holly::cli
