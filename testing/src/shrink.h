#pragma once

#include <holly/parser/parse.h>

#include <functional>
#include <string>
#include <vector>

namespace holly::testing_detail {

/// A text, and the edits, if any, that a law is tried on.
struct Example {
  std::string text;
  std::vector<TextEdit> edits{};
};

/// A small part of `example` that `fails` too. rapidcheck shrinks a generator's choices, which leaves a sample whole.
[[nodiscard]] Example shrink(const Language& language, Example example,
                             const std::function<bool(const Example&)>& fails);

}  // namespace holly::testing_detail
