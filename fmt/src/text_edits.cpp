#include <holly/fmt/format.h>

#include <algorithm>

#include "smallest_edit.h"

namespace holly {
namespace {

/// Whether `text` can be cut at `offset` without splitting a character or a CRLF.
bool can_cut(std::string_view text, std::size_t offset) {
  if (offset == 0 || offset >= text.size()) return true;
  const bool continues_character = (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80;
  return !continues_character && text.substr(offset - 1, 2) != "\r\n";
}

/// Pairs up the two trees from the top. Equal elements are landmarks, and the text between two landmarks is an edit.
class TreeDiff {
 public:
  TreeDiff(const SyntaxTree& before, const SyntaxTree& after)
      : old_text_(before.text()), new_text_(after.text()), pending_{{before.root(), after.root()}} {}

  std::vector<TextEdit> run() {
    while (!pending_.empty()) {
      const auto [before, after] = pending_.back();
      pending_.pop_back();
      compare(before, after);
    }
    edit_up_to(static_cast<std::uint32_t>(old_text_.size()), static_cast<std::uint32_t>(new_text_.size()));
    return std::move(edits_);
  }

 private:
  using Elements = std::vector<SyntaxElement>;

  void compare(const SyntaxElement& before, const SyntaxElement& after) {
    const auto old_node = before.as_node();
    const auto new_node = after.as_node();
    if (old_node && new_node && old_node->green() != new_node->green()) {
      pair_children(*old_node, *new_node);
      return;
    }
    if (before.is_token() && after.is_token() && slice(old_text_, before.range()) != slice(new_text_, after.range())) {
      return;
    }
    edit_up_to(before.range().start, after.range().start);
    old_offset_ = before.range().end;
    new_offset_ = after.range().end;
  }

  /// Pairs the children that have the same kinds, counting from each end.
  void pair_children(const SyntaxNode& before, const SyntaxNode& after) {
    list_children(before, old_children_);
    list_children(after, new_children_);
    const auto same_kind = [](const SyntaxElement& a, const SyntaxElement& b) { return a.kind() == b.kind(); };
    auto [old_middle, new_middle] = std::ranges::mismatch(old_children_, new_children_, same_kind);
    auto old_end = old_children_.end();
    auto new_end = new_children_.end();
    while (old_end != old_middle && new_end != new_middle && same_kind(old_end[-1], new_end[-1])) {
      pending_.emplace_back(*--old_end, *--new_end);
    }
    while (old_middle != old_children_.begin()) pending_.emplace_back(*--old_middle, *--new_middle);
  }

  static void list_children(const SyntaxNode& node, Elements& children) {
    children.clear();
    for (const SyntaxElement child : node.children()) {
      if (child.kind() != CommonKind::Whitespace) children.push_back(child);
    }
  }

  static std::string_view slice(std::string_view text, TextRange range) {
    return text.substr(range.start, range.size());
  }

  void edit_up_to(std::uint32_t old_end, std::uint32_t new_end) {
    const std::string_view was = slice(old_text_, {old_offset_, old_end});
    const std::string_view now = slice(new_text_, {new_offset_, new_end});
    if (was != now) edits_.push_back(fmt_detail::smallest_edit(old_offset_, was, now));
  }

  std::string old_text_;
  std::string new_text_;
  /// The pairs still to compare, the next one last.
  std::vector<std::pair<SyntaxElement, SyntaxElement>> pending_;
  Elements old_children_;
  Elements new_children_;
  std::vector<TextEdit> edits_;
  /// The end of the last landmark in each text.
  std::uint32_t old_offset_ = 0;
  std::uint32_t new_offset_ = 0;
};

}  // namespace

TextEdit fmt_detail::smallest_edit(std::uint32_t offset, std::string_view was, std::string_view now) {
  auto head = static_cast<std::uint32_t>(std::ranges::mismatch(was, now).in1 - was.begin());
  while (!can_cut(was, head) || !can_cut(now, head)) --head;
  auto tail = static_cast<std::uint32_t>(
      std::mismatch(was.rbegin(), was.rend() - head, now.rbegin(), now.rend() - head).first - was.rbegin());
  while (!can_cut(was, was.size() - tail) || !can_cut(now, now.size() - tail)) --tail;
  const auto end = static_cast<std::uint32_t>(offset + was.size() - tail);
  return {{offset + head, end}, std::string(now.substr(head, now.size() - head - tail))};
}

std::vector<TextEdit> text_edits(const SyntaxTree& before, const SyntaxTree& after) {
  HOLLY_REQUIRE(&before.language() == &after.language(), "both trees must be of one language");
  return TreeDiff(before, after).run();
}

}  // namespace holly
