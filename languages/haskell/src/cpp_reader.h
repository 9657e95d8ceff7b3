#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace holly::haskell {

/// The length of the backslash and line end that `text` starts with, which join two lines; 0 where there are none.
std::size_t splice_length(std::string_view text);

/// Reads text as `cpp -traditional` does, which knows nothing of Haskell: a backslash or a C comment joins lines, a
/// quote hides C comments until it or the line ends, and a lone carriage return ends a line.
class CppReader {
 public:
  /// Pass false for `comments_can_close` where the text is known to hold no `*/`, which saves the search.
  explicit CppReader(std::string_view text, bool comments_can_close = true)
      : text_(text), comments_can_close_(comments_can_close) {}

  /// The line's next byte, with a space for a C comment. Nothing at the line's end.
  std::optional<char> next();
  /// These move to the line's end.
  std::string read_line();
  void skip_line();
  /// From the end of a line to the start of the next. False at the end of the text.
  bool next_line();

  [[nodiscard]] std::size_t offset() const { return at_; }
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  /// Whether a `/*` was read as plain text, since no `*/` follows it.
  [[nodiscard]] bool met_open_comment() const { return met_open_comment_; }

 private:
  bool skip_comment();

  std::string_view text_;
  std::size_t at_ = 0;
  /// The quote that is open, or NUL.
  char quote_ = '\0';
  bool after_backslash_ = false;
  bool comments_can_close_;
  bool met_open_comment_ = false;
};

}  // namespace holly::haskell
