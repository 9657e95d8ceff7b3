#include <holly/cst/compare.h>
#include <holly/cst/detail/divergence.h>
#include <holly/cst/structure.h>
#include <holly/parser/reparse.h>
#include <holly/refactor/detail/check.h>
#include <holly/refactor/refactor.h>

#include <algorithm>

namespace holly {
namespace {

bool same_comments(const SyntaxTree& left, const SyntaxTree& right) {
  const auto text = [](const Comment& comment) { return comment.token.text(); };
  return std::ranges::equal(comments_in(left.root()), comments_in(right.root()), {}, text, text);
}

/// An edit nearly always puts its trivia where the parser does, and that is the quicker to see.
bool same_code_and_comments(const SyntaxTree& left, const SyntaxTree& right) {
  return exactly_equal(left, right) || (structurally_equal(left, right) && same_comments(left, right));
}

}  // namespace

RefactorResult commit_and_check(const Parse& file, const Editor& editor) {
  return refactor_detail::commit_and_check_text(file, {}, editor);
}

RefactorResult refactor_detail::commit_and_check_text(const Parse& file, std::string_view text, const Editor& editor) {
  if (editor.tree().root() != file.root()) return Refusal{"the editor edits another tree than the file's"};
  const Result<Edited, Diagnostic> edited = editor.commit_or_diagnose();
  if (!edited) return Refusal{edited.error().message, edited.error().range};
  if (edited->edits().empty()) return Refactoring{file, {}};
  const std::string new_text = text.empty() ? edited->tree().text() : apply_edits(text, edited->edits());
  Parse result = parse(file.tree().language(), new_text, file.options());
  if (file.ok() && !result.ok()) {
    // `file` may be a fragment, which only a reparse reads as one again.
    if (Result<Reparse> again = reparse(file, edited->edits())) result = std::move(again->parse);
  }
  if (file.ok() && !result.ok()) {
    const Diagnostic& error = result.diagnostics().front();
    const auto [range, place] =
        detail::find_divergence(edited->tree(), result.tree(), error.range.start, edited->edits());
    return Refusal{"the result would not parse: " + error.message + " (" + place + ")", range};
  }
  if (!same_code_and_comments(result.tree(), edited->tree())) {
    const auto [range, place] = detail::find_divergence(edited->tree(), result.tree(), {}, edited->edits());
    return Refusal{"the result would parse differently " + place + ", so its meaning might change", range};
  }
  return Refactoring{std::move(result), edited->edits()};
}

}  // namespace holly
