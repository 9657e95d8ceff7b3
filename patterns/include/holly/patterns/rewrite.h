#pragma once

#include <holly/patterns/search.h>
#include <holly/refactor/refactor.h>

namespace holly::patterns {

/// A file after a rewrite. Its `warnings` say which matches were left as they are, and why.
struct Rewritten : Refactoring {
  /// How many matches changed.
  std::size_t count = 0;
};

/// Puts each rule's replacement in place of its matches, nested ones included. Where two matches overlap and neither
/// lies in a hole of the other, the first is taken. The new text has been parsed again and has the intended shape and
/// every comment. Refused only where `file` has a syntax error.
[[nodiscard]] Result<Rewritten, Refusal> rewrite(const RuleSet& rules, const Parse& file,
                                                 const SearchOptions& options = {});

/// The same for one match, which `search` gave for these rules and this file.
[[nodiscard]] Result<Rewritten, Refusal> rewrite(const RuleSet& rules, const Parse& file, const Match& only,
                                                 const SearchOptions& options = {});

}  // namespace holly::patterns
