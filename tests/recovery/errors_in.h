#pragma once

#include "support/support.h"

namespace holly::test {

using Messages = std::vector<std::string>;

inline Messages errors_in(const Language& language, std::string_view text) {
  return messages(checked_parse(language, text));
}

}  // namespace holly::test
