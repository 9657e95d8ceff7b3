#include "green_cursor.h"

namespace holly::parser_detail {

GreenCursor::GreenCursor(const Slot& root, std::uint32_t offset) {
  path_.reserve(32);
  std::uint32_t start = 0;
  for (const Slot* owner = &root; owner->is_node(); owner = path_.back().child) {
    const NodeData& data = owner->data();
    const Slot* child = data.begin();
    if (data.holds_chunks) {
      const std::uint32_t chunk = data.chunk_at(offset - start);
      child += chunk;
      start += data.chunk_starts()[chunk].offset;
    }
    for (; start + child->length() <= offset; ++child) start += child->length();
    path_.push_back({owner, child, start});
  }
}

GreenCursor GreenCursor::at_root_child(const Slot& root, std::uint32_t offset) {
  GreenCursor at(root, offset);
  while (at.to_parent()) continue;
  return at;
}

std::size_t GreenCursor::node_level() const {
  std::size_t level = path_.size() - 1;
  while (path_[level].owner->is_chunk()) --level;
  return level;
}

SyntaxKind GreenCursor::top_level_kind() const {
  return std::ranges::find_if(path_, [](const Step& step) { return !step.child->is_chunk(); })->child->kind();
}

bool GreenCursor::starts_any(const KindSet& kinds) const {
  for (std::size_t level = path_.size() - 1; level > 0 && path_[level - 1].offset == path_.back().offset; --level) {
    const Slot& owner = *path_[level].owner;
    if (!owner.is_chunk() && kinds.contains(owner.kind())) return true;
  }
  return false;
}

bool GreenCursor::to_parent() {
  if (parent_is_root()) return false;
  path_.resize(node_level());
  return true;
}

/// Steps to the child that is met first when moving in `direction`.
void GreenCursor::descend(Direction direction) {
  const Slot& owner = slot();
  const Slot* child = direction == Direction::Forward ? owner.data().begin() : owner.data().end() - 1;
  path_.push_back({&owner, child, direction == Direction::Forward ? range().start : range().end - child->length()});
}

bool GreenCursor::to_sibling(Direction direction) {
  const auto is_at_edge = [direction](const Step& step) {
    return step.child == (direction == Direction::Forward ? step.owner->data().end() - 1 : step.owner->data().begin());
  };
  std::size_t level = path_.size() - 1;
  for (; is_at_edge(path_[level]); --level) {
    if (!path_[level].owner->is_chunk()) return false;
  }
  path_.resize(level + 1);
  Step& step = path_.back();
  if (direction == Direction::Forward) {
    step.offset += (step.child++)->length();
  } else {
    step.offset -= (--step.child)->length();
  }
  while (slot().is_chunk()) descend(direction);
  return true;
}

bool GreenCursor::to_token(Direction direction) {
  do {
    while (!to_sibling(direction)) {
      if (!to_parent()) return false;
    }
    while (slot().is_node()) descend(direction);
  } while (slot().is_bookmark());
  return true;
}

// All of a node's chunks have one height, so the two paths have one length. At each level, what lies left of the first
// path and right of the last is joined around what the level below made. Too many slots split into more chunks.
void GreenCursor::push_spliced_root(const GreenCursor& last, std::vector<Slot> slots, GreenBuilder& builder) const {
  const GreenBuilder::Checkpoint start = builder.checkpoint();
  std::size_t level = path_.size();
  for (; level > 0; --level) {
    const Step& left = path_[level - 1];
    const Step& right = last.path_[level - 1];
    if (slots.size() == 1 && left.child == right.child && left.offset == right.offset) break;
    for (const Slot slot : std::span(left.owner->data().begin(), left.child)) builder.push(slot);
    for (const Slot slot : slots) builder.push(slot);
    for (const Slot slot : std::span(right.child + 1, right.owner->data().end())) builder.push(slot);
    if (left.owner->is_chunk()) {
      builder.wrap_in_chunks(start);
    } else {
      builder.wrap(start, left.owner->kind());
    }
    slots = builder.take_from(start);
  }

  // From here up, one child takes the place of one.
  builder.push(slots.front());
  for (; level > 0; --level) {
    const Step& step = path_[level - 1];
    const auto index = static_cast<std::uint32_t>(step.child - step.owner->data().begin());
    builder.push_with_child(*step.owner, index, builder.pop());
  }
}

}  // namespace holly::parser_detail
