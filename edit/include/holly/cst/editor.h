#pragma once

#include <holly/cst/anchors.h>
#include <holly/cst/comments.h>
#include <holly/cst/diagnostic.h>
#include <holly/cst/result.h>
#include <holly/cst/tree.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace holly {

class ProjectFixities;
class Snippet;
struct SiblingRun;

namespace edit_detail {
class EditPlan;
}

/// Stands for an element across a commit.
enum class Mark : std::uint32_t {};

/// The outcome of a commit.
class Edited {
 public:
  /// It shares every subtree that the edits did not touch with the old tree.
  [[nodiscard]] const SyntaxTree& tree() const HOLLY_BORROWED { return tree_; }
  /// From the old text to the new: sorted, and cut down to the characters that differ.
  [[nodiscard]] const std::vector<TextEdit>& edits() const HOLLY_BORROWED { return edits_; }
  /// The marked element in the new tree, or what replaced it. Empty if it was removed, or if the mark is another
  /// editor's.
  [[nodiscard]] std::optional<SyntaxElement> find(Mark mark) const HOLLY_BORROWED;

 private:
  friend class Editor;
  struct Place {
    TextRange range;
    SyntaxKind kind{};
  };

  explicit Edited(SyntaxTree tree) : tree_(std::move(tree)) {}

  SyntaxTree tree_;
  std::vector<TextEdit> edits_;
  Mark first_mark_{};
  std::vector<Place> marks_;
};

struct EditOptions {
  /// Where to look for the fixities that the file does not declare. May be null; it must outlive the editor.
  const ProjectFixities* project = nullptr;
  /// Whether a file in its language's style is kept in it when a list changes or a factory's node comes in. That
  /// takes time for the whole file.
  bool keeps_formatted = true;
};

/// Collects edits against one immutable tree, and makes them all at once. Every argument views the old tree, however
/// many edits came before. The author's layout is kept: comments go with their owners, separators are mended, no
/// blank hole is left, a subtree keeps its shape at a new column, and a layout block follows its first token. The text
/// inside a token, such as a multi-line string, is never touched.
///
/// Parentheses are added where the language's precedence calls for them, but the result is not checked against the
/// grammar. A wrong call is reported by `commit`. One thread at a time may use an editor.
class Editor {
 public:
  /// The line ends between an inserted element and its anchor: 0 for the same line, 2 for one blank line. Without
  /// it, the element is spaced as the list around it is.
  using LineEnds = std::optional<std::uint32_t>;

  explicit Editor(SyntaxTree tree);
  Editor(SyntaxTree tree, const EditOptions& options);
  Editor(Editor&& other) noexcept;
  Editor& operator=(Editor&& other) noexcept;
  ~Editor();

  /// Puts a copy of `replacement` in place of `target`, whose comments stay. What is copied, here and by the
  /// insertions, can be in any tree of this language, which the editor keeps alive. It brings no comment from outside
  /// its range, and other edits do not apply inside it.
  ///
  /// The exception is the target itself and its parts, also where a factory's node holds them. They keep their shape
  /// and the edits inside them, and then no comment of the target is lost.
  void replace(const SyntaxElement& target, const SyntaxElement& replacement);
  /// Like `replace`, for a run of siblings and for code with holes (<holly/edit/snippet.h>). Every comment of the
  /// target stays. Targets may nest where the outer snippet holds the inner target.
  void substitute(const SiblingRun& target, const Snippet& snippet);
  /// Respells a token, which keeps its kind.
  void replace_text(const SyntaxToken& token, std::string text);
  /// Adds a copy of `element` as a sibling of `anchor`, beyond the anchor's comments. Those at one anchor keep their
  /// order. To fill an empty list, anchor on its opening token. A comment or directive can be an anchor too.
  void insert_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends = {});
  void insert_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends = {});
  /// Removes a node, token or comment, with its separator and the comments that it or a node inside it owns. A node
  /// left with no children goes too.
  void remove(const SyntaxElement& element);

  /// Removes `element` and inserts it, with its comments and any edits inside it. It can come out of a node that is
  /// itself removed or replaced.
  void move_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends = {});
  void move_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends = {});
  /// Moves `element` into the place of `target`. Two such calls swap two elements.
  void move_over(const SyntaxElement& target, const SyntaxElement& element);

  /// Gives `to` the comments that `from` owns. Dangling ones become leading.
  void hand_over_comments(const SyntaxNode& from, const SyntaxNode& to);
  /// Gives `to` one comment, from wherever it is. `placement` is leading or trailing.
  void move_comment(const SyntaxToken& comment, const SyntaxNode& to, Placement placement);

  /// Respaces `element` so that `delta_from_previous` of its first token gives `delta`. A node keeps its shape.
  void set_delta_from_previous(const SyntaxElement& element, Delta delta);
  /// The same for `delta_from_anchor`.
  void set_delta_from_anchor(const SyntaxElement& element, Delta delta);

  /// `element` is in the old tree, or in another tree from which something is copied.
  [[nodiscard]] Mark mark(const SyntaxElement& element);

  /// Makes the edits. Fails where two of them overlap: one element is changed twice, an edit lies in something
  /// removed or replaced, or a node is moved into itself. Takes time for the nodes on the way to each edit, their
  /// children and the lines that shift.
  [[nodiscard]] Result<Edited> commit() const;
  /// The same, with the place of a failure in the old text. Its code is "edit".
  [[nodiscard]] Result<Edited, Diagnostic> commit_or_diagnose() const;

  /// The tree that is being edited.
  [[nodiscard]] const SyntaxTree& tree() const;

 private:
  [[nodiscard]] edit_detail::EditPlan& plan() const;

  std::unique_ptr<edit_detail::EditPlan> plan_;
};

}  // namespace holly
