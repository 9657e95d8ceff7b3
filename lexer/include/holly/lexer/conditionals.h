#pragma once

#include <vector>

namespace holly {

/// Tracks which branch of nested conditional directives is live. At most one branch of each conditional is.
class Conditionals {
 public:
  /// Whether code here is compiled.
  [[nodiscard]] bool live() const { return open_.empty() || open_.back() == State::Live; }
  [[nodiscard]] std::size_t depth() const { return open_.size(); }

  /// `if`.
  void open(bool condition) {
    const State branch = condition ? State::Live : State::Waiting;
    open_.push_back(live() ? branch : State::Done);
  }
  /// `else if`, or with true `else`. False where no conditional is open.
  bool next_branch(bool condition) {
    if (open_.empty()) return false;
    const State branch = condition ? State::Live : State::Waiting;
    open_.back() = open_.back() == State::Waiting ? branch : State::Done;
    return true;
  }
  /// `endif`. False where no conditional is open.
  bool close() {
    if (open_.empty()) return false;
    open_.pop_back();
    return true;
  }

  friend bool operator==(const Conditionals&, const Conditionals&) = default;

 private:
  enum class State : unsigned char { Waiting, Live, Done };
  std::vector<State> open_;
};

}  // namespace holly
