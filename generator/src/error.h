#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace holly::grammar {

/// A fault in a grammar file.
struct Error {
  int line = 0;  ///< Counted from 1.
  std::string message;
};

}  // namespace holly::grammar
