#pragma once

// What catches a wrong call. Where a function can return an error it does that instead; bad input is never a wrong
// call.

#include <string_view>

namespace holly::kinds_detail {

/// Writes the function and what it needed to standard error, and aborts.
[[noreturn, gnu::cold]] void stop_on_misuse(const char* function, const char* needed);
[[noreturn, gnu::cold]] void stop_on_misuse(const char* function, const char* needed, std::string_view cause);

}  // namespace holly::kinds_detail

/// Stops the program, in every build, unless `condition` holds. `needed` says what the caller had to ensure.
#define HOLLY_REQUIRE(condition, needed) \
  (static_cast<bool>(condition) ? void() : ::holly::kinds_detail::stop_on_misuse(__func__, needed))

// Checks on the path of every token are made only where speed is not the point. Define this as 0 or 1 to choose.
#ifndef HOLLY_COSTLY_CHECKS
// Not `__OPTIMIZE__`, which {fmt}'s pragmas can leave defined in an unoptimised build.
#if defined(__NO_INLINE__) || (defined(_MSC_VER) && defined(_DEBUG))
#define HOLLY_COSTLY_CHECKS 1
#else
#define HOLLY_COSTLY_CHECKS 0
#endif
#endif

/// `HOLLY_REQUIRE` for a check that would cost measurable time: unoptimised and sanitizer builds make it.
#define HOLLY_COSTLY_REQUIRE(condition, needed) HOLLY_REQUIRE(!HOLLY_COSTLY_CHECKS || (condition), needed)

/// Says that the result refers to this parameter or object, so that a compiler can warn where it would dangle.
#if __has_cpp_attribute(clang::lifetimebound)
#define HOLLY_BORROWED [[clang::lifetimebound]]
#elif __has_cpp_attribute(msvc::lifetimebound)
#define HOLLY_BORROWED [[msvc::lifetimebound]]
#else
#define HOLLY_BORROWED
#endif
