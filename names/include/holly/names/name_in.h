#pragma once

#include <holly/names/facts.h>

namespace holly::names_detail {

/// For a node whose children are in chunks.
[[nodiscard]] names::Name name_in_wide(const SyntaxNode& node, const KindSet& kinds);

}  // namespace holly::names_detail

namespace holly::names {

/// The first child of `node` that is a token of one of `kinds`, or an empty name. Rules ask this of most nodes, and it
/// is several times as quick as a loop over `children()`, since it makes no views.
[[nodiscard]] [[gnu::always_inline]] inline Name name_in(const SyntaxNode& node, const KindSet& kinds) {
  const detail::NodeData& children = detail::Access::position(node).slot->data();
  if (children.holds_chunks) return names_detail::name_in_wide(node, kinds);
  std::uint32_t start = detail::Access::position(node).offset;
  for (const detail::Slot& child : children) {
    const std::uint32_t end = start + child.length();
    if (child.is_token() && kinds.contains(child.kind())) return {child.text(), {start, end}};
    start = end;
  }
  return {};
}

}  // namespace holly::names
