// The Elm inside doc comments. elm-format reads a block of code as declarations, or else as expressions, or else as a
// module, and leaves it alone where it is none of them.

#include <holly/lexer/byte_set.h>

#include "rewrites.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

/// An example can hold a doc comment with an example of its own, and each level reads all that is inside it.
constexpr unsigned max_example_nesting = 4;

/// Saves most examples, which are expressions, a parse that is sure to fail.
bool may_be_declarations(std::string_view code) {
  static constexpr ByteSet operator_bytes("+/*=<>:&|^?%!");
  for (std::size_t at = 1; at + 1 < code.size(); ++at) {
    if (code[at] != '=' && code[at] != ':') continue;
    if (!operator_bytes.contains(code[at - 1]) && !operator_bytes.contains(code[at + 1])) return true;
  }
  return code.find("import") != std::string_view::npos || code.find("module") != std::string_view::npos;
}

/// What follows the last item or doc comment of an example.
struct Ending {
  std::optional<SyntaxElement> item;
  bool has_trivia = false;
  bool has_comment = false;
  /// Whether there are only spaces, and perhaps a line comment.
  bool is_rest_of_line = true;

  explicit Ending(const SyntaxNode& root) {
    for (item = root.last_child(); item && item->is_trivia() && item->kind() != Kind::DocComment;
         item = item->previous_sibling()) {
      has_trivia = true;
      has_comment = has_comment || item->kind() != Kind::Whitespace;
      const bool stays_on_line = item->kind() == Kind::LineComment || item->kind() == Kind::Whitespace;
      is_rest_of_line = is_rest_of_line && stays_on_line && !is_line_end(*item);
    }
  }
};

bool is_one_line(const SyntaxNode& node) { return std::ranges::none_of(node.tokens(), is_line_end); }

/// Whether a comment at the end of the item's last line is a part of it.
bool takes_rest_of_line(const SyntaxElement& item) {
  std::optional<SyntaxNode> node = item.as_node();
  if (node && Kinds::AnyExpr.contains(node->kind())) return is_one_line(*node);
  for (; node; node = node->last_child()->as_node()) {
    if (node->kind() == Kind::Variant) return is_one_line(*node);
    if (node->kind() == Kind::FunctionType) return true;
  }
  return false;
}

/// Only a module can end in comments or blank lines, and an import must have its line end.
std::optional<Page> page_of(const SyntaxNode& root) {
  const Ending ending(root);
  const bool is_closed =
      !ending.has_trivia || (ending.item && ending.is_rest_of_line && takes_rest_of_line(*ending.item));
  const auto items = root.child_nodes();
  const SyntaxKind first = items.empty() ? Kind::Eof : (*items.begin()).kind();
  if (is_closed && first != Kind::ModuleHeader && first != Kind::Import) return Page::Example;
  if (Kinds::AnyExpr.contains(first)) return std::nullopt;
  if (ending.item && ending.item->kind() == Kind::Import && ending.is_rest_of_line && !ending.has_comment) {
    return std::nullopt;
  }
  return Page::ModuleExample;
}

/// elm-format sets a module's parts apart from its heading, and from its first comments, even where one side is empty.
std::string with_outer_blank_lines(const std::string& text, const SyntaxNode& root) {
  const auto is_visible = [](const SyntaxElement& child) { return child.kind() != Kind::Whitespace; };
  const auto is_content = [](const SyntaxElement& child) {
    return child.is_node() || child.kind() == Kind::DocComment;
  };
  if (std::ranges::none_of(root.children(), is_content)) {
    // A comment is among the first only if a line end follows it.
    const SyntaxKind last = root.last_child()->kind();
    return last == Kind::BlockComment || last == Kind::ToggleComment ? "\n\n" + text : text + "\n\n";
  }
  const bool has_heading = !Kinds::AnyDecl.contains((*std::ranges::find_if(root.children(), is_visible)).kind());
  return has_heading ? text : '\n' + text;
}

std::optional<std::string> format_example(std::string_view code, unsigned depth) {
  if (code.empty()) return "";
  std::optional<Parse> parsed;
  if (may_be_declarations(code)) parsed = parse(lenient_language(), code);
  if (!parsed || !parsed->ok()) parsed = parse_fragment(lenient_language(), Kind::CallExpr, code);
  if (!parsed->ok()) return std::nullopt;
  const SyntaxNode root = parsed->root();
  // In a file with CRLF, the last line keeps half of its line end, which is no whitespace to elm-format.
  if (code.ends_with('\r') && (Ending(root).has_trivia && !Ending(root).has_comment)) return std::nullopt;
  const std::optional<Page> page = page_of(root);
  if (!page) return std::nullopt;

  const SyntaxTree tree = repaired(parsed->tree());
  auto formatted = rewrite_and_format(tree, {.page = *page, .depth = depth});
  if (!formatted) return std::nullopt;
  const std::string text = *formatted ? std::move(**formatted) : tree.text();
  return *page == Page::ModuleExample ? with_outer_blank_lines(text, root) : text;
}

}  // namespace

std::optional<std::string> respelt_doc_comment(const SyntaxToken& comment, const Job& job, DocsLines* docs) {
  if (job.depth >= max_example_nesting) return std::nullopt;
  const auto format_code = [&job](std::string_view code) { return format_example(code, job.depth + 1); };
  std::optional<std::string> text = rewrite_doc_comment(comment.text(), format_code, docs);
  return text == comment.text() ? std::nullopt : std::move(text);
}

}  // namespace holly::elm::rewrites
