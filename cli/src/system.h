#pragma once

// Thin wrappers of POSIX calls.

#include <holly/cst/result.h>

#include <string>
#include <string_view>
#include <utility>

namespace holly::cli {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

/// `action: ` and what `errno` says.
Error system_error(std::string_view action);

/// False, with `errno` set, where not all could be written.
bool write_all(int descriptor, std::string_view bytes);
/// How many bytes came, which is 0 at the end; or nothing, with `errno` set.
std::optional<std::size_t> read_some(int descriptor, char* buffer, std::size_t size);

/// The absolute path without links, or `path` itself where there is none.
std::string real_path(const std::string& path);
/// `path` from the working directory where the file is under it, and otherwise unchanged.
std::string shortest_path(const std::string& path);
std::string join_path(std::string_view directory, std::string_view name);

/// How many processors this process may use.
std::size_t processor_count();

}  // namespace holly::cli
