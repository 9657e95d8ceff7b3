// The editor writes the line ends that the compiler reads as such.

#include <holly/cst/editor.h>
#include <holly/dwscript/dwscript.h>

#include "support/support.h"

namespace holly::test {
namespace {

SyntaxNode item(const Parse& parsed, std::ptrdiff_t index) {
  return *std::next(parsed.root().child_nodes().begin(), index);
}

/// The text after `edit`, which must parse to as many statements as the editor's tree has.
template <class Edit>
std::string edited(std::string_view text, const Edit& edit) {
  const Parse parsed = parse(dwscript::language(), text);
  Editor editor(parsed.tree());
  edit(editor, parsed);
  const auto result = editor.commit();
  REQUIRE(result);
  const Parse again = parse(dwscript::language(), result->tree().text());
  CHECK(shape(again.root()) == shape(result->tree().root()));
  return result->tree().text();
}

}  // namespace

TEST_CASE("a new line does not end with a lone return, unless all lines do") {
  const auto copy_last = [](Editor& editor, const Parse& parsed) {
    editor.insert_after(item(parsed, 2), item(parsed, 0));
  };
  CHECK(edited("a;\rb;\nc; // d\n", copy_last) == "a;\rb;\nc; // d\na;\n");
  CHECK(edited("a;\rb;\rc; // d\r", copy_last) == "a;\rb;\rc; // d\ra;\r");
}

TEST_CASE("a comment that is moved before a lone return swallows no code") {
  const std::string text = edited("a;\rb;\nc; // d\n", [](Editor& editor, const Parse& parsed) {
    editor.move_after(item(parsed, 0), item(parsed, 2));
  });
  CHECK(text.find("// d\n") != std::string::npos);
}

}  // namespace holly::test
