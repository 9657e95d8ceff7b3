#include <holly/testing/properties.h>

#include <algorithm>
#include <iostream>
#include <sstream>

#include "script.h"
#include "support/support.h"

namespace holly::test {
namespace {

const std::string sample = R"(a / b; /c d/ e
"one ${ f / g; { /h/ } "two ${ i } three" j } four"
<<END; k / l
  a body with " and ${
END
{ m (* n (* o *) *) / p; <<A; <<B; q
second
B
first
A
}
)";

/// The bytes that are read again after typing `typed` before the first `place` in the middle of many samples.
std::uint32_t reparsed_for(std::string_view place, const std::string& typed) {
  const std::string half = repeat(sample, 50);
  const Parse old = parse(script::language(), half + half);
  const auto offset = static_cast<std::uint32_t>(half.size() + sample.find(place));
  const TextEdit edit{{offset, offset}, typed};
  const Result<Reparse> next = checked_reparse(old, {&edit, 1});
  REQUIRE(next);
  return next->changed.front().size();
}

}  // namespace

TEST_CASE("modes and flags decide what a token is") {
  const Parse parsed = checked_parse(script::language(), "a /b; /c/ \"d ${ e } f\" <<G\n\"\nG");
  CHECK(parsed.ok());
  CHECK(shape(parsed.root()) ==
        "(File (Statement (Literal a)) (Statement /) (Statement (Literal b) ;) (Statement (Literal /c/)) "
        "(Statement (String \" d  (Block ${ (Statement (Literal e)) })  f \")) (Statement (Literal <<G)))");
}

TEST_CASE("a reparse resumes in the lexer's state, and stops where that is as before") {
  CHECK(parse(script::language(), sample).ok());
  CHECK(reparsed_for("b; /c", "x") < 12);
  CHECK(reparsed_for("h/", "x") < 20);
  CHECK(reparsed_for("l\n", "x") < 100);
  CHECK(reparsed_for("second", "\"") < 100);
}

TEST_CASE("a reparse goes on while the lexer's state differs") {
  CHECK(reparsed_for("END;", "X") > 50 * sample.size() / 2);
}

TEST_CASE("a file can have more states than its tree can name") {
  std::string text;
  for (int i = 0; i < 100; ++i) text += "<<A" + std::to_string(i) + "; b; c\nA" + std::to_string(i) + "\n";
  const auto offset = static_cast<std::uint32_t>(text.rfind('c'));
  const TextEdit edit{{offset, offset}, "d; "};
  CHECK(checked_reparse(parse(script::language(), text), {&edit, 1}));
  CHECK(parse(script::language(), repeat("\"${ a; ", 300) + repeat("}\"", 300)).ok());
}

TEST_CASE("a language with lexer state keeps every law") {
  CHECK(check_properties(script::language(), nullptr, {sample, repeat(sample, 3)}));
}

TEST_CASE("state that a reparse cannot restore gives a counterexample of a few lines") {
  std::ostringstream report;
  std::streambuf* const standard_error = std::cerr.rdbuf(report.rdbuf());
  const bool holds = check_properties(script::forgetful_language(), nullptr, {repeat("a / b / c;\n", 100)});
  std::cerr.rdbuf(standard_error);

  CHECK(!holds);
  const std::string failure = report.str().substr(report.str().find("Falsifiable"));
  INFO(failure);
  CHECK(std::ranges::count(failure, '\n') < 20);
  const std::size_t text = failure.find("\nin: ");
  CHECK(failure.find("\nafter ") - text < 30);
}

}  // namespace holly::test
