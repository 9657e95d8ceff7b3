// Formatted text is parsed to check it, and that parse is the new tree but for what it should share with the old one.
// One walk of both trees checks it and shares, which costs far less than building a third.

#include <holly/cst/detail/green_builder.h>
#include <holly/cst/detail/splice.h>

#include "green_visit.h"
#include "passes.h"

namespace holly::fmt_detail {
namespace {

/// The slots of a node or chunk that are still to come.
struct Slots {
  explicit Slots(const Slot& parent) : next(parent.data().begin()), end(parent.data().end()) {}
  Slots(const Slot* from, const Slot* to) : next(from), end(to) {}

  [[nodiscard]] bool empty() const { return next == end; }
  [[nodiscard]] bool at(SyntaxKind kind) const { return !empty() && next->kind() == kind; }

  const Slot* next;
  const Slot* end;
};

/// What is left of the chunks around the slots that one side is reading. Each side has chunks of its own.
class ChunkPath {
 public:
  /// Moves `slots` past bookmarks and through chunks, to the next child of the node at `depth` if it has one.
  [[gnu::noinline]] Slots settle(Slots slots, std::size_t depth) {
    while (slots.empty() ? is_inside(depth) : slots.next->is_hidden()) {
      if (slots.empty()) {
        slots = outer_.back().slots;
        outer_.pop_back();
      } else if (const Slot& hidden = *slots.next++; hidden.is_chunk()) {
        outer_.push_back({slots, depth});
        slots = Slots(hidden);
      }
    }
    return slots;
  }
  [[nodiscard]] bool is_inside(std::size_t depth) const { return outer_.back().depth == depth; }

 private:
  struct Outer {
    Slots slots;
    std::size_t depth;
  };

  /// The first is at no node's depth.
  std::vector<Outer> outer_{{{nullptr, nullptr}, SIZE_MAX}};
};

class Grafter {
 public:
  Grafter(const Slot& old_root, const Slot& new_root, SyntaxKind separator)
      : here_{Slots(old_root), Slots(new_root)}, separator_(separator) {}

  /// False where the trees differ in more than formatting can change.
  bool run() {
    std::vector<Level> path;
    path.reserve(usual_depth);
    ChunkPath old_chunks;
    ChunkPath new_chunks;
    for (;;) {
      if (!here_.old.empty() && !here_.fresh.empty() && are_alike(*here_.old.next, *here_.fresh.next)) {
        if (!pass_pair(path)) return false;
      } else if (needs_settling(here_.old, old_chunks, path.size())) {
        here_.old = old_chunks.settle(here_.old, path.size());
      } else if (needs_settling(here_.fresh, new_chunks, path.size())) {
        here_.fresh = new_chunks.settle(here_.fresh, path.size());
      } else if (!here_.old.empty() || !here_.fresh.empty()) {
        if (!pass_lone(CommonKind::Whitespace) && !pass_lone(separator_)) return false;
      } else if (path.empty()) {
        return true;
      } else {
        leave(path);
      }
    }
  }

  /// The bytes of whitespace in the new tree.
  [[nodiscard]] std::uint64_t whitespace() const { return whitespace_; }

 private:
  static constexpr std::size_t usual_depth = 64;

  /// A node in both trees.
  struct Level {
    Slots old;
    Slots fresh;
    bool has_changed = false;
  };

  static bool are_alike(const Slot& old, const Slot& fresh) {
    return old.kind() == fresh.kind() && !old.is_hidden() && !fresh.is_hidden();
  }
  static bool needs_settling(Slots slots, const ChunkPath& chunks, std::size_t depth) {
    return slots.empty() ? chunks.is_inside(depth) : slots.next->is_hidden();
  }

  /// Tokens of code are copied as they are, so one of the old length has the old text.
  bool pass_pair(std::vector<Level>& path) {
    const Slot& old = *here_.old.next++;
    const Slot& fresh = *here_.fresh.next++;
    if (old.is_trivia()) {
      if (fresh.kind() == CommonKind::Whitespace) whitespace_ += fresh.length();
      here_.has_changed = here_.has_changed || (old != fresh && old.text() != fresh.text());
      return true;
    }
    if (!old.is_node()) return old == fresh || old.length() == fresh.length();
    if (is_leaf(old) && is_leaf(fresh)) {
      const bool is_same =
          old.data().begin()->kind() == fresh.data().begin()->kind() && old.data().length == fresh.data().length;
      graft(old, fresh);
      return is_same;
    }
    path.push_back(here_);
    here_ = {Slots(old), Slots(fresh)};
    return true;
  }

  /// Passes a token of `kind` that only one side has here.
  bool pass_lone(SyntaxKind kind) {
    if (here_.old.at(kind)) {
      ++here_.old.next;
    } else if (here_.fresh.at(kind)) {
      if (kind == CommonKind::Whitespace) whitespace_ += here_.fresh.next->length();
      ++here_.fresh.next;
    } else {
      return false;
    }
    here_.has_changed = true;
    return true;
  }

  void leave(std::vector<Level>& path) {
    prefetch_after(here_.old.end);
    prefetch_after(here_.fresh.end);
    const bool has_changed = here_.has_changed;
    here_ = path.back();
    path.pop_back();
    here_.has_changed = here_.has_changed || has_changed;
    const Slot& old = here_.old.next[-1];
    const Slot& fresh = here_.fresh.next[-1];
    // The nodes above count their chunks, and an edit can have left more of those than a parse makes.
    if (!has_changed && old.node_count() == fresh.node_count()) graft(old, fresh);
  }

  static void graft(const Slot& old, const Slot& fresh) { const_cast<Slot&>(fresh) = old; }

  Level here_;
  SyntaxKind separator_;
  std::uint64_t whitespace_ = 0;
};

}  // namespace

[[gnu::flatten]] std::optional<SyntaxTree> graft_unchanged(const SyntaxTree& old, const SyntaxTree& reread,
                                                           std::uint64_t whitespace, const Style& style) {
  Grafter grafter(detail::root_slot(old), detail::root_slot(reread), style.trailing_separator);
  if (!grafter.run() || grafter.whitespace() != whitespace) return std::nullopt;
  detail::GreenBuilder builder(0);
  builder.share(old);
  builder.share(reread);
  builder.push(detail::root_slot(reread));
  return builder.finish(old.language());
}

}  // namespace holly::fmt_detail
