#pragma once

// An `EditPlan` records what was asked for, as a `Site` for each element concerned. commit.cpp has the steps that carry
// it out.

#include <holly/cst/editor.h>
#include <holly/edit/detail/snippet_data.h>

#include <deque>
#include <map>
#include <vector>

#include "element_table.h"
#include "gap.h"

namespace holly::edit_detail {

/// Code to put somewhere.
struct Piece {
  Snippet snippet;
  /// The element that the caller gave, if any. The snippet is what that stands for.
  std::optional<SyntaxElement> element{};
  /// It comes from its own site.
  bool moved = false;
};

struct Substitution {
  SiblingRun target;
  Piece piece;
  /// Also those whose owners go, where nothing of the target is held.
  bool keeps_every_comment = false;
  /// Its place among the plan's substitutions.
  std::uint32_t number = 0;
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
  /// Where it goes in the old text, if that is beside a comment and not at the edge of its anchor's extent.
  std::optional<std::uint32_t> offset{};
  Joint joint{};
  /// Replaces the whitespace before an insertion that comes before its anchor.
  std::optional<std::string> space_ahead{};
  /// A separator right after the piece.
  std::optional<SyntaxKind> closing{};
  /// A separator that the piece must end with, in a list whose entries hold their own.
  std::optional<SyntaxKind> terminator{};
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
  /// What is moved into its place.
  std::optional<Piece> successor;
  /// Those whose targets start here, by where they end.
  std::map<std::uint32_t, Substitution> substitutions;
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
  /// Counted from the plan's first.
  std::vector<std::uint32_t> marks;
  /// Changes of nesting alone: its children take its place, a node of some kind starts with it, or that node ends.
  bool dissolves = false;
  std::optional<SyntaxKind> starts_node;
  bool ends_node = false;

  [[nodiscard]] bool is_replaced() const { return successor || text || !substitutions.empty(); }
  [[nodiscard]] bool leaves_hole() const { return taken && !is_replaced(); }
};

class EditPlan {
 public:
  EditPlan(SyntaxTree tree, const EditOptions& options);

  [[nodiscard]] const EditOptions& options() const { return options_; }
  [[nodiscard]] const SyntaxTree& tree() const { return tree_; }
  [[nodiscard]] bool is_in_tree(const SyntaxElement& element) const;

  [[nodiscard]] const Site* find(const SyntaxElement& element) const;
  [[nodiscard]] std::size_t site_count() const { return sites_.size(); }
  /// The site of an element that is to change. The reference stays valid.
  Site& change(const SyntaxElement& element);
  Site& take(const SyntaxElement& element, bool moved);
  Site& fill(const SyntaxElement& element);
  void substitute(const SiblingRun& target, Piece piece, bool keeps_every_comment);
  [[nodiscard]] std::size_t substitution_count() const { return substitution_count_; }
  [[nodiscard]] Piece copy(const SyntaxElement& element);
  [[nodiscard]] Mark mark(const SyntaxElement& element);
  [[nodiscard]] std::uint32_t mark_count() const { return mark_count_; }
  /// The number of the first mark. Those of two plans differ, so that one cannot be taken for the other's.
  [[nodiscard]] std::uint32_t first_mark() const { return first_mark_; }

  /// The elements that the caller named, each once.
  [[nodiscard]] const std::vector<SyntaxElement>& targets() const { return targets_; }
  /// Checks an element that the caller wants to edit, and notes it.
  bool accept(const SyntaxElement& target);
  void fail(std::string_view problem, const SyntaxElement& where);
  [[nodiscard]] const std::optional<Diagnostic>& error() const { return error_; }

 private:
  static constexpr std::uint32_t no_site = 0;
  // Most elements with a site are only ancestors of others. They share these two, which makes a large batch several
  // times smaller.
  static constexpr std::uint32_t above_mark = 1;
  static constexpr std::uint32_t above_change = 2;

  Site& own_site(const SyntaxElement& element);
  void keep_alive(const SyntaxElement& element);

  SyntaxTree tree_;
  EditOptions options_;
  std::vector<SyntaxTree> other_trees_;
  std::deque<Site> sites_;
  ElementTable site_numbers_;
  std::vector<SyntaxElement> targets_;
  std::uint32_t first_mark_;
  std::uint32_t mark_count_ = 0;
  std::uint32_t substitution_count_ = 0;
  std::optional<Diagnostic> error_;
};

/// A way to the neighbours on one side.
using Step = std::optional<SyntaxElement> (*)(const SyntaxElement&);

/// Whether `element` is taken away, and nothing put in its place.
[[nodiscard]] bool is_gone(const EditPlan& plan, const SyntaxElement& element);
/// The separator next to `entry` on one side, unless another entry has taken it.
[[nodiscard]] std::optional<SyntaxElement> separator_beside(const EditPlan& plan, const SyntaxElement& entry,
                                                            Step step);
/// The nearest sibling on one side that stays, and is no `separator`.
[[nodiscard]] std::optional<SyntaxElement> staying_neighbour(const EditPlan& plan, const SyntaxElement& element,
                                                             Step step, std::optional<SyntaxKind> separator);

/// `problem`, with the kind and range of the element that has it.
Diagnostic error_at(std::string_view problem, const SyntaxElement& where);

/// Whether `complete` has anything to do, which it has not where elements are only replaced.
bool is_incomplete(const EditPlan& plan);
/// Sends comments along with their owners, and mends the lists that lose or gain entries.
void complete(EditPlan& plan);

}  // namespace holly::edit_detail
