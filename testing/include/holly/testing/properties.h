#pragma once

#include <holly/testing/laws.h>
#include <holly/testing/name_laws.h>

#include <string>
#include <vector>

namespace holly {

/// Holds a language to every law of <holly/testing/laws.h> with rapidcheck: on the samples, on the samples with
/// comments and other whitespace in their gaps, on arbitrary bytes, and through chains of 50 awkward edits. `style`
/// may be null. A counterexample is cut down to a few bytes and goes to standard error. `RC_PARAMS` sets the seed
/// and the number of cases.
[[nodiscard]] bool check_properties(const Language& language, const Style* style,
                                    const std::vector<std::string>& samples);

/// The same for the laws of <holly/testing/name_laws.h>. `rules` may be null, as for a `names::Project`.
[[nodiscard]] bool check_name_properties(const Language& language, const names::Rules* rules,
                                         const std::vector<std::string>& samples);

}  // namespace holly
