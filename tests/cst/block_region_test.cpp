#include <holly/cst/detail/block_region.h>
#include <holly/gruel/gruel.h>
#include <holly/parser/parse.h>

#include "support/support.h"

using namespace holly;

TEST_CASE("trees under a region hold their text, whether they fit in it or not") {
  for (const int functions : {1, 20'000}) {
    const std::string text = test::repeat("fn a_long_name() -> i32 { 1 }\n", functions);
    const detail::BlockRegion region;
    const Parse first = parse(gruel::language(), text);
    const Parse second = parse(gruel::language(), "fn other() {}");
    CHECK(first.root().text() == text);
    CHECK(second.root().text() == "fn other() {}");
  }
  CHECK(detail::BlockRegion::current() == nullptr);
}

#ifndef HOLLY_ADDRESS_SANITIZER
TEST_CASE("the blocks of a region lie side by side, whatever their sizes") {
  const detail::BlockRegion region;
  const auto first = detail::make_block<std::byte>(64);
  const auto second = detail::make_block<std::byte>(4096);
  CHECK(second.get() == first.get() + 64);
}
#endif

TEST_CASE("a tree from before a region can be dropped under it") {
  std::optional<Parse> earlier = parse(gruel::language(), "fn earlier() {}");
  const detail::BlockRegion region;
  const Parse later = parse(gruel::language(), "fn later() {}");
  earlier.reset();
  CHECK(later.root().text() == "fn later() {}");
}
