#include "unparsed.h"

#include <holly/cst/anchors.h>
#include <holly/cst/find.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

/// Whether the first line of `disabled` that holds anything is indented beyond `column`.
bool starts_beyond(const SyntaxToken& disabled, std::uint32_t column) {
  const std::string_view text = disabled.text();
  const std::size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  const std::size_t line_end = text.find_last_of("\r\n", first);
  return (line_end == std::string_view::npos ? column_of(disabled) + first : first - line_end - 1) > column;
}

/// The innermost item of a layout block, or of the file, that is or holds `element`.
SyntaxElement item_around(SyntaxElement element, const LayoutRules& layout) {
  for (SyntaxNode parent = *element.parent(); parent.parent(); parent = *parent.parent()) {
    for (std::optional<SyntaxElement> before = code_before(element); before; before = code_before(*before)) {
      const std::optional<SyntaxToken> token = before->as_token();
      if (token && layout.openers.contains(token->kind()) &&
          (layout.opens_block == nullptr || layout.opens_block(*token))) {
        return element;
      }
    }
    element = parent;
  }
  return element;
}

}  // namespace

UnparsedText::UnparsedText(const Parse& file, const patterns::Syntax& syntax) : syntax_(syntax) {
  if (syntax.disabled_text == KindSet{}) return;
  KindSet unparsed = syntax.disabled_text;
  for (std::size_t i = 0; i < syntax.language->kinds.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (syntax.language->kinds[kind].category == Category::Directive) unparsed.insert(kind);
  }
  for (const SyntaxElement& token : find_all(file.root(), unparsed)) tokens_.push_back(*token.as_token());
}

std::optional<Error> UnparsedText::in_the_way(const Binding& binding, std::span<const Held> held) const {
  if (tokens_.empty()) return std::nullopt;
  const TextRange match = binding.root().range();
  const auto start = [](const SyntaxToken& token) { return token.range().start; };
  for (auto token = std::ranges::lower_bound(tokens_, match.start, {}, start);
       token != tokens_.end() && start(*token) < match.end;) {
    const auto keeper =
        std::ranges::find_if(held, [&](const Held& each) { return each.stays && each.range.contains(token->range()); });
    if (keeper == held.end()) return Error{"a directive or disabled text is in the way"};
    token = std::ranges::lower_bound(tokens_, keeper->range.end, {}, start);
  }
  return may_continue(binding) ? std::optional(Error{"the disabled text after it may be a part of it"}) : std::nullopt;
}

std::optional<TextRange> UnparsedText::left_behind(const Parse& after) const {
  const LayoutRules& layout = syntax_.language->layout;
  if (tokens_.empty() || !layout.columns_matter()) return std::nullopt;
  const auto block_column = [&layout](const SyntaxToken& disabled) {
    std::optional<SyntaxToken> code = disabled;
    while (code && code->is_trivia()) code = code->previous_token();
    return code ? column_of(item_around(*code, layout)) : 0;
  };
  const std::vector<SyntaxToken> now = UnparsedText(after, syntax_).tokens_;
  for (std::size_t i = 0; i < std::min(tokens_.size(), now.size()); ++i) {
    const SyntaxToken& old = tokens_[i];
    if (!syntax_.disabled_text.contains(old.kind()) || old.text() != now[i].text() || !starts_beyond(old, 0)) continue;
    if (block_column(old) != block_column(now[i])) return old.range();
  }
  return std::nullopt;
}

/// Whether the match ends in an operand, which the disabled text after it could make longer: `a + b` before `* c`.
bool UnparsedText::may_continue(const Binding& binding) const {
  const Shape& root = binding.pattern->root();
  const bool is_expression = binding.pattern->draft->attempt.sort.sort == patterns::Sort::Expression;
  if (!is_expression || root.form != Shape::Form::Node || root.parts.empty() || !root.parts.back().is_hole())
    return false;
  for (auto token = binding.root().run.last.next_token(); token && token->is_trivia(); token = token->next_token()) {
    if (!syntax_.disabled_text.contains(token->kind())) continue;
    const LayoutRules& layout = syntax_.language->layout;
    return !layout.columns_matter() || starts_beyond(*token, column_of(item_around(binding.root().run.first, layout)));
  }
  return false;
}

}  // namespace holly::patterns_detail
