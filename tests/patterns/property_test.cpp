// Any expression, put in any hole of a replacement, parses back as that expression in that place, with all its
// comments. The trees are compared in a form of this file's own, which knows nothing of the matcher.

#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>
#include <rapidcheck.h>

#include "helpers.h"

namespace holly::patterns {
namespace {

/// In a form, `@` is an expression and `%` one in parentheses, `~` is a gap that may hold a comment, `{{` notes a
/// column, and a line feed goes on at the column noted last.
struct Dialect {
  const Syntax& syntax;
  std::string_view line_comment;
  std::string_view block_comment_open;
  std::string_view block_comment_close;
  /// Those without `@` or `%` come first, three of them.
  std::vector<std::string_view> forms;
  /// Files, in which `both` is called with two expressions where `#` stands.
  std::vector<std::string_view> files;
  std::string_view call;
  std::string_view pattern;
  std::vector<std::string_view> replacements;
};

std::size_t below(std::size_t count) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

class Writer {
 public:
  explicit Writer(const Dialect& dialect) : dialect_(dialect) {}

  void write(std::string_view form, int depth) {
    std::size_t block = 0;
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (form.substr(i).starts_with("{{")) {
        block = column();
        ++i;
      } else if (form[i] == '\n') {
        text += '\n' + std::string(block, ' ');
      } else if (form[i] == '#') {
        write(dialect_.call, depth);
      } else if (form[i] == '~') {
        gap();
      } else if (form[i] == '%') {
        write("(@)", depth);
      } else if (form[i] == '@') {
        write(dialect_.forms[below(depth == 0 ? 3 : dialect_.forms.size())], depth - 1);
      } else {
        text += form[i];
      }
    }
  }

  std::string text;

 private:
  [[nodiscard]] std::size_t column() const { return text.size() - (text.rfind('\n') + 1); }

  void gap() {
    const std::string next_line = '\n' + std::string(column() + 1, ' ');
    const std::string words = " c" + std::to_string(text.size()) + " ";
    text += ' ';
    switch (below(8)) {
      case 5: text += next_line; break;
      case 6: text.append(dialect_.line_comment).append(words).append(next_line); break;
      case 7:
        text.append(dialect_.block_comment_open)
            .append(dialect_.block_comment_open.empty() ? "" : words)
            .append(dialect_.block_comment_close)
            .append(" ");
        break;
      default: break;
    }
  }

  const Dialect& dialect_;
};

/// A tree as text, without parentheses, with every call curried, every chain grouped and every `else if` nested.
class Meaning {
 public:
  explicit Meaning(const Parse& file, const Syntax& syntax) : fixities_(file.tree()), syntax_(syntax) {}

  std::string of(const SyntaxElement& element) const {
    const std::optional<SyntaxNode> node = element.as_node();
    if (!node) return element.text().to_string();
    if (const std::optional<SyntaxNode> inner = inside_parentheses(*node)) return of(*inner);
    if (const std::vector<ChainOperation> chain = group_chain(*node, fixities_); !chain.empty())
      return of(chain, chain.size() - 1);
    std::vector<SyntaxElement> children;
    for (const SyntaxElement child : node->children()) {
      if (!child.is_trivia()) children.push_back(child);
    }
    if (!syntax_.curried_calls.contains(node->kind())) return of(node->info().name, children);
    std::string call = test::repeat("(call ", children.size() - 1) + of(children.front());
    for (const SyntaxElement& argument : std::span(children).subspan(1)) call += " " + of(argument) + ")";
    return call;
  }

 private:
  std::string of(std::string_view kind, std::span<const SyntaxElement> children) const {
    std::string text = "(" + std::string(kind);
    std::string closers = ")";
    for (const SyntaxElement& child : children) {
      if (!child.info().name.starts_with("ElseIf")) {
        text += " " + of(child);
        continue;
      }
      for (const SyntaxElement part : child.as_node()->children()) {
        if (part.is_trivia()) continue;
        text += " " + of(part) + (part.text() == "else" ? " (" + std::string(kind) : "");
      }
      closers += ")";
    }
    return text + closers;
  }

  std::string of(std::span<const ChainOperation> chain, std::size_t index) const {
    const ChainOperation& operation = chain[index];
    const auto side = [&](const SiblingRun& run, std::optional<std::size_t> inner) {
      return inner ? of(chain, *inner) : of(run.first);
    };
    return (operation.is_certain ? "(chain " : "(doubtful ") + side(operation.left, operation.left_operation) + " " +
           of(operation.op) + " " + side(operation.right, operation.right_operation) + ")";
  }

  Fixities fixities_;
  const Syntax& syntax_;
};

Texts sorted_comments(const Parse& file) {
  Texts texts;
  for (const Comment& comment : comments_in(file.root())) texts.emplace_back(comment.token.text());
  std::ranges::sort(texts);
  return texts;
}

void replace_each(std::string& text, std::string_view old, std::string_view fresh) {
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
}

/// The outermost node with this range.
SyntaxElement node_at(const Parse& file, TextRange range, const Syntax& syntax) {
  SyntaxElement element = file.root().covering_element(range);
  while (!syntax.sorts.front().kinds.contains(element.kind())) element = *element.parent();
  return element;
}

void check_holes(const Dialect& dialect) {
  const Syntax& syntax = dialect.syntax;
  CHECK(rc::check("any expression in any hole parses back with its comments", [&] {
    Writer writer(dialect);
    writer.write(dialect.files[below(dialect.files.size())], 3);
    const std::string_view replacement = dialect.replacements[below(dialect.replacements.size())];
    RC_LOG() << writer.text << "\n=> " << replacement << "\n";
    const Parse before = parse(*syntax.language, writer.text);
    RC_PRE(before.ok());
    const RuleSet rules = one_rule(syntax, dialect.pattern, replacement);
    const Match match = search(rules, before).at(0);

    std::string model(replacement);
    replace_each(model, "$A", "holeA");
    replace_each(model, "$B", "holeB");
    const Parse fresh = parse_fragment(*syntax.language, syntax.sorts.front().fragment, model);
    std::string filled = Meaning(fresh, syntax).of(*fresh.root().first_child());
    const Meaning old(before, syntax);
    for (const Hole& hole : match.holes) {
      const std::string name = syntax.language == in_haskell.language ? "(VarExpr hole" : "(NameRef hole";
      replace_each(filled, name + std::string(hole.name) + ")", old.of(node_at(before, hole.range, syntax)));
    }
    std::string expected = old.of(before.root());
    RC_PRE(expected.find("doubtful") == std::string::npos);
    replace_each(expected, old.of(node_at(before, match.range, syntax)), filled);

    const Rewritten after = *rewrite(rules, before);
    const Parse again = parse(*syntax.language, apply_edits(writer.text, after.edits));
    RC_LOG() << again.tree().text() << "\n" << (after.warnings.empty() ? "" : after.warnings.front().message);
    RC_ASSERT(again.ok());
    RC_ASSERT(Meaning(again, syntax).of(again.root()) == expected);
    RC_ASSERT(sorted_comments(again) == sorted_comments(before));
  }));
}

TEST_CASE("any expression in any hole, in Gruel") {
  check_holes(
      {in_gruel,
       "//",
       "",
       "",
       {"a", "1", "p.x", "@~+~@", "@ *~@", "% ==~%", "@ &&~@", "-~%", "!%", "g(~@,~@~)", "%.len()", "%[@]", "[@,~@]",
        "(if a {~@~} else { @ })", "(P { x:~@ })", "(match a { 0 =>~@, _ => @ })"},
       {"fn f() { let v = #; }", "fn f() { 2 * # * 3 }", "fn f() { -#.x; }", "fn f() { #; }", "fn f() { if # { a } }"},
       "both(~@~,~@~)",
       "both($A, $B)",
       {"$A", "$A + $B", "$B * $A", "$A - ($B - $A)", "$A == $B", "-$A", "$A.get($B)", "$A[$B]", "other($B, $A)",
        "other($A, 0, $B)", "if $A { $B } else { 0 }", "match $A { _ => $B }", "[$B, $A]"}});
}

TEST_CASE("any expression in any hole, in DWScript") {
  check_holes({in_dwscript,
               "//",
               "{",
               "}",
               {"a", "1", "p.x", "@~+~@", "@ *~@", "% =~%", "@ and~@", "-~%", "not~%", "g(~@,~@~)", "%.Length", "%[@]",
                "[@,~@]", "(if @ then~@ else~@)", "(lambda (n) =>~@)", "% not in~[@]"},
               {"v := #;", "v := 2 * # * 3;", "v := -#.x;", "if # then g;", "g(#, 1);"},
               "both(~@~,~@~)",
               "both($A, $B)",
               {"$A", "$A + $B", "$B * $A", "$A - ($B - $A)", "$A = $B", "-$A", "not $A", "$A.Get($B)", "$A[$B]",
                "other($B, $A)", "other($A, 0, $B)", "if $A then $B else $A", "[$B, $A]"}});
}

TEST_CASE("any expression in any hole, in Elm") {
  check_holes(
      {in_elm,
       "--",
       "{-",
       "-}",
       {"a", "1", "p.x", "@~+~@", "@ *~@", "% ==~%", "% ++~@", "(@ |>~g)", "(g <|~@)", "-%", "g~%~%", "[~@,~@~]",
        "{ x =~@ }", "\\n ->~@", "if @ then~@ else~@", "let {{m = @\nk =~@ in @", "case a of {{0 -> %\n_ ->~@"},
       {"v = #", "v = 2 * # * 3", "v = g (#) 1", "v = (#) 1", "v = [ #, 1 ]", "v = let {{w = #\nu = 1 in w"},
       "both~%~%",
       "both $A $B",
       {"$A", "$A + $B", "$B * $A", "$A == $B", "$A ++ $B", "$B |> $A", "-$A", "$A $B", "other $B $A", "other $A 0 $B",
        "if $A then $B else $A", "\\y -> $A", "[ $B, $A ]", "let y = $A in $B",
        "case $A of\n    0 -> $B\n    _ -> $A"}});
}

TEST_CASE("any expression in any hole, in Haskell") {
  check_holes(
      {in_haskell,
       "--",
       "{-",
       "-}",
       {"a", "1", "[]", "@~+~@", "@ *~@", "% ==~%", "@ ++~@", "g $~@", "@ `div`~@", "-~%", "g~%~%", "[~@,~@~]", "(+~%)",
        "% ::~Int", "\\n ->~@", "if @ then~@ else~@", "let {{m = @\nk =~@ in @", "case a of {{0 -> %\n_ ->~@",
        "do {{m <- %\n@"},
       {"v = #", "v = 2 * # * 3", "v = g (#) 1", "v = (#) 1", "v = ( # *)", "v = g $ # : []", "v = do {{w <- #\nw"},
       "both~%~%",
       "both $A $B",
       {"$A", "$A + $B", "$B * $A", "$A == $B", "$A ++ $B", "$A $ $B", "-$A", "$A $B", "other $B $A", "other $A 0 $B",
        "($A +)", "(* $B)", "$A :: Int", "if $A then $B else $A", "\\y -> $A", "let y = $A in $B", "do $A\n   $B"}});
}

}  // namespace
}  // namespace holly::patterns
