#pragma once

#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>

#include <array>

#include "support/support.h"

namespace holly::test {

inline std::array<const Language*, 4> all_languages() {
  return {&gruel::language(), &elm::language(), &dwscript::language(), &haskell::language()};
}

/// The project's fixtures of a language, and its corpus where that is present.
inline std::vector<std::string> sample_files(const Language& language) {
  const std::string name(language.name);
  std::vector<std::string> files = source_files("tests/" + name + "/fixtures", language);
  for (std::string& file : corpus_files(name, language)) files.push_back(std::move(file));
  return files;
}

}  // namespace holly::test
