#pragma once

// How a call with an `error` parameter ends.

#include <holly/cst/line_index.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "handles.h"

namespace holly::c {

inline std::nullptr_t fail(HollyString** error, std::string message) {
  if (error != nullptr) *error = new HollyString{std::move(message)};
  return nullptr;
}

template <class Handle>
Handle* succeed(HollyString** error, Handle* handle) {
  if (error != nullptr) *error = nullptr;
  return handle;
}

/// "line:column: message", for a diagnostic about `text`.
inline std::string describe(const Diagnostic& diagnostic, std::string_view text) {
  const auto [line, column] = LineIndex(text).position(diagnostic.range.start);
  return std::to_string(line + 1) + ':' + std::to_string(column + 1) + ": " + diagnostic.message;
}

}  // namespace holly::c
