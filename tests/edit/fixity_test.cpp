#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>

#include "session.h"

namespace holly::test {
namespace {

std::string bracketed(const std::vector<ChainOperation>& all, std::size_t index) {
  const ChainOperation& each = all[index];
  const auto side = [&](const SiblingRun& run, std::optional<std::size_t> inner) {
    return inner ? bracketed(all, *inner) : run.first.text().to_string();
  };
  const std::string text = side(each.left, each.left_operation) + ' ' + each.op.text().to_string() + ' ' +
                           side(each.right, each.right_operation);
  return each.is_certain ? '(' + text + ')' : '{' + text + '}';
}

/// The last chain of `text`, with each certain group in parentheses and each other in braces.
std::string grouped(std::string_view text, const ProjectFixities* project = nullptr) {
  const Parse file = checked_parse(haskell::language(), text);
  const Fixities fixities(file.tree(), project);
  std::string last;
  for (const SyntaxNode node : file.root().descendants()) {
    const std::vector<ChainOperation> operations = group_chain(node, fixities);
    if (!operations.empty()) last = bracketed(operations, operations.size() - 1);
  }
  return last;
}

}  // namespace

TEST_CASE("a chain groups by the fixities of base") {
  CHECK(grouped("x = a + b * c - d") == "((a + (b * c)) - d)");
  CHECK(grouped("x = f . g $ a : b ++ c") == "((f . g) $ (a : (b ++ c)))");
  CHECK(grouped("x = a `P.div` b P.^ c") == "(a `P.div` (b P.^ c))");
  CHECK(grouped("f (a : b : c) = 1") == "(a : (b : c))");
  CHECK(grouped("x = a == b == c") == "{{a == b} == c}");
  CHECK(grouped("x = -a * b + c") == "({-a * b} + c)");
}

TEST_CASE("an unknown operator binds tighter than `$`, and no more is assumed") {
  CHECK(grouped("x = f $ a <?> b") == "(f $ (a <?> b))");
  CHECK(grouped("x = f $ a <?> b + c * d") == "(f $ {{a <?> b} + (c * d)})");
}

TEST_CASE("fixities come from the file, then its project, then the libraries that it imports") {
  CHECK(grouped("infixr 1 +\nx = a + b + c == d") == "(a + (b + (c == d)))");
  CHECK(grouped("a % b = a\nx = a ^ b % c") == "(a ^ (b % c))");
  CHECK(grouped("x div = a ^ b `div` c") == "(a ^ (b `div` c))");
  CHECK(grouped("y div = 1\nx = a ^ b `div` c") == "((a ^ b) `div` c)");
  CHECK(grouped("x = a # b + c where\n  infixl 1 #\n  a # b = a") == "(a # (b + c))");
  CHECK(grouped("instance Num T where a + b = a\nx = a + b * c") == "(a + (b * c))");
  CHECK(grouped("import Data.Aeson\nx = a .= b + c") == "((a .= b) + c)");
  CHECK(grouped("import Control.Lens\nx = a .= b + c") == "(a .= (b + c))");
  CHECK(grouped("import Control.Lens\nimport Data.Aeson\nx = a .= b + c") == "{{a .= b} + c}");

  ProjectFixities project;
  for (const std::string_view text : {"module A where\ninfixl 1 <?>", "module B where\ninfixl 8 <?>, <!>"}) {
    const Parse module = parse(haskell::language(), text);
    project.add(module.tree());
  }
  CHECK(grouped("import A\nx = a <?> b + c", &project) == "(a <?> (b + c))");
  CHECK(grouped("x = a <!> b + c", &project) == "((a <!> b) + c)");
  CHECK(grouped("x = a <?> b + c", &project) == "{{a <?> b} + c}");
}

TEST_CASE("parentheses are redundant where what they hold does not need them") {
  const auto is_needed = [](const Language& language, std::string_view text) {
    const Session session(language, text);
    const SyntaxNode parentheses = *session.token("(").parent();
    return needs_parentheses(*inside_parentheses(parentheses), parentheses);
  };
  CHECK_FALSE(is_needed(elm::language(), "a = (b + c) + d"));
  CHECK(is_needed(elm::language(), "a = b + (c + d)"));
  CHECK_FALSE(is_needed(elm::language(), "a = b <| (\\x -> x)"));
  CHECK(is_needed(elm::language(), "a = b + (c * if x then y else z) + d"));
  CHECK_FALSE(is_needed(haskell::language(), "a = (b * c) + d"));
  CHECK(is_needed(haskell::language(), "a = (case b of C -> d) where d = 1"));
}

}  // namespace holly::test
