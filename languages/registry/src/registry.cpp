#include <holly/cst/text.h>
#include <holly/registry/registry.h>

#include <algorithm>

namespace holly {
namespace {

const Language& language_of(const LanguageSupport& support) {
  HOLLY_REQUIRE(support.language != nullptr, "each entry must have a language");
  return *support.language;
}

}  // namespace

patterns::Syntax pattern_syntax_of(const LanguageSupport& support) {
  if (support.patterns != nullptr) return *support.patterns;
  return {.language = &language_of(support), .names = support.names};
}

const LanguageSupport* find_language(std::span<const LanguageSupport> languages, std::string_view name) {
  for (const LanguageSupport& support : languages) {
    if (equal_in_any_case(language_of(support).name, name)) return &support;
  }
  return nullptr;
}

const LanguageSupport* language_for_path(std::span<const LanguageSupport> languages, std::string_view path) {
  const auto ends_path = [path](std::string_view extension) {
    return extension.size() <= path.size() && equal_in_any_case(path.substr(path.size() - extension.size()), extension);
  };
  for (const LanguageSupport& support : languages) {
    if (std::ranges::any_of(language_of(support).extensions, ends_path)) return &support;
  }
  return nullptr;
}

}  // namespace holly
