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

/// One try at a piece of text.
struct Attempt {
  const TokenBuffer& buffer;
  /// How far its tokens are those of the whole text.
  std::size_t reliable;
  Driver driver;
  DirectiveChange directives;
  /// How far the search for an old bookmark has come. Nothing once the list has no more.
  std::optional<GreenCursor> old_bookmark;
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
      for (std::uint32_t reach = first_reach(); outcome == Outcome::NeedsMoreText && is_worth_reading(reach);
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
    const std::uint32_t reach = at.range().start + first_words - start_.offset;
    // A long item often ends a little later than it did, and to lex an eighth more costs far less than a second try.
    return reach + reach / 8;
  }

  /// The next reach to try. 0 once an inner list has read well past its own end: each list around it would do the same.
  [[nodiscard]] std::uint32_t longer(std::uint32_t reach) const {
    constexpr std::uint32_t well_past = 4 << 10;
    GreenCursor list = child_;
    return list.to_parent() && start_.offset + reach > list.range().end + well_past ? 0 : 4 * reach;
  }

  /// A full parse costs less than a third of a large file does, with the tries before it and the garbage that it
  /// leaves.
  [[nodiscard]] bool is_worth_reading(std::uint32_t reach) const {
    constexpr std::uint32_t always = 192 << 10;
    const std::uint32_t size = old_.tree.text_size();
    return reach != 0 && std::min(reach, size - start_.offset) <= std::max(always, size / 3);
  }

  Outcome parse_piece(std::uint32_t reach) {
    const std::uint32_t size = old_.tree.text_size();
    const Piece piece(old_, {start_.offset, std::min(start_.offset + reach, size)}, edit_, start_.state.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.new_text());
    if (start_.bookmark && start_.offset + first_token_reach(buffer) > unaffected_) return Outcome::NeedsEarlierStart;
    const bool ends_short = start_.offset + reach < size;
    Attempt attempt{buffer, ends_short ? reliable_length(buffer) : SIZE_MAX,
                    Driver(old_.tree.language(), buffer, old_.legend), DirectiveChange(old_, buffer, start_.offset),
                    child_};
    attempt.driver.resume(start_.state);
    return parse_items(attempt);
  }

  Outcome parse_items(Attempt& attempt) {
    Driver& driver = attempt.driver;
    for (std::optional<Resume> point = start_.state;;) {
      const ItemStart item{driver.consumed(), point};
      const bool goes_on = driver.parse_item();
      if (!is_reliable(attempt, item)) return Outcome::NeedsMoreText;
      if (!goes_on) break;
      point = driver.resume_point();
      if (!point) continue;
      if (settles_at(attempt, *point)) return Outcome::Settled;
      driver.builder().push(point->to_bookmark());
    }
    if (!is_root_) return Outcome::Settled;
    driver.finish_text();
    attempt.directives.extend(UINT32_MAX, UINT32_MAX);
    if (!attempt.directives.has_effect()) make_patch(attempt, {old_.tree.text_size()});
    return Outcome::Settled;
  }

  /// Whether the attempt is over, with a patch or without, at a place where the parser would write `point`.
  bool settles_at(Attempt& attempt, Resume point) {
    const std::optional<std::uint32_t> offset = offset_before_edit(attempt.driver.consumed());
    if (!offset || !attempt.old_bookmark) return false;
    if (!find_bookmark(*attempt.old_bookmark, *offset)) {
      attempt.old_bookmark.reset();
      return !is_root_;
    }
    const GreenCursor& old = *attempt.old_bookmark;
    if (old.range().start != *offset || !same_state(point, Resume::of(old.slot()))) return false;
    attempt.directives.extend(attempt.driver.consumed(), *offset);
    // The effect of a directive can end, as at the end of a conditional.
    if (attempt.directives.has_effect()) return old_.tree.language().grammar->directives_agree == nullptr;
    // Whether a fence cuts the top-level item depends on all of that item.
    if (is_root_ || !attempt.driver.may_have_made_fence(child_.top_level_kind()))
      make_patch(attempt, Boundary::at(old));
    return true;
  }

  void make_patch(Attempt& attempt, const Boundary& end) {
    patch_.emplace(merge(old_, edit_, {start_, end, attempt.buffer, attempt.driver, attempt.directives}));
  }

  /// Whether the item just parsed is as it would be in the whole text.
  [[nodiscard]] bool is_reliable(Attempt& attempt, const ItemStart& item) const {
    if (attempt.driver.furthest_token().end > attempt.reliable) return false;
    const Token* const unsure = attempt.driver.furthest_before_cut();
    return unsure == nullptr || unsure->end <= attempt.reliable || confirms_cut(attempt, item);
  }

  /// Whether the item that was cut for running to the end of a piece would be cut in the whole text too.
  [[nodiscard]] bool confirms_cut(Attempt& attempt, const ItemStart& item) const {
    Driver& driver = attempt.driver;
    const std::optional<std::uint32_t> end = offset_before_edit(driver.consumed());
    const std::optional<Resume> after = driver.resume_point();
    GreenCursor rest = child_;
    if (!item.state || !end || !after || !driver.is_at_fence() || !find_bookmark(rest, *end)) return false;
    if (rest.range().start != *end || Resume::of(rest.slot()).context != after->context) return false;
    attempt.directives.extend(driver.consumed(), *end);
    if (driver.legend().lexer_has_state || attempt.directives.has_effect()) return false;

    const std::optional<std::size_t> directives = attempt.directives.unchanged_before(start_.offset + item.offset);
    if (!directives) return false;
    const std::string_view text = attempt.buffer.text.substr(item.offset, driver.consumed() - item.offset);
    return fails_past_fence(old_, {text, *item.state, {start_.offset + item.offset == 0, *directives}}, rest);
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
