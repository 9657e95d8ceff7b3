#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bench.h"

namespace holly::bench {

inline const char* const holly_program = HOLLY_BINARY_DIR "/holly";

struct Usage {
  double wall_seconds;
  double cpu_seconds;
  /// Only from `run_holly_for_peak`.
  double peak_bytes = 0;
};

/// Runs a program to its end, and requires a status of at most `worst_status`. Its standard error is dropped.
Usage run_program(const std::vector<std::string>& command, int worst_status = 0, const std::string& input = "/dev/null",
                  const std::string& output = "/dev/null");
/// The same for the holly command, with the most memory that it held.
Usage run_holly_for_peak(const std::vector<std::string>& arguments, int worst_status, const std::string& input);

/// An empty folder under the build's, for inputs.
std::filesystem::path scratch_folder(const std::string& name);
/// Fills the scratch folder `name` with the files of `corpus`, and gives its path.
std::string write_tree(const Corpus& corpus, const std::string& name, int copies = 1);

}  // namespace holly::bench
