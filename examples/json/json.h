#pragma once

#include <holly/fmt/style.h>
#include <holly/json/ast.h>

namespace json {
const holly::Style& style();
}
