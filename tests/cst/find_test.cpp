#include <holly/cst/find.h>
#include <holly/gruel/gruel.h>

#include "support/support.h"

namespace holly::test {

TEST_CASE("find_all gives what a filtered walk does") {
  using gruel::Kind;
  // The file and the array are wide enough to be split into chunks.
  const std::string function = "fn f() { // c\n g(1, [" + repeat("a + 2, b, ", 40) + "c]) }\n";
  const Parse file = checked_parse(gruel::language(), repeat("fn e() {}\n" + function, 40));
  for (const SyntaxNode root : {file.root(), *std::next(file.root().child_nodes().begin(), 3)}) {
    for (const KindSet& kinds : {KindSet{Kind::LineComment}, KindSet{Kind::NameRef, Kind::Ident, Kind::BinaryExpr},
                                 KindSet{Kind::RBrace, CommonKind::Eof}}) {
      std::vector<SyntaxElement> walked;
      for (const SyntaxElement element : root.elements()) {
        if (kinds.contains(element.kind())) walked.push_back(element);
      }
      REQUIRE_FALSE(walked.empty());
      const std::vector<SyntaxElement> found = find_all(root, kinds);
      CHECK((found == walked));
      CHECK((found.back().parent() == walked.back().parent()));
    }
  }
  const Parse empty = checked_parse(gruel::language(), "");
  CHECK(find_all(empty.root(), {Kind::Ident}).empty());
}

}  // namespace holly::test
