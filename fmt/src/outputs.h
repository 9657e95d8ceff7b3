#pragma once

// The two places to which the writer can write. Each is given the whole new file from left to right, as pieces that
// stand for ranges of the old text:
// - `keep(old)`, for a piece that stays;
// - `put(old, kind, text)`, for a token that may differ from what stood there; an empty one is no token;
// - `put_blanks(old, blanks)`, the same for whitespace from `Blanks`.
//
// Each is a small value that the writer's loop copies, to keep it in registers.

#include <holly/cst/text_range.h>
#include <holly/syntax-kinds/kind.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>

namespace holly::fmt_detail {

/// A piece up to this long is copied as one vector, whatever its length.
inline constexpr std::size_t short_piece = 32;

/// The common runs of whitespace, as parts of one text. `short_piece` bytes can be read from the start of each.
class Blanks {
 public:
  static constexpr std::uint32_t most_line_ends = 3;
  static constexpr std::uint32_t most_spaces = 96;

  explicit Blanks(std::string_view line_end)
      : spaces_(text_of(line_end).data() + most_line_ends * line_end.size()), line_end_size_(line_end.size()) {}

  [[nodiscard]] std::string_view run(std::uint32_t line_ends, std::uint32_t spaces) const {
    return {spaces_ - line_ends * line_end_size_, line_ends * line_end_size_ + spaces};
  }

 private:
  using Text = std::array<char, 2 * most_line_ends + most_spaces>;

  static constexpr Text spell(std::string_view line_end) {
    Text text{};
    text.fill(' ');
    for (std::size_t i = 0; i < most_line_ends * line_end.size(); ++i) text[i] = line_end[i % line_end.size()];
    return text;
  }
  static const Text& text_of(std::string_view line_end);

  const char* spaces_;
  std::size_t line_end_size_;
};

inline const Blanks::Text& Blanks::text_of(std::string_view line_end) {
  static constexpr Text feeds = spell("\n");
  static constexpr Text returns = spell("\r");
  static constexpr Text both = spell("\r\n");
  if (line_end == "\n") return feeds;
  return line_end == "\r" ? returns : both;
}

class TextOutput {
 public:
  /// The size of `text` is the room that there is so far.
  TextOutput(std::string_view source, std::string& text) : source_(source), text_(&text) { make_room(0, 0); }

  void keep(TextRange old) {
    append({source_.data() + old.start, old.size()}, old.start + short_piece <= source_.size());
  }
  void put(TextRange /*old*/, SyntaxKind /*kind*/, std::string_view text) { append(text, false); }
  void put_blanks(TextRange /*old*/, std::string_view blanks) { append(blanks, true); }

  /// Cuts the text to what has been written.
  void finish() { text_->resize(size()); }

 private:
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(next_ - text_->data()); }

  [[gnu::always_inline]] void append(std::string_view piece, bool is_padded) {
    if (is_padded && piece.size() <= short_piece && next_ <= last_start_) [[likely]] {
      std::memcpy(next_, piece.data(), short_piece);
    } else {
      make_room(size(), piece.size());
      std::ranges::copy(piece, next_);
    }
    next_ += piece.size();
  }

  [[gnu::always_inline]] void make_room(std::size_t written, std::size_t more) {
    const std::size_t needed = written + more + short_piece;
    if (needed > text_->size()) text_->resize(needed + needed / 8);
    next_ = text_->data() + written;
    last_start_ = text_->data() + text_->size() - short_piece;
  }

  std::string_view source_;
  std::string* text_;
  char* next_ = nullptr;
  /// The last place at which a short piece has room.
  char* last_start_ = nullptr;
};

/// Passes on only the pieces that differ from the old text.
class ChangeOutput {
 public:
  using Listener = std::function<void(TextRange old, SyntaxKind kind, std::string_view text)>;

  ChangeOutput(std::string_view source, const Listener& listener) : source_(source), listener_(&listener) {}

  void keep(TextRange /*old*/) {}
  void put(TextRange old, SyntaxKind kind, std::string_view text) {
    if (text != std::string_view(source_.data() + old.start, old.size())) (*listener_)(old, kind, text);
  }
  void put_blanks(TextRange old, std::string_view blanks) {
    if (!is_unchanged(old, blanks)) (*listener_)(old, CommonKind::Whitespace, blanks);
  }

 private:
  /// Most gaps are right already, and most are shorter than a word.
  [[nodiscard]] bool is_unchanged(TextRange old, std::string_view blanks) const {
    if (old.size() != blanks.size()) return false;
    const char* const written = source_.data() + old.start;
    std::uint64_t was = 0;
    std::uint64_t now = 0;
    if (old.size() >= sizeof was || old.start + sizeof was > source_.size()) {
      return blanks == std::string_view(written, old.size());
    }
    std::memcpy(&was, written, sizeof was);
    std::memcpy(&now, blanks.data(), sizeof now);
    return ((was ^ now) & ((std::uint64_t{1} << 8 * old.size()) - 1)) == 0;
  }

  std::string_view source_;
  const Listener* listener_;
};

}  // namespace holly::fmt_detail
