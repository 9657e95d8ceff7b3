#include <fmt/format.h>
#include <holly/cst/language.h>
#include <holly/cst/text.h>
#include <holly/cst/verify.h>

#include <algorithm>

namespace holly {
namespace {

bool spelled_as(std::string_view text, std::string_view spelling, bool ignore_case) {
  return ignore_case ? equal_in_any_case(text, spelling) : text == spelling;
}

const char* fault_in_token(const SyntaxToken& token) {
  const KindInfo& info = token.info();
  if (info.is_node() || token.kind() == CommonKind::Eof) return "does not have a token's kind";
  if (token.text().empty()) return "is empty";
  if (token.is_trivia() != info.is_trivia()) return "disagrees with its kind about being trivia";
  // Operators and punctuation can have other spellings, such as Haskell's Unicode arrows.
  const bool is_ascii = std::ranges::all_of(token.text(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
  if (info.category == Category::Keyword && is_ascii &&
      !spelled_as(token.text(), info.text, token.language().ignores_case)) {
    return "is not spelled as its keyword";
  }
  return nullptr;
}

bool may_have_comments(const SyntaxElement& element) {
  return detail::Access::position(element).slot->may_have_comments();
}

const char* fault_in_node(const SyntaxNode& node) {
  if (!node.info().is_node()) return "does not have a node's kind";
  std::uint32_t offset = node.range().start;
  for (const SyntaxElement child : node.children()) {
    if (child.parent() != node) return "has a child that does not lead back to it";
    if (child.range().start != offset) return "has a gap or an overlap between its children";
    if (may_have_comments(child) && !may_have_comments(node)) return "is not marked as holding its comments";
    offset = child.range().end;
  }
  if (offset != node.range().end) return "is not tiled by its children";
  if (!node.parent()) return nullptr;
  const auto first = node.first_child();
  const auto last = node.last_child();
  if (!first || !last) return "is empty";
  return first->is_trivia() || last->is_trivia() ? "has trivia at an edge" : nullptr;
}

}  // namespace

std::optional<Error> verify(const SyntaxTree& tree) {
  for (const SyntaxElement element : tree.root().elements()) {
    const auto node = element.as_node();
    if (const char* fault = node ? fault_in_node(*node) : fault_in_token(*element.as_token())) {
      const TextRange range = element.range();
      return Error{fmt::format("{}@{}..{} {}", element.info().name, range.start, range.end, fault)};
    }
  }
  return std::nullopt;
}

}  // namespace holly
