#include <holly/cst/compare.h>
#include <holly/cst/walk.h>
#include <holly/fmt/detail/parsed_text.h>
#include <holly/fmt/style.h>
#include <holly/testing/laws.h>

namespace holly {
namespace {

/// The nodes, tokens and comments, a line each, without the whitespace and separators that formatting may change.
std::string ink(const SyntaxTree& tree, const Style& style) {
  std::string text;
  for (const auto [element, leaving] : Preorder(tree.root())) {
    if (element.kind() == CommonKind::Whitespace || element.kind() == style.trailing_separator) continue;
    text += leaving ? ")" : element.info().name;
    if (const std::optional<SyntaxToken> token = element.as_token()) {
      std::string spelling(token->text());
      if (token->is_trivia()) std::erase_if(spelling, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
      text += " " + spelling;
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::optional<Error> check_formatting(const Language& language, const Style& style, std::string_view text) {
  const Parse parsed = parse(language, text);
  if (!parsed.ok()) return std::nullopt;
  const Result<SyntaxTree, Diagnostic> formatted = format(parsed, style);
  if (!formatted) {
    if (formatted.error().code == "limit") return std::nullopt;
    return Error{"formatting failed: " + formatted.error().message};
  }
  const std::string once = formatted->text();
  const auto breach = [&once](const std::string& what) { return Error{what + ", giving:\n" + once}; };
  if (ink(*formatted, style) != ink(parsed.tree(), style)) return breach("formatting changed more than whitespace");
  if (apply_edits(text, text_edits(parsed.tree(), *formatted)) != once) return breach("the text edits miss a change");
  const Result<std::string, Diagnostic> as_text = format_text(text, style);
  if (!as_text || *as_text != once) return breach("`format_text` disagrees with `format`");
  const auto as_edits = fmt_detail::formatting_edits(parsed, text, style, {});
  if (!as_edits || apply_edits(text, *as_edits) != once) return breach("the formatter's own edits miss a change");

  const Parse fresh = parse(language, once);
  if (!fresh.ok() || !exactly_equal(fresh.tree(), *formatted)) return breach("the tree is not that of a fresh parse");
  const Result<SyntaxTree, Diagnostic> again = format(fresh, style);
  if (!again) return breach("a second pass failed");
  if (again->root().green() != fresh.root().green())
    return breach("a second pass gave:\n" + again->text() + "\nafter a first");
  return std::nullopt;
}

}  // namespace holly
