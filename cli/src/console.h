#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "report.h"

namespace holly::cli {

/// Standard output and error, with the progress line, and the status of all that was printed. For one thread at a time.
class Console {
 public:
  explicit Console(std::string program) : program_(std::move(program)) {}

  void print(const Report& report);
  /// Writes to standard output.
  void write(std::string_view bytes);

  /// Shows how far the work is, on a terminal, once it has taken long enough for someone to wonder.
  void show_progress(std::size_t done, std::size_t total);
  void clear_progress();

  /// Whether output can no longer be written, so that more work is pointless.
  [[nodiscard]] bool closed() const { return closed_; }
  [[nodiscard]] Status status() const { return status_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds progress_interval{100};

  void write_error(std::string_view text);

  std::string program_;
  Status status_ = Status::Success;
  bool closed_ = false;
  bool showing_progress_ = false;
  Clock::time_point next_progress_ = Clock::now() + progress_interval;
};

}  // namespace holly::cli
