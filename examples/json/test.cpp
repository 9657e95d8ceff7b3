#include <holly/ast-view/conformance.h>
#include <holly/testing/properties.h>

#include <fstream>
#include <iostream>
#include <iterator>

#include "json.h"

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "sample.json");
  const std::string sample(std::istreambuf_iterator<char>(file), {});
  const holly::Parse parse = holly::parse(json::language(), sample);
  if (!file || !parse.ok()) {
    std::cerr << "the sample cannot be read, or has a syntax error\n";
    return 1;
  }
  if (const auto mismatch = holly::check_conformance(parse.root(), json::rule_table)) {
    std::cerr << mismatch->message << '\n';
    return 1;
  }
  return holly::check_properties(json::language(), &json::style(), {sample}) ? 0 : 1;
}
