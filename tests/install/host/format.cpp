// Parses and formats the Gruel on standard input.

#include <holly/fmt/format.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/style.h>

#include <iostream>
#include <iterator>

#include "allocator.h"

int main() {
  require_system_allocator();
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const holly::Parse parse = holly::parse(holly::gruel::language(), text);
  const auto formatted = holly::format(parse, holly::gruel::style());
  if (!formatted) {
    std::cerr << formatted.error().message << '\n';
    return 1;
  }
  std::cout << formatted->text();
}
