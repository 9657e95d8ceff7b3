// Reparsing a run of a list's items. The parser resumes at a bookmark that the edit cannot have affected, and runs
// until it would write, past the edit, the very bookmark that the old tree has there. From then on both parses would
// agree.

#include <holly/cst/detail/splice.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>

#include "driver.h"
#include "fences.h"
#include "green_cursor.h"
#include "merge.h"

namespace holly::parser_detail {
namespace {

/// Where the lexer's look past a token that ends at `from` stops; see the contract of `Lexer`.
std::size_t lookahead_end(std::string_view text, std::size_t from) {
  while (from < text.size() && !bytes::whitespace.contains(text[from])) ++from;
  while (from < text.size() && bytes::whitespace.contains(text[from])) ++from;
  return from + 2;
}

/// How much text decides which token is a piece's first.
std::size_t first_token_reach(const TokenBuffer& buffer) {
  const Token& first = buffer.tokens.front();
  if (!buffer.open_tokens.empty() && buffer.open_tokens.front().range.start <= first.start) return max_text_size + 1;
  std::size_t reach = lookahead_end(buffer.text, first.end);
  for (const TextRange look : buffer.far_looks) {
    if (look.start > first.start) break;
    reach = std::max<std::size_t>(reach, look.end + 1);
  }
  return reach;
}

bool same_state(Resume left, Resume right) {
  left.opens_list = right.opens_list = false;
  return left.to_bookmark() == right.to_bookmark();
}

/// Where in a piece an item starts, with the parser's state if a bookmark stands there.
struct ItemStart {
  std::uint32_t offset;
  std::optional<Resume> state;
};

class ListReparser {
 public:
  /// `child` is the child of the list's node in which the edit starts.
  ListReparser(const ParseData& old, const TextEdit& edit, CloserIndex& closers, std::uint32_t unaffected,
               const GreenCursor& child)
      : old_(old),
        edit_(edit),
        closers_(closers),
        unaffected_(unaffected),
        child_(child),
        is_root_(child.parent_is_root()) {}

  std::optional<Patch> run() {
    GreenCursor at = child_;
    while (find_start(at)) {
      Outcome outcome = Outcome::NeedsMoreText;
      for (std::uint32_t reach = first_reach(); reach != 0 && outcome == Outcome::NeedsMoreText;
           reach = longer(reach)) {
        outcome = parse_piece(reach);
      }
      if (outcome != Outcome::NeedsEarlierStart) break;
    }
    return std::move(patch_);
  }

 private:
  enum class Outcome : std::uint8_t { Settled, NeedsMoreText, NeedsEarlierStart };

  [[nodiscard]] bool is_own_bookmark(const GreenCursor& at) const {
    return at.slot().is_bookmark() && (!is_root_ || Resume::of(at.slot()).step == Resume::root_step);
  }

  /// Moves back to the next place to resume from.
  bool find_start(GreenCursor& at) {
    if (start_.state.opens_list) return false;
    while (at.to_previous_sibling()) {
      if (!is_own_bookmark(at)) continue;
      start_ = Boundary::at(at);
      return true;
    }
    start_ = {};
    return is_root_;
  }

  /// Moves on to the list's first bookmark at or after `offset`. False where the list has ended before.
  bool find_bookmark(GreenCursor& at, std::uint32_t offset) const {
    while (!is_own_bookmark(at) || at.range().start < offset) {
      if (!at.to_next_sibling() || (is_own_bookmark(at) && Resume::of(at.slot()).opens_list)) return false;
    }
    return true;
  }

  /// How much text most likely suffices: up to the next bookmark, and a little of the item after it. 0 where the edit
  /// passes the end of an inner list.
  [[nodiscard]] std::uint32_t first_reach() const {
    constexpr std::uint32_t first_words = 48;
    GreenCursor at = child_;
    if (!find_bookmark(at, edit_.range.end)) return is_root_ ? old_.tree.text_size() : 0;
    while (at.to_next_sibling() && at.slot().is_trivia()) continue;
    return at.range().start + first_words - start_.offset;
  }

  /// The next reach to try. 0 once an inner list has read well past its own end: each list around it would do the same.
  [[nodiscard]] std::uint32_t longer(std::uint32_t reach) const {
    constexpr std::uint32_t well_past = 4 << 10;
    GreenCursor list = child_;
    return list.to_parent() && start_.offset + reach > list.range().end + well_past ? 0 : 4 * reach;
  }

  Outcome parse_piece(std::uint32_t reach) {
    const std::uint32_t size = old_.tree.text_size();
    const Piece piece(old_, {start_.offset, std::min(start_.offset + reach, size)}, edit_, start_.state.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.new_text());
    if (start_.bookmark && start_.offset + first_token_reach(buffer) > unaffected_) return Outcome::NeedsEarlierStart;
    const bool is_cut = start_.offset + reach < size;
    const std::size_t reliable = is_cut ? reliable_length(buffer) : SIZE_MAX;

    Driver driver(old_.tree.language(), buffer, old_.legend);
    driver.resume(start_.state);
    GreenCursor old_bookmark = child_;
    bool bookmarks_remain = true;
    for (std::optional<Resume> point = start_.state;;) {
      const ItemStart item{driver.consumed(), point};
      const bool goes_on = driver.parse_item();
      if (driver.furthest_token().end > reliable) return Outcome::NeedsMoreText;
      const Token* const unsure = driver.furthest_before_cut();
      if (unsure != nullptr && unsure->end > reliable && !confirms_cut(driver, buffer, item)) {
        return Outcome::NeedsMoreText;
      }
      if (!goes_on) break;
      point = driver.resume_point();
      if (!point) continue;
      if (const std::optional<std::uint32_t> offset = offset_before_edit(driver.consumed());
          offset && bookmarks_remain) {
        bookmarks_remain = find_bookmark(old_bookmark, *offset);
        if (!bookmarks_remain && !is_root_) return Outcome::Settled;
        if (bookmarks_remain && old_bookmark.range().start == *offset &&
            same_state(*point, Resume::of(old_bookmark.slot()))) {
          return settle(driver, buffer, Boundary::at(old_bookmark));
        }
      }
      driver.builder().push(point->to_bookmark());
    }
    if (!is_root_) return Outcome::Settled;
    driver.finish_text();
    return settle(driver, buffer, {size});
  }

  /// Whether the item that was cut for running to the end of a piece would be cut in the whole text too.
  [[nodiscard]] bool confirms_cut(Driver& driver, const TokenBuffer& buffer, const ItemStart& item) const {
    const std::optional<std::uint32_t> end = offset_before_edit(driver.consumed());
    const std::optional<Resume> after = driver.resume_point();
    GreenCursor rest = child_;
    if (!item.state || !end || !after || !driver.is_at_fence() || !find_bookmark(rest, *end)) return false;
    if (rest.range().start != *end || Resume::of(rest.slot()).context != after->context) return false;
    if (driver.legend().lexer_has_state) return false;

    const auto is_earlier_directive = [&](const Trivia& trivia) {
      return trivia.start < item.offset && old_.tree.language().kinds[trivia.kind].category == Category::Directive;
    };
    // If these are not the old ones, the reparse is abandoned later.
    const std::size_t directives = old_.directives_before(start_.offset) +
                                   static_cast<std::size_t>(std::ranges::count_if(buffer.trivia, is_earlier_directive));
    const Prefix prefix{start_.offset + item.offset == 0, std::min(directives, old_.directive_offsets.size())};
    const OpenItem open{buffer.text.substr(item.offset, driver.consumed() - item.offset), *item.state, prefix};
    return fails_past_fence(old_, open, rest);
  }

  /// How far the tokens of a piece that was cut short are those of the whole text.
  [[nodiscard]] std::size_t reliable_length(const TokenBuffer& buffer) const {
    // The inverse of `lookahead_end`: to the last run of whitespace that has two bytes after it.
    constexpr std::string_view spaces = " \t\r\n";
    const std::string_view text = buffer.text.substr(0, buffer.text.size() - 1);
    const std::size_t word = text.find_last_not_of(spaces);
    const std::size_t space = word == std::string_view::npos ? word : text.find_last_of(spaces, word);
    std::size_t length = space == std::string_view::npos ? 0 : space;
    for (const TextRange look : buffer.far_looks) {
      if (look.end >= buffer.text.size()) length = std::min<std::size_t>(length, look.start);
    }
    for (const OpenToken& open : buffer.open_tokens) {
      if (open.range.start >= length) break;
      if (closers_.may_close({old_.tree, edit_}, start_.offset + open.range.start, open.enclosure)) {
        length = open.range.start;
      }
    }
    return length;
  }

  /// The old offset of a place in the piece, if it is past the edit.
  [[nodiscard]] std::optional<std::uint32_t> offset_before_edit(std::uint32_t in_piece) const {
    const auto edit_end = static_cast<std::uint32_t>(edit_.range.start + edit_.text.size());
    const std::uint32_t offset = start_.offset + in_piece;
    return offset >= edit_end ? std::optional(offset - edit_end + edit_.range.end) : std::nullopt;
  }

  /// Makes the patch from what was parsed between `start_` and `end`.
  Outcome settle(Driver& driver, const TokenBuffer& buffer, const Boundary& end) {
    // Whether a fence cuts the top-level item depends on all of that item.
    if (!is_root_ && driver.has_touched_margin()) return Outcome::Settled;
    if (std::optional<Patch> patch = merge(old_, edit_, {start_, end, buffer, driver}))
      patch_.emplace(std::move(*patch));
    return Outcome::Settled;
  }

  const ParseData& old_;
  const TextEdit& edit_;
  CloserIndex& closers_;
  /// Every token that starts before this offset, and whose lookahead ends by it, is lexed as before.
  std::uint32_t unaffected_;
  const GreenCursor& child_;
  bool is_root_;
  Boundary start_;
  std::optional<Patch> patch_;
};

/// Reparses from before `unaffected`, and from before any token or item whose far look reaches the edit.
std::optional<Patch> reparse_from(const ParseData& old, const TextEdit& edit, CloserIndex& closers,
                                  std::uint32_t unaffected) {
  for (const TextRange look : old.far_looks) {
    if (look.end >= edit.range.start) unaffected = std::min(unaffected, look.start);
  }

  // Each failed list can cost as much as its text, so in deep nesting most lists are passed over.
  constexpr int most_inner_lists = 48;
  GreenCursor child(root_slot(old.tree), std::max(unaffected, 1U) - 1);
  for (int tried = 0; !child.parent_is_root(); child.to_parent()) {
    if (++tried > most_inner_lists) continue;
    if (std::optional<Patch> patch = ListReparser(old, edit, closers, unaffected, child).run()) return patch;
  }
  return ListReparser(old, edit, closers, unaffected, child).run();
}

}  // namespace

std::optional<Patch> reparse_items(const ParseData& old, const TextEdit& edit, CloserIndex& closers) {
  const std::uint32_t unaffected = first_to_close(old, edit, closers).value_or(edit.range.start);
  std::optional<Patch> patch = reparse_from(old, edit, closers, unaffected);
  if (!patch) return std::nullopt;
  // The edit may have finished an item that was cut above it.
  for (const TextRange cut : patch->data.cuts) {
    if (cut.start >= patch->changed.start) break;
    if (!still_holds(patch->data, cut)) return reparse_from(old, edit, closers, cut.start);
  }
  return patch;
}

}  // namespace holly::parser_detail
