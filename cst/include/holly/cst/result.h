#pragma once

#include <optional>
#include <string>
#include <utility>

namespace holly {

/// Why an operation failed, in words for its user.
struct Error {
  std::string message;
};

/// A value, or the reason why there is none. Test it before using `*` or `->`.
template <class T, class E = Error>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::move(value)) {}
  Result(E error) : error_(std::move(error)) {}

  explicit operator bool() const { return value_.has_value(); }
  T& operator*() & { return *value_; }
  const T& operator*() const& { return *value_; }
  T operator*() && { return std::move(*value_); }
  T* operator->() { return &*value_; }
  const T* operator->() const { return &*value_; }
  [[nodiscard]] const E& error() const { return error_; }

 private:
  std::optional<T> value_;
  E error_{};
};

}  // namespace holly
