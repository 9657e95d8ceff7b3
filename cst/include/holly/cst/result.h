#pragma once

#include <holly/syntax-kinds/check.h>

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
  T& operator*() & HOLLY_BORROWED {
    require_value();
    return *value_;
  }
  const T& operator*() const& HOLLY_BORROWED {
    require_value();
    return *value_;
  }
  T operator*() && { return std::move(**this); }
  T* operator->() HOLLY_BORROWED { return &**this; }
  const T* operator->() const HOLLY_BORROWED { return &**this; }
  [[nodiscard]] const E& error() const HOLLY_BORROWED { return error_; }

 private:
  void require_value() const {
    if (value_) return;
    std::string_view cause;
    if constexpr (requires { cause = error_.message; }) cause = error_.message;
    kinds_detail::stop_on_misuse("Result::operator*", "the result must hold a value, so test it first", cause);
  }

  std::optional<T> value_;
  E error_{};
};

}  // namespace holly
