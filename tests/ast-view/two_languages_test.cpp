#include <holly/elm/make.h>
#include <holly/gruel/ast.h>

#include "support/support.h"

namespace holly {
namespace {

TEST_CASE("a node has no view of another language, though its kind has the same number") {
  const Parse parsed = parse(gruel::language(), "struct S { a: i32 }\nfn f(s: S) -> i32 { let b = [s.a]; -b[0] }");
  int same_numbers = 0;
  gruel::visit(parsed.root(), [&](const View& node) {
    if (elm::AnyExpr::can_cast(node.syntax().kind())) ++same_numbers;
    CHECK_FALSE(elm::AnyExpr::cast(node));
    CHECK_FALSE(node.is<elm::AnyExpr>());
  });
  CHECK(same_numbers > 0);

  const auto rewritten = elm::rewrite(parsed.root(), [](elm::Literal literal) { return literal; });
  REQUIRE_FALSE(rewritten);
  CHECK(rewritten.error().message == "the tree to rewrite is of another language");
}

}  // namespace
}  // namespace holly
