#pragma once

#include "reading.h"

namespace holly::patterns_detail {

/// What is behind a `Replacement`.
struct Template {
  std::shared_ptr<const Reading> pattern;
  /// Null where a match is to be removed.
  std::shared_ptr<const Reading> code;
  std::string text;
};

[[nodiscard]] Result<Template, Diagnostic> read_template(std::shared_ptr<const Reading> pattern, std::string_view text);

/// The pattern's hole that `hole` stands for, or null. Holes without names pair off in order, if both have as many.
[[nodiscard]] const Shape* source_of(const Shape& hole, const Reading& replacement, const Reading& pattern);

/// What one shape of a replacement has to do with the pattern. Any of these may be null.
struct Link {
  /// A shape that is the same, parentheses around it aside, and whose code can thus be kept. Every hole has one.
  const Shape* twin = nullptr;
  /// Failing that, one of its kind, whose code it is a changed form of.
  const Shape* frame = nullptr;
  /// The shape whose place it takes: a part of its parent's frame, or the root.
  const Shape* slot = nullptr;
};

/// What a pattern and a replacement share. It depends on no match.
class Alignment {
 public:
  /// Both must outlive it.
  Alignment(const Reading& pattern, const Reading& replacement);

  [[nodiscard]] const Link& of(const Shape& shape) const { return links_[shape.id]; }
  /// Whether `shape` is the very thing whose place it takes, parentheses included.
  [[nodiscard]] bool is_unchanged(const Shape& shape) const;
  /// Whether the last argument of the call `shape` is that of the pattern's `call`, or is made from all its holes.
  [[nodiscard]] bool keeps_last_argument(const Shape& shape, const Shape& call) const;
  /// Whether something that does not hold it takes the place of the pattern's hole `old`.
  [[nodiscard]] bool is_displaced(const Shape& old) const;
  [[nodiscard]] bool are_twins(const Shape& shape, const Shape& old) const;
  [[nodiscard]] const Shape* parent_in_pattern(const Shape& old) const;

 private:
  void link(const Shape& shape, const Shape* slot);
  void link_parts(const Shape& shape, const Shape& frame);
  [[nodiscard]] const Shape* find_twin(const Shape& shape, const Shape* slot) const;
  [[nodiscard]] const Shape* find_frame(const Shape& shape, const Shape* slot) const;

  const Reading& pattern_;
  const Reading& replacement_;
  std::vector<Link> links_;
  /// By the ids of the pattern's shapes.
  std::vector<bool> is_frame_;
};

}  // namespace holly::patterns_detail
