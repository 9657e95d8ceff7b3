#include <holly/languages/builtin.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "targets.h"

namespace holly::fuzz {
namespace {

constexpr std::size_t piece_size = 500;

/// The start of the first line past `piece_size` that is not indented and follows a blank line, or else the end.
std::size_t end_of_piece(std::string_view text) {
  constexpr std::string_view blank_line = "\n\n";
  for (std::size_t at = text.find(blank_line, piece_size); at != std::string_view::npos;
       at = text.find(blank_line, at)) {
    at += blank_line.size();
    if (at < text.size() && text[at] > ' ') return at;
  }
  return text.size();
}

}  // namespace

Sample read_sample(std::string_view input) {
  const std::span<const LanguageSupport> languages = builtin_languages();
  if (input.empty()) return {languages.data(), ""};
  return {&languages[static_cast<unsigned char>(input[0]) % languages.size()], std::string(input.substr(1))};
}

std::string write_sample(const Sample& sample) {
  return std::to_string(sample.support - builtin_languages().data()) + sample.text;
}

std::vector<Sample> fixture_samples() {
  std::vector<Sample> samples;
  for (const std::filesystem::path& path : files_under("tests")) {
    const LanguageSupport* support = language_for_path(builtin_languages(), path.string());
    if (support == nullptr) continue;
    const std::string text = read_file(path);
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(samples.back().text.size())) {
      samples.push_back({support, std::string(rest.substr(0, end_of_piece(rest)))});
    }
  }
  return samples;
}

std::vector<std::filesystem::path> files_under(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  std::error_code missing;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(HOLLY_SOURCE_DIR / folder, missing)) {
    if (entry.is_regular_file()) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

std::string read_file(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string_view take_until(char separator, std::string_view& rest) {
  const std::string_view part = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  return part;
}

}  // namespace holly::fuzz
