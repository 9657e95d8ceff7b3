#include <holly/cst/comments.h>
#include <holly/cst/detail/comment_run.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>

namespace holly {

using namespace detail;

namespace {

constexpr std::string_view blanks = " \t";

std::size_t indent_of(std::string_view line) { return std::min(line.find_first_not_of(blanks), line.size()); }

std::string_view trim_end(std::string_view text) { return text.substr(0, text.find_last_not_of(" \t\r\n") + 1); }

/// Whether `comment` is a further line of the comment above it.
bool continues_line_above(const SyntaxToken& comment) {
  const auto space = comment.previous_sibling();
  if (!space || !is_whitespace(*space) || count_line_ends(space->as_token()->text()) != 1) return false;
  const auto above = space->previous_sibling();
  return above && is_comment(above->info()) && runs_to_line_end(above->info().comment);
}

/// `text` without the mark that follows the delimiter of a doc comment: the `|` of `-- |` or the `!` of `//!`.
std::string_view without_doc_mark(std::string_view text, const SyntaxToken& comment) {
  const CommentKind kind = comment.info().comment;
  if (kind == CommentKind::Line || kind == CommentKind::Block || kind == CommentKind::Directive) return text;
  if (text.starts_with('!') || text.starts_with('*')) return text.substr(1);
  if (comment.text().starts_with('/')) return text;
  const std::size_t mark = text.starts_with(' ') ? 1 : 0;
  const bool marked = text.substr(mark).starts_with('|') || text.substr(mark).starts_with('^');
  return marked ? text.substr(mark + 1) : text;
}

/// The inside of `{ }`, or of a pair of two-byte delimiters such as `{- -}`.
std::string_view without_delimiters(std::string_view text) {
  const std::size_t size = text.size();
  if (size >= 4 && (text[1] == '-' || text[1] == '*') && text[size - 2] == text[1]) return text.substr(2, size - 4);
  return text.substr(1, size - (text.ends_with('}') && size > 1 ? 2 : 1));
}

std::string_view body_of(const SyntaxToken& comment) {
  const std::string_view text = comment.text();
  if (const auto comment_body = comment.language().comment_body) return comment_body(comment.kind(), text);
  if (!runs_to_line_end(comment.info().comment)) return without_doc_mark(without_delimiters(text), comment);
  return without_doc_mark(text.substr(std::min(text.find_first_not_of(text.front()), text.size())), comment);
}

std::string line_comment_text(const SyntaxToken& comment) {
  const std::string_view text = body_of(comment);
  return std::string(trim_end(text.substr(text.starts_with(' ') ? 1 : 0)));
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0;;) {
    const TextRange end = find_line_end(text, start);
    lines.push_back(trim_end(text.substr(start, end.start - start)));
    if (end.empty()) return lines;
    start = end.end;
  }
}

/// Removes the indentation that `lines` share, up to `limit`, and then a column of stars if they all have one.
void remove_margin(std::span<std::string_view> lines, std::size_t limit, bool may_have_stars) {
  bool starred = may_have_stars;
  for (const std::string_view line : lines) {
    if (line.empty()) continue;
    limit = std::min(limit, indent_of(line));
    starred = starred && line[indent_of(line)] == '*';
  }
  for (std::string_view& line : lines) {
    if (line.empty()) continue;
    line.remove_prefix(starred ? indent_of(line) + 1 : limit);
    if (starred && line.starts_with(' ')) line.remove_prefix(1);
  }
}

std::string block_comment_text(const SyntaxToken& comment) {
  std::vector<std::string_view> lines = split_lines(body_of(comment));
  lines.front().remove_prefix(indent_of(lines.front()));
  // After a first paragraph of one line, indentation beyond the comment's own marks a block of code.
  const bool shows_margin = lines.front().empty() || (lines.size() > 1 && !lines[1].empty());
  remove_margin(std::span(lines).subspan(1), shows_margin ? SIZE_MAX : own_indentation(comment).value_or(0),
                comment.text().starts_with("/*"));
  std::string text;
  for (const std::string_view line : lines) {
    if (!text.empty()) text += '\n';
    text += line;
  }
  text.resize(trim_end(text).size());
  return text;
}

std::optional<std::string> joined_text(const std::vector<Comment>& comments) {
  if (comments.empty()) return std::nullopt;
  std::string text;
  for (const Comment& comment : comments) {
    if (!text.empty()) text += continues_line_above(comment.token) ? "\n" : "\n\n";
    text += comment_text(comment.token);
  }
  text.resize(trim_end(text).size());
  return text;
}

std::optional<std::string_view> declared_name(const std::optional<SyntaxElement>& element) {
  if (!element || !element->is_node() || element->language().declaration == nullptr) return std::nullopt;
  const auto declaration = element->language().declaration(*element->as_node());
  return declaration ? std::optional(declaration->name.text()) : std::nullopt;
}

/// The node before `node` that is part of the same declaration, or the section that `node` opens.
std::optional<SyntaxNode> earlier_part(const SyntaxNode& node) {
  const auto name = declared_name(node);
  auto before = code_sibling_before(node);
  if (name && name == declared_name(before)) return before->as_node();
  while (before && before->is_token()) before = code_sibling_before(*before);
  const auto parent = node.parent();
  if (before || !parent) return std::nullopt;
  const auto parent_name = declared_name(parent);
  return !parent_name || parent_name == name ? parent : std::nullopt;
}

}  // namespace

std::string comment_text(const SyntaxToken& comment) {
  const KindInfo& info = comment.info();
  if (info.category != Category::Comment) return std::string(comment.text());
  return runs_to_line_end(info.comment) ? line_comment_text(comment) : block_comment_text(comment);
}

std::optional<std::string> doc_comment(const SyntaxNode& node) {
  std::vector<Comment> docs = comments_around(node, DetachedDocs::Drop);
  std::erase_if(docs, [&node](const Comment& comment) { return comment.owner != node || !is_doc(comment.kind); });
  return joined_text(docs);
}

std::optional<std::string> declaration_docs(const SyntaxNode& declaration) {
  const KindSet& targets = declaration.language().docs.targets;
  for (std::optional<SyntaxNode> part = declaration; part; part = earlier_part(*part)) {
    if (*part != declaration && !targets.contains(part->kind())) break;
    if (auto docs = doc_comment(*part)) return docs;
  }
  return std::nullopt;
}

std::optional<std::string> module_docs(const SyntaxTree& tree) {
  std::vector<Comment> docs;
  CommentRun run;
  for (const SyntaxElement child : tree.root().children()) {
    if (!child.is_trivia() || is_whitespace(child) || child.range().start < run.end()) continue;
    run.read(*child.as_token());
    for (const CommentRun::Entry& entry : run.entries()) {
      if (!entry.comment) continue;
      const CommentKind kind = entry.comment->kind;
      if (kind == CommentKind::ModuleLine || kind == CommentKind::ModuleBlock) docs.push_back(*entry.comment);
    }
  }
  return joined_text(docs);
}

}  // namespace holly
