#pragma once

#include <holly/fmt/style.h>
#include <holly/lua/ast.h>

namespace lua {
const holly::Style& style();
}
