#include "folder_reader.h"

#include <fmt/format.h>
#include <holly/lexer/decode.h>

#include <utility>

namespace holly::lsp {
namespace {

constexpr std::chrono::seconds shortest_rest{2};
constexpr int rest_for_work = 10;

/// The text as an editor would hold it, which is without a byte-order mark.
std::string as_in_an_editor(std::string bytes) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string text = decode(std::move(bytes)).text;
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  return text;
}

}  // namespace

FolderReader::FolderReader(const Host& host, ParseOptions options) : host_(host), options_(std::move(options)) {}

FolderReader::~FolderReader() {
  {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
  }
  state_changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void FolderReader::scan(const std::set<std::string>& folders, const std::vector<std::string>& suspects) {
  if (!thread_.joinable()) {
    if (folders.empty()) return;
    thread_ = std::thread([this] { work(); });
  }
  const std::scoped_lock lock(mutex_);
  if (!job_) job_.emplace();
  job_->folders = folders;
  job_->suspects.insert(suspects.begin(), suspects.end());
  state_changed_.notify_all();
}

void FolderReader::scan_if_rested(const std::set<std::string>& folders) {
  std::unique_lock lock(mutex_);
  if (!is_idle() || Clock::now() < rested_at_) return;
  lock.unlock();
  scan(folders);
}

void FolderReader::wait() {
  std::unique_lock lock(mutex_);
  state_changed_.wait(lock, [this] { return is_idle(); });
}

void FolderReader::wait_until(Clock::time_point deadline) {
  std::unique_lock lock(mutex_);
  state_changed_.wait_until(lock, deadline, [this] { return is_idle(); });
}

std::vector<DiskChange> FolderReader::take_changes() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(changes_, {});
}

void FolderReader::report(DiskChange change) {
  const std::scoped_lock lock(mutex_);
  changes_.push_back(std::move(change));
}

void FolderReader::work() {
  KnownFiles known;
  while (const std::optional<Job> job = next_job()) {
    const Clock::time_point start = Clock::now();
    known = run(*job, known);
    const Clock::time_point end = Clock::now();
    const std::scoped_lock lock(mutex_);
    rested_at_ = end + shortest_rest + rest_for_work * (end - start);
  }
}

std::optional<FolderReader::Job> FolderReader::next_job() {
  std::unique_lock lock(mutex_);
  is_scanning_ = false;
  state_changed_.notify_all();
  state_changed_.wait(lock, [this] { return job_ || is_stopping_; });
  if (is_stopping_) return std::nullopt;
  is_scanning_ = true;
  return std::exchange(job_, std::nullopt);
}

FolderReader::KnownFiles FolderReader::run(const Job& job, const KnownFiles& before) {
  KnownFiles now;
  std::uint64_t size_so_far = 0;
  for (const std::string& folder : job.folders) {
    for (FoundFile& file : host_.find_sources(folder, options_)) {
      if (is_stopping_) return now;
      // Folders can overlap, and links can lead to one file.
      if (now.contains(file.real_path)) continue;
      const auto old = before.find(file.real_path);
      if (old == before.end() || old->second != file || job.suspects.contains(file.path)) {
        DiskChange change = read(file, size_so_far);
        file = change.file;
        if (change.parse || old == before.end() || old->second.fault != file.fault) report(std::move(change));
      }
      if (file.fault.empty()) size_so_far += file.size;
      now.emplace(file.real_path, file);
    }
  }
  for (const auto& [real_path, file] : before) {
    if (!now.contains(real_path)) report({{.real_path = real_path}});
  }
  return now;
}

DiskChange FolderReader::read(FoundFile file, std::uint64_t size_so_far) const {
  if (file.size > max_file_size) {
    file.fault = fmt::format("it is over {} MiB", max_file_size >> 20U);
  } else if (size_so_far + file.size > max_total_size) {
    file.fault = fmt::format("the workspace is over {} MiB", max_total_size >> 20U);
  }
  if (!file.fault.empty()) return {std::move(file)};
  Result<std::string> bytes = host_.read(file.path);
  if (!bytes) {
    file.fault = bytes.error().message;
    return {std::move(file)};
  }
  Parse parsed = parse(*file.support->language, as_in_an_editor(*std::move(bytes)), {.defines = file.defines});
  return {std::move(file), std::move(parsed)};
}

}  // namespace holly::lsp
