#include "console.h"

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
  const std::optional<WriteFailure> failure = write_to(Stream::Out, bytes);
  if (!failure) return;
  closed_ = true;
  if (failure->is_closed_pipe) return;
  Report report;
  add_failure(report, program_, "cannot write to standard output: " + failure->error.message);
  print(report);
}

void Console::write_error(std::string_view text) {
  if (text.empty()) return;
  clear_progress();
  const std::optional<WriteFailure> failure = write_to(Stream::Err, text);
  if (failure && failure->is_closed_pipe) closed_ = true;
}

void Console::show_progress(std::size_t done, std::size_t total) {
  if (done == total || !is_terminal(Stream::Err) || Clock::now() < next_progress_) return;
  next_progress_ = Clock::now() + progress_interval;
  showing_progress_ = true;
  write_to(Stream::Err, std::string(erase_line) + std::to_string(done) + "/" + std::to_string(total) + " files");
}

void Console::clear_progress() {
  if (std::exchange(showing_progress_, false)) write_to(Stream::Err, erase_line);
}

}  // namespace holly::cli
