#include "line.h"

#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>
#include <holly/edit/spacing.h>

#include <utility>

namespace holly::edit_detail {
namespace {

using namespace detail;

bool is_word_byte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  const unsigned lower = code | 0x20U;
  return code >= 0x80 || byte == '_' || (byte >= '0' && byte <= '9') || (lower >= 'a' && lower <= 'z');
}

/// A language that does not list these bytes has those of its operators.
bool is_symbol_byte(const Language& language, char byte) {
  if (language.spacing != nullptr && !language.spacing->symbol_bytes.empty()) {
    return language.spacing->symbol_bytes.find(byte) != std::string_view::npos;
  }
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    const KindInfo& kind = language.kinds[static_cast<SyntaxKind>(i)];
    if (kind.category == Category::Operator && kind.text.find(byte) != std::string_view::npos) return true;
  }
  return false;
}

/// That of the first line. Lone carriage returns count only in a file without a line feed.
std::string line_end_of(const SyntaxTree& file) {
  bool has_return = false;
  for (const SyntaxToken token : file.root().tokens()) {
    if (!is_whitespace(token)) continue;
    const std::string_view text = token.text();
    const std::size_t feed = text.find('\n');
    if (feed != std::string_view::npos) return feed > 0 && text[feed - 1] == '\r' ? "\r\n" : "\n";
    has_return = has_return || has_line_end(text);
  }
  return has_return && !has_line_feed(file, file.root().range()) ? "\r" : "\n";
}

}  // namespace

Line::Line(const SyntaxTree& file, std::uint32_t column, std::string indentation)
    : language_(file.language()), line_end_(line_end_of(file)), column_(column), indentation_(std::move(indentation)) {}

void Line::pass_space(std::string_view space) {
  column_ = column_after(column_, space, language_.layout.tab_width);
  last_kind_ = nullptr;
  if (!has_line_end(space)) return;
  indentation_ = last_line(space);
  is_in_margin_ = true;
  began_in_element_ = false;
}

void Line::pass(std::string_view tail, const KindInfo& kind) {
  column_ = column_after(column_, tail, language_.layout.tab_width);
  const bool starts_line = has_line_end(tail);
  if (kind.is_node() && starts_line) {
    const std::string_view line = last_line(tail);
    indentation_ = line.substr(0, line.find_first_not_of(" \t"));
  }
  began_in_element_ = began_in_element_ || starts_line;
  is_in_margin_ = is_in_margin_ && kind.is_trivia();
  last_kind_ = tail.empty() ? nullptr : &kind;
  last_text_ = tail;
}

bool Line::ends_in_line_comment() const {
  return last_kind_ != nullptr && last_kind_->category == Category::Comment && runs_to_line_end(last_kind_->comment);
}

bool Line::ends_in_opening_bracket() const {
  return last_kind_ != nullptr && (last_kind_->text == "(" || last_kind_->text == "[" || last_kind_->text == "{");
}

bool Line::would_join(const SyntaxToken& next) const {
  if (last_kind_ == nullptr) return false;
  const char left = last_text_.back();
  const char right = next.text().front();
  if (is_word_byte(left) && is_word_byte(right)) return true;
  if (is_symbol_byte(language_, left) && is_symbol_byte(language_, right)) return true;
  const SpacingRules* rules = language_.spacing;
  return rules != nullptr && rules->runs_together != nullptr && rules->runs_together(last_text_, next);
}

bool Line::is_offside_after(std::string_view space, std::uint32_t block_column) const {
  return counts_every_column() && began_in_element_ && !is_in_margin_ && !has_line_end(space) &&
         column_after(column_, space, language_.layout.tab_width) <= block_column;
}

bool Line::counts_every_column() const {
  return language_.spacing != nullptr && language_.spacing->counts_every_column;
}

bool Line::is_ended_by(std::string_view space) const { return space.find(line_end_.back()) != std::string_view::npos; }

std::uint32_t Line::width(std::string_view indentation) const {
  return column_after(0, indentation, language_.layout.tab_width);
}

std::string Line::with_own_line_ends(std::string_view space) const {
  std::string text;
  for (std::uint32_t count = count_line_ends(space); count > 0; --count) text += line_end_;
  return text.append(last_line(space));
}

std::string Line::indented(std::string_view space, std::uint32_t column) const {
  const std::string_view old = last_line(space);
  std::string text(space.substr(0, space.size() - old.size()));
  std::uint32_t reached = 0;
  for (std::size_t i = 0; i < old.size(); ++i) {
    const std::uint32_t next = column_after(reached, old.substr(i, 1), language_.layout.tab_width);
    if (next > column) break;
    reached = next;
    text += old[i];
  }
  const bool fills_with_tabs =
      !language_.layout.columns_matter() && (old.empty() ? std::string_view(indentation_) : old).ends_with('\t');
  return text.append(column - reached, fills_with_tabs ? '\t' : ' ');
}

std::string Line::break_to(std::uint32_t column, std::uint32_t line_ends) const {
  return indented(with_own_line_ends(std::string(line_ends, '\n')) + indentation_, column);
}

}  // namespace holly::edit_detail
