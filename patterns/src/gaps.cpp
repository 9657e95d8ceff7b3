#include "gaps.h"

#include <holly/cst/text.h>

namespace holly::patterns_detail {
namespace {

struct Gap {
  bool has_line_end = false;
  bool has_comment = false;
};

Gap gap_before(const SyntaxElement& element) {
  Gap gap;
  for (auto token = element.previous_token(); token && token->is_trivia(); token = token->previous_token()) {
    gap.has_line_end = gap.has_line_end || has_line_end(token->text());
    gap.has_comment = gap.has_comment || token->kind() != CommonKind::Whitespace;
  }
  return gap;
}

std::optional<SyntaxElement> separator_before(const SyntaxElement& element, const Terms& terms) {
  const std::optional<SyntaxElement> before = code_before(element);
  return before && terms.is_optional(before->kind()) ? before : std::nullopt;
}

/// Where the code of `slot`, a part of `frame`, starts, if a gap of that frame stands before it.
std::optional<SyntaxElement> start_of(const Shape& slot, const Shape& frame, const Binding& binding,
                                      const Terms& terms) {
  const std::span<const Term> code = binding.of(slot).terms();
  if (code.empty() || &slot == &frame.parts.front()) return std::nullopt;
  const SyntaxElement& start = code.front().run.first;
  const bool is_beside_operator =
      frame.form == Shape::Form::Call && !terms.syntax().curried_calls.contains(start.parent()->kind());
  return is_beside_operator ? std::nullopt : std::optional(start);
}

/// A gap that only spaces two things out says nothing about other neighbours, but a line end does.
void keep_gap_before(Snippet& snippet, const SyntaxElement& fresh, const SyntaxElement& old, bool has_same_neighbour,
                     const Terms& terms) {
  const std::optional<SyntaxElement> fresh_separator = separator_before(fresh, terms);
  const std::optional<SyntaxElement> old_separator = separator_before(old, terms);
  if (fresh_separator && old_separator) snippet.keep_gap(*fresh_separator, *old_separator);
  const bool is_alike = fresh_separator.has_value() == old_separator.has_value();
  if ((is_alike && (has_same_neighbour || old_separator)) || gap_before(old).has_line_end) snippet.keep_gap(fresh, old);
}

}  // namespace

void keep_gaps(Snippet& snippet, const Shape& shape, std::size_t count, const Alignment& alignment,
               const Binding& binding, const Terms& terms) {
  const Shape* const frame = alignment.of(shape).frame;
  for (std::size_t i = 1; frame != nullptr && i < count; ++i) {
    const Shape& part = shape.parts[i];
    const Shape* const slot = alignment.of(part).slot;
    const Shape* const slot_before = alignment.of(shape.parts[i - 1]).slot;
    // Code that holds the whole frame has its gaps already.
    const Shape* const twin = alignment.of(part).twin;
    if (twin != nullptr && twin->inner.range().contains(frame->inner.range())) continue;
    if (slot != nullptr) {
      const std::optional<SyntaxElement> old = start_of(*slot, *frame, binding, terms);
      if (old) keep_gap_before(snippet, part.outer.first, *old, slot_before == slot - 1, terms);
    } else if (slot_before != nullptr && slot_before->form == Shape::Form::Leaf &&
               slot_before != &frame->parts.back()) {
      // A new first entry starts a line if the old one did.
      const std::optional<SyntaxElement> old = start_of(slot_before[1], *frame, binding, terms);
      const Gap gap = old ? gap_before(*old) : Gap{};
      if (gap.has_line_end && !gap.has_comment) snippet.keep_gap(part.outer.first, *old);
    }
  }
}

}  // namespace holly::patterns_detail
