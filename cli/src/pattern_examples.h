#pragma once

#include <holly/registry/registry.h>

#include <span>
#include <string>
#include <string_view>

namespace holly::cli {

/// The help's `example`, with its words PATTERN and REPLACEMENT put as code that all of `languages` can read. Where no
/// such code is known, the words stay.
[[nodiscard]] std::string with_sample_patterns(std::string_view example, std::span<const LanguageSupport> languages);

}  // namespace holly::cli
