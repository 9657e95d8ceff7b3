#pragma once

#include <holly/cst/text_range.h>
#include <holly/syntax-kinds/kind.h>

#include <string>
#include <string_view>

namespace holly {

enum class Severity : std::uint8_t { Error, Warning };

/// Something wrong with a text.
struct Diagnostic {
  Severity severity = Severity::Error;
  /// A stable name for the kind of problem: "syntax", "encoding", "limit" or "detached-doc". Points to a constant.
  std::string_view code;
  TextRange range;
  std::string message;
  /// How to mend it; may be empty.
  std::string hint;
  /// Where the fault is a pair that is never closed, the closing token that it lacks. Otherwise `Eof`.
  SyntaxKind missing_closer = CommonKind::Eof;

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

}  // namespace holly
