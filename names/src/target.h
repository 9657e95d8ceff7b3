#pragma once

#include <holly/names/symbol.h>

#include "tables.h"

namespace holly::names_detail {

using names::Meaning;
using names::Space;

/// Something that the project declares, in terms that hold while edits only move it.
struct Entity {
  std::uint32_t file = none;
  /// For a local, the item that holds it; otherwise `none`.
  std::uint32_t item = none;
  /// Of a binder among that item's mentions, or of a declaration in the outline. `none` for the module itself.
  std::uint32_t number = none;

  [[nodiscard]] bool exists() const { return file != none; }
  [[nodiscard]] bool is_local() const { return item != none; }
  [[nodiscard]] bool is_module() const { return exists() && number == none; }
  friend auto operator<=>(const Entity&, const Entity&) = default;
};

struct EntityHash {
  std::size_t operator()(const Entity& entity) const noexcept {
    return entity.file * 0x9E3779B1U + entity.item * 0x85EBCA6BU + entity.number;
  }
};

/// A `Resolution` in those terms.
struct Target {
  Meaning meaning = Meaning::Unbound;
  /// For what is from outside, whether that is known, and not merely the last possibility.
  bool is_sure = true;
  /// Whether it is a library's module, or is reached from one by members alone. It has none of the project's types.
  bool is_under_library = false;
  Entity entity{};
  std::uint32_t import = none;
  /// A library's.
  Word module{};
  /// In the text as it is now, so a target that has one is not kept across an edit.
  TextRange wildcard{};

  [[nodiscard]] static Target declared(Entity entity) { return {.meaning = Meaning::Declared, .entity = entity}; }
};

}  // namespace holly::names_detail
