#pragma once

#include "byte_text.h"
#include "lexicon.h"

namespace holly::grammar {

/// The C++ that the loop over a token's body is made with.
struct BodyTerms {
  /// The result at the closer, and at a hole.
  std::string closed;
  std::string at_hole;
  /// The function that scans an escape, and the mode in which a hole is lexed.
  std::string escape;
  std::string mode;
};

/// The statements that scan from after the start of `lexeme`, or a hole, to its closer or its next hole. Where it has a
/// fence, they read the variable `fence`.
[[nodiscard]] std::string body_code(const Lexeme& lexeme, const BodyTerms& terms, ByteText& bytes);

}  // namespace holly::grammar
