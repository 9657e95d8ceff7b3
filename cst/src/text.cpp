#include <holly/cst/detail/splice.h>
#include <holly/cst/tree.h>

#include <algorithm>
#include <vector>

namespace holly {
namespace {

using detail::Slot;

/// Copies a token's text. A short one is copied as its whole slot, so `out` needs that much room after the text.
char* copy_token(const Slot& token, char* out) {
  if (token.is_inline()) {
    std::memcpy(out, &token, sizeof token);
  } else {
    std::memcpy(out, token.text().data(), token.length());
  }
  return out + token.length();
}

/// Slots still to visit.
struct Run {
  const Slot* next;
  const Slot* end;
};

/// Descends to the token that holds `offset`, leaving on `pending` what follows it at each level. Returns the part
/// of that token from `offset` on.
std::string_view descend(const Slot& top, std::uint32_t offset, std::vector<Run>& pending) {
  const Slot* slot = &top;
  while (slot->is_node()) {
    const detail::NodeData& data = slot->data();
    slot = data.begin();
    if (data.holds_chunks) {
      const std::uint32_t chunk = data.chunk_at(offset);
      slot += chunk;
      offset -= data.chunk_starts()[chunk].offset;
    }
    for (; slot->length() <= offset; ++slot) offset -= slot->length();
    pending.push_back({slot + 1, data.end()});
  }
  return slot->text().substr(offset);
}

}  // namespace

void detail::append_text(const Slot& slot, TextRange range, std::string& out) {
  if (range.empty()) return;
  const std::size_t final_size = out.size() + range.size();
  std::vector<Run> pending;
  pending.reserve(32);
  out.reserve(final_size + sizeof(Slot));
  out += descend(slot, range.start, pending).substr(0, range.size());

  const std::size_t written = out.size();
  out.resize(final_size + sizeof(Slot));
  char* next = out.data() + written;
  char* const end = out.data() + final_size;
  Run run{nullptr, nullptr};
  while (next < end) {
    if (run.next == run.end) {
      run = pending.back();
      pending.pop_back();
      continue;
    }
    const Slot& child = *run.next++;
    if (child.is_node()) {
      pending.push_back(run);
      run = {child.data().begin(), child.data().end()};
    } else if (child.length() <= static_cast<std::size_t>(end - next)) {
      next = copy_token(child, next);
    } else {
      next = std::copy_n(child.text().data(), end - next, next);
    }
  }
  out.resize(final_size);
}

std::string SyntaxText::to_string() const { return slice(element_.range()); }

std::string SyntaxText::slice(TextRange range) const {
  const TextRange whole = element_.range();
  const std::uint32_t start = std::clamp(range.start, whole.start, whole.end);
  const std::uint32_t end = std::clamp(range.end, start, whole.end);
  std::string text;
  detail::append_text(*detail::Access::position(element_).slot, {start - whole.start, end - whole.start}, text);
  return text;
}

bool SyntaxText::operator==(std::string_view other) const {
  if (other.size() != size()) return false;
  using Tokens = detail::Range<SyntaxToken, detail::Route::Subtree>;
  for (const SyntaxToken token : Tokens(detail::Access::position(element_))) {
    if (!other.starts_with(token.text())) return false;
    other.remove_prefix(token.text().size());
  }
  return true;
}

void detail::require_applicable(const char* function, std::string_view text, std::span<const TextEdit> edits) {
  std::uint32_t reached = 0;
  for (const TextEdit& edit : edits) {
    if (edit.range.start > edit.range.end || edit.range.end > text.size()) {
      kinds_detail::stop_on_misuse(function, "each edit must lie in the text");
    }
    if (edit.range.start < reached) kinds_detail::stop_on_misuse(function, "the edits must be sorted and not overlap");
    reached = edit.range.end;
  }
}

std::string apply_edits(std::string_view text, std::span<const TextEdit> edits) {
  detail::require_applicable(__func__, text, edits);
  std::string result;
  std::uint32_t copied = 0;
  for (const TextEdit& edit : edits) {
    result.append(text.substr(copied, edit.range.start - copied)).append(edit.text);
    copied = edit.range.end;
  }
  return result.append(text.substr(copied));
}

}  // namespace holly
