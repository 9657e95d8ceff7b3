// A lint, as a visitor: lists the imports that an Elm module on standard input does not use.

#include <holly/cst/formatters.h>
#include <holly/cst/line_index.h>
#include <holly/elm/elm.h>
#include <holly/parser/parse.h>

#include <iostream>
#include <iterator>
#include <set>

using namespace holly;

/// Collects `Json.Decode` for `Json.Decode.int`, and `text` for a bare `text`.
struct Mentions {
  std::set<std::string> modules;
  std::set<std::string> names;

  template <class Reference>
  void add(const Reference& reference) {
    if (reference.qualifiers().empty()) names.emplace(reference.name()->text());
    modules.insert(fmt::to_string(fmt::join(reference.qualifiers(), ".")));
  }
  void operator()(elm::NameRef value) { add(value); }
  void operator()(elm::NamedType type) { add(type); }
  void operator()(elm::ConstructorPattern pattern) { add(pattern); }
  void operator()(elm::BinaryExpr operation) { names.insert(fmt::format("({})", *operation.op())); }
  void operator()(elm::OperatorRef reference) { names.insert(fmt::to_string(reference)); }
  Visit operator()(elm::Import /*import*/) { return Visit::Skip; }
};

bool is_used(elm::Import declaration, const Mentions& mentions) {
  const auto alias = declaration.alias();
  if (mentions.modules.contains(alias ? fmt::to_string(*alias) : fmt::to_string(*declaration.name()))) return true;
  const auto exposing = declaration.exposing();
  if (!exposing) return false;
  // What `..` brings in is written in the other module, so it must count as used.
  const auto is_dots = [](SyntaxToken token) { return token.kind() == elm::Kind::DotDot; };
  const auto is_mentioned = [&](elm::AnyExposed item) { return mentions.names.contains(fmt::to_string(item)); };
  return std::ranges::any_of(exposing->syntax().tokens(), is_dots) ||
         std::ranges::any_of(exposing->items(), is_mentioned);
}

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const Parse parsed = parse(elm::language(), text);
  if (!parsed.ok()) {
    fmt::print(stderr, "error: {}\n", parsed.diagnostics().front().message);
    return 2;
  }
  Mentions mentions;
  elm::visit(parsed.root(), mentions);
  const LineIndex lines(text);
  for (const elm::Import declaration : elm::SourceFile::cast(parsed.root())->imports()) {
    if (is_used(declaration, mentions)) continue;
    fmt::print("{}: unused import {}\n", lines.position(declaration.syntax().range().start).line + 1,
               *declaration.name());
  }
}
