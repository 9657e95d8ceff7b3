#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

namespace holly::cli {

/// The exit status. Of two, the greater holds.
enum class Status : std::uint8_t { Success, Failure, WrongCall };

/// What some work has to say, kept until it is its turn to be printed.
struct Report {
  std::string out;
  std::string err;
  Status status = Status::Success;

  void raise(Status other) { status = std::max(status, other); }
  [[nodiscard]] std::size_t size() const { return out.size() + err.size(); }
};

}  // namespace holly::cli
