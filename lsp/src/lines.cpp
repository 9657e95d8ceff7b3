#include "lines.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace holly::lsp {

Lines::Lines(std::string_view text, ColumnUnit unit) : unit_(unit), blocks_(split(text)) { renumber_from(0); }

std::vector<Lines::Block> Lines::split(std::string_view text) {
  constexpr std::size_t usual_size = 4096;
  std::vector<Block> blocks;
  do {
    // A block has room to grow before it is split again.
    const std::size_t feed = text.size() < 2 * usual_size ? std::string_view::npos : text.find('\n', usual_size);
    const std::string_view part = text.substr(0, feed == std::string_view::npos ? feed : feed + 1);
    blocks.push_back({std::string(part), LineIndex(part)});
    text.remove_prefix(part.size());
  } while (!text.empty());
  return blocks;
}

void Lines::renumber_from(std::size_t block) {
  for (std::size_t i = std::max<std::size_t>(block, 1); i < blocks_.size(); ++i) {
    const Block& previous = blocks_[i - 1];
    blocks_[i].start = previous.end();
    blocks_[i].first_line = previous.first_line + previous.index.line_count() - 1;
  }
}

void Lines::replace(TextRange range, std::string_view text) {
  const std::size_t first = block_at(range.start);
  const std::size_t last = block_at(range.end);
  std::string joined = slice({blocks_[first].start, range.start});
  joined.append(text).append(slice({range.end, blocks_[last].end()}));

  std::vector<Block> fresh = split(joined);
  blocks_[first] = std::move(fresh.front());
  const auto after = [this](std::size_t block) { return blocks_.begin() + static_cast<std::ptrdiff_t>(block) + 1; };
  blocks_.insert(blocks_.erase(after(first), after(last)), std::make_move_iterator(fresh.begin() + 1),
                 std::make_move_iterator(fresh.end()));
  renumber_from(first);
}

std::size_t Lines::block_at(std::uint32_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(blocks_, offset, {}, &Block::start) - blocks_.begin()) - 1;
}

const Lines::Block& Lines::block_of_line(std::uint32_t line) const {
  return *std::prev(std::ranges::upper_bound(blocks_, line, {}, &Block::first_line));
}

std::string Lines::slice(TextRange range) const {
  std::string text;
  for (std::size_t i = block_at(range.start); i < blocks_.size() && blocks_[i].start < range.end; ++i) {
    const std::uint32_t from = std::max(range.start, blocks_[i].start);
    text.append(blocks_[i].text, from - blocks_[i].start, range.end - from);
  }
  return text;
}

char Lines::at(std::uint32_t offset) const {
  const Block& block = blocks_[block_at(offset)];
  return offset < block.end() ? block.text[offset - block.start] : '\0';
}

std::optional<std::uint32_t> Lines::find_before(std::string_view part, std::uint32_t offset) const {
  if (offset == 0) return std::nullopt;
  for (std::size_t i = block_at(offset - 1) + 1; i-- > 0;) {
    const std::size_t found = blocks_[i].text.rfind(part, offset - 1 - blocks_[i].start);
    if (found != std::string::npos) return blocks_[i].start + static_cast<std::uint32_t>(found);
  }
  return std::nullopt;
}

TextRange Lines::line_range(std::uint32_t line) const {
  const Block& block = block_of_line(line);
  const TextRange range = block.index.line_range(line - block.first_line);
  return {block.start + range.start, block.start + range.end};
}

std::string_view Lines::line_text(std::uint32_t line) const {
  const Block& block = block_of_line(line);
  const TextRange range = block.index.line_range(line - block.first_line);
  return std::string_view(block.text).substr(range.start, range.size());
}

std::string_view Lines::indentation(std::uint32_t line) const {
  const std::string_view text = line_text(line);
  return text.substr(0, text.find_first_not_of(" \t"));
}

std::uint32_t Lines::offset(LineColumn position) const {
  const Block& block = block_of_line(position.line);
  return block.start + block.index.offset({position.line - block.first_line, position.column}, unit_);
}

LineColumn Lines::position(std::uint32_t offset) const {
  const Block& block = blocks_[block_at(offset)];
  const LineColumn inside = block.index.position(offset - block.start, unit_);
  return {block.first_line + inside.line, inside.column};
}

}  // namespace holly::lsp
