#pragma once

#include <holly/fmt/style.h>
#include <holly/tally/ast.h>

namespace tally {
const holly::Style& style();
}
