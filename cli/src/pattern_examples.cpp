#include "pattern_examples.h"

#include <fmt/format.h>
#include <holly/patterns/pattern.h>

#include <algorithm>
#include <array>

namespace holly::cli {
namespace {

struct SampleRewrite {
  std::string_view pattern;
  std::string_view replacement;
};

/// For languages with arithmetic, and for those of data.
constexpr std::array<SampleRewrite, 2> sample_rewrites{{{"$X + $X", "2 * $X"}, {"[[$X]]", "[$X]"}}};

bool reads_sample(const LanguageSupport& support, const SampleRewrite& sample) {
  const auto pattern = patterns::Pattern::compile(pattern_syntax_of(support), sample.pattern);
  return pattern && patterns::Replacement::compile(*pattern, sample.replacement);
}

void put_quoted(std::string& example, std::string_view word, std::string_view code) {
  const std::size_t at = example.find(word);
  if (at != std::string::npos) example.replace(at, word.size(), fmt::format("'{}'", code));
}

}  // namespace

std::string with_sample_patterns(std::string_view example, std::span<const LanguageSupport> languages) {
  std::string text(example);
  if (!text.starts_with("PATTERN")) return text;
  for (const SampleRewrite& sample : sample_rewrites) {
    const auto reads = [&sample](const LanguageSupport& support) { return reads_sample(support, sample); };
    if (!std::ranges::all_of(languages, reads)) continue;
    put_quoted(text, "PATTERN", sample.pattern);
    put_quoted(text, "REPLACEMENT", sample.replacement);
    break;
  }
  return text;
}

}  // namespace holly::cli
