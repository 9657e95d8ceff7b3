#include "template.h"

#include <fmt/format.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

using patterns::Sort;

std::vector<const Shape*> unnamed_holes(const Reading& reading) {
  std::vector<const Shape*> holes;
  std::ranges::copy_if(reading.shapes, std::back_inserter(holes),
                       [](const Shape* shape) { return shape->is_hole() && !shape->hole; });
  return holes;
}

std::optional<Diagnostic> find_unknown_hole(const Reading& replacement, const Reading& pattern, std::string_view text) {
  for (const Shape* const shape : replacement.shapes) {
    if (!shape->is_hole()) continue;
    const Shape* const source = source_of(*shape, replacement, pattern);
    if (source != nullptr && source->form == shape->form) continue;
    const TextRange range = replacement.written(*shape);
    const std::string_view written = text.substr(range.start, range.size());
    if (!shape->hole) {
      return pattern_error(range, fmt::format("it is not clear what `{}` stands for", written),
                           "give the hole a name, here and in the pattern");
    }
    const std::string_view sign = shape->form == Shape::Form::Run ? "$" : "$$$";
    return pattern_error(range, fmt::format("the pattern has no hole `{}`", written),
                         source == nullptr ? "" : fmt::format("it has `{}{}`", sign, replacement.holes[*shape->hole]));
  }
  return std::nullopt;
}

/// A replacement is of its pattern's sort. An expression that is a whole statement can also become other statements.
std::vector<Attempt> attempts_to_replace(const Reading& pattern) {
  const Attempt& own = pattern.draft->attempt;
  std::vector<Attempt> attempts{own};
  const auto add = [&](std::optional<Sort> sort) {
    for (const Attempt& attempt : attempts_for(pattern.syntax, sort)) {
      if (attempt.sort.fragment != own.sort.fragment) attempts.push_back(attempt);
    }
  };
  if (pattern.syntax.sorts.empty()) {
    // Sorts that were only guessed from the grammar rule nothing out.
    add(std::nullopt);
    return attempts;
  }
  add(own.sort.sort);
  if (own.sort.sort == Sort::Declaration || own.sort.sort == Sort::Expression) add(Sort::Statement);
  if (own.sort.sort == Sort::Statement) add(Sort::Declaration);
  const std::vector<Attempt> statements = attempts_for(pattern.syntax, Sort::Statement);
  if (own.sort.sort <= Sort::Declaration && !statements.empty() && !pattern.syntax.block.open.empty()) {
    attempts.push_back({statements.front().sort, pattern.syntax.block});
  }
  return attempts;
}

bool is_leaf_only(const Shape& shape) { return shape.parts.size() == 1 && shape.parts.front().parts.empty(); }

bool can_frame(const Shape& shape, const Shape& old) {
  return !shape.parts.empty() && shape.form == old.form && shape.kind == old.kind && shape.is_certain && old.is_certain;
}

}  // namespace

const Shape* source_of(const Shape& hole, const Reading& replacement, const Reading& pattern) {
  if (hole.hole) {
    const std::optional<std::size_t> index = pattern.find_hole(replacement.holes[*hole.hole]);
    return index ? pattern.first_uses[*index] : nullptr;
  }
  const std::vector<const Shape*> ours = unnamed_holes(replacement);
  const std::vector<const Shape*> theirs = unnamed_holes(pattern);
  if (ours.size() != theirs.size()) return nullptr;
  return theirs[static_cast<std::size_t>(std::ranges::find(ours, &hole) - ours.begin())];
}

Result<Template, Diagnostic> read_template(std::shared_ptr<const Reading> pattern, std::string_view text) {
  const Sort sort = pattern->draft->attempt.sort.sort;
  if (sort <= Sort::Declaration && text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    return Template{std::move(pattern), nullptr, {}};
  }
  Result<Draft, Diagnostic> draft = read_draft(pattern->syntax, attempts_to_replace(*pattern), text);
  if (!draft) return draft.error();
  const ReadingResult code = read_shapes(pattern->syntax, std::make_shared<const Draft>(*std::move(draft)));
  if (!code) return code.error();
  if (std::optional<Diagnostic> error = find_unknown_hole(**code, *pattern, text)) return *std::move(error);
  const bool is_empty = (*code)->roots.empty();
  return Template{std::move(pattern), is_empty ? nullptr : *code, std::string(text)};
}

Alignment::Alignment(const Reading& pattern, const Reading& replacement)
    : pattern_(pattern),
      replacement_(replacement),
      links_(replacement.shapes.size()),
      is_frame_(pattern.shapes.size()) {
  for (const Shape& root : replacement.roots) link(root, replacement.roots.size() == 1 ? &pattern.root() : nullptr);
}

bool Alignment::is_unchanged(const Shape& shape) const {
  const Link& link = of(shape);
  return link.twin != nullptr && link.twin == link.slot && shape.has_parentheses() == link.slot->has_parentheses();
}

bool Alignment::keeps_last_argument(const Shape& shape, const Shape& call) const {
  const Shape& last = shape.parts.back();
  const Shape& old = call.parts.back();
  if (are_twins(last, old)) return true;
  if (last.form == Shape::Form::Run || old.form == Shape::Form::Run) return false;
  bool has_all = true;
  for_each_shape(old, [&](const Shape& hole) {
    bool has_it = !hole.is_hole();
    for_each_shape(last, [&](const Shape& each) { has_it = has_it || are_twins(each, hole); });
    has_all = has_all && has_it;
  });
  return has_all;
}

bool Alignment::is_displaced(const Shape& old) const {
  const auto taker = std::ranges::find(links_, &old, &Link::slot);
  if (taker == links_.end()) return false;
  bool holds_it = false;
  for_each_shape(*replacement_.shapes[static_cast<std::size_t>(taker - links_.begin())],
                 [&](const Shape& shape) { holds_it = holds_it || are_twins(shape, old); });
  return !holds_it;
}

bool Alignment::are_twins(const Shape& shape, const Shape& old) const {
  if (shape.form != old.form) return false;
  if (shape.is_hole())
    return source_of(shape, replacement_, pattern_) == (old.hole ? pattern_.first_uses[*old.hole] : &old);
  if (shape.kind != old.kind || shape.free_in.has_value() != old.free_in.has_value()) return false;
  // Two spellings of a name or a number are not twins, so that a rewrite can respell them.
  if (shape.form == Shape::Form::Leaf) return text_of(shape.inner) == text_of(old.inner);
  return std::ranges::equal(shape.parts, old.parts, [this](const Shape& part, const Shape& old_part) {
    return part.has_parentheses() == old_part.has_parentheses() && are_twins(part, old_part);
  });
}

const Shape* Alignment::parent_in_pattern(const Shape& old) const {
  const auto holds_it = [&old](const Shape* shape) { return std::ranges::count(shape->parts, old.id, &Shape::id) > 0; };
  const auto parent = std::ranges::find_if(pattern_.shapes, holds_it);
  return parent == pattern_.shapes.end() ? nullptr : *parent;
}

void Alignment::link(const Shape& shape, const Shape* slot) {
  Link& link = links_[shape.id];
  link = {.twin = find_twin(shape, slot), .slot = slot};
  if (link.twin != nullptr) return;
  link.frame = find_frame(shape, slot);
  if (link.frame != nullptr) {
    is_frame_[link.frame->id] = true;
    link_parts(shape, *link.frame);
    return;
  }
  for (const Shape& part : shape.parts) this->link(part, nullptr);
}

/// Parts pair off by position where there are as many. Otherwise twins pair off first, in order, and then what lies
/// between them.
void Alignment::link_parts(const Shape& shape, const Shape& frame) {
  std::span<const Shape> parts = shape.parts;
  std::span<const Shape> slots = frame.parts;
  const auto pair_off = [&](std::size_t part_count, std::size_t slot_count) {
    for (std::size_t i = 0; i < part_count; ++i) link(parts[i], i < slot_count ? &slots[i] : nullptr);
    parts = parts.subspan(part_count);
    slots = slots.subspan(slot_count);
  };
  for (std::size_t next = 0; shape.parts.size() != frame.parts.size() && next < parts.size();) {
    const auto twin = std::ranges::find_if(slots, [&](const Shape& slot) { return are_twins(parts[next], slot); });
    if (twin == slots.end()) {
      ++next;
      continue;
    }
    pair_off(next, static_cast<std::size_t>(twin - slots.begin()));
    pair_off(1, 1);
    next = 0;
  }
  pair_off(parts.size(), slots.size());
}

const Shape* Alignment::find_twin(const Shape& shape, const Shape* slot) const {
  if (slot != nullptr && are_twins(shape, *slot)) return slot;
  if (shape.is_hole()) return source_of(shape, replacement_, pattern_);
  if (shape.form == Shape::Form::Leaf || !shape.is_certain) return nullptr;
  const auto twin = std::ranges::find_if(pattern_.shapes, [&](const Shape* old) { return are_twins(shape, *old); });
  return twin == pattern_.shapes.end() ? nullptr : *twin;
}

const Shape* Alignment::find_frame(const Shape& shape, const Shape* slot) const {
  if (slot != nullptr && can_frame(shape, *slot) && !is_frame_[slot->id]) return slot;
  if (is_leaf_only(shape)) return nullptr;
  // Elsewhere, it must start with the same word or function.
  const auto frame = std::ranges::find_if(pattern_.shapes, [&](const Shape* old) {
    return can_frame(shape, *old) && !is_frame_[old->id] && !old->parts.empty() && !old->parts.front().is_hole() &&
           are_twins(shape.parts.front(), old->parts.front());
  });
  return frame == pattern_.shapes.end() ? nullptr : *frame;
}

}  // namespace holly::patterns_detail
