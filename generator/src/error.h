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
  /// Further faults that do not follow from this one.
  std::vector<Error> others{};
};

}  // namespace holly::grammar
