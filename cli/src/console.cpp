#include "console.h"

#include <unistd.h>

#include <cerrno>

#include "messages.h"
#include "system.h"
#include "terminal.h"

namespace holly::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

}  // namespace

void Console::print(const Report& report) {
  status_ = std::max(status_, report.status);
  write_error(report.err);
  write(report.out);
}

void Console::write(std::string_view bytes) {
  if (bytes.empty() || closed_) return;
  clear_progress();
  if (write_all(STDOUT_FILENO, bytes)) return;
  closed_ = true;
  if (errno == EPIPE) return;
  Report failure;
  add_failure(failure, program_, system_error("cannot write to standard output").message);
  print(failure);
}

void Console::write_error(std::string_view text) {
  if (text.empty()) return;
  clear_progress();
  if (!write_all(STDERR_FILENO, text) && errno == EPIPE) closed_ = true;
}

void Console::show_progress(std::size_t done, std::size_t total) {
  if (done == total || !is_terminal(Stream::Err) || Clock::now() < next_progress_) return;
  next_progress_ = Clock::now() + progress_interval;
  showing_progress_ = true;
  write_all(STDERR_FILENO, std::string(erase_line) + std::to_string(done) + "/" + std::to_string(total) + " files");
}

void Console::clear_progress() {
  if (std::exchange(showing_progress_, false)) write_all(STDERR_FILENO, erase_line);
}

}  // namespace holly::cli
