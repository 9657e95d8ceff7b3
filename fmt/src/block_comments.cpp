#include "block_comments.h"

#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly::fmt_detail {
namespace {

struct CommentLine {
  std::string_view indentation;
  /// Empty on a blank line.
  std::string_view rest;
};

/// Removes the first line from `text`, with its line end.
CommentLine take_comment_line(std::string_view& text, char line_end_byte) {
  std::string_view line = text.substr(0, text.find(line_end_byte));
  const bool has_end = line.size() < text.size();
  text.remove_prefix(line.size() + (has_end ? 1 : 0));
  while (has_end && line.ends_with('\r')) line.remove_suffix(1);
  const std::size_t indentation = std::min(line.find_first_not_of(" \t"), line.size());
  return {line.substr(0, indentation), line.substr(indentation)};
}

}  // namespace

std::uint32_t least_indentation(const Document& document, std::uint32_t comment) {
  std::string_view text = document.text(comment);
  take_comment_line(text, document.line_end_byte);
  std::uint32_t least = UINT32_MAX;
  while (!text.empty()) {
    const CommentLine line = take_comment_line(text, document.line_end_byte);
    if (!line.rest.empty()) least = std::min(least, column_after(0, line.indentation, document.tab_width));
  }
  return least;
}

void append_indentation(std::string& text, std::uint32_t columns, std::uint32_t tabs, Indentation indent) {
  tabs = std::min<std::uint32_t>(tabs, columns / indent.width);
  text.append(tabs, '\t').append(columns - tabs * indent.width, ' ');
}

std::optional<std::string> respell_block_comment(const Document& document, std::uint32_t comment,
                                                 std::string_view line_end, std::optional<std::int64_t> shift) {
  std::string result;
  for (std::string_view text = document.text(comment); !text.empty();) {
    const bool is_first = result.empty();
    const bool has_end = text.find(document.line_end_byte) != std::string_view::npos;
    const CommentLine line = take_comment_line(text, document.line_end_byte);
    if (shift && !is_first && !line.rest.empty()) {
      const std::int64_t columns = column_after(0, line.indentation, document.tab_width) + *shift;
      if (static_cast<std::int64_t>(result.size()) + columns > std::int64_t{max_text_size}) return std::nullopt;
      append_indentation(result, static_cast<std::uint32_t>(std::max<std::int64_t>(columns, 0)),
                         document.place(comment).tabs, document.indent);
    } else {
      result += line.indentation;
    }
    result.append(line.rest).append(has_end ? line_end : std::string_view());
  }
  return result;
}

}  // namespace holly::fmt_detail
