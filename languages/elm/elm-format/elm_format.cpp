#include <holly/cst/find.h>
#include <holly/elm/elm.h>
#include <holly/elm/elm_format.h>
#include <holly/elm/style.h>
#include <holly/parser/detail/noticed.h>

#include "rewrites.h"
#include "text.h"

namespace holly::elm {
namespace rewrites {
namespace {

/// Offers each element of a tree to the rewrites for its kind.
class Survey {
 public:
  Survey(const SyntaxTree& tree, const Job& job) : changes(tree), job_(job) {
    if (job.page != Page::Example) heading_end_ = tidy_heading(tree, job, changes);
    for (const SyntaxElement& element : find_all(tree.root(), offered_kinds)) offer(element);
  }

  Changes changes;
  bool has_tall_comments = false;
  std::optional<TextRange> stray_doc_comment;

 private:
  static constexpr KindSet literal_kinds{Kind::IntLiteral, Kind::FloatLiteral, Kind::CharLiteral, Kind::StringLiteral};
  static constexpr KindSet unclear_kinds{
      Kind::LambdaExpr,         Kind::IfExpr,      Kind::CaseExpr,      Kind::LetExpr,
      Kind::ConstructorPattern, Kind::ConsPattern, Kind::LiteralPattern};
  static constexpr KindSet offered_kinds = comment_kinds | literal_kinds | parenthesized_kinds | unclear_kinds;

  void offer(const SyntaxElement& element) {
    if (comment_kinds.contains(element.kind())) return offer_comment(*element.as_token());
    if (is_fenced_) return;
    if (element.is_token()) return respell_literal(*element.as_token(), changes);
    if (unclear_kinds.contains(element.kind())) return add_clarifying_parentheses(*element.as_node(), changes);
    drop_needless_parentheses(*element.as_node(), changes);
  }

  void offer_comment(const SyntaxToken& comment) {
    is_fenced_ = is_fenced_ ? !is_fence(comment, "on") : is_fence(comment, "off");
    if (comment.kind() == Kind::BlockComment && comment.text().find('\n') != std::string_view::npos) {
      has_tall_comments = true;
    }
    const bool is_doc = comment.kind() == Kind::DocComment;
    if (is_doc && !stray_doc_comment && !is_in_place(comment)) stray_doc_comment = comment.range();
    if (is_fenced_ || comment.range().start < heading_end_) return;
    if (std::optional<std::string> text =
            is_doc ? respelt_doc_comment(comment, job_, nullptr) : respelt_comment(comment)) {
      changes.respell(comment, *std::move(text));
    }
    move_comments_into_body(comment, changes);
  }

  const Job& job_;
  std::uint32_t heading_end_ = 0;
  bool is_fenced_ = false;
};

/// The formatter keeps CRLF where a file has it, and elm-format does not.
bool ends_in_crlf(const SyntaxTree& formatted) {
  const std::optional<SyntaxToken> last = formatted.root().last_token();
  return last && last->text().ends_with("\r\n");
}

const Diagnostic* find_limit(const Parse& file) {
  const std::span<const Diagnostic> errors = parser_detail::noticed_errors(file);
  const auto found = std::ranges::find(errors, "limit", &Diagnostic::code);
  return found == errors.end() ? nullptr : &*found;
}

/// `tree` is `file`'s own, or that of its text with repairs.
Result<SyntaxTree, Diagnostic> format_and_check(const Parse& file, const SyntaxTree& tree,
                                                const FormatOptions& options) {
  const auto formatted = rewrite_and_format(tree, {.options = options});
  if (!formatted) return formatted.error();
  if (!*formatted && file.ok()) return file.tree();
  const std::string text = *formatted ? **formatted : tree.text();
  if (text.size() == file.tree().text_size() && file.root().text() == text) return file.tree();

  const Parse result = parse(language(), text);
  const Parse again = file.ok() ? result : parse(lenient_language(), text);
  // Its place is in the new text, which the caller never sees.
  if (const Diagnostic* const limit = find_limit(again)) {
    return Diagnostic{.code = limit->code, .message = "once formatted, " + limit->message};
  }
  if (std::optional<Diagnostic> loss = find_loss(tree, again.tree())) return *std::move(loss);
  if (again.ok()) return result.tree();
  return Diagnostic{.code = "format", .message = "the formatted file would not parse, so it is left as it is"};
}

}  // namespace

Result<std::optional<std::string>, Diagnostic> rewrite_and_format(const SyntaxTree& tree, const Job& job) {
  const Survey survey(tree, job);
  if (survey.stray_doc_comment) {
    return Diagnostic{.code = "syntax",
                      .range = *survey.stray_doc_comment,
                      .message = "a doc comment can only follow the header or stand above a declaration",
                      .hint = "start any other comment with `{-`"};
  }
  const auto formatted = format(survey.changes.apply(), first_run_style(tree.language(), job.page), job.options);
  if (!formatted) return formatted.error();
  const std::vector<TextEdit> edits =
      survey.has_tall_comments ? align_block_comments(*formatted) : std::vector<TextEdit>();
  const bool has_crlf = ends_in_crlf(*formatted);
  const bool is_tidy = formatted->root().green() == tree.root().green() && edits.empty() && !has_crlf;
  if (is_tidy) return std::optional<std::string>();
  std::string text = edits.empty() ? formatted->text() : apply_edits(formatted->text(), edits);
  if (has_crlf) std::erase(text, '\r');
  return std::optional(std::move(text));
}

}  // namespace rewrites

Result<SyntaxTree, Diagnostic> elm_format(const Parse& file, const FormatOptions& options) {
  if (options.lines || options.range || &file.tree().language() != &language()) return format(file, style(), options);
  if (file.ok()) return rewrites::format_and_check(file, file.tree(), options);
  if (const Diagnostic* const limit = rewrites::find_limit(file)) return *limit;
  const Parse lenient = parse(rewrites::lenient_language(), file.tree().text());
  if (lenient.ok()) return rewrites::format_and_check(file, rewrites::repaired(lenient.tree()), options);
  if (options.allow_errors) return format(file, style(), options);
  return lenient.diagnostics().front();
}

}  // namespace holly::elm
