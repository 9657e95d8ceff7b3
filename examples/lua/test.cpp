#include <holly/ast-view/conformance.h>
#include <holly/testing/properties.h>

#include <fstream>
#include <iostream>
#include <iterator>

#include "lua.h"

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "sample.lua");
  const std::string sample(std::istreambuf_iterator<char>(file), {});
  const holly::Parse parse = holly::parse(lua::language(), sample);
  if (!file || !parse.ok()) {
    std::cerr << "the sample cannot be read, or has a syntax error\n";
    return 1;
  }
  if (const auto mismatch = holly::check_conformance(parse.root(), lua::rule_table)) {
    std::cerr << mismatch->message << '\n';
    return 1;
  }
  if (!holly::check_name_properties(lua::language(), nullptr, {sample})) return 1;
  return holly::check_properties(lua::language(), &lua::style(), {sample}) ? 0 : 1;
}
