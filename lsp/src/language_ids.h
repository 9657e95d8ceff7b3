#pragma once

#include <holly/registry/registry.h>

#include <span>
#include <string_view>

namespace holly::lsp {

/// The language of a buffer, or null where it is none of `languages`. The editor's id decides, unless it says that the
/// editor does not know. Then the extension of `path` does.
const LanguageSupport* language_of_buffer(std::span<const LanguageSupport> languages, std::string_view id,
                                          std::string_view path);

}  // namespace holly::lsp
