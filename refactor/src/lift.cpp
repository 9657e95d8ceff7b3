#include <holly/refactor/detail/lift.h>

namespace holly::refactor_detail {
namespace {

/// An element of an edited tree, with the tree that keeps it alive.
struct Draft {
  SyntaxTree tree;
  SyntaxElement element;
};

Result<Draft> draft_of(Editor& editor, const SyntaxElement& element) {
  const Mark mark = editor.mark(element);
  const Result<Edited> edited = editor.commit();
  if (!edited) return edited.error();
  return Draft{edited->tree(), *edited->find(mark)};
}

/// `a, b :: T` with only `name` left.
Result<Draft> signature_for(const SyntaxNode& name) {
  Editor editor(name.tree());
  for (const SyntaxNode other : name.parent()->child_nodes()) {
    if (other.kind() == name.kind() && other != name) editor.remove(other);
  }
  return draft_of(editor, *name.parent());
}

/// Gives a new owner to each comment that would otherwise go with the emptied block.
void save_comments(Editor& editor, const LiftPlan& plan) {
  const LocalBinding& binding = plan.binding;
  const SyntaxNode block = binding.block();
  for (const Comment& comment : comments_in(block)) {
    if (binding.holds(comment.owner.range()) || (plan.body && plan.body->range().contains(comment.token.range())))
      continue;
    const bool precedes_body = plan.body && comment.token.range().start > binding.name.range().start;
    editor.move_comment(comment.token, precedes_body ? block : binding.parts.front(), Placement::Leading);
  }
  if (plan.body) return;
  for (const Comment& comment : comments_of(block)) {
    if (comment.placement == Placement::Leading)
      editor.move_comment(comment.token, binding.parts.front(), comment.placement);
    if (comment.placement == Placement::Trailing)
      editor.move_comment(comment.token, binding.parts.back(), comment.placement);
  }
}

RefactorResult carry_out(const Parse& file, const LiftPlan& plan) {
  Editor editor(file.tree());
  for (const SyntaxNode& part : plan.binding.parts) {
    const std::uint32_t blank_lines = part == plan.binding.parts.front() ? plan.blank_lines
                                      : has_blank_line_before(part)      ? 1
                                                                         : 0;
    if (!plan.shared_name || plan.shared_name->parent() != part) {
      editor.move_after(plan.after, part, blank_lines + 1);
      continue;
    }
    const Result<Draft> signature = signature_for(*plan.shared_name);
    if (!signature) return Refusal{signature.error().message};
    editor.insert_after(plan.after, signature->element, blank_lines + 1);
    for (const Comment& comment : comments_of(*plan.shared_name)) {
      editor.move_comment(comment.token, plan.binding.parts.back(), Placement::Trailing);
    }
    editor.remove(*plan.shared_name);
  }
  if (plan.empties_block) {
    save_comments(editor, plan);
    if (plan.body) {
      editor.replace(plan.binding.block(), *plan.body);
    } else {
      editor.remove(plan.binding.block());
    }
  }
  return commit_and_check(file, editor);
}

}  // namespace

RefactorResult move_to_top_level(const Parse& file, const LiftPlan& plan, const LiftNames& meanings) {
  const LocalBinding& binding = plan.binding;
  const std::vector<Comment> directives = comments_in(binding.top_level_declaration(), CommentKind::Directive);
  if (!directives.empty()) {
    return refuse_lift(binding, "a directive in its declaration may change its scope",
                       directives.front().token.range());
  }
  RefactorResult result = carry_out(file, plan);
  if (!result) return refuse_lift(binding, result.error().message, binding.name.range());
  if (auto refusal = meanings.check_after(result->parse)) return *refusal;
  result->warnings = mentions_in_unparsed_text(file.tree(), binding.name.text());
  return result;
}

}  // namespace holly::refactor_detail
