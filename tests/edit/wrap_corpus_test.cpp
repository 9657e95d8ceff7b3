#include <holly/ast-view/factory.h>
#include <holly/edit/precedence.h>
#include <holly/refactor/refactor.h>

#include "helpers.h"

namespace holly::test {
namespace {

/// Puts every compound argument, operand and body in parentheses of its own, all in one commit.
void wrap_expressions(const Parse& file) {
  const Language& language = file.tree().language();
  const Wrapper& parentheses = language.precedence->wrappers.front();
  constexpr std::array<std::string_view, 7> wrapped{"CallExpr", "ApplyExpr", "BinaryExpr", "InfixExpr",
                                                    "CaseExpr", "LetExpr",   "DoExpr"};
  Editor editor(file.tree(), {.keeps_formatted = false});
  for (const SyntaxNode node : file.root().descendants()) {
    if (std::ranges::find(wrapped, node.info().name) == wrapped.end()) continue;
    // Gruel has no parentheses in a pattern, or before `::` or `{`. After DWScript's `lambda` they hold parameters.
    const std::string_view parent = node.parent()->info().name;
    if (parent == "PathExpr" || parent == "PathPattern" || parent == "StructExpr" || parent == "ExprStmt") continue;
    const std::array children{view_detail::Piece(NewToken{parentheses.open, "("}),
                              view_detail::Piece(SyntaxElement(node)),
                              view_detail::Piece(NewToken{parentheses.close, ")"})};
    const Result<SyntaxTree> made =
        view_detail::make_from_children(language, *language.kinds.rules(), parentheses.node, children);
    editor.replace(node, made->root());
  }
  const RefactorResult result = commit_and_check(file, editor);
  INFO("at byte " << result.error().range.value_or(TextRange{}).start);
  INFO(result.error().message);
  CHECK(result);
  if (result) CHECK(comments_in(result->parse.root()).size() == comments_in(file.root()).size());
}

}  // namespace

TEST_CASE("the expressions of the corpus can all be wrapped at once") {
  constexpr std::size_t stride = 7;
  constexpr std::size_t most_bytes = 8000;
  for (const Language* language : all_languages()) {
    const std::vector<std::string> paths = sample_files(*language);
    for (std::size_t i = 0; i < paths.size(); i += stride) {
      INFO(paths[i]);
      const Parse file = parse(*language, read_file(paths[i]).substr(0, most_bytes));
      if (file.ok()) wrap_expressions(file);
    }
  }
}

}  // namespace holly::test
