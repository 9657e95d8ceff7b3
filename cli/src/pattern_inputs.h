#pragma once

// What search, rewrite and lint share before they read a file.

#include <holly/edit/fixity.h>
#include <holly/patterns/search.h>

#include <map>

#include "console.h"
#include "source.h"

namespace holly::cli {

/// The files under the paths of `options`, or else under the working directory.
std::vector<Input> find_inputs_or_here(const Options& options, Report& report);

/// The pattern of `options` with its replacement, if it has one, as a rule for each language of `inputs` that can read
/// them. Where none can, the call is wrong.
std::optional<patterns::RuleSet> rule_from_arguments(const Options& options, std::span<const Input> inputs,
                                                     Report& report);

/// The fixities that some files declare for each other.
class SharedFixities {
 public:
  SharedFixities(const Options& options, std::span<const Input> inputs, Console& console);

  /// The parse of `source`, which a file that declares fixities has had already.
  [[nodiscard]] Parse parse(const Source& source, const Options& options) const;
  /// Valid while this and `source` live.
  [[nodiscard]] patterns::SearchOptions options_for(const Source& source) const;

 private:
  struct Declarer {
    std::string text;
    Parse parse;
    FixityFacts facts;
  };

  static std::optional<Declarer> read(const Options& options, const Input& input);

  std::map<const Input*, Declarer> declarers_;
  std::map<const Language*, ProjectFixities> languages_;
};

/// "1 match", "2 matches"
std::string counted(std::size_t count, std::string_view one, std::string_view many);

}  // namespace holly::cli
