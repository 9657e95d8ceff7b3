#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::settings_detail {

/// Patterns as Git reads them in `.gitignore`. Matching takes at most the product of the two lengths.
class PatternList {
 public:
  explicit PatternList(bool ignores_case = false) : ignores_case_(ignores_case) {}

  /// Adds one line, which may be blank or a comment. False for a pattern that is malformed, and so matches nothing.
  bool add(std::string_view line);
  /// Adds the lines of a file.
  void add_lines(std::string_view text);

  /// What the last pattern that matches says: true to exclude, false for one that starts with `!`. `path` leads from
  /// the patterns' directory and has no `/` at either end. The directories on the way are not judged.
  [[nodiscard]] std::optional<bool> excludes(std::string_view path, bool is_directory) const;
  [[nodiscard]] bool empty() const { return patterns_.empty(); }

 private:
  /// `*`, or one byte of a set.
  struct Step {
    bool is_wild = false;
    std::bitset<256> bytes{};
  };
  /// `**`, or the pattern of one name.
  struct Segment {
    bool is_wild = false;
    std::vector<Step> steps{};
  };
  struct Pattern {
    std::vector<Segment> segments;
    bool is_negated = false;
    bool is_for_directories = false;
    /// Otherwise its one segment is for the last name of a path.
    bool is_anchored = false;
  };

  [[nodiscard]] std::optional<Segment> take_segment(std::string_view& text) const;

  std::vector<Pattern> patterns_;
  bool ignores_case_;
};

}  // namespace holly::settings_detail
