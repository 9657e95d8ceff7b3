#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::lexer_detail {

struct Mode {
  std::uint8_t number = 0;
  std::string text{};

  friend bool operator==(const Mode&, const Mode&) = default;
};

/// All that a lexer remembers between two tokens.
struct LexerState {
  std::uint8_t flags = 0;
  /// The outermost first.
  std::vector<Mode> modes{};

  friend bool operator==(const LexerState&, const LexerState&) = default;
};

/// A lexer's state, and what it was at each earlier place. A change takes constant time, however deep the stack is.
class StateLog {
 public:
  /// Whether the lexer has had no state anywhere.
  [[nodiscard]] bool empty() const { return changes_.empty(); }
  [[nodiscard]] std::uint8_t flags() const { return now_.flags; }
  [[nodiscard]] std::uint8_t mode() const { return mode_; }
  [[nodiscard]] std::string_view mode_text() const;

  // `token` is where the token that causes the change starts.
  void set_flags(std::uint32_t token, std::uint8_t flags) { change({token, now_.top, flags}); }
  void push(std::uint32_t token, Mode mode);
  void pop(std::uint32_t token);
  void start_from(const LexerState& state);

  /// The state that the tokens before `offset` left. Nothing where it is too large to keep, or changes right there.
  [[nodiscard]] std::optional<LexerState> at(std::uint32_t offset) const;

 private:
  static constexpr std::uint32_t no_frame = UINT32_MAX;

  /// One entry of a stack. Stacks share their lower entries.
  struct Frame {
    Mode mode;
    std::uint32_t below;
    /// One for each mode of the stack, and one for each byte of their texts.
    std::size_t size;
  };
  struct Change {
    std::uint32_t token = 0;
    std::uint32_t top = no_frame;
    std::uint8_t flags = 0;
  };

  void change(Change next);

  Change now_;
  std::uint8_t mode_ = 0;
  std::vector<Frame> frames_;
  std::vector<Change> changes_;
};

}  // namespace holly::lexer_detail
