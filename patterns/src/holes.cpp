#include "holes.h"

#include <algorithm>

namespace holly::patterns_detail {
namespace {

constexpr std::string_view run_sign = "$$$";

/// The name that `text` starts with, if any.
std::string_view hole_name(std::string_view text) {
  const auto starts_name = [](char byte) { return (byte >= 'A' && byte <= 'Z') || byte == '_'; };
  const auto continues_name = [&](char byte) { return starts_name(byte) || (byte >= '0' && byte <= '9'); };
  if (text.empty() || !starts_name(text.front())) return {};
  return text.substr(0, static_cast<std::size_t>(std::ranges::find_if_not(text, continues_name) - text.begin()));
}

}  // namespace

std::vector<WrittenHole> find_holes(std::string_view text) {
  std::vector<WrittenHole> holes;
  for (std::size_t start = text.find('$'); start != std::string_view::npos;) {
    const bool is_run = text.substr(start).starts_with(run_sign);
    const std::size_t name_start = start + (is_run ? run_sign.size() : 1);
    const std::string_view name = hole_name(text.substr(name_start));
    const std::size_t end = name_start + name.size();
    if (is_run || !name.empty()) {
      holes.push_back({{static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end)},
                       name.starts_with('_') ? std::string_view() : name,
                       is_run});
    }
    start = text.find('$', end);
  }
  return holes;
}

}  // namespace holly::patterns_detail
