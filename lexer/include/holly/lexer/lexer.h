#pragma once

#include <holly/cst/utf8.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/detail/simd.h>
#include <holly/lexer/detail/token_buffer.h>
#include <holly/syntax-kinds/kind_table.h>

#include <cstring>

namespace holly {

class Lexer;

namespace lexer_detail {
class PlainTokens;
template <const PlainTokens& Tokens>
class PlainScanner;

/// Runs a language's lexer over `text`.
TokenBuffer tokenize(std::string_view text, const KindTable& kinds, void (*lex)(Lexer&), const LexContext& context);
}  // namespace lexer_detail

/// What stands at the two ends of a comment or string.
struct Delimiters {
  std::string_view opener;
  std::string_view closer;
  /// Whether each opener inside needs a closer of its own, as for `Lexer::skip_nested`.
  bool nests = false;
};

/// The cursor that a language's lexer drives:
///
///     void lex(Lexer& in) {
///       while (in.next_token()) in.emit(scan_token(in));
///     }
///
/// A reparse lexes a piece of the file that starts with whitespace. For it to agree with a full parse, a lexer
/// - reads at most to the second byte after the first whitespace that follows a token, or says so with `looked_to`;
/// - reads back only through `byte_before`, `at_line_start` and `follows`;
/// - keeps no state between tokens but its modes, its flags and what it can rebuild from `earlier_directives`.
class Lexer {
 public:
  /// Whether `next_token` skips tabs or leaves them to the language.
  enum class Tabs : bool { Skip, Stop };

  /// A lone carriage return ends a line unless the language says otherwise, which it does before its first token. In
  /// a file with no line feed it always does.
  void read_lone_returns_as(LoneReturn meaning) {
    if (context_.has_line_feed) out_.lone_return = meaning;
  }

  /// Skips whitespace and starts a token. False at the end of the text.
  bool next_token(Tabs tabs = Tabs::Skip) {
    cursor_ += *cursor_ == ' ' ? 1 : 0;
    if (static_cast<unsigned char>(*cursor_) <= ' ' && !skip_plain_line_break()) return skip_whitespace(tabs);
    start_ = cursor_;
    return true;
  }

  /// Ends the token at the cursor, and starts another there. An empty token is dropped.
  void emit(SyntaxKind kind) {
    HOLLY_COSTLY_REQUIRE(!kinds_[kind].is_node() && kind != CommonKind::Eof, "the kind must be a token's");
    if (kinds_[kind].is_trivia() || cursor_ <= start_ || cursor_ > end_ || next_ == limit_) [[unlikely]] {
      emit_slowly(kind);
      return;
    }
    push(kind);
  }

  /// The byte `ahead` of the cursor, up to 32; NUL past the end.
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    HOLLY_COSTLY_REQUIRE(can_read(ahead), "a lexer can read at most 32 bytes past the end of the text");
    return cursor_[ahead];
  }
  [[nodiscard]] bool at_end() const { return cursor_ >= end_; }
  [[nodiscard]] bool at_line_end() const {
    return *cursor_ == '\n' || (*cursor_ == '\r' && (cursor_[1] == '\n' || returns_end_lines()));
  }
  /// `text` has at most 32 bytes and no NUL.
  [[nodiscard]] bool at(std::string_view text) const {
    HOLLY_COSTLY_REQUIRE(can_read(text.size()), "a lexer can read at most 32 bytes past the end of the text");
    return std::memcmp(cursor_, text.data(), text.size()) == 0;
  }
  /// The character at the cursor; not valid at the end.
  [[nodiscard]] Utf8Char peek_char() const { return decode_utf8({cursor_, 4}); }

  /// Never move further than one byte past the end.
  void advance(std::size_t count = 1) {
    HOLLY_COSTLY_REQUIRE(count <= static_cast<std::size_t>(end_ + 1 - cursor_),
                         "the cursor can go at most one byte past the end");
    cursor_ += count;
  }
  bool eat(char byte) {
    const bool found = *cursor_ == byte;
    cursor_ += found ? 1 : 0;
    return found;
  }
  bool eat(std::string_view text) {
    const bool found = at(text);
    cursor_ += found ? text.size() : 0;
    return found;
  }
  /// `set` must not hold NUL.
  void skip(const ByteSet& set) {
    HOLLY_COSTLY_REQUIRE(!set.contains('\0'), "the set must not hold NUL, which marks the end of the text");
    const char* cursor = cursor_;
    while (set.contains(*cursor)) ++cursor;
    cursor_ = cursor;
  }
  /// Skips `bytes::word`. A vector finds the end of a name without the mispredicted exit of a loop.
  [[gnu::always_inline]] void skip_word() {
#ifdef HOLLY_SIMD
    namespace simd = lexer_detail::simd;
    const unsigned length = simd::first_set(simd::non_word(simd::load(cursor_)));
    cursor_ += length;
    if (length < simd::width) [[likely]] {
      return;
    }
#endif
    skip_long_word();
  }

  // These scans are vectorised. Those that give false have found nothing and stopped at the end of the text.

  /// Moves to the next of up to four bytes.
  bool skip_to_any(char a, char b, char c, char d);
  bool skip_to_any(char a, char b, char c) { return skip_to_any(a, b, c, c); }
  bool skip_to_any(char a, char b) { return skip_to_any(a, b, b, b); }
  /// Moves to the line end, and leaves it.
  void skip_line() { skip_in_line('\n', '\n'); }
  /// Moves to the next of two bytes. Gives false at the line end too.
  bool skip_in_line(char a, char b);
  /// Moves past the next `closer`.
  bool skip_past(std::string_view closer);
  /// From just after an `opener`, moves past the `closer` that balances it.
  bool skip_nested(std::string_view opener, std::string_view closer);
  /// From just after a `quote`, moves past the next one that no backslash escapes. Gives false at the line end too.
  bool skip_quoted(char quote);

  /// The token so far. Its bytes are padded, as `Keywords` needs.
  [[nodiscard]] std::string_view text() const { return {start_, static_cast<std::size_t>(cursor_ - start_)}; }
  /// From the cursor to the end of the text.
  [[nodiscard]] std::string_view rest() const {
    return {cursor_, at_end() ? 0 : static_cast<std::size_t>(end_ - cursor_)};
  }
  /// Moves the cursor so that the token has `length` bytes.
  void set_length(std::size_t length) {
    HOLLY_COSTLY_REQUIRE(length <= static_cast<std::size_t>(end_ + 1 - start_),
                         "the cursor can go at most one byte past the end");
    cursor_ = start_ + length;
  }
  /// The cursor's offset, for the range of an error.
  [[nodiscard]] std::uint32_t offset() const { return offset_of(cursor_); }

  /// The byte before the token; a line feed at the start of the file.
  [[nodiscard]] char byte_before() const { return start_ == first_ ? '\n' : start_[-1]; }
  [[nodiscard]] bool at_file_start() const { return start_ == first_ && context_.at_file_start; }
  /// Whether only trivia precedes the token on its line.
  [[nodiscard]] bool at_line_start() const { return indent_ != lexer_detail::mid_line; }
  /// Whether the last token, trivia aside, is a `kind`. Unless the two touch, `Grammar::sticky` must hold `kind`.
  [[nodiscard]] bool follows(SyntaxKind kind) const { return next_ != out_.storage.get() && next_[-1].kind == kind; }
  /// Says that the token depends on the text up to `distance` bytes past the cursor.
  void looked_to(std::size_t distance);
  /// Says that a preprocessor removes the token so far, line ends and all, so that layout does not measure it.
  void take_no_columns() { out_.without_columns.push_back({offset_of(start_), offset()}); }

  // State that a reparse restores and compares. Change it before the `emit` of the token that causes the change. In a
  // mode where whitespace is text, do not call `next_token`.

  /// The top of a stack of modes, such as "in a string". 0 where the stack is empty, as at the start of a file.
  [[nodiscard]] std::uint8_t mode() const { return out_.states.mode(); }
  /// The text that was pushed with it, such as the word that closes a heredoc. Valid until the next `push_mode`.
  [[nodiscard]] std::string_view mode_text() const { return out_.states.mode_text(); }
  void push_mode(std::uint8_t mode, std::string_view text = {});
  /// Does nothing where the stack is empty.
  void pop_mode() { out_.states.pop(offset_of(start_)); }
  /// Eight bits beside the stack, such as "a slash divides here". 0 at the start of a file.
  [[nodiscard]] std::uint8_t flags() const { return out_.states.flags(); }
  void set_flags(std::uint8_t flags) {
    if (flags != out_.states.flags()) out_.states.set_flags(offset_of(start_), flags);
  }

  /// The names that the caller defined for conditional directives.
  [[nodiscard]] std::span<const std::string> defines() const { return context_.defines; }
  /// The text of each directive before this piece of the file, in order.
  [[nodiscard]] std::span<const std::string> earlier_directives() const { return context_.earlier_directives; }
  /// Tells the parser what the file's directives chose. It may depend on nothing else.
  void set_dialect(std::uint32_t dialect) { out_.dialect = dialect; }

  /// Reports the token so far, or a part of it.
  void error(std::string_view message, std::string_view hint = {});
  void error(TextRange range, std::string_view message, std::string_view hint = {});
  /// Reports the token so far, and gives `Invalid`.
  SyntaxKind fail(std::string_view message, std::string_view hint = {});
  /// For a token that starts with an opener, where the scan for its closer reached the end of the text. Reports it, and
  /// moves the cursor back to where the indentation suggests that it was meant to stop. If anything but the closer
  /// could have ended the token, also say so with `looked_to(rest().size())`.
  void stop_unclosed(const Delimiters& delimiters, std::string_view message, std::string_view hint = {});
  /// Takes and reports the character at the token's start, and gives `Invalid`.
  SyntaxKind unexpected_character();

 private:
  template <const lexer_detail::PlainTokens& Tokens>
  friend class lexer_detail::PlainScanner;
  friend lexer_detail::TokenBuffer lexer_detail::tokenize(std::string_view, const KindTable&, void (*)(Lexer&),
                                                          const lexer_detail::LexContext&);

  Lexer(lexer_detail::TokenBuffer& out, const KindTable& kinds, const lexer_detail::LexContext& context);

  [[nodiscard]] bool can_read(std::size_t ahead) const {
    return ahead < static_cast<std::size_t>(end_ + lexer_detail::TokenBuffer::padding - cursor_);
  }
  [[nodiscard]] std::uint32_t offset_of(const char* at) const { return static_cast<std::uint32_t>(at - text_); }
  [[nodiscard]] bool returns_end_lines() const { return out_.lone_return == LoneReturn::LineEnd; }
  void push(SyntaxKind kind) {
    *next_++ = {offset_of(start_), offset_of(cursor_), indent_, kind};
    indent_ = lexer_detail::mid_line;
    start_ = cursor_;
  }
  /// Skips a line feed and a short indentation, where a token follows them. Most longer whitespace is just that.
  bool skip_plain_line_break() {
#ifdef HOLLY_SIMD
    namespace simd = lexer_detail::simd;
    const unsigned spaces = simd::first_set(simd::load(cursor_ + 1) != ' ');
    if (*cursor_ == '\n' && static_cast<unsigned char>(cursor_[1 + spaces]) > ' ') {
      cursor_ += 1 + spaces;
      indent_ = 1 + spaces;
      return true;
    }
#endif
    return false;
  }
  bool skip_whitespace(Tabs tabs);
  void skip_long_word();
  void emit_slowly(SyntaxKind kind);
  void grow();
  void finish();
  void measure_indents_after_trivia();
  void report_invalid_utf8();

  const char* cursor_;
  const char* start_;
  const char* end_;
  const char* text_;
  /// The start of the text, after any byte-order mark.
  const char* first_;
  lexer_detail::Token* next_ = nullptr;
  lexer_detail::Token* limit_ = nullptr;
  std::uint32_t indent_;
  KindTable kinds_;
  lexer_detail::TokenBuffer& out_;
  const lexer_detail::LexContext& context_;
};

}  // namespace holly
