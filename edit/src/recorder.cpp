#include "recorder.h"

#include <holly/cst/language.h>

#include <algorithm>
#include <utility>

#include "runs.h"

namespace holly::edit_detail {
namespace {

/// Whether cutting `text` at `at` would split a character or a CRLF.
bool splits_unit(std::string_view text, std::size_t at) {
  if (at == 0 || at >= text.size()) return false;
  return (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U || (text[at - 1] == '\r' && text[at] == '\n');
}

/// The part of the change from `from`, at `offset`, to `to` that lies between their common ends.
TextEdit trimmed_edit(std::uint32_t offset, std::string_view from, std::string_view to) {
  auto head = static_cast<std::size_t>(std::ranges::mismatch(from, to).in1 - from.begin());
  while (splits_unit(from, head) || splits_unit(to, head)) --head;
  from.remove_prefix(head);
  to.remove_prefix(head);
  auto tail =
      static_cast<std::size_t>(std::mismatch(from.rbegin(), from.rend(), to.rbegin(), to.rend()).first - from.rbegin());
  while (splits_unit(from, from.size() - tail) || splits_unit(to, to.size() - tail)) --tail;
  const auto start = static_cast<std::uint32_t>(offset + head);
  return {{start, static_cast<std::uint32_t>(start + from.size() - tail)}, std::string(to.substr(0, to.size() - tail))};
}

}  // namespace

std::vector<TextEdit> trimmed(const SyntaxNode& old_root, std::vector<TextEdit> edits) {
  // Each read of the old text costs the depth of the tree, so many edits share one read of all that they span.
  constexpr std::size_t most_reads = 256;
  const bool reads_once = edits.size() > most_reads;
  const TextRange span = reads_once ? TextRange{edits.front().range.start, edits.back().range.end} : TextRange{};
  const std::string spanned = old_root.text().slice(span);
  for (TextEdit& edit : edits) {
    const std::string from = reads_once ? spanned.substr(edit.range.start - span.start, edit.range.size())
                                        : old_root.text().slice(edit.range);
    edit = trimmed_edit(edit.range.start, from, edit.text);
  }
  std::erase_if(edits, [](const TextEdit& edit) { return edit.range.empty() && edit.text.empty(); });
  return edits;
}

Recorder::Recorder(const SyntaxTree& old_tree) : old_root_(old_tree.root()), builder_(0) { borrow(old_tree); }

void Recorder::borrow(const SyntaxTree& tree) {
  if (borrowed_.insert(tree_identity(tree.root())).second) builder_.share(tree);
}

void Recorder::open(const SyntaxNode& node, bool shareable) {
  open(node.kind());
  if (shareable) path_.back().original = *Access::position(node).slot;
}

void Recorder::open(SyntaxKind kind) {
  path_.push_back({kind});
  if (path_.size() == 1) start_open_nodes();
}

void Recorder::start_open_nodes() {
  for (; started_ < path_.size(); ++started_) {
    path_[started_].start = builder_.checkpoint();
    path_[started_].new_tokens = new_tokens_;
  }
}

void Recorder::close() {
  const Open node = path_.back();
  path_.pop_back();
  last_ = {};
  if (started_ <= path_.size()) return reshape();
  --started_;
  std::vector<Slot> trivia_after;
  while (!path_.empty() && builder_.top().is_trivia()) trivia_after.push_back(builder_.pop());
  if (node.original && node.new_tokens == new_tokens_) {
    builder_.rollback(node.start);
    builder_.push(*node.original);
  } else {
    builder_.wrap(node.start, node.kind);
  }
  note_last();
  if (node.is_reshaped) seams_.push_back({last_, false});
  std::for_each(trivia_after.rbegin(), trivia_after.rend(), [this](Slot slot) { builder_.push(slot); });
}

void Recorder::share(const SyntaxElement& element, Origin origin) {
  if (!element.is_trivia()) start_open_nodes();
  builder_.push(*Access::position(element).slot);
  note_last();
  if (origin >= kept_until_) {
    keep_old_text({*origin, *origin + element.range().size()});
  } else {
    inserted_ += element.text().to_string();
  }
}

void Recorder::token(SyntaxKind kind, std::string_view text) {
  const bool is_trivia = old_root_.language().kinds[kind].is_trivia();
  if (!is_trivia) start_open_nodes();
  builder_.token(kind, is_trivia, text);
  note_last();
  ++new_tokens_;
  inserted_ += text;
}

void Recorder::same_space(std::string_view text, Origin origin) {
  builder_.token(CommonKind::Whitespace, true, text);
  if (origin >= kept_until_) {
    keep_old_text({*origin, *origin + static_cast<std::uint32_t>(text.size())});
  } else {
    inserted_ += text;
  }
}

void Recorder::note_last() {
  last_ = {{builder_.length() - builder_.top().length(), builder_.length()}, builder_.top().kind()};
}

void Recorder::keep_old_text(TextRange range) {
  if (range.start != kept_until_ || !inserted_.empty()) {
    edits_.push_back({{kept_until_, range.start}, std::exchange(inserted_, {})});
  }
  kept_until_ = range.end;
}

std::vector<TextEdit> Recorder::finish_edits() {
  keep_old_text({old_root_.range().end, old_root_.range().end});
  return trimmed(old_root_, std::move(edits_));
}

SyntaxTree Recorder::finish_tree() { return builder_.finish(old_root_.language()); }

}  // namespace holly::edit_detail
