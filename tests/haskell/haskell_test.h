#pragma once

#include <holly/ast-view/conformance.h>
#include <holly/haskell/haskell.h>

#include "support/support.h"

namespace holly::test {

using haskell::Kind;
using Strings = std::vector<std::string>;

/// Parses, and checks that the tree is lossless and, without errors, what the grammar file describes.
inline Parse parse_haskell(std::string_view text) {
  Parse parsed = checked_parse(haskell::language(), text);
  if (!parsed.ok()) return parsed;
  if (const std::optional<Error> mismatch = check_conformance(parsed.root(), haskell::rule_table))
    FAIL_CHECK(mismatch->message);
  return parsed;
}

inline void check_no_errors(const Parse& parsed) {
  CAPTURE(messages(parsed));
  CHECK(parsed.ok());
}

/// `text` under a LANGUAGE pragma, unless there are no `extensions`.
inline std::string under(const std::string& extensions, const std::string& text) {
  return extensions.empty() ? text : "{-# LANGUAGE " + extensions + " #-}\n" + text;
}

}  // namespace holly::test
