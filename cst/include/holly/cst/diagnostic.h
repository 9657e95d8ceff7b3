#pragma once

#include <holly/cst/text_range.h>

#include <optional>
#include <string>
#include <string_view>

namespace holly {

enum class Severity : std::uint8_t { Error, Warning };

/// A second place that helps to understand a diagnostic.
struct Note {
  TextRange range;
  std::string message;

  friend bool operator==(const Note&, const Note&) = default;
};

/// Something wrong with a text.
struct Diagnostic {
  Severity severity = Severity::Error;
  /// A stable name for the kind of problem: "syntax", "encoding", "limit" or "detached-doc". Points to a constant.
  std::string_view code;
  TextRange range;
  std::string message;
  /// How to mend it; may be empty.
  std::string hint;
  /// The other end, where the fault is in a pair of brackets or words.
  std::optional<Note> note{};

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

}  // namespace holly
