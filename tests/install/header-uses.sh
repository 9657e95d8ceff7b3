#!/usr/bin/env bash
# A header that compiles alone can still fail once its templates are used, so these programs include one and use it.
# Last, clang must warn of the views that dangle.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_holly
mkdir uses
flags=(-std=c++20 -fsyntax-only -Wall -Wextra -Iprefix/include)

# use HEADER CODE
use() {
  printf '#include <holly/%s>\nusing namespace holly;\n%s\n' "$1" "$2" >"uses/${1//\//-}.cpp"
}

for entry in gruel:CallExpr elm:CallExpr dwscript:CallExpr haskell:ApplyExpr; do
  language=${entry%:*} call=${entry#*:}
  use "$language/make.h" "using namespace $language;
    bool wraps(const $call& call) { return static_cast<bool>(make::paren_expr(call)); }
    bool parses() { return static_cast<bool>(parse_as<$call>(\"\")); }
    bool keeps(const SyntaxNode& root) { return !!rewrite(root, [](const $call& call) -> Replacement { return call; }); }"
  use "$language/ast.h" "using namespace $language;
    AnyExpr widened(const $call& call) { return call; }
    int calls(const SyntaxNode& root) { int n = 0; visit(root, [&](const $call&) { ++n; }); return n; }"
done
use cst/editor.h 'bool removes(const SyntaxNode& node) { Editor e(node.tree()); e.remove(node); return !!e.commit(); }'
use cst/formatters.h 'std::string shown(const SyntaxNode& node) { return fmt::format("{} {}", node, node.range()); }'
use cst/result.h 'std::size_t size(Result<std::string> text) { return text ? text->size() : text.error().message.size(); }'
use cst/tree.h 'int count(const SyntaxNode& node) { int n = 0; for (auto t : node.tokens()) n += t.is_trivia(); return n; }'
use cst/walk.h 'int count(const SyntaxNode& node) { int n = 0; for (auto e : Preorder(node)) n += e.leaving; return n; }'
use lexer/keywords.h 'constexpr KindInfo kinds[] = {{"If", "if", "", Category::Keyword}};
  constexpr KindTable table(kinds, {});
  SyntaxKind find(std::string_view word) { return Keywords<table, true>().find(word, {}); }'
use parser/operators.h 'bool sum(Parser& p, Rule term) { return parse_operators(p, term, [](Parser&) { return Infix{}; }); }'
use parser/reparse.h 'bool still_parses(const Parse& old) { return reparse(old, {{0, 0}, " "})->parse.ok(); }'
use fmt/style.h 'constexpr KindInfo kinds[] = {{"File", "", ""}};
  constexpr KindTable table(kinds, {});
  extern const auto rules = layout_rules<table>({{{SyntaxKind{}}, spaced}});'

for compiler in g++ clang++-19; do
  printf '%s\n' uses/*.cpp | xargs -P "$jobs" -n 1 "$compiler" "${flags[@]}" -Werror
done

# dangles EXPRESSION
dangles() {
  printf '#include <holly/parser/reparse.h>\nusing namespace holly;
    bool f(const Parse& old) { const auto view = %s; return view.is_node(); }' "$1" >dangling.cpp
  clang++-19 "${flags[@]}" dangling.cpp 2>warnings || true
  grep -qE 'Wdangling|deleted' warnings || fail "clang does not warn of $1"
}
dangles 'parse(old.tree().language(), "").tree().root()'
dangles 'reparse(old, TextEdit{})->parse.root()'
dangles '(*reparse(old, TextEdit{})).parse.root()'
