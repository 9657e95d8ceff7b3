// Reporting and recovery.

#include <holly/cst/utf8.h>
#include <holly/parser/parser.h>

namespace holly {
namespace {

std::string describe_expected(const KindInfo& kind) {
  if (kind.text == "`") return "a backquote";
  if (!kind.text.empty()) return "`" + std::string(kind.text) + "`";
  return std::string(kind.description.empty() ? kind.name : kind.description);
}

std::string describe_found(const KindInfo& kind, std::string_view text) {
  constexpr std::size_t longest_quoted = 40;
  if (!kind.text.empty()) return describe_expected(kind);
  const bool is_quotable = !text.empty() && text.size() <= longest_quoted && kind.category != Category::String;
  return is_quotable ? "`" + escape_text(text) + "`" : describe_expected(kind);
}

}  // namespace

bool Parser::may_report() {
  // A loop that makes no progress reports at one token again and again. Unwinding the deepest nesting does too.
  constexpr std::uint32_t most_stalls = 100 * max_nesting;
  stalls_ = token_ == stall_token_ ? stalls_ + 1 : 0;
  stall_token_ = token_;
  if (stalls_ > most_stalls) give_up("syntax", "the parser cannot get past this token");

  if (quiet_) return false;
  quiet_ = true;
  if (attempts_ > 0) return false;
  error_token_ = token_;
  // The lexer has reported an invalid token already.
  return token_->kind != CommonKind::Invalid;
}

void Parser::report(TextRange range, std::string message, std::string_view hint, std::string_view code) {
  HOLLY_REQUIRE(range.start <= range.end, "an error's range must not end before it starts");
  const auto size = static_cast<std::uint32_t>(buffer_.text.size());
  range = {std::min(range.start, size), std::min(range.end, size)};
  errors_.push_back({{Severity::Error, code, range, std::move(message), std::string(hint)}, consumed_, false});
}

void Parser::error(TextRange range, std::string_view message, std::string_view hint) {
  if (may_report()) report(range, std::string(message), hint);
}

void Parser::report_expected(std::string_view what, std::string_view hint, bool after_previous) {
  const bool is_offside = at_end() && token_->kind != CommonKind::Eof;
  if (is_offside && hint.empty()) hint = "if the next line goes on from this one, indent it further";
  std::string found = describe_found(language_.kinds[token_->kind], text());
  // The token may be the very one that is expected, and only its place wrong.
  if (at_end() && !text().empty() && what.find(found) != std::string_view::npos) {
    found = is_offside ? "a line that starts too far left, with " + found : "the start of another declaration";
  }
  report(after_previous ? TextRange{consumed_, consumed_} : range(),
         "expected " + std::string(what) + ", found " + found, hint);
}

// What is missing at the end of a line is reported there, and not on the next line, which may be another item's.
void Parser::expected(std::string_view what, std::string_view hint) {
  if (may_report()) report_expected(what, hint, starts_line() && (token_ != item_start_ || at_end()));
}

void Parser::report_missing(SyntaxKind kind, std::string_view hint) {
  if (!may_report()) return;
  report_expected(describe_expected(language_.kinds[kind]), hint, starts_line());
  errors_.back().missing = kind;
}

void Parser::recover(std::string_view what, const KindSet& stop) {
  expected(what);
  const Marker skipped = start();
  while (!at_end() && !at(stop)) bump();
  finish(skipped, CommonKind::Error);
}

[[gnu::noinline]] void Parser::skip_token() {
  if (may_report()) report(range(), "unexpected " + describe_found(language_.kinds[token_->kind], text()), {});
  leaf(CommonKind::Error);
}

void Parser::give_up(std::string_view code, std::string_view message) {
  if (gave_up_) return;
  report(range(), std::string(message), {}, code);
  const Marker rest = start();
  while (token_->kind != CommonKind::Eof) bump();
  finish(rest, CommonKind::Error);
  gave_up_ = quiet_ = true;
}

void Parser::give_up_on_nesting() {
  give_up("limit", "the code is nested past the limit of " + std::to_string(max_nesting) + " levels");
}

}  // namespace holly
