#include "margins.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>

namespace holly::parser_detail {
namespace {

/// A mistake can split an entry of a section in several, so a passage takes in this many bytes on each side.
constexpr std::uint32_t entries_nearby = 512;

bool is_root_bookmark(const GreenCursor& at) {
  return at.slot().is_bookmark() && Resume::of(at.slot()).step == Resume::root_step;
}

bool is_between_declarations(GreenCursor at) {
  if (!is_root_bookmark(at)) return false;
  bool is_at_margin = false;
  while (at.to_next_sibling() && at.slot().is_trivia()) {
    is_at_margin = at.slot().text().ends_with('\n') || at.slot().text().ends_with('\r');
  }
  return is_at_margin && at.slot().kind() != CommonKind::Error;
}

/// The child of a section that holds the byte at `offset`.
std::optional<GreenCursor> section_child_at(const SyntaxTree& tree, std::uint32_t offset) {
  const KindSet& sections = tree.language().grammar->recovery.sections;
  if (sections == KindSet{} || offset >= tree.text_size()) return std::nullopt;
  GreenCursor child(root_slot(tree), offset);
  if (!sections.contains(child.top_level_kind())) return std::nullopt;
  for (GreenCursor parent = child; parent.to_parent() && !parent.parent_is_root();) child.to_parent();
  return child;
}

}  // namespace

Margins::Margins(const SyntaxTree& tree, std::uint32_t offset)
    : tree_(tree),
      origin_(offset),
      at_(GreenCursor::at_root_child(root_slot(tree), std::min(offset, tree.text_size() - 1))) {}

std::optional<Place> Margins::before() const {
  const std::optional<Place> declaration = before_declaration();
  const std::optional<Place> entry = before_entry();
  return entry && (!declaration || declaration->offset < entry->offset) ? entry : declaration;
}

std::uint32_t Margins::after(std::uint32_t offset) const {
  const std::uint32_t entry = after_entry(offset);
  for (GreenCursor at = at_; at.to_next_sibling() && at.range().start < entry;) {
    const std::uint32_t here = at.range().start;
    if (here > origin_ + longest_passage || (here >= offset && is_between_declarations(at))) return here;
  }
  return entry;
}

std::optional<Place> Margins::before_declaration() const {
  for (GreenCursor at = at_; at.to_previous_sibling();) {
    if (origin_ - at.range().start > longest_passage) return std::nullopt;
    if (is_between_declarations(at)) return Place{at.range().start, Resume::of(at.slot())};
  }
  return Place{};
}

std::optional<Place> Margins::before_entry() const {
  std::optional<GreenCursor> at = section_child_at(tree_, origin_ - std::min(origin_, entries_nearby));
  if (!at) return std::nullopt;
  while (!at->slot().is_bookmark()) {
    if (!at->to_previous_sibling()) return std::nullopt;
  }
  Place place{at->range().start, Resume::of(at->slot())};
  at->to_parent();
  while (!is_root_bookmark(*at) && at->to_previous_sibling()) continue;
  if (is_root_bookmark(*at)) place.root_state = Resume::of(at->slot());
  return place;
}

/// The end of the text where there is none.
std::uint32_t Margins::after_entry(std::uint32_t offset) const {
  std::optional<GreenCursor> at = section_child_at(tree_, offset + entries_nearby);
  while (at && at->to_next_sibling()) {
    if (at->slot().is_bookmark()) return at->range().start;
  }
  return tree_.text_size();
}

bool is_inside_section(const SyntaxTree& tree, std::uint32_t offset) {
  return section_child_at(tree, offset).has_value();
}

}  // namespace holly::parser_detail
