#include <holly/cst/structure.h>
#include <holly/refactor/refactor.h>

#include <algorithm>

namespace holly {
namespace {

bool same_comments(const SyntaxTree& left, const SyntaxTree& right) {
  const auto text = [](const Comment& comment) { return comment.token.text(); };
  return std::ranges::equal(comments_in(left.root()), comments_in(right.root()), {}, text, text);
}

}  // namespace

RefactorResult commit_and_check(const Parse& file, const Editor& editor) {
  const Result<Edited> edited = editor.commit();
  if (!edited) return Refusal{edited.error().message};
  if (edited->edits().empty()) return Refactoring{file, {}};
  Parse result = parse(file.tree().language(), edited->tree().text(), file.options());
  if (file.ok() && !result.ok()) return Refusal{"the result would not parse: " + result.diagnostics().front().message};
  if (!structurally_equal(result.tree(), edited->tree()) || !same_comments(result.tree(), edited->tree())) {
    return Refusal{"the result would parse differently, so its meaning might change"};
  }
  return Refactoring{std::move(result), edited->edits()};
}

}  // namespace holly
