#pragma once

#include <span>
#include <string>

#include "report.h"

namespace holly::cli {

struct FileChange {
  std::string path;
  std::string original;
  std::string bytes;
};

/// Replaces all the files, or none of them and says why. Call it with no other thread running: it holds back the
/// signals that ask the process to end until it is through.
void replace_all(std::span<const FileChange> changes, Report& report);

}  // namespace holly::cli
