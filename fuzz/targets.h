#pragma once

#include <holly/cst/result.h>
#include <holly/registry/registry.h>

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace holly::fuzz {

/// The invariant that an input breaks, if any.
using Breach = std::optional<Error>;
using Inputs = std::vector<std::string>;

struct Target {
  std::string_view name;
  Breach (*check)(std::string_view input);
  /// Inputs made from the project's fixtures.
  Inputs (*seeds)();
};

extern const Target parse_target;
extern const Target format_target;
extern const Target edits_target;
extern const Target dump_target;
extern const Target decode_target;
extern const Target grammar_target;
extern const Target lsp_target;
extern const Target pattern_target;
extern const Target rules_target;
extern const Target elm_format_target;

/// A text in a language.
struct Sample {
  const LanguageSupport* support;
  std::string text;
};

/// The first byte picks the language: `0` is Gruel, `1` Elm, `2` DWScript and `3` Haskell.
Sample read_sample(std::string_view input);
std::string write_sample(const Sample& sample);

/// Every fixture, cut between its declarations into pieces that are small enough to fuzz quickly.
std::vector<Sample> fixture_samples();

/// The files under `folder`, a path from the project's root, in sorted order.
std::vector<std::filesystem::path> files_under(const std::filesystem::path& folder);
std::string read_file(const std::filesystem::path& path);

/// Removes from `rest`, and gives, what stands before the next `separator`.
std::string_view take_until(char separator, std::string_view& rest);

}  // namespace holly::fuzz
