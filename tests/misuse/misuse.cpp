// Wrong calls, by name. CMakeLists.txt has the message that each must stop with.

#include <holly/cst/builder.h>
#include <holly/cst/line_index.h>
#include <holly/cst/utf8.h>
#include <holly/elm/elm.h>
#include <holly/elm/make.h>
#include <holly/fmt/diff.h>
#include <holly/gruel/gruel.h>
#include <holly/parser/parser.h>

#include <csignal>
#include <cstdlib>
#include <map>
#include <tuple>

namespace {

using namespace holly;
using gruel::Kind;

/// Parses some names with Gruel's lexer and `item`.
void parse_with(Rule item) {
  const Grammar grammar{.lex = gruel::language().grammar->lex, .item = item};
  const Language language{.name = "wrong", .kinds = gruel::kind_table, .grammar = &grammar};
  std::ignore = parse(language, "a b c d e f");
}

/// Takes two tokens, and gives a marker before the second after finishing one before the first.
Marker spent_marker(Parser& p) {
  const Marker outer = p.start();
  p.bump();
  const Marker inner = p.start();
  p.bump();
  p.finish(outer, Kind::Block);
  return inner;
}

bool finish_at_once(Parser& p) { return p.finish(spent_marker(p), Kind::Block); }

bool finish_after_tokens(Parser& p) {
  const Marker spent = spent_marker(p);
  p.bump();
  p.bump();
  return p.finish(spent, Kind::Block);
}

bool finish_after_node(Parser& p) {
  const Marker spent = spent_marker(p);
  p.bump();
  const Marker later = p.start();
  p.bump();
  p.finish(later, Kind::Block);
  return p.finish(spent, Kind::Block);
}

bool finish_as_token(Parser& p) {
  const Marker m = p.start();
  p.bump();
  return p.finish(m, Kind::Comma);
}

const Parse& file() {
  static const Parse parsed = parse(gruel::language(), "const A = 1;");
  return parsed;
}

void replace_twice() {
  const SyntaxToken first = *file().root().first_token();
  const SyntaxToken last = *file().root().last_token();
  std::ignore = file().tree().replace(first, last).replace(last, first);
}

void replace_with_elm() {
  const Parse other = parse(elm::language(), "a = 1");
  std::ignore = file().tree().replace(*file().root().first_token(), other.root());
}

template <class T>
void use_after_move(T value, void (*use)(const T&)) {
  const T taken = std::move(value);
  use(value);  // NOLINT(bugprone-use-after-move): that is the wrong call.
}

void step_past_the_end() {
  auto child = file().root().children().begin();
  std::ignore = *++child;
}

using Edits = std::vector<TextEdit>;

std::map<std::string_view, void (*)()> wrong_calls() {
  return {
      {"markers-out-of-order", [] { parse_with(finish_at_once); }},
      {"markers-out-of-order-after-more-tokens", [] { parse_with(finish_after_tokens); }},
      {"markers-out-of-order-after-another-node", [] { parse_with(finish_after_node); }},
      {"node-of-a-token-kind", [] { parse_with(finish_as_token); }},
      {"target-of-another-tree", replace_twice},
      {"replacement-of-another-language", replace_with_elm},
      {"visit-of-another-language", [] { elm::visit(file().root(), [](const View& /*node*/) {}); }},
      {"dispatch-of-another-language", [] { elm::dispatch(file().root(), [](const View& /*node*/) {}); }},
      {"token-for-the-root", [] { std::ignore = file().tree().replace(file().root(), *file().root().first_token()); }},
      {"failed-result", [] { std::ignore = TreeBuilder(gruel::language()).finish()->text(); }},
      {"failed-node", [] { std::ignore = elm::parse_as<elm::IfExpr>("(").text(); }},
      {"moved-tree", [] { use_after_move(file().tree(), +[](const SyntaxTree& tree) { std::ignore = tree.root(); }); }},
      {"moved-parse", [] { use_after_move(file(), +[](const Parse& parsed) { std::ignore = parsed.ok(); }); }},
      {"language-without-grammar", [] { std::ignore = parse(Language{.kinds = gruel::kind_table}, ""); }},
      {"unsorted-edits", [] { std::ignore = apply_edits("abcd", Edits{{{2, 3}, ""}, {{0, 1}, ""}}); }},
      {"edit-past-the-end", [] { std::ignore = unified_diff("a", "abcd", Edits{{{2, 9}, ""}}); }},
      {"line-index-past-the-end", [] { LineIndex("abcd").update({2, 9}, "ab"); }},
      {"no-character", [] { std::ignore = decode_utf8(""); }},
      {"past-the-last-child", step_past_the_end},
      {"kind-of-no-language", [] { std::ignore = gruel::language().kinds[SyntaxKind{max_kinds - 1}]; }},
  };
}

}  // namespace

int main(int argc, char** argv) {
  // CTest would fail a test that ends by a signal, whatever it printed.
  std::signal(SIGABRT, [](int /*signal*/) { std::_Exit(EXIT_FAILURE); });
  const auto calls = wrong_calls();
  const auto call = argc == 2 ? calls.find(argv[1]) : calls.end();
  if (call == calls.end()) return 2;
  call->second();
}
