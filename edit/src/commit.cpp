// The editor, the rewriter and the factories all make their trees by these steps:
//
//   1. `complete` adds what follows from a plan: comments that travel, and separators.
//   2. `walk` writes a draft, settling its whitespace, and notes the seams where code was put together.
//   3. `plan_mending` judges the seams in the draft, where every neighbour is known. What they need, such as
//      parentheses, is a second plan and a second walk.
//   4. A file that was formatted is formatted again, if new gaps were made in it.

#include "commit.h"

#include <holly/cst/builder.h>
#include <holly/edit/fixity.h>
#include <holly/edit/spacing.h>

#include <algorithm>

#include "mend.h"
#include "text_edits.h"

namespace holly::edit_detail {
namespace {

/// Takes `walked`, which came from `old_tree`, on to `tree`, to which `edits` lead from it.
void advance(Walked& walked, const SyntaxTree& old_tree, SyntaxTree tree, const std::vector<TextEdit>& edits) {
  const OffsetMap offsets(edits);
  for (Placed& mark : walked.marks) {
    if (!mark.range.empty()) mark.range = offsets.range_after(mark.range);
  }
  walked.edits = trimmed(old_tree.root(), composed(walked.edits, edits, tree.text()));
  walked.tree = std::move(tree);
}

std::optional<Diagnostic> mend(Walked& walked, const EditPlan& first) {
  EditPlan plan(walked.tree, first.options());
  if (plan_mending(plan, std::move(walked.seams), nullptr)) walked.has_made_gaps = true;
  if (plan.targets().empty()) return std::nullopt;
  Result<Walked, Diagnostic> mended = walk(plan);
  if (!mended) return mended.error();
  advance(walked, first.tree(), std::move(mended->tree), mended->edits);
  return std::nullopt;
}

/// The caller's word on any gap leaves all of them to the caller.
bool has_chosen_gaps(const EditPlan& plan) {
  const auto has_line_ends = [](const Insertion& insertion) { return insertion.line_ends.has_value(); };
  return std::ranges::any_of(plan.targets(), [&](const SyntaxElement& target) {
    const Site& site = *plan.find(target);
    return site.space || std::ranges::any_of(site.before, has_line_ends) ||
           std::ranges::any_of(site.after, has_line_ends);
  });
}

/// `edited` in its language's style, if `old_tree` was in it.
std::optional<Reformatted> restyled(const SyntaxTree& old_tree, const SyntaxTree& edited) {
  const SpacingRules* rules = old_tree.language().spacing;
  if (rules == nullptr || rules->format == nullptr || old_tree.root().kind() != old_tree.language().kinds.root()) {
    return std::nullopt;
  }
  const std::optional<Reformatted> before = rules->format(old_tree);
  return before && before->edits.empty() ? rules->format(edited) : std::nullopt;
}

/// The one node in the root of `walked`. Comments that were written beside it become its first or last children.
Result<SyntaxTree> unwrapped(const SyntaxTree& walked, SyntaxKind kind) {
  const SyntaxNode outer = walked.root();
  TreeBuilder builder(walked.language());
  if (const auto only = outer.first_child(); only && only->is_node() && only == outer.last_child()) {
    builder.insert(*only);
    return builder.finish();
  }
  builder.start_node(kind);
  for (const SyntaxElement child : outer.children()) {
    if (child.is_token()) builder.insert(child);
    for (auto inner = child.is_node() ? child.as_node()->first_child() : std::nullopt; inner;
         inner = inner->next_sibling()) {
      builder.insert(*inner);
    }
  }
  builder.finish_node();
  return builder.finish();
}

Result<SyntaxTree> build_alone(const SyntaxTree& tree, const Snippet& snippet,
                               const std::optional<SyntaxNode>& original) {
  const EditPlan plan(tree, {});
  Result<Walked, Diagnostic> walked = walk_alone(plan, snippet, original);
  if (!walked) return Error{walked.error().message};
  // A part of a file does not hold the file's fixities.
  const std::optional<Fixities> fixities =
      original && original->parent() ? std::optional(Fixities(tree)) : std::nullopt;
  EditPlan mending(walked->tree, {});
  const bool has_made_gaps =
      plan_mending(mending, std::move(walked->seams), fixities ? &*fixities : nullptr) || walked->has_made_gaps;
  if (!mending.targets().empty()) walked = walk(mending);
  if (!walked) return Error{walked.error().message};

  Result<SyntaxTree> built = unwrapped(walked->tree, data_of(snippet).model->first.kind());
  const auto formatted =
      built && has_made_gaps && original && !original->parent() ? restyled(tree, *built) : std::nullopt;
  return formatted ? formatted->tree : built;
}

}  // namespace

Result<Walked, Diagnostic> carry_out(const EditPlan& plan) {
  if (plan.error()) return *plan.error();
  std::optional<EditPlan> completed;
  if (is_incomplete(plan)) complete(completed.emplace(plan));
  Result<Walked, Diagnostic> walked = walk(completed ? *completed : plan);
  if (!walked) return walked;
  if (const std::optional<Diagnostic> error = mend(*walked, plan)) return *error;

  if (!plan.options().keeps_formatted || !(completed || walked->has_made_gaps) || has_chosen_gaps(plan)) return walked;
  std::optional<Reformatted> formatted = restyled(plan.tree(), walked->tree);
  if (formatted && !formatted->edits.empty())
    advance(*walked, plan.tree(), std::move(formatted->tree), formatted->edits);
  return walked;
}

Result<SyntaxTree> build(const Snippet& snippet) { return build_alone(*data_of(snippet).tree, snippet, std::nullopt); }

Result<SyntaxTree> build_in_place_of(const SyntaxNode& original, const Snippet& snippet) {
  return build_alone(original.tree(), snippet, original);
}

}  // namespace holly::edit_detail
