// Builds a tree with holly::cst alone.

#include <holly/cst/builder.h>
#include <holly/cst/language.h>

#include "allocator.h"

#ifndef __cpp_exceptions
#error "Holly's -fno-exceptions reached its host"
#endif

namespace {

constexpr holly::SyntaxKind sentence{5};
constexpr holly::SyntaxKind word{6};
constexpr holly::KindInfo kinds[] = {
    {.name = "Eof", .category = holly::Category::OtherToken},
    {.name = "Error"},
    {.name = "Invalid", .category = holly::Category::OtherToken},
    {.name = "Whitespace", .category = holly::Category::Whitespace},
    {.name = "ByteOrderMark", .category = holly::Category::OtherTrivia},
    {.name = "Sentence"},
    {.name = "Word", .category = holly::Category::Identifier},
};
constexpr holly::Language words{.name = "words", .kinds = {kinds, sentence}};

}  // namespace

int main() {
  require_system_allocator();
  holly::TreeBuilder builder(words);
  builder.start_node(sentence);
  builder.token(word, "evergreen");
  builder.token(holly::CommonKind::Whitespace, " ");
  builder.token(word, "tree");
  builder.finish_node();
  const auto tree = builder.finish();
  return tree && tree->text() == "evergreen tree" ? 0 : 1;
}
