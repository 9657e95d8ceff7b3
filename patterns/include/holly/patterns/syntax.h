#pragma once

// What a language tells the matcher. Every member but `language` can be left out.

#include <holly/cst/language.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace holly::names {
struct Rules;
}

namespace holly::patterns {

/// What a pattern is read as. Unless one is chosen, it is the first of these that parses.
enum class Sort : std::uint8_t { Expression, Statement, Declaration, Type, Pattern };

/// "expression", "statement", "declaration", "type" or "pattern".
[[nodiscard]] std::string_view name_of(Sort sort);
[[nodiscard]] std::optional<Sort> sort_named(std::string_view name);

/// The nodes of one sort.
struct SortKinds {
  Sort sort;
  KindSet kinds;
  /// What to ask `parse_fragment` for.
  SyntaxKind fragment;
  /// Where expressions are among `kinds`, the parents under which they count as this sort. Empty is any parent.
  KindSet parents{};
};

/// An operator that only applies one of its operands to the other, as Haskell's `$` does.
struct ApplyOperator {
  std::string_view spelling;
  bool function_is_left = true;
};

/// What a literal stands for.
using LiteralValue = std::variant<std::int64_t, std::uint64_t, double, char32_t, std::string>;

/// The text around a list of statements that makes one statement of it.
struct BlockText {
  std::string_view open;
  std::string_view close;
};

/// Define it as a constant, with designated initializers: later releases may add members at the end. What it points to
/// must outlive the patterns that are compiled with it.
struct Syntax {
  /// Never null.
  const Language* language = nullptr;
  /// Without these, names follow the language's `declaration` and `scopes`.
  const names::Rules* names = nullptr;
  /// In the order of `Sort`; a sort can have several entries. Without any, a pattern is whatever one of the grammar's
  /// fragment rules reads, or else an item of a file.
  std::span<const SortKinds> sorts{};
  /// The nodes that hold a function and then its arguments, where `f a b` means `(f a) b`.
  KindSet curried_calls{};
  std::span<const ApplyOperator> apply_operators{};
  /// The flat nodes whose operands nest to the right, where `a -> b -> c` means `a -> (b -> c)`.
  KindSet right_nested{};
  /// The tokens that can be left out or added without a change of meaning. Without any, the language's separators.
  KindSet optional_tokens{};
  /// The nodes and tokens that can lead a declaration, and that a pattern need not mention: annotations, `pub`.
  KindSet decorations{};
  /// The tokens that, with the dot after them, are a part of the name that follows.
  KindSet qualifiers{};
  /// Where one token holds a name and its qualifier: the end of its text that is the name.
  std::string_view (*unqualified)(std::string_view token) = nullptr;
  /// The trivia that is code which a directive has switched off.
  KindSet disabled_text{};
  /// The value of a number or a string. Literals without one match by their text.
  std::optional<LiteralValue> (*value)(const SyntaxToken& literal) = nullptr;
  /// What completes a name to an entry of a list that takes no bare names, such as " = x" for a record's field. With
  /// these a hole can stand for such entries.
  std::span<const std::string_view> entry_endings{};
  /// With this, a replacement can be several statements.
  BlockText block{};
  /// A word without which a file declares no fixity, and so need not be read for the sake of other files.
  std::string_view fixity_word{};
  /// The nodes that hold every name that declares a local or a field. With these, a name that is under none of them
  /// anywhere in a file is known not to be local without resolving it.
  KindSet binding_places{};
};

}  // namespace holly::patterns
