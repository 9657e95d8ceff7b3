// Any expression in any hole, by editor, rewriter and factory, in every language.

#include <holly/ast-view/factory.h>
#include <holly/ast-view/rewriter.h>
#include <holly/cst/structure.h>
#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>
#include <holly/refactor/refactor.h>
#include <rapidcheck.h>

#include "helpers.h"

namespace holly::test {
namespace {

/// Expressions without parentheses of their own, in which each `h` is a hole. Later lines count from the first column.
struct Forms {
  const Language& language;
  /// What stands around an expression in a file.
  std::vector<std::pair<std::string, std::string>> files;
  std::vector<std::string> leaves;
  std::vector<std::string> contexts;
};

Forms elm_forms() {
  return {elm::language(),
          {{"a =\n    ", "\n"}, {"longer x = ", "\nb = 1\n"}},
          {"x", "1", "Red", ".name", "-x", "[]", "f x -- why\n  y", "a {- c -} + b",
           "let a = 1\n    -- c\n    b = 2\nin a", "case x of\n  A -> 1 -- one\n  B -> 2", "\"\"\"a\nb\"\"\""},
          {"h h h",
           "h + h",
           "h - h",
           "h*h",
           "h ^ h",
           "h :: h",
           "h == h",
           "h && h",
           "h |> h",
           "h <| h",
           "h << h",
           "h >> h",
           "-h",
           "h.field",
           "\\p -> h",
           "if h then h else h",
           "[ h, h ]",
           "{ r | a = h }",
           "case h of\n  A -> h\n  B -> h",
           "let a = h\n    b = h\nin h",
           "h\n  |> h\n  |> h"}};
}

Forms haskell_forms() {
  return {haskell::language(),
          {{"a =\n  ", "\n"}, {"infixr 5 +++\nlonger x = ", "\nb = 1\n"}},
          {"x", "1", "Just", "-x", "f x -- why\n  y", "a {- c -} + b", "do a -- c\n   b", "let a = 1\n    b = 2\n in a",
           "case x of\n  A -> 1 -- one\n  B -> 2"},
          {"h h h",
           "h + h",
           "h - h * h",
           "h*h",
           "h ^ h",
           "h : h",
           "h == h",
           "h && h || h",
           "h $ h",
           "h . h",
           "h >>= h",
           "h `div` h",
           "h <?> h",
           "-h",
           "h :: T",
           "h { a = h }",
           "(h +)",
           "(: h)",
           "\\p -> h",
           "if h then h else h",
           "[h, h]",
           "[h .. h]",
           "[h | p <- h, h]",
           "case h of\n  A -> h\n  B | h -> h",
           "let a = h\n    b = h\n in h",
           "do p <- h\n   h\n   h",
           "do { h; h }"}};
}

Forms gruel_forms() {
  return {gruel::language(),
          {{"const k = ", ";\n"}, {"fn f() {\n    let a = ", ";\n}\n"}},
          {"x", "1", "t.0", "return", "f(x, // why\n  y)", "a // c\n  + b", "P { x: 1 }", "{\n    // c\n    x\n}"},
          {"f(h, h)",
           "h + h",
           "h - h",
           "h*h",
           "h << h",
           "h == h",
           "h & h",
           "h && h",
           "h || h",
           "-h",
           "!h",
           "&h",
           "h.field",
           "h.0",
           "h.method(h)",
           "h[h]",
           "[h, h]",
           "return h",
           "if h { h } else { h }",
           "match h { 1 => h, _ => h }"}};
}

Forms dwscript_forms() {
  return {dwscript::language(),
          {{"k := ", ";\n"}, {"begin\n\tif a then Print(", ") else b;\nend;\n"}},
          {"x", "1", "'s'", "new T", "f(x, // why\n  y)", "a { c } + b", "lambda Print(1); end"},
          {"h(h, h)", "h + h", "h - h", "h*h", "h and h", "h or h", "h = h", "h not in h", "h ?? h", "-h", "not h",
           "h.Field", "h[h]", "[h, h]", "lambda => h", "if h then h else h", "if h then h"}};
}

/// An expression in a file of its own.
struct Placed {
  Parse file;
  TextRange range;

  [[nodiscard]] SyntaxNode node() const {
    const SyntaxElement found = file.root().covering_element(range);
    return found.is_node() ? *found.as_node() : *found.parent();
  }
};

template <class T>
T any_of(const std::vector<T>& choices) {
  return choices[*rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, choices.size()))];
}

Placed place(const Forms& forms, const std::string& expression) {
  const auto [before, after] = any_of(forms.files);
  std::string text = before;
  const std::string margin(before.size() - (before.rfind('\n') + 1), ' ');
  for (const char byte : expression)
    text += byte == '\n' && expression.front() != '"' ? '\n' + margin : std::string(1, byte);
  const TextRange range{static_cast<std::uint32_t>(before.size()), static_cast<std::uint32_t>(text.size())};
  const Placed placed{parse(forms.language, text + after), range};
  RC_ASSERT(messages(placed.file) == std::vector<std::string>());
  return placed;
}

/// Spells out how an expression nests, so that two spellings are equal if only parentheses tell them apart.
class Meaning {
 public:
  /// With `filler` in place of `hole`.
  Meaning(const SyntaxNode& node, std::optional<SyntaxNode> hole = {}, std::optional<SyntaxNode> filler = {})
      : fixities_(node.tree()), hole_(hole), filler_(filler), text_(of(node)) {}

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  SyntaxNode bare(SyntaxNode node) const {
    if (node == hole_) node = *filler_;
    while (const auto inner = inside_parentheses(node)) node = *inner;
    return node;
  }

  std::string of(const SyntaxElement& element) const {
    if (element.is_token()) return std::string(element.as_token()->text());
    const SyntaxNode node = bare(*element.as_node());
    const std::vector<ChainOperation> operations = group_chain(node, fixities_);
    return operations.empty() ? '<' + parts_of(node) + '>' : of(operations, operations.size() - 1);
  }

  std::string of(const std::vector<ChainOperation>& all, std::size_t index) const {
    const ChainOperation& each = all[index];
    return '<' + (each.left_operation ? of(all, *each.left_operation) : of(each.left.first)) + of(each.op) +
           (each.is_certain ? "" : "?") +
           (each.right_operation ? of(all, *each.right_operation) : of(each.right.first)) + '>';
  }

  /// `(f x) y` is `f x y`, and `else (if …)` is `else if …`.
  std::string parts_of(const SyntaxNode& node) const {
    const bool is_curried =
        node.language().layout.columns_matter() && (node.info().name == "CallExpr" || node.info().name == "ApplyExpr");
    std::string text;
    for (const SyntaxElement child : node.children()) {
      if (child.is_trivia()) continue;
      const std::optional<SyntaxNode> inner = child.is_node() ? std::optional(bare(*child.as_node())) : std::nullopt;
      const bool continues = inner && ((is_curried && text.empty() && inner->kind() == node.kind()) ||
                                       inner->info().name.starts_with("ElseIf") ||
                                       (text.ends_with("else ") && inner->info().name == "IfExpr"));
      text += continues ? parts_of(*inner) : of(child) + ' ';
    }
    return text;
  }

  Fixities fixities_;
  std::optional<SyntaxNode> hole_;
  std::optional<SyntaxNode> filler_;
  std::string text_;
};

std::vector<std::string> comment_texts(const SyntaxNode& node) {
  std::vector<std::string> texts;
  for (const Comment& comment : comments_in(node)) texts.emplace_back(comment.token.text());
  return texts;
}

/// The expression that stands in `tree` where `context` stood in its file, once `tree` is shown to read back.
Placed read_back(const Placed& context, const SyntaxTree& tree) {
  RC_LOG() << tree.text() << '\n';
  const Parse file = parse(tree.language(), tree.text());
  RC_ASSERT(messages(file) == std::vector<std::string>());
  RC_ASSERT(structurally_equal(file.tree(), tree));
  return {file, {context.range.start, context.range.end + tree.text_size() - context.file.tree().text_size()}};
}

Placed by_editor(const Placed& context, const SyntaxNode& hole, const SyntaxNode& filler) {
  Editor editor(context.file.tree());
  editor.replace(hole, filler);
  const Result<Edited> edited = editor.commit();
  RC_ASSERT(edited.error().message == "");
  RC_ASSERT(apply_edits(context.file.tree().text(), edited->edits()) == edited->tree().text());
  return read_back(context, edited->tree());
}

Placed by_rewriter(const Placed& context, const SyntaxNode& hole, const SyntaxNode& filler) {
  struct OneReplacement final : view_detail::ElementRewriter {
    OneReplacement(const SyntaxNode& from, const SyntaxNode& to) : hole(from), filler(to) {}
    Replacement replace(const SyntaxElement& /*current*/, const SyntaxElement& original) override {
      return original == hole ? Replacement(filler) : Replacement();
    }
    SyntaxNode hole;
    SyntaxNode filler;
  } rewriter(hole, filler);
  const Result<SyntaxTree> tree = view_detail::rewrite(context.file.root(), *hole.language().kinds.rules(), rewriter);
  RC_ASSERT(tree.error().message == "");
  return read_back(context, *tree);
}

/// Makes each node from the hole's parent up to `top` again.
Placed by_factories(const SyntaxNode& top, const SyntaxNode& hole, const SyntaxNode& filler) {
  const Language& language = top.language();
  view_detail::Piece made{SyntaxElement(filler)};
  for (SyntaxNode node = hole; node != top; node = *node.parent()) {
    std::vector<view_detail::Piece> children;
    for (const SyntaxElement child : node.parent()->children()) {
      if (!child.is_trivia()) children.push_back(child == node ? made : view_detail::Piece(child));
    }
    const Result<SyntaxTree> tree =
        view_detail::make_from_children(language, *language.kinds.rules(), node.parent()->kind(), children);
    RC_ASSERT(tree.error().message == "");
    made = view_detail::Piece(*tree);
  }
  const std::string text = made.element()->text().to_string();
  RC_LOG() << text << '\n';
  const Placed parsed{parse_fragment(language, made.kind(), text), made.element()->range()};
  RC_ASSERT(messages(parsed.file) == std::vector<std::string>());
  RC_ASSERT(structurally_equal(parsed.node(), *made.element()));
  return parsed;
}

/// Holly's Haskell parser takes a block as an argument, and a minus anywhere, which GHC takes only with extensions.
bool is_for_plain_haskell(const SyntaxNode& parentheses) {
  const std::string_view parent = parentheses.parent()->info().name;
  const SyntaxNode inner = *inside_parentheses(parentheses);
  if (&inner.language() != &haskell::language()) return false;
  const bool is_block = inner.language().precedence->open_ended.contains(inner.kind());
  const bool is_section =
      parent.ends_with("Section") && (inner.info().name == "InfixExpr" || inner.info().name == "NegateExpr");
  return is_section || (is_block && (parent == "ApplyExpr" || parent == "RecordExpr"));
}

/// Without any one pair, a line of code does not parse, or means something else.
void check_parentheses_are_needed(const Placed& result, const SyntaxNode& filler) {
  const std::string text = result.file.tree().text();
  const auto count = [](const SyntaxNode& root) {
    return std::ranges::count_if(root.descendants(),
                                 [](const SyntaxNode& node) { return inside_parentheses(node).has_value(); });
  };
  // Those that an earlier step needed may have become redundant.
  if (count(filler) > 0 || result.node().text().to_string().find('\n') != std::string::npos) return;
  for (const SyntaxNode node : result.node().descendants()) {
    if (!inside_parentheses(node) || is_for_plain_haskell(node)) continue;
    const std::string bare = std::string(text).erase(node.range().end - 1, 1).erase(node.range().start, 1);
    const Placed without{parse(node.language(), bare), {result.range.start, result.range.end - 2}};
    RC_ASSERT(!without.file.ok() || Meaning(without.node()).text() != Meaning(result.node()).text());
  }
}

void fill_holes(const Forms& forms) {
  Placed expression = place(forms, any_of(forms.leaves));
  for (int depth = any_of<int>({1, 2, 3}); depth > 0; --depth) {
    const Placed context = place(forms, any_of(forms.contexts));
    std::vector<SyntaxNode> holes;
    for (const SyntaxToken token : context.node().tokens()) {
      if (token.text() == "h") holes.push_back(*token.parent());
    }
    const SyntaxNode hole = any_of(holes);
    const SyntaxNode filler = expression.node();
    const Placed edited = by_editor(context, hole, filler);
    for (const Placed& result :
         {edited, by_rewriter(context, hole, filler), by_factories(context.node(), hole, filler)}) {
      RC_ASSERT(Meaning(result.node()).text() == Meaning(context.node(), hole, filler).text());
      RC_ASSERT(comment_texts(result.node()) == comment_texts(filler));
    }
    check_parentheses_are_needed(edited, filler);
    // The next step's holes are those of its own context, in another tree.
    expression = edited;
  }
}

TEST_CASE("any expression in any hole reads back as that tree, with its comments") {
  for (const Forms& forms : {elm_forms(), haskell_forms(), gruel_forms(), dwscript_forms()}) {
    CHECK(rc::check(std::string(forms.language.name), [&] { fill_holes(forms); }));
  }
}

}  // namespace
}  // namespace holly::test
