#pragma once

// What the resolver says about names. Every `string_view` here is valid until the project next changes.

#include <holly/cst/language.h>

#include <cstdint>
#include <optional>
#include <string_view>

namespace holly::names {

/// A file of a `Project`. It stays the same while the file is edited.
enum class FileId : std::uint32_t {};

/// A set of namespaces. Names of one spelling meet only where their sets overlap. A declaration can be in several:
/// Elm's record alias is a type and a constructor.
enum class Space : std::uint8_t {
  None = 0,
  Value = 1,
  Type = 2,
  Constructor = 4,
  TypeVariable = 8,
  Field = 16,
  Module = 32,
  Alias = 64,
  /// What stands before the dot of `M.name`: an import's alias, or else a module.
  Qualifier = Module | Alias,
  Any = 127,
};

constexpr Space operator|(Space left, Space right) {
  return static_cast<Space>(static_cast<unsigned>(left) | static_cast<unsigned>(right));
}

constexpr bool overlap(Space left, Space right) {
  return (static_cast<unsigned>(left) & static_cast<unsigned>(right)) != 0;
}

/// One declared thing. A signature with its equations, a forward declaration with its body and the overloads of one
/// scope are each one symbol, which stands where the first of them does.
struct Symbol {
  std::string_view name;
  FileId file{};
  /// Of the name.
  TextRange range;
  SymbolKind kind{};
  Space space{};
  /// Whether it is a parameter or a local binding, and not a top-level declaration or a member of one.
  bool is_local = false;

  friend bool operator==(const Symbol& left, const Symbol& right) {
    return left.file == right.file && left.range == right.range && left.name == right.name;
  }
};

enum class Meaning : std::uint8_t {
  /// One of the project's files declares it.
  Declared,
  /// It comes from a library.
  Outside,
  /// Only types could tell: a record's field, or a member that several types have.
  NeedsTypes,
  /// Several declarations or imports supply it.
  Ambiguous,
  /// Nothing supplies it, so it is built into the language or a mistake.
  Unbound,
};

/// What a name means at one place.
struct Resolution {
  Meaning meaning = Meaning::Unbound;
  /// The declaration. With `NeedsTypes` or `Ambiguous`, the first candidate that the project has, if any.
  std::optional<Symbol> symbol{};
  /// The module that declares it, or the library's module that it is imported from. Empty for a local name, and where
  /// the imports do not tell.
  std::string_view module{};
  /// Which of the file's `imports` brings it in, where that is known.
  std::optional<std::uint32_t> import{};
  /// The record wildcard, such as Haskell's `P{..}`, that binds it: `symbol` is then the field. With `NeedsTypes`, the
  /// wildcard of an unknown record that may bind it: `symbol` is then what it means otherwise.
  std::optional<TextRange> wildcard{};

  /// Whether a parameter, a local binding or a wildcard binds the name, or may.
  [[nodiscard]] bool is_local() const { return wildcard || (symbol && symbol->is_local); }
};

enum class Role : std::uint8_t {
  Use,
  /// It introduces the name, or is a further part of that declaration in the same scope.
  Declaration,
  /// It gives a body to what is declared elsewhere: an instance's method, or a method outside its class.
  Definition,
  /// The declaration at this place overrides or implements what the name resolves to, so both must keep one name.
  Override,
  /// An entry of an import or export list.
  Listing,
  /// A mention in a comment, such as Elm's `@docs`.
  Doc,
  /// It is not spelt in the text. The range is that of what implies it.
  Implied,
};

/// A name at one place in a file. Two can share a range, as the field and the variable of a pun do.
struct Occurrence {
  /// Without its qualifier, which is an occurrence of its own.
  std::string_view name;
  std::string_view qualifier;
  FileId file{};
  /// A token, a part of one, or the several tokens of a module's name.
  TextRange range;
  Space space{};
  Role role{};
  Resolution resolution;
};

}  // namespace holly::names
