#include <holly/lexer/detail/scan.h>
#include <holly/lexer/lexer.h>

#include <algorithm>
#include <bit>

namespace holly {

using lexer_detail::mid_line;
using lexer_detail::Token;

namespace {

/// The spaces and marks that text picks up on its way through a web page or a word processor.
bool is_invisible(char32_t character) {
  return character == 0xA0 || (character >= 0x2000 && character <= 0x200F) || character == 0x202F ||
         character == 0x3000;
}

}  // namespace

lexer_detail::TokenBuffer lexer_detail::tokenize(std::string_view text, const KindTable& kinds, void (*lex)(Lexer&),
                                                 const LexContext& context) {
  TokenBuffer buffer;
  buffer.padded_text = make_block<char>(text.size() + TokenBuffer::padding);
  std::fill_n(std::copy_n(text.data(), text.size(), buffer.padded_text.get()), TokenBuffer::padding, '\0');
  buffer.text = {buffer.padded_text.get(), text.size()};
  Lexer lexer(buffer, kinds, context);
  lex(lexer);
  lexer.finish();
  return buffer;
}

Lexer::Lexer(lexer_detail::TokenBuffer& out, const KindTable& kinds, const lexer_detail::LexContext& context)
    : cursor_(out.text.data()),
      start_(cursor_),
      end_(cursor_ + out.text.size()),
      text_(cursor_),
      first_(cursor_),
      indent_(mid_line),
      kinds_(kinds),
      out_(out),
      context_(context) {
  grow();
  constexpr std::size_t usual_bytes_per_comment = 128;
  out.trivia.reserve(std::bit_ceil(out.text.size() / usual_bytes_per_comment + 1));
  if (context.state != nullptr) out.states.start_from(*context.state);
  if (!context.at_file_start) return;
  if (eat("\xEF\xBB\xBF")) emit(CommonKind::ByteOrderMark);
  first_ = cursor_;
  indent_ = 1;
}

void Lexer::grow() {
  const auto used = static_cast<std::size_t>(next_ - out_.storage.get());
  const std::size_t capacity = std::max(2 * used, out_.text.size() / 2 + 16);
  detail::Block<Token> larger = detail::make_block<Token>(capacity);
  std::copy_n(out_.storage.get(), used, larger.get());
  out_.storage = std::move(larger);
  next_ = out_.storage.get() + used;
  limit_ = out_.storage.get() + capacity;
}

bool Lexer::skip_whitespace(Tabs tabs) {
  for (;;) {
    const char byte = *cursor_;
    if (byte == '\n' || (byte == '\r' && returns_end_lines())) {
      ++cursor_;
      indent_ = 1;
    } else if (byte == '\r') {
      ++cursor_;
      if (indent_ != mid_line && out_.lone_return == LoneReturn::Space) ++indent_;
    } else if (byte == '\t' && tabs == Tabs::Skip) {
      ++cursor_;
      if (indent_ != mid_line) indent_ += context_.tab_width - (indent_ - 1) % context_.tab_width;
    } else if (byte != ' ') {
      break;
    }
    const auto spaces = static_cast<std::uint32_t>(lexer_detail::scan::find_non_space(rest()));
    cursor_ += spaces;
    if (indent_ != mid_line) indent_ += spaces;
  }
  start_ = cursor_;
  return !at_end();
}

void Lexer::skip_long_word() { cursor_ += lexer_detail::scan::find_non_word(rest()); }

void Lexer::emit_slowly(SyntaxKind kind) {
  cursor_ = std::min(cursor_, end_);
  if (cursor_ <= start_) return;
  if (!kinds_[kind].is_trivia()) {
    if (next_ == limit_) grow();
    push(kind);
    return;
  }
  const auto next_token = static_cast<std::uint32_t>(next_ - out_.storage.get());
  out_.trivia.push_back({offset_of(start_), offset(), next_token, kind});
  start_ = cursor_;
}

void Lexer::finish() {
  // Whatever the language left, such as text after an error that it gave up on, still belongs in the tree.
  if (next_token()) {
    cursor_ = end_;
    emit(fail("the rest of the file could not be read"));
  }
  if (next_ == limit_) grow();
  cursor_ = start_ = end_;
  indent_ = 0;
  push(CommonKind::Eof);
  out_.tokens = {out_.storage.get(), next_};
  measure_indents_after_trivia();
  std::erase_if(out_.trivia, [](const lexer_detail::Trivia& trivia) { return trivia.kind == CommonKind::Whitespace; });
  out_.trivia.push_back({UINT32_MAX, UINT32_MAX, UINT32_MAX, CommonKind::Eof});
  if (!context_.allows_legacy_bytes) report_invalid_utf8();
}

// `next_token` counts indentation in the common cases only. This mends the others: a token with trivia before it on
// its line, and the file's first.
void Lexer::measure_indents_after_trivia() {
  const auto measure = [this](std::uint32_t index) {
    Token& token = out_.storage.get()[index];
    if (token.indent == mid_line || token.kind == CommonKind::Eof) return;
    token.indent = 1 + out_.column_after(0, {0, token.start}, context_.tab_width);
  };
  measure(0);
  std::uint32_t measured = 0;
  for (const lexer_detail::Trivia& trivia : out_.trivia) {
    if (trivia.next_token != measured) measure(measured = trivia.next_token);
  }
}

void Lexer::report_invalid_utf8() {
  const std::string_view text = out_.text;
  std::size_t at = 0;
  while ((at += lexer_detail::scan::find_invalid_utf8(text.substr(at))) < text.size()) {
    const auto offset = static_cast<std::uint32_t>(at);
    out_.errors.push_back({{Severity::Error,
                            "encoding",
                            {offset, offset + 1},
                            "the byte " + escape_text(text.substr(at, 1)) + " is not valid UTF-8",
                            "save the file as UTF-8"},
                           offset,
                           true});
    at += lexer_detail::scan::find_any(text.substr(at), ' ', '\t', '\r', '\n');
  }
}

bool Lexer::skip_to_any(char a, char b, char c, char d) {
  cursor_ += lexer_detail::scan::find_any(rest(), a, b, c, d);
  return !at_end();
}

bool Lexer::skip_in_line(char a, char b) {
  const char* const from = cursor_;
  if (skip_to_any(a, b, '\n', returns_end_lines() ? '\r' : '\n') && *cursor_ != '\n' && *cursor_ != '\r') return true;
  // Text that was converted twice has several returns before each line feed.
  while (cursor_ > from && cursor_[-1] == '\r') --cursor_;
  return false;
}

bool Lexer::skip_past(std::string_view closer) {
  HOLLY_REQUIRE(!closer.empty(), "the closer must not be empty");
  while (skip_to_any(closer.front(), closer.front())) {
    if (eat(closer)) return true;
    advance();
  }
  return false;
}

bool Lexer::skip_nested(std::string_view opener, std::string_view closer) {
  HOLLY_REQUIRE(!opener.empty() && !closer.empty(), "the opener and the closer must not be empty");
  std::size_t depth = 1;
  while (skip_to_any(opener.front(), closer.front())) {
    if (eat(closer)) {
      if (--depth == 0) return true;
    } else if (eat(opener)) {
      ++depth;
    } else {
      advance();
    }
  }
  return false;
}

bool Lexer::skip_quoted(char quote) {
  while (skip_to_any(quote, '\\', '\n', '\r')) {
    if (!eat('\\')) return eat(quote);
    if (!eat(quote)) eat('\\');
  }
  return false;
}

void Lexer::push_mode(std::uint8_t mode, std::string_view text) {
  out_.states.push(offset_of(start_), {mode, std::string(text)});
}

void Lexer::looked_to(std::size_t distance) {
  const auto until = static_cast<std::uint32_t>(std::min(offset() + distance, out_.text.size()));
  out_.far_looks.push_back({offset_of(start_), until});
}

void Lexer::error(std::string_view message, std::string_view hint) {
  error({offset_of(start_), offset()}, message, hint);
}

void Lexer::error(TextRange range, std::string_view message, std::string_view hint) {
  const std::uint32_t end = offset_of(end_);
  const TextRange inside{std::min(range.start, end), std::min(range.end, end)};
  out_.errors.push_back(
      {{Severity::Error, "syntax", inside, std::string(message), std::string(hint)}, offset_of(start_), true});
}

SyntaxKind Lexer::fail(std::string_view message, std::string_view hint) {
  error(message, hint);
  return CommonKind::Invalid;
}

SyntaxKind Lexer::unexpected_character() {
  cursor_ = start_;
  const Utf8Char character = peek_char();
  advance(character.size);
  if (character.code_point == 0) {
    return fail("unexpected NUL byte", "the file must be UTF-8, or UTF-16 with a byte-order mark");
  }
  if (is_invisible(character.code_point)) {
    return fail("unexpected invisible character, such as a no-break space", "replace it with a plain space");
  }
  // An invalid byte gets its error from the check of the encoding.
  if (!character.valid && !context_.allows_legacy_bytes) return CommonKind::Invalid;
  return fail("unexpected character `" + (character.code_point == '\\' ? "\\" : escape_text(text())) + "`");
}

}  // namespace holly
