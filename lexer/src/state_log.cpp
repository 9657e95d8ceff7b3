#include <holly/lexer/detail/state_log.h>

#include <algorithm>

namespace holly::lexer_detail {

std::string_view StateLog::mode_text() const {
  return now_.top == no_frame ? std::string_view() : frames_[now_.top].mode.text;
}

void StateLog::push(std::uint32_t token, Mode mode) {
  const std::size_t size = 1 + mode.text.size() + (now_.top == no_frame ? 0 : frames_[now_.top].size);
  frames_.push_back({std::move(mode), now_.top, size});
  change({token, static_cast<std::uint32_t>(frames_.size() - 1), now_.flags});
}

void StateLog::pop(std::uint32_t token) {
  if (now_.top != no_frame) change({token, frames_[now_.top].below, now_.flags});
}

void StateLog::start_from(const LexerState& state) {
  for (const Mode& mode : state.modes) push(0, mode);
  if (state.flags != 0) set_flags(0, state.flags);
}

void StateLog::change(Change next) {
  now_ = next;
  mode_ = next.top == no_frame ? 0 : frames_[next.top].mode.number;
  changes_.push_back(next);
}

std::optional<LexerState> StateLog::at(std::uint32_t offset) const {
  constexpr std::size_t largest = 256;
  const auto later = std::ranges::lower_bound(changes_, offset, {}, &Change::token);
  if (later != changes_.end() && later->token == offset) return std::nullopt;
  if (later == changes_.begin()) return LexerState{};
  const Change last = later[-1];
  if (last.top != no_frame && frames_[last.top].size > largest) return std::nullopt;

  LexerState state{last.flags};
  for (std::uint32_t frame = last.top; frame != no_frame; frame = frames_[frame].below) {
    state.modes.push_back(frames_[frame].mode);
  }
  std::ranges::reverse(state.modes);
  return state;
}

}  // namespace holly::lexer_detail
