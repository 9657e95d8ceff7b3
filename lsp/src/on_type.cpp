// Formatting while the author types. The statement that has just been finished is formatted alone, so the cost does not
// depend on the file, and the code around it may be broken. Only whitespace inside that statement changes.

#include <holly/cst/builder.h>
#include <holly/cst/structure.h>
#include <holly/fmt/format.h>
#include <holly/fmt/style.h>
#include <holly/parser/detail/noticed.h>
#include <holly/parser/reparse.h>

#include <algorithm>
#include <utility>

#include "analysis.h"
#include "indentation.h"
#include "navigation.h"
#include "text.h"

namespace holly::lsp {
namespace {

// Finding the statement

/// The last token of code that the key at `cursor` may have finished a statement with.
std::optional<SyntaxToken> finishing_token(const Document& document, std::uint32_t cursor) {
  if (cursor == 0) return std::nullopt;
  const SyntaxToken typed = *document.parse().root().token_at(cursor - 1);
  const std::optional<SyntaxToken> code = code_up_to(typed);
  if (!code) return std::nullopt;
  const std::uint32_t lines_between = document.lines().line_of(cursor) - document.lines().line_of(code->range().end);
  if (typed.kind() == CommonKind::Whitespace) return lines_between == 1 ? code : std::nullopt;
  // Where columns matter no bracket ends a statement: the expression can always go on.
  const bool can_finish = !typed.language().layout.columns_matter() && typed.info().category == Category::Punctuation;
  return can_finish && typed.range().end == cursor ? code : std::nullopt;
}

/// Whether `statement` lacks nothing. An error just after it may be about it, or about a block that is still open.
bool is_complete(const Document& document, const SyntaxNode& statement) {
  const auto is_error = [](const SyntaxElement& element) { return element.kind() == CommonKind::Error; };
  if (std::ranges::any_of(statement.elements(), is_error)) return false;
  const std::optional<SyntaxToken> next = code_from(statement.next_token());
  const TextRange nearby{statement.range().start, next ? next->range().start : document.lines().size()};
  const auto is_near = [nearby](const Diagnostic& error) { return error.range.touches(nearby); };
  if (std::ranges::none_of(parser_detail::noticed_errors(document.parse()), is_near)) return true;
  return parse_fragment(statement.language(), statement.kind(), statement.text().to_string()).ok();
}

/// The innermost statement that ends with `last`, or where that does not begin its line, one around it that does.
std::optional<SyntaxNode> finished_statement(const Document& document, const SyntaxToken& last) {
  const SyntaxNode root = document.parse().root();
  std::optional<SyntaxNode> found;
  for (const SyntaxNode node : last.ancestors()) {
    if (node == root || node.range().end != last.range().end) break;
    if (!document.support().style->statements.contains(node.kind()) && node.parent() != root) continue;
    if (!is_complete(document, node)) break;
    found = node;
    if (begins_line(node)) break;
  }
  return found;
}

/// Whether the author has switched the formatter off for `range`, or for a part of it.
bool is_fenced(const Document& document, TextRange range) {
  if (!document.may_have_fences()) return false;
  for (auto at = document.lines().find_before(fence_prefix, range.end); at;
       at = document.lines().find_before(fence_prefix, *at)) {
    const SyntaxToken token = *document.parse().root().token_at(*at);
    if (token.info().category != Category::Comment) continue;
    return range.contains(*at) || token.text().find("holly: off") != std::string_view::npos;
  }
  return false;
}

// Comparing it with its formatted self

/// The whitespace before a token or comment, as it is and as the formatter would have it at the margin.
struct Respacing {
  TextRange range;
  std::string_view written;
  std::string_view wanted;
  /// Whether it comes after a symbol that has a space before it, as `=` and `->` do.
  bool follows_infix;
};

/// A token or comment, with the whitespace before it.
struct SpacedToken {
  std::string_view space;
  SyntaxToken token;
};

std::vector<SpacedToken> spaced_tokens(const SyntaxNode& node) {
  std::vector<SpacedToken> tokens;
  std::string_view space;
  for (const SyntaxToken token : node.tokens()) {
    if (token.kind() == CommonKind::Whitespace) {
      space = token.text();
    } else {
      tokens.push_back({std::exchange(space, {}), token});
    }
  }
  return tokens;
}

/// Directives and disabled text keep their place, and a comment of several lines would be torn by a move.
bool stays_put(const SyntaxToken& token) {
  return token.is_trivia() && (token.info().category != Category::Comment || has_line_end(token.text()));
}

bool is_infix(const SpacedToken& spaced) {
  const Category category = spaced.token.info().category;
  const bool is_bracket = spaced.token.text().find_first_of("()[]{}") != std::string_view::npos;
  return spaced.space == " " && !is_bracket && (category == Category::Operator || category == Category::Punctuation);
}

/// Pairs the tokens of both. A separator that only one of them has is passed over, with the gap after it.
std::vector<Respacing> respacings(const SyntaxNode& statement, const SyntaxNode& formatted, const Style& style) {
  const std::vector<SpacedToken> written = spaced_tokens(statement);
  const std::vector<SpacedToken> wanted = spaced_tokens(formatted);
  std::vector<Respacing> found;
  for (std::size_t i = 1, j = 1; i < written.size() && j < wanted.size(); ++i, ++j) {
    if (written[i].token.kind() != wanted[j].token.kind()) {
      ++(written[i].token.kind() == style.trailing_separator ? i : j);
      if (i == written.size() || j == wanted.size()) break;
    }
    const SyntaxToken token = written[i].token;
    if (stays_put(token) || written[i - 1].token.info().category == Category::OtherTrivia) continue;
    const TextRange gap{written[i - 1].token.range().end, token.range().start};
    found.push_back({gap, written[i].space, wanted[j].space, is_infix(wanted[j - 1])});
  }
  return found;
}

std::optional<SyntaxTree> format_alone(const Document& document, const SyntaxNode& statement) {
  const Style& style = *document.support().style;
  TreeBuilder builder(statement.language());
  builder.start_node(statement.language().kinds.root());
  builder.insert(statement);
  builder.finish_node();

  FormatOptions options = document.settings().format;
  options.indent.reset();
  const std::uint32_t width = options.max_width.value_or(style.max_width);
  const std::uint32_t column = document.lines().position(statement.range().start).column;
  options.max_width = width - std::min(column, width / 2);
  Result<SyntaxTree, Diagnostic> formatted = format(*builder.finish(), style, options);
  return formatted ? std::optional(*std::move(formatted)) : std::nullopt;
}

// Making the edits

/// Turns the formatter's indentation, which starts at the margin and has the style's step, into the author's.
struct Margin {
  std::string base;
  std::string step;
  std::size_t style_step;

  [[nodiscard]] std::string indent(std::string_view wanted) const {
    const std::size_t columns = wanted.size() - wanted.find_last_of("\r\n") - 1;
    std::string indentation = base;
    for (std::size_t level = 0; level < columns / style_step; ++level) indentation += step;
    return indentation.append(columns % style_step, ' ');
  }
};

Margin margin_of(const Document& document, const SyntaxNode& statement) {
  const Lines& lines = document.lines();
  const Style& style = *document.support().style;
  const Indentation usual = document.settings().format.indent.value_or(Indentation{.width = style.indent_width});
  const std::uint32_t first_line = lines.line_of(statement.range().start);
  // The lines above the statement count for more than its own, and those for more than the settings.
  std::string step = usual.tabs ? std::string("\t") : std::string(usual.width, ' ');
  const SyntaxNode root = document.parse().root();
  step = indentation_step(lines, root, lines.line_of(statement.range().end)).value_or(step);
  step = indentation_step(lines, root, first_line).value_or(step);
  Margin margin{std::string(lines.indentation(first_line)), step, style.indent_width};
  if (begins_line(statement) && !statement.language().layout.columns_matter()) {
    margin.base = indentation_among(lines, statement, style.statements, margin.step);
  }
  return margin;
}

/// The line end that the author uses near `line`.
std::string line_end_near(const Lines& lines, std::uint32_t line) {
  const std::uint32_t above = line - std::min(line, 1U);
  const std::string line_end = lines.slice({lines.line_range(above).end, lines.line_range(above + 1).start});
  return line_end.empty() ? "\n" : line_end;
}

/// Changes the spaces of a gap that stays inside its line.
void space_within_line(const Respacing& gap, Edits& edits) {
  if (has_line_end(gap.wanted) && !gap.follows_infix) return;
  const std::string_view wanted = has_line_end(gap.wanted) ? " " : gap.wanted;
  if (gap.written != wanted && !has_line_end(gap.written)) edits.push_back({gap.range, std::string(wanted)});
}

Edits space_within_lines(const std::vector<Respacing>& gaps) {
  Edits edits;
  for (const Respacing& gap : gaps) space_within_line(gap, edits);
  return edits;
}

/// Also indents the lines. None is joined, and only the last, which the author has just typed, is broken. Even that is
/// not where an earlier line should have been, since that would leave a list half broken.
Edits space_and_indent(const Lines& lines, const SyntaxNode& statement, const std::vector<Respacing>& gaps,
                       const Margin& margin) {
  Edits edits;
  const auto indent_line_at = [&](std::uint32_t offset, std::string indentation) {
    const std::uint32_t line = lines.line_of(offset);
    const std::string_view old = lines.indentation(line);
    if (old != indentation)
      edits.push_back({{offset - static_cast<std::uint32_t>(old.size()), offset}, std::move(indentation)});
  };
  indent_line_at(statement.range().start, margin.base);
  const std::uint32_t last_line = lines.line_of(statement.range().end);
  bool may_break = true;
  for (const Respacing& gap : gaps) {
    const bool lacks_line_end = has_line_end(gap.wanted) && !has_line_end(gap.written);
    if (lacks_line_end && lines.line_of(gap.range.start) != last_line) may_break = false;
    if (lacks_line_end && may_break) {
      edits.push_back({gap.range, line_end_near(lines, last_line) + margin.indent(gap.wanted)});
    } else if (has_line_end(gap.wanted) && has_line_end(gap.written)) {
      indent_line_at(gap.range.end, margin.indent(gap.wanted));
    } else {
      space_within_line(gap, edits);
    }
  }
  return edits;
}

/// Where columns matter, the next line is about to line up with those above it, so none of them may move. The last may
/// be broken, if all are as the formatter would have them.
bool can_indent(const Lines& lines, const SyntaxNode& statement, const std::vector<Respacing>& gaps,
                const Margin& margin) {
  if (!begins_line(statement)) return false;
  if (!statement.language().layout.columns_matter()) return true;
  const std::uint32_t last_line = lines.line_of(statement.range().end);
  return std::ranges::all_of(gaps, [&](const Respacing& gap) {
    const std::uint32_t line = lines.line_of(gap.range.end);
    if (!has_line_end(gap.written)) return !has_line_end(gap.wanted) || line == last_line;
    return has_line_end(gap.wanted) && lines.indentation(line) == margin.indent(gap.wanted);
  });
}

/// Where the token at `offset` starts or ends after `edits`.
std::uint32_t offset_after(const Edits& edits, std::uint32_t offset) {
  std::uint32_t result = offset;
  for (const TextEdit& edit : edits) {
    if (edit.range.end <= offset) result += static_cast<std::uint32_t>(edit.text.size()) - edit.range.size();
  }
  return result;
}

/// Whether `statement` parses as before after `edits`, with no new error.
bool keeps_meaning(const Document& document, const SyntaxNode& statement, const Edits& edits) {
  if (edits.empty()) return true;
  const Result<Reparse> after = reparse(document.parse(), edits);
  if (!after ||
      parser_detail::noticed_errors(after->parse).size() > parser_detail::noticed_errors(document.parse()).size())
    return false;
  const TextRange range{offset_after(edits, statement.range().start), offset_after(edits, statement.range().end)};
  const SyntaxToken first = *after->parse.root().token_at(range.start);
  return std::ranges::any_of(first.ancestors(), [&](const SyntaxNode& node) {
    return node.range() == range && structurally_equal(node, statement);
  });
}

}  // namespace

std::optional<Edits> format_on_type(const Document& document, std::uint32_t cursor) {
  if (!document.is_formatted()) return std::nullopt;
  if (parser_detail::first_open_token(document.parse()) < cursor) return Edits{};
  const std::optional<SyntaxToken> last = finishing_token(document, cursor);
  const std::optional<SyntaxNode> statement = last ? finished_statement(document, *last) : std::nullopt;
  if (!statement || is_fenced(document, statement->range())) return Edits{};
  const std::optional<SyntaxTree> formatted = format_alone(document, *statement);
  if (!formatted) return Edits{};

  const std::vector<Respacing> gaps = respacings(*statement, formatted->root(), *document.support().style);
  const Margin margin = margin_of(document, *statement);
  Edits edits = can_indent(document.lines(), *statement, gaps, margin)
                    ? space_and_indent(document.lines(), *statement, gaps, margin)
                    : space_within_lines(gaps);
  return keeps_meaning(document, *statement, edits) ? edits : Edits{};
}

}  // namespace holly::lsp
