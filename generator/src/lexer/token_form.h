#pragma once

#include <array>
#include <optional>

#include "pattern.h"

// How a grammar file says that tokens are written.
namespace holly::grammar {

/// Fixed text, which may have a fence in it: a part that the opener of a token chooses and its closer repeats.
struct Delimiter {
  std::string before;
  bool has_fence = false;
  std::string after{};
};

/// The text from the start of a token to its closer.
struct Body {
  Delimiter closer;
  bool closes_at_line_start = false;
  bool is_multiline = false;
  std::optional<Pattern> escape{};
  /// The bytes that may not stand in it.
  Bytes without{};
  /// What opens a further level; empty if nothing does.
  std::string nested_opener{};
  /// What starts code in it, which runs to the match of this text's last byte, a bracket; empty if nothing does.
  std::string hole_opener{};
};

/// Where a token can start.
struct Condition {
  enum class Type : std::uint8_t { Anywhere, FileStart, LineStart, NotAfter };

  Type type = Type::Anywhere;
  /// For `NotAfter`: names, and texts in their quotes.
  std::vector<std::string> tokens{};

  friend bool operator==(const Condition&, const Condition&) = default;
};

/// One way to write a token.
struct TokenForm {
  /// The name of its kind.
  std::string kind;
  /// As the grammar file has it, on one line.
  std::string source{};
  int line = 0;
  /// Empty where only a function makes the token.
  Pattern start{};
  /// The fixed text that `start` begins with; with a fence, all the rest of it too.
  Delimiter opener{};
  Pattern fence{};
  Condition condition{};
  std::optional<Body> body{};
  /// The C++ function that is called after the match, if any.
  std::string function{};
  /// The error, for a form that is one.
  std::string message{};

  [[nodiscard]] bool has_holes() const { return body && !body->hole_opener.empty(); }
};

struct TokenNotation {
  std::vector<TokenForm> forms;
  Bytes whitespace;
  bool ignores_case = false;
};

/// What is added to the name of a token with holes, for its parts before the first, between two and after the last.
inline constexpr std::array<std::string_view, 3> hole_suffixes{"Head", "Middle", "Tail"};

}  // namespace holly::grammar
