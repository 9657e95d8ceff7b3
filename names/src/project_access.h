#pragma once

// From what a caller of `Project` names to what the resolver holds, checking that it is there.

#include <holly/syntax-kinds/check.h>

#include "resolver.h"

namespace holly::names_detail {

[[nodiscard]] inline std::uint32_t number_of(Resolver& resolver, names::FileId file) {
  const auto number = static_cast<std::uint32_t>(file);
  HOLLY_REQUIRE(resolver.files().contains(number), "the file is in the project");
  return number;
}

[[nodiscard]] inline File& file_of(Resolver& resolver, names::FileId file) {
  return resolver.files()[number_of(resolver, file)];
}

[[nodiscard]] inline Entity entity_of(Resolver& resolver, const names::Symbol& symbol) {
  static_cast<void>(number_of(resolver, symbol.file));
  const Entity entity = resolver.entity(symbol);
  HOLLY_REQUIRE(entity.exists(), "the symbol is from the project as it is now");
  return entity;
}

}  // namespace holly::names_detail
