#pragma once

#include <holly/edit/sibling_run.h>

#include <memory>
#include <utility>

namespace holly {

class Snippet;

namespace edit_detail {
struct SnippetData;
const SnippetData& data_of(const Snippet& snippet);
}  // namespace edit_detail

/// Code for `Editor::substitute`: a model from any tree, parts of which may be holes that other snippets fill. That is
/// how new code holds old code.
///
///     Snippet call(template_node);                 // `trim x`, parsed alone
///     call.fill(x_in_template, Snippet(old_node));
///     editor.substitute(old_node, call);
///
/// A snippet whose model lies within the substitution's target is *held*: it keeps its shape, the edits inside it
/// apply, and its comments are written once however often it is. Any other is a copy. Copies of a snippet are cheap,
/// and keep its trees alive.
class Snippet {
 public:
  explicit Snippet(const SyntaxElement& model);
  /// A node from a factory, with the old nodes that it holds. Its parts cannot be holes.
  [[nodiscard]] static Snippet made(const SyntaxElement& node);
  /// A part of a flat chain or call, as one expression: `b * c` of `a + b * c`, or `f x` of `f x y`.
  [[nodiscard]] static Snippet operand(const SiblingRun& model);
  /// Entries of a list, with what stands between them. In a list with another separator, they get that one.
  [[nodiscard]] static Snippet entries(const SiblingRun& model);
  /// No entries. The hole that it fills takes its separator along.
  [[nodiscard]] static Snippet nothing();

  /// Puts `filler` in place of `hole`, which is the model or lies in it, and overlaps no other hole.
  void fill(const SiblingRun& hole, Snippet filler);
  /// Gives `element`, which lies in the model, the gap that stands before `old` in the edited tree: its spaces, its
  /// line ends and, within the target, its comments.
  void keep_gap(const SyntaxElement& element, const SyntaxElement& old);

  explicit Snippet(std::shared_ptr<edit_detail::SnippetData> data) : data_(std::move(data)) {}

 private:
  friend const edit_detail::SnippetData& edit_detail::data_of(const Snippet& snippet);
  edit_detail::SnippetData& own_data();

  std::shared_ptr<edit_detail::SnippetData> data_;
};

}  // namespace holly
