#pragma once

#include <holly/fmt/style.h>

namespace holly::dwscript {

/// DWScript's style, for `holly::format`: four spaces a level, and lists that break at column 100.
const Style& style();

}  // namespace holly::dwscript
