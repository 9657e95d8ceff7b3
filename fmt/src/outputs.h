#pragma once

// The two places to which the writer can write. Each is given the whole new file from left to right, as pieces that
// stand for ranges of the old text:
// - `keep(old)`, for a piece that stays;
// - `put(old, kind, text)`, for a token that may differ from what stood there; an empty one is no token;
// - `put_blanks(old, blanks)`, the same for whitespace from `Blanks`.

#include <holly/cst/text_range.h>
#include <holly/syntax-kinds/kind.h>

#include <algorithm>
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

  explicit Blanks(std::string_view line_end) : line_end_size_(line_end.size()) {
    for (std::uint32_t i = 0; i < most_line_ends; ++i) text_ += line_end;
    text_.append(std::max<std::size_t>(most_spaces, short_piece), ' ');
  }

  [[nodiscard]] std::string_view run(std::uint32_t line_ends, std::uint32_t spaces) const {
    return {text_.data() + (most_line_ends - line_ends) * line_end_size_, line_ends * line_end_size_ + spaces};
  }

 private:
  std::size_t line_end_size_;
  std::string text_;
};

class TextOutput {
 public:
  TextOutput(std::string_view source, std::size_t expected_size)
      : source_(source), text_(expected_size + short_piece, '\0') {}

  void keep(TextRange old) {
    append({source_.data() + old.start, old.size()}, source_.size() - old.start >= short_piece);
  }
  void put(TextRange /*old*/, SyntaxKind /*kind*/, std::string_view text) { append(text, false); }
  void put_blanks(TextRange /*old*/, std::string_view blanks) { append(blanks, true); }

  [[nodiscard]] std::string finish() {
    text_.resize(size_);
    return std::move(text_);
  }

 private:
  void append(std::string_view piece, bool is_padded) {
    const std::size_t start = size_;
    size_ += piece.size();
    if (size_ + short_piece > text_.size()) [[unlikely]] {
      text_.resize(size_ + size_ / 8 + short_piece);
    }
    if (is_padded && piece.size() <= short_piece) [[likely]] {
      std::memcpy(text_.data() + start, piece.data(), short_piece);
    } else {
      std::ranges::copy(piece, text_.data() + start);
    }
  }

  std::string_view source_;
  /// Longer than what has been written, by `short_piece` at least.
  std::string text_;
  std::size_t size_ = 0;
};

/// Passes on only the pieces that differ from the old text.
class ChangeOutput {
 public:
  using Listener = std::function<void(TextRange old, SyntaxKind kind, std::string_view text)>;

  ChangeOutput(std::string_view source, Listener listener) : source_(source), listener_(std::move(listener)) {}

  void keep(TextRange /*old*/) {}
  void put(TextRange old, SyntaxKind kind, std::string_view text) {
    if (text != std::string_view(source_.data() + old.start, old.size())) listener_(old, kind, text);
  }
  void put_blanks(TextRange old, std::string_view blanks) {
    if (!is_short_and_unchanged(old, blanks)) put(old, CommonKind::Whitespace, blanks);
  }

 private:
  /// Most gaps are right already, and this finds so without branching on their length.
  [[nodiscard]] bool is_short_and_unchanged(TextRange old, std::string_view blanks) const {
    std::uint64_t was = 0;
    std::uint64_t now = 0;
    if (old.size() != blanks.size() || old.size() >= sizeof was || source_.size() - old.start < sizeof was)
      return false;
    std::memcpy(&was, source_.data() + old.start, sizeof was);
    std::memcpy(&now, blanks.data(), sizeof now);
    return ((was ^ now) & ((std::uint64_t{1} << 8 * old.size()) - 1)) == 0;
  }

  std::string_view source_;
  Listener listener_;
};

}  // namespace holly::fmt_detail
