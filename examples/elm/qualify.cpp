// A codemod, as a rewriter: `qualify Html text < Main.elm` writes each `text` as `Html.text`, or with Html's alias.

#include <holly/cst/formatters.h>
#include <holly/elm/make.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>

#include <iostream>
#include <iterator>

using namespace holly;

int fail(std::string_view reason) {
  fmt::print(stderr, "error: {}\n", reason);
  return 2;
}

int main(int argc, char** argv) {
  if (argc != 3) return fail("usage: qualify MODULE NAME < FILE");
  const std::string_view name = argv[2];
  const Parse parsed = parse(elm::language(), std::string(std::istreambuf_iterator<char>(std::cin), {}));
  if (!parsed.ok()) return fail(parsed.diagnostics().front().message);

  std::string prefix;
  elm::visit(parsed.root(), [&](elm::Import declaration) {
    if (declaration.name()->syntax().text() != argv[1]) return;
    prefix = declaration.alias() ? declaration.alias()->text() : argv[1];
  });
  if (prefix.empty()) return fail("the file does not import that module");

  constexpr KindSet binders{elm::Kind::ValueDecl, elm::Kind::NamePattern, elm::Kind::AliasPattern, elm::Kind::PortDecl,
                            elm::Kind::Variant};
  for (const SyntaxToken token : parsed.root().tokens()) {
    if (token.text() == name && binders.contains(token.parent()->kind()))
      return fail("the file defines that name itself");
  }

  const auto qualified = elm::parse_as<elm::NameRef>(fmt::format("{}.{}", prefix, name));
  const auto qualify_value = [&](elm::NameRef reference) -> Replacement {
    // Elm takes only a bare name before the bar of `{ name | field = 1 }`.
    const bool is_updated = reference.syntax().parent()->kind() == elm::Kind::RecordExpr;
    return reference.syntax().text() == name && !is_updated ? Replacement(qualified) : Replacement();
  };
  const auto rewritten = elm::rewrite(parsed.root(), qualify_value);
  if (!rewritten) return fail(rewritten.error().message);

  // The rewriter keeps layout blocks in line. The formatter puts the rest in its usual place.
  const auto formatted = format(*rewritten, elm::style());
  if (!formatted) return fail(formatted.error().message);
  fmt::print("{}", *formatted);
}
