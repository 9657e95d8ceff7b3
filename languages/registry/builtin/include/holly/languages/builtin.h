#pragma once

#include <holly/registry/registry.h>

#include <span>

namespace holly {

/// The languages that this build of Holly holds. Valid as long as the program runs.
[[nodiscard]] std::span<const LanguageSupport> builtin_languages();

}  // namespace holly
