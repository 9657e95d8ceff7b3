#include <holly/gruel/gruel.h>
#include <holly/testing/properties.h>

#include "support/support.h"

using namespace holly;

TEST_CASE("Gruel keeps every law") {
  std::vector<std::string> samples;
  for (const std::string& path : test::source_files("tests/gruel/fixtures", gruel::language())) {
    samples.push_back(test::read_file(path));
  }
  CHECK(check_properties(gruel::language(), nullptr, samples));
}
