#include <holly/elm/elm.h>
#include <holly/elm/elm_format.h>
#include <holly/elm/style.h>
#include <holly/fmt/detail/prepared.h>
#include <holly/parser/detail/noticed.h>

#include "rewrites.h"

namespace holly::elm {
namespace rewrites {
namespace {

/// The formatter keeps CRLF where a file has it, and elm-format does not.
bool ends_in_crlf(const SyntaxTree& formatted) {
  const std::optional<SyntaxToken> last = formatted.root().last_token();
  return last && last->text().ends_with("\r\n");
}

Diagnostic stray_doc_comment(TextRange range) {
  return {.code = "syntax",
          .range = range,
          .message = "a doc comment can only follow the header or stand above a declaration",
          .hint = "start any other comment with `{-`"};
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
  bool has_tall_comments = false;
  const auto rewrite = [&](const fmt_detail::Document& document) -> Result<SyntaxTree, Diagnostic> {
    const Survey survey = take_survey(tree, document, job);
    has_tall_comments = survey.has_tall_comments;
    if (survey.stray_doc_comment) return stray_doc_comment(*survey.stray_doc_comment);
    return survey.changes.apply();
  };
  const auto formatted =
      fmt_detail::format_prepared(tree, first_run_style(tree.language(), job.page), job.options, rewrite);
  if (!formatted) return formatted.error();
  const std::vector<TextEdit> edits = has_tall_comments ? align_block_comments(*formatted) : std::vector<TextEdit>();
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
