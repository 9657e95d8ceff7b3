#include <holly/cst/detail/position.h>

#include <algorithm>

namespace holly::detail {

std::uint32_t NodeData::chunk_at(std::uint32_t offset) const {
  const ChunkStart* starts = chunk_starts();
  const ChunkStart* after = std::ranges::upper_bound(starts, starts + slot_count, offset, {}, &ChunkStart::offset);
  return static_cast<std::uint32_t>(after - starts) - 1;
}

void Position::enter_at_end() {
  const NodeData& data = slot->data();
  enter();
  offset += data.length;
  ordinal += data.node_count - 1;
  slot = data.end();
  index = count;
  step_back();
}

void Position::step_back() {
  --slot;
  --index;
  offset -= slot->length();
  ordinal -= slot->node_count();
}

bool Position::settle_back() {
  while (slot->is_chunk()) enter_at_end();
  return !slot->is_bookmark();
}

bool Position::to_last_child() {
  if (slot->data().slot_count == 0) return false;
  enter_at_end();
  return settle_back() || to_previous_sibling();
}

bool Position::to_previous_sibling() {
  do {
    while (index == 0) {
      if (!leave() || !slot->is_hidden()) return false;
    }
    step_back();
  } while (!settle_back());
  return true;
}

void Position::to_child_at(std::uint32_t target) {
  while (slot->data().holds_chunks) {
    const NodeData& data = slot->data();
    const std::uint32_t chunk = data.chunk_at(target - offset);
    enter();
    offset += data.chunk_starts()[chunk].offset;
    ordinal += data.chunk_starts()[chunk].nodes_before;
    slot += chunk;
    index = static_cast<std::uint16_t>(chunk);
  }
  enter();
  while (offset + slot->length() <= target) step_forward();
}

}  // namespace holly::detail
