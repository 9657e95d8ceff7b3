#pragma once

// The command makes no system call of its own.

#include <holly/system/detail/files.h>
#include <holly/system/detail/process.h>

namespace holly::cli {

using namespace system_detail;

}  // namespace holly::cli
