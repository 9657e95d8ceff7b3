// A style's rules are written for whole nodes, but an edit or a syntax error can leave any child out.

#include <holly/cst/editor.h>
#include <holly/dwscript/style.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>
#include <holly/gruel/style.h>

#include <cctype>

#include "support/support.h"

namespace holly::test {
namespace {

/// Without whitespace, and without the commas that formatting may add or drop.
std::string ink_of(const SyntaxTree& tree) {
  std::string ink = tree.text();
  std::erase_if(ink, [](unsigned char byte) { return std::isspace(byte) != 0 || byte == ','; });
  return ink;
}

void check_keeps_ink(const SyntaxTree& tree, const Style& style) {
  const auto formatted = format(tree, style);
  REQUIRE(formatted);
  if (ink_of(*formatted) != ink_of(tree)) FAIL_CHECK(tree.text());
}

void check_without(const SyntaxElement& element, const Parse& file, const Style& style) {
  const TextEdit removal{element.range(), " "};
  check_keeps_ink(parse(style.language(), apply_edits(file.tree().text(), {&removal, 1})).tree(), style);
  Editor editor(file.tree());
  editor.remove(element);
  if (const Result<Edited> edited = editor.commit()) check_keeps_ink(edited->tree(), style);
}

}  // namespace

TEST_CASE("a tree that lacks any one node or token is formatted, and loses nothing") {
  for (const Style* style : {&elm::style(), &gruel::style(), &dwscript::style()}) {
    const Language& language = style->language();
    for (const std::string& path : source_files("tests/" + std::string(language.name) + "/fixtures", language)) {
      INFO(path);
      const Parse file = parse(language, read_file(path));
      for (const SyntaxElement element : file.root().elements()) {
        if (!element.is_trivia() && element.parent()) check_without(element, file, *style);
      }
    }
  }
}

}  // namespace holly::test
