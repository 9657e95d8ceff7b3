#include "cpp_reader.h"

#include "characters.h"

namespace holly::haskell {
namespace {

std::size_t cpp_line_end_length(std::string_view text) {
  if (text.starts_with("\r\n")) return 2;
  return text.starts_with('\n') || text.starts_with('\r') ? 1 : 0;
}

}  // namespace

std::size_t splice_length(std::string_view text) {
  if (!text.starts_with('\\')) return 0;
  const std::size_t line_end = 1 + run_length(text.substr(1), blanks);
  const std::size_t length = cpp_line_end_length(text.substr(line_end));
  return length == 0 ? 0 : line_end + length;
}

std::optional<char> CppReader::next() {
  while (const std::size_t splice = splice_length(rest())) at_ += splice;
  if (at_ == text_.size() || cpp_line_end_length(rest()) != 0) return std::nullopt;
  const bool is_escaped = after_backslash_;
  const char byte = text_[at_];
  after_backslash_ = byte == '\\' && !is_escaped;
  if (skip_comment()) return ' ';
  ++at_;
  if ((byte == '"' || byte == '\'') && !is_escaped) {
    if (quote_ == '\0') {
      quote_ = byte;
    } else if (quote_ == byte) {
      quote_ = '\0';
    }
  }
  return byte;
}

bool CppReader::skip_comment() {
  if (quote_ != '\0' || !rest().starts_with("/*")) return false;
  const std::size_t closer = comments_can_close_ ? text_.find("*/", at_ + 2) : std::string_view::npos;
  if (closer == std::string_view::npos) {
    comments_can_close_ = false;
    met_open_comment_ = true;
    return false;
  }
  at_ = closer + 2;
  return true;
}

std::string CppReader::read_line() {
  std::string line;
  while (const std::optional<char> byte = next()) line += *byte;
  return line;
}

void CppReader::skip_line() {
  static constexpr ByteSet special("\r\n\\/'\"");
  do {
    while (!after_backslash_ && at_ < text_.size() && !special.contains(text_[at_])) ++at_;
  } while (next());
}

bool CppReader::next_line() {
  at_ += cpp_line_end_length(rest());
  quote_ = '\0';
  after_backslash_ = false;
  return at_ < text_.size();
}

}  // namespace holly::haskell
