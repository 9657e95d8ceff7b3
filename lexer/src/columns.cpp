#include <holly/cst/utf8.h>
#include <holly/lexer/detail/token_buffer.h>

#include <algorithm>

namespace holly::lexer_detail {
namespace {

/// `line` holds no line end, so any carriage return in it is a lone one.
std::uint32_t column_after_line(std::uint32_t column, std::string_view line, std::uint32_t tab_width,
                                LoneReturn lone_return) {
  for (std::size_t at = line.find('\r'); at != std::string_view::npos; at = line.find('\r')) {
    column = column_after(column, line.substr(0, at), tab_width) + (lone_return == LoneReturn::Space ? 1 : 0);
    line.remove_prefix(at + 1);
  }
  return column_after(column, line, tab_width);
}

}  // namespace

std::uint32_t TokenBuffer::column_after(std::uint32_t column, TextRange range, std::uint32_t tab_width) const {
  const auto between = [this](std::uint32_t start, std::uint32_t end) { return text.substr(start, end - start); };
  const auto past_last = std::ranges::lower_bound(without_columns, range.end, {}, &TextRange::start);

  // Back to the start of the line, over what was removed.
  auto removed = past_last;
  for (std::uint32_t end = range.end;; end = (--removed)->start) {
    const bool has_earlier = removed != without_columns.begin() && removed[-1].start >= range.start;
    const std::uint32_t start = has_earlier ? removed[-1].end : range.start;
    const std::string_view kept = between(start, end);
    const std::size_t line_end = lone_return == LoneReturn::LineEnd ? kept.find_last_of("\r\n") : kept.rfind('\n');
    if (line_end != std::string_view::npos) {
      range.start = start + static_cast<std::uint32_t>(line_end) + 1;
      column = 0;
      break;
    }
    if (!has_earlier) break;
  }

  for (; removed != past_last; range.start = (removed++)->end) {
    column = column_after_line(column, between(range.start, removed->start), tab_width, lone_return);
  }
  return column_after_line(column, between(range.start, range.end), tab_width, lone_return);
}

}  // namespace holly::lexer_detail
