#include "common.h"

#include <holly/system/detail/process.h>

#include <algorithm>
#include <atomic>
#include <bit>

namespace holly::system_detail {
namespace {

/// An allocator keeps pages for each size that it is asked for, so small files are read into buffers of few sizes.
std::string buffer_of(std::size_t size) {
  constexpr std::size_t largest_rounded = std::size_t{16} << 10U;
  std::string buffer;
  if (size < largest_rounded) buffer.reserve(std::bit_ceil(size + 1) - 1);
  buffer.resize(size);
  return buffer;
}

}  // namespace

Error failure(std::string_view action, std::string_view reason) {
  return Error{std::string(action).append(": ").append(reason)};
}

Error not_regular(std::string_view action) { return failure(action, "it is not a regular file"); }

std::string join_path(std::string_view directory, std::string_view name) {
  std::string path(directory);
  if (!path.empty() && !path.ends_with('/')) path += '/';
  return path.append(name);
}

std::string path_from(std::string_view directory, std::string_view path) {
  const std::string plain = with_slashes(std::string(path));
  return is_absolute(plain) ? plain : join_path(directory, plain);
}

std::string_view directory_of(std::string_view path) {
  while (path.ends_with('/')) path.remove_suffix(1);
  return path.substr(0, path.rfind('/') + 1);
}

std::string real_path(const std::string& path) {
  std::vector<std::string_view> missing;
  std::string_view head = path;
  std::optional<std::string> real;
  while (!(real = resolve(head.empty() ? "." : std::string(head)))) {
    if (head.empty()) return path;
    const std::string_view name = head.substr(directory_of(head).size());
    missing.push_back(name.substr(0, name.find('/')));
    head = directory_of(head);
  }
  for (; !missing.empty(); missing.pop_back()) {
    if (missing.back() == "..") {
      real = resolve(join_path(*real, "..")).value_or(std::string(directory_of(*real)));
    } else if (missing.back() != ".") {
      real = join_path(*real, missing.back());
    }
  }
  return *std::move(real);
}

Result<std::vector<DirectoryEntry>> list_directory(const std::string& path) {
  Result<std::vector<DirectoryEntry>> entries = read_directory(path.empty() ? "." : path);
  if (!entries) return entries;
  std::erase_if(*entries, [](const DirectoryEntry& entry) { return entry.name == "." || entry.name == ".."; });
  std::ranges::sort(*entries, {}, &DirectoryEntry::name);
  return entries;
}

Result<std::string> InputFile::read_up_to(std::size_t most) {
  constexpr std::uint64_t first_guess = std::uint64_t{16} << 10U;
  // The spare byte lets a file of the expected size be seen to end without growing the buffer.
  std::string bytes = buffer_of(std::min<std::uint64_t>(size_.value_or(first_guess) + 1, most));
  std::size_t filled = 0;
  while (filled < most) {
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled, most));
    const Result<std::size_t> count = read(std::span(bytes).subspan(filled));
    if (!count) return count.error();
    if (*count == 0) break;
    filled += *count;
    if (filled == size_ && filled < bytes.size()) break;
  }
  bytes.resize(filled);
  return bytes;
}

Result<std::string> read_file(const std::string& path, std::size_t limit) {
  // Even opening a pipe would disturb its writer.
  if (type_of(path) == FileType::Other) return not_regular(cannot_read);
  Result<InputFile> file = InputFile::open(path);
  if (!file) return file.error();
  if (file->size() > limit) return failure(cannot_read, "it has more than " + std::to_string(limit) + " bytes");
  return file->read_up_to(limit);
}

Replacement::Replacement(Replacement&& other) noexcept
    : target_(std::move(other.target_)),
      file_(std::move(other.file_)),
      temporary_(std::exchange(other.temporary_, {})) {}

Replacement::~Replacement() {
  file_ = Handle();
  if (!temporary_.empty()) remove_file(temporary_);
}

std::string Replacement::fresh_name() const {
  static std::atomic<unsigned> serial{0};
  return join_path(directory_of(target_),
                   ".holly-" + std::to_string(own_process_id()) + "-" + std::to_string(serial++) + ".tmp");
}

}  // namespace holly::system_detail
