// A lint, on the resolver: lists the imports that an Elm module on standard input does not use.

#include <fmt/format.h>
#include <holly/cst/line_index.h>
#include <holly/elm/elm.h>
#include <holly/elm/names.h>

#include <iostream>
#include <iterator>
#include <set>

using namespace holly;

/// The modules that any name in the file is from. One that `exposing (..)` may have brought in counts too.
std::set<std::string_view> used_modules(const names::Project& project, names::FileId file) {
  std::set<std::string_view> modules;
  for (const names::Occurrence& name : project.occurrences(file)) {
    if (name.role != names::Role::Use) continue;
    for (const std::string_view module : project.origins(name)) modules.insert(module);
  }
  return modules;
}

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const Parse parsed = parse(elm::language(), text);
  if (!parsed.ok()) {
    fmt::print(stderr, "error: {}\n", parsed.diagnostics().front().message);
    return 2;
  }
  names::Project project(elm::language(), &elm::name_rules());
  const names::FileId file = project.set("Main.elm", parsed);
  const std::set<std::string_view> used = used_modules(project, file);
  const LineIndex lines(text);
  for (const names::Import& import : project.imports(file)) {
    const bool is_default = import.range.empty();
    if (is_default || used.contains(import.module)) continue;
    fmt::print("{}: unused import {}\n", lines.position(import.range.start).line + 1, import.module);
  }
}
