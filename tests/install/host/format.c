// Formats the Gruel on standard input through the C API.

#include <holly/c/holly.h>
#include <stdio.h>

#include "allocator.h"

int main(void) {
  require_system_allocator();
  static char text[4096];
  const size_t size = fread(text, 1, sizeof text, stdin);

  HollyTree* tree = holly_parse(holly_language_named("gruel"), text, size, NULL);
  HollyString* error = NULL;
  HollyString* formatted = holly_format(tree, NULL, &error);
  const bool ok = formatted != NULL;
  fputs(holly_string_data(ok ? formatted : error), ok ? stdout : stderr);

  holly_string_free(formatted);
  holly_string_free(error);
  holly_tree_free(tree);
  return ok ? 0 : 1;
}
