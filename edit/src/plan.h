#pragma once

// The editor works in three steps. An `EditPlan` records what was asked for, as a `Site` for each element concerned.
// `complete` adds what follows from that: comments that travel, and separators. Then a walk of the old tree (walk.h)
// feeds an `Output` (output.h), which settles the whitespace and builds the new tree and the text edits.

#include <holly/cst/editor.h>

#include <deque>
#include <vector>

#include "element_table.h"

namespace holly::edit_detail {

/// Which whitespace stays where a removal brings two runs together. Of neighbouring removals, the last listed wins.
enum class Keep : std::uint8_t {
  Wider,   ///< The one with more line ends.
  Column,  ///< The first, with what follows in its old column.
  Before,
  After,
  Start,  ///< The first, since the removal began its parent.
};

/// An element to put somewhere: moved from its own site, or copied.
struct Piece {
  SyntaxElement element;
  bool moved;
};

/// What parts an inserted piece from the neighbour on its anchor's side.
struct Joint {
  std::string space_before;
  std::optional<SyntaxKind> separator{};
  std::string space_after{};
};

struct Insertion {
  Piece piece;
  Editor::LineEnds line_ends;
  Joint joint{};
  /// A separator right after the piece.
  std::optional<SyntaxKind> closing{};
  /// A separator that the piece must end with, in a list whose entries hold their own.
  std::optional<SyntaxKind> terminator{};
  /// What parts it from a closing brace that touched its anchor.
  std::string space_after{};
};

/// All that happens at one element.
struct Site {
  /// Its place among the plan's sites.
  std::uint32_t number = 0;
  /// The caller named its element.
  bool is_target = false;
  /// It leaves this place: removed, or moved and so written somewhere else.
  bool taken = false;
  bool moved = false;
  /// What is inside it changes, so it cannot be shared. Otherwise a site may only be on the way to a mark.
  bool holds_changes = false;
  Keep keep = Keep::Wider;
  std::optional<Piece> replacement;
  std::optional<std::string> text;
  /// The whitespace to put before it.
  std::optional<std::string> space;
  /// A separator to add right after it, and one to add as its last child.
  std::optional<SyntaxKind> closing;
  std::optional<SyntaxKind> terminator;
  std::vector<Insertion> before;
  std::vector<Insertion> after;
  /// Where the insertions go, as offsets in the old text: beyond the element's comments and its separator.
  TextRange extent;
  /// Comments brought here from elsewhere.
  std::vector<SyntaxToken> leading;
  std::vector<SyntaxToken> trailing;
  std::vector<Mark> marks;

  [[nodiscard]] bool is_replaced() const { return replacement || text; }
  [[nodiscard]] bool leaves_hole() const { return taken && !is_replaced(); }
};

class EditPlan {
 public:
  explicit EditPlan(SyntaxTree tree);

  [[nodiscard]] const SyntaxTree& tree() const { return tree_; }
  [[nodiscard]] const std::vector<SyntaxTree>& other_trees() const { return other_trees_; }
  [[nodiscard]] bool is_in_tree(const SyntaxElement& element) const;

  [[nodiscard]] const Site* find(const SyntaxElement& element) const;
  [[nodiscard]] std::size_t site_count() const { return sites_.size(); }
  /// The site of an element that is to change. The reference stays valid.
  Site& change(const SyntaxElement& element);
  Site& take(const SyntaxElement& element, bool moved);
  Site& fill(const SyntaxElement& element);
  [[nodiscard]] Piece copy(const SyntaxElement& element);
  [[nodiscard]] Mark mark(const SyntaxElement& element);
  [[nodiscard]] std::uint32_t mark_count() const { return mark_count_; }

  /// The elements that the caller named, each once.
  [[nodiscard]] const std::vector<SyntaxElement>& targets() const { return targets_; }
  /// Checks an element that the caller wants to edit, and notes it.
  bool accept(const SyntaxElement& target);
  void fail(std::string_view problem, const SyntaxElement& where);
  [[nodiscard]] const std::optional<Error>& error() const { return error_; }

 private:
  static constexpr std::uint32_t no_site = 0;
  // Most elements with a site are only ancestors of others. They share these two, which makes a large batch several
  // times smaller.
  static constexpr std::uint32_t above_mark = 1;
  static constexpr std::uint32_t above_change = 2;

  Site& own_site(const SyntaxElement& element);
  void keep_alive(const SyntaxElement& element);

  SyntaxTree tree_;
  std::vector<SyntaxTree> other_trees_;
  std::deque<Site> sites_;
  ElementTable site_numbers_;
  std::vector<SyntaxElement> targets_;
  std::uint32_t mark_count_ = 0;
  std::optional<Error> error_;
};

/// `problem`, with the kind and range of the element that has it.
Error error_at(std::string_view problem, const SyntaxElement& where);

/// Whether `complete` has anything to do, which it has not where elements are only replaced.
bool is_incomplete(const EditPlan& plan);
/// Sends comments along with their owners, and mends the lists that lose or gain entries.
void complete(EditPlan& plan);

}  // namespace holly::edit_detail
