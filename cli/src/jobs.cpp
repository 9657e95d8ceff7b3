#include "jobs.h"

#include <condition_variable>
#include <deque>
#include <mutex>

#include "system.h"

namespace holly::cli {
namespace {

/// Hands out indices and prints their reports in order. Whichever thread finishes the oldest job does the printing.
class JobQueue {
 public:
  JobQueue(std::size_t count, Console& console, const std::function<Report(std::size_t)>& work)
      : count_(count), console_(console), work_(work) {}

  void work_until_done() {
    std::unique_lock lock(mutex_);
    while (true) {
      room_.wait(lock, [this] { return held_bytes_ < most_held_bytes; });
      const std::size_t index = printed_ + started_.size();
      if (index == count_ || console_.closed()) return;
      started_.emplace_back();
      lock.unlock();
      Report report = work_(index);
      lock.lock();
      held_bytes_ += report.size();
      started_[index - printed_] = std::move(report);
      print_finished();
    }
  }

  [[nodiscard]] bool printed_all() const { return printed_ == count_; }

 private:
  /// Behind one slow file, the others would otherwise pile up their output without bound.
  static constexpr std::size_t most_held_bytes = std::size_t{32} << 20U;

  void print_finished() {
    for (; !started_.empty() && started_.front(); started_.pop_front()) {
      console_.print(*started_.front());
      held_bytes_ -= started_.front()->size();
      ++printed_;
    }
    console_.show_progress(++finished_, count_);
    room_.notify_all();
  }

  std::size_t count_;
  Console& console_;
  const std::function<Report(std::size_t)>& work_;

  std::mutex mutex_;
  std::condition_variable room_;
  /// The jobs from index `printed_` on, each with its report once it has finished.
  std::deque<std::optional<Report>> started_;
  std::size_t printed_ = 0;
  std::size_t finished_ = 0;
  std::size_t held_bytes_ = 0;
};

}  // namespace

void run_jobs(std::size_t count, std::size_t threads, Console& console,
              const std::function<Report(std::size_t)>& work) {
  constexpr std::size_t most_threads = 256;
  if (count == 0) return;
  threads = std::min({threads == 0 ? processor_count() : threads, count, most_threads});
  JobQueue queue(count, console, work);
  run_on_threads(threads, [&queue] { queue.work_until_done(); });
  console.clear_progress();
  if (!queue.printed_all()) console.print({.status = Status::Failure});
}

}  // namespace holly::cli
