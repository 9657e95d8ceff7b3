#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "recorder.h"

namespace holly::edit_detail {

/// Which whitespace stays where a removal brings two runs together. Of neighbouring removals, the last listed wins.
enum class Keep : std::uint8_t {
  Wider,   ///< The one with more line ends.
  Column,  ///< The first, with what follows in its old column.
  Before,
  After,
  Start,    ///< The first, since the removal began its parent.
  Neither,  ///< None, since two brackets are left with nothing between them.
};

/// One run of whitespace.
struct Space {
  enum class Source : std::uint8_t {
    Old,      ///< It reads as it did in its tree.
    Made,     ///< Its indentation is an old column.
    Parting,  ///< It is there only because two tokens would run together.
    Final,    ///< Its indentation is a new column.
  };

  std::string text{};
  Source source = Source::Old;
  Origin origin{};

  static Space made(std::string text) { return {std::move(text), Source::Made}; }
  static Space final(std::string text) { return {std::move(text), Source::Final}; }
};

/// What stands on the two sides of a gap.
struct GapSides {
  bool starts_file = false;
  bool after_comment = false;
  bool after_line_comment = false;
  bool before_trivia = false;
  /// A directive may have to start its line, and disabled text is never touched.
  bool before_fixed_text = false;
  bool ends_file = false;
};

/// The whitespace since the last thing written. It waits until what follows it is known, since a removal may bring
/// more.
class Gap {
 public:
  /// Adds whitespace that stood here.
  void add(Space space) { (hole_ ? after_ : before_) = std::move(space); }
  /// Puts `space` in place of all that is waiting.
  void reset_to(Space space);
  /// Something that stood here is gone.
  void add_hole(Keep keep);
  /// What comes next was not beside the last thing written.
  void mark_seam() { is_seam_ = true; }

  [[nodiscard]] bool is_seam() const { return is_seam_; }
  /// Whether the two sides touch, and did before.
  [[nodiscard]] bool is_tight() const { return before_.text.empty() && !hole_; }
  [[nodiscard]] bool has_made_space() const { return before_.source != Space::Source::Old && !before_.text.empty(); }

  /// The one run that is left of it all. The next gap starts here.
  [[nodiscard]] Space take(const GapSides& sides);

 private:
  /// The whitespace before the first removal, and after the last.
  Space before_;
  Space after_;
  std::optional<Keep> hole_;
  bool is_seam_ = false;
};

}  // namespace holly::edit_detail
