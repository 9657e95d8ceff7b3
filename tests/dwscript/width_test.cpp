// Where a line that is too long breaks.

#include <holly/dwscript/style.h>
#include <holly/fmt/format.h>

#include "support/support.h"

namespace holly::test {
namespace {

/// Also checks that a second run changes nothing.
std::string within(std::uint32_t width, std::string_view text) {
  const auto once = format_text(text, dwscript::style(), {.max_width = width});
  REQUIRE(once);
  const auto twice = format_text(*once, dwscript::style(), {.max_width = width});
  REQUIRE(twice);
  CHECK(*twice == *once);
  return *once;
}

}  // namespace

TEST_CASE("a line breaks after its loosest operators, and each line is filled") {
  CHECK(within(24, "s := 'a message: ' + Str(a) + '.';") == "s := 'a message: ' +\n    Str(a) + '.';\n");
  CHECK(within(20, "x := one * two + three * four + five;") == "x := one * two +\n    three * four +\n    five;\n");
  CHECK(within(22, "if (a = 1) or (b = 2) or c then d;") == "if (a = 1) or\n    (b = 2) or c then\n    d;\n");
  CHECK(within(20, "found := item not in others;") == "found := item not in\n    others;\n");
}

TEST_CASE("an operand that is too long for a line of its own breaks in its turn") {
  CHECK(within(20, "x := a + first * second * third;") == "x := a +\n    first * second *\n        third;\n");
  CHECK(within(20, "x := a + Call(first, second);") == "x := a +\n    Call(\n        first,\n        second\n    );\n");
}

TEST_CASE("a list breaks before the operators inside it") {
  CHECK(within(20, "Call(first + second, third);") == "Call(\n    first + second,\n    third\n);\n");
}

TEST_CASE("a break that would not make the line fit is not made") {
  const std::string text = GENERATE(
      "Call(a, 'far too long for any line');\n", "s := a + 'far too long for any line';\n",
      "s := 'far too long for any line' + Call(a) + b;\n", "s := a + Call('far too long for any line', [b]);\n");
  CHECK(within(20, text) == text);
}

TEST_CASE("the author's breaks stay beside new ones") {
  CHECK(within(16, "x := a\n+ first + second;") == "x := a\n    + first +\n    second;\n");
  CHECK(within(16, "message :=\n'long enough';") == "message :=\n    'long enough';\n");
  CHECK(within(16, "x := (\na or\nb);") == "x := (\n    a or\n        b\n);\n");
  CHECK(within(16, "message :=\n'a';") == "message := 'a';\n");
}

TEST_CASE("a conditional value breaks before its else, and a chain of calls before a dot") {
  CHECK(within(24, "x := if a then first else second;") == "x := if a then first\n    else second;\n");
  CHECK(within(22, "Find(first, second).Position;") == "Find(first, second)\n    .Position;\n");
}

}  // namespace holly::test
