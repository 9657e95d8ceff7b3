#include "language_ids.h"

#include <algorithm>
#include <array>
#include <string>

#include "text.h"

namespace holly::lsp {
namespace {

/// What editors call a file whose language they do not know.
constexpr auto unknown_ids = std::to_array<std::string_view>({"", "plaintext", "plain", "text", "fundamental", "prog"});

bool is_among(std::span<const std::string_view> names, std::string_view name) {
  return std::ranges::any_of(names, [name](std::string_view each) { return equal_in_any_case(each, name); });
}

/// Some editors make an id of the extension.
bool goes_by(const LanguageSupport& support, std::string_view id) {
  return equal_in_any_case(support.language->name, id) || is_among(support.editor.language_ids, id) ||
         is_among(support.language->extensions, std::string(".").append(id));
}

}  // namespace

const LanguageSupport* language_of_buffer(std::span<const LanguageSupport> languages, std::string_view id,
                                          std::string_view path) {
  if (is_among(unknown_ids, id)) return language_for_path(languages, path);
  const auto found = std::ranges::find_if(languages, [id](const LanguageSupport& each) { return goes_by(each, id); });
  const std::string_view extension = path.substr(std::min(path.rfind('.'), path.size()));
  return found == languages.end() || is_among(found->editor.foreign_extensions, extension) ? nullptr : &*found;
}

}  // namespace holly::lsp
