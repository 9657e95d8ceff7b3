#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "system.h"

namespace holly::cli {

/// Fails if the file at `path` no longer holds `original`, as someone else's work would be lost.
[[nodiscard]] std::optional<Error> check_unchanged(const std::string& path, std::string_view original);

/// Gives a file that holds `original` its new `bytes`, in one atomic step.
[[nodiscard]] std::optional<Error> replace_file(const std::string& path, std::string_view original,
                                                std::string_view bytes);

}  // namespace holly::cli
