#pragma once

// The part of rapidcheck's interface that the tests use, for the ports, for which Debian has no build of it. Each
// property runs on 100 seeded cases of growing size, as there. A case that fails is not shrunk.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iostream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace rc {

inline constexpr int kNominalSize = 100;

namespace detail {

struct Case {
  std::mt19937_64 random;
  int size = 0;
  std::ostringstream log;
};

/// MinGW cannot link an inline variable that is local to a thread.
inline Case& current() {
  thread_local Case running;
  return running;
}

struct Discarded {};

/// The standard distributions differ between libraries, and the cases should not.
inline std::uint64_t below(std::uint64_t limit) {
  if (limit == 0) throw std::invalid_argument("there is nothing to choose from");
  return current().random() % limit;
}

[[noreturn]] inline void fail(const char* file, int line, const std::string& message) {
  throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": " + message);
}

}  // namespace detail

/// Makes a random value for a size. `*generator` picks one for the running case.
template <class T>
struct Gen {
  std::function<T(int size)> make;

  T operator*() const { return make(detail::current().size); }
};

namespace gen {

template <class T>
Gen<T> resize(int size, Gen<T> inner) {
  return {[=](int) { return inner.make(size); }};
}

template <class T>
Gen<T> noShrink(Gen<T> inner) {
  return inner;
}

/// `next` chooses a generator by the value of `first`.
template <class T, class Next>
std::invoke_result_t<Next, T> mapcat(Gen<T> first, Next next) {
  return {[=](int size) { return next(first.make(size)).make(size); }};
}

/// A small size keeps the value near `low`.
template <class T>
Gen<T> inRange(T low, T high) {
  return {[=](int size) {
    if (high <= low) throw std::invalid_argument("the range is empty");
    const auto span = static_cast<std::uint64_t>(high - low - 1);
    const std::uint64_t scaled = span * static_cast<std::uint64_t>(std::min(size, kNominalSize)) / kNominalSize;
    return static_cast<T>(low + static_cast<T>(detail::below(scaled + 1)));
  }};
}

template <class Container>
Gen<typename Container::value_type> elementOf(Container choices) {
  return {[=](int) { return choices[detail::below(choices.size())]; }};
}

template <class T, class... Others>
Gen<std::decay_t<T>> element(T&& first, Others&&... others) {
  using Value = std::decay_t<T>;
  return elementOf(std::vector<Value>{Value(std::forward<T>(first)), Value(std::forward<Others>(others))...});
}

template <class T>
Gen<T> weightedOneOf(std::initializer_list<std::pair<std::size_t, Gen<T>>> weighted) {
  std::vector<Gen<T>> choices;
  for (const auto& [weight, choice] : weighted) choices.insert(choices.end(), weight, choice);
  return {[=](int size) { return choices[detail::below(choices.size())].make(size); }};
}

template <class Container, class T>
Gen<Container> container(std::size_t count, Gen<T> entry) {
  return {[=](int size) {
    Container made;
    for (std::size_t i = 0; i < count; ++i) made.insert(made.end(), entry.make(size));
    return made;
  }};
}

template <class Container, class T>
Gen<Container> container(Gen<T> entry) {
  return {[=](int size) {
    return container<Container>(detail::below(static_cast<std::uint64_t>(size) + 1), entry).make(size);
  }};
}

/// An integer, a `bool`, or a container of those.
template <class T>
Gen<T> arbitrary() {
  if constexpr (std::is_same_v<T, bool>) {
    return element(false, true);
  } else if constexpr (std::is_integral_v<T>) {
    return {[](int) { return static_cast<T>(detail::current().random()); }};
  } else {
    return container<T>(arbitrary<typename T::value_type>());
  }
}

}  // namespace gen

inline bool check(const std::string& name, const std::function<void()>& property) {
  constexpr int cases = 100;
  constexpr int most_attempts = 11 * cases;
  int passed = 0;
  for (int attempt = 0; attempt < most_attempts && passed < cases; ++attempt) {
    detail::current().random.seed(static_cast<std::uint64_t>(attempt));
    detail::current().size = attempt % (kNominalSize + 1);
    detail::current().log.str("");
    try {
      property();
      ++passed;
    } catch (const detail::Discarded&) {
      continue;
    } catch (const std::exception& error) {
      std::cerr << name << "\nFalsifiable by case " << attempt << "\n"
                << error.what() << "\n"
                << detail::current().log.str();
      return false;
    }
  }
  if (passed < cases) std::cerr << name << ": too many cases were discarded\n";
  return passed == cases;
}

inline bool check(const std::function<void()>& property) { return check("property", property); }

}  // namespace rc

#define RC_FAIL(message) ::rc::detail::fail(__FILE__, __LINE__, message)
#define RC_ASSERT(...) ((__VA_ARGS__) ? void() : RC_FAIL(#__VA_ARGS__))
#define RC_ASSERT_FALSE(...) RC_ASSERT(!(__VA_ARGS__))
#define RC_PRE(...) ((__VA_ARGS__) ? void() : throw ::rc::detail::Discarded())
#define RC_LOG() ::rc::detail::current().log
