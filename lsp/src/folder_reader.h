#pragma once

#include <holly/lsp/host.h>
#include <holly/parser/parse.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <thread>
#include <vector>

namespace holly::lsp {

/// A file on disk that is new, has changed or has gone.
struct DiskChange {
  FoundFile file;
  /// Absent where it has gone, or has a fault.
  std::optional<Parse> parse{};
};

/// Reads and parses the files under some folders, on a thread of its own. Each scan reports what differs from the one
/// before, and reads only that.
class FolderReader {
 public:
  using Clock = std::chrono::steady_clock;

  static constexpr std::uint64_t max_file_size = std::uint64_t{16} << 20U;
  static constexpr std::uint64_t max_total_size = std::uint64_t{256} << 20U;

  /// `options` apply to every file, besides its project's.
  FolderReader(const Host& host, ParseOptions options);
  ~FolderReader();

  /// Asks for a scan, and does not wait for it. The files at `suspects` are read even if they look unchanged.
  void scan(const std::set<std::string>& folders, const std::vector<std::string>& suspects = {});
  /// The same, unless the last scan is so recent that scanning would take more than a small share of the time.
  void scan_if_rested(const std::set<std::string>& folders);
  /// These wait for all the scans that have been asked for.
  void wait();
  void wait_until(Clock::time_point deadline);
  /// What has been found since the last call, in order.
  [[nodiscard]] std::vector<DiskChange> take_changes();

 private:
  /// The scans that wait their turn, as one.
  struct Job {
    std::set<std::string> folders;
    std::set<std::string> suspects;
  };
  /// By their real paths. One with a fault is tried again in each scan.
  using KnownFiles = std::map<std::string, FoundFile>;

  void work();
  std::optional<Job> next_job();
  [[nodiscard]] KnownFiles run(const Job& job, const KnownFiles& before);
  [[nodiscard]] DiskChange read(FoundFile file, std::uint64_t size_so_far) const;
  void report(DiskChange change);
  [[nodiscard]] bool is_idle() const { return !job_ && !is_scanning_; }

  const Host& host_;
  const ParseOptions options_;
  std::atomic<bool> is_stopping_ = false;

  /// Guards the four members after `state_changed_`.
  std::mutex mutex_;
  std::condition_variable state_changed_;
  std::optional<Job> job_;
  bool is_scanning_ = false;
  Clock::time_point rested_at_;
  std::vector<DiskChange> changes_;

  /// Starts with the first folder.
  std::thread thread_;
};

}  // namespace holly::lsp
