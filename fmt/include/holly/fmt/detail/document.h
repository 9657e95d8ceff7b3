#pragma once

// The formatter's view of a file: its tokens and comments in one array, each with the gap before it.

#include <holly/cst/detail/green.h>
#include <holly/fmt/gap.h>

#include <vector>

namespace holly::fmt_detail {

using namespace detail;

enum class Role : std::uint8_t { Token, LineComment, BlockComment, Directive, Verbatim };

/// What a run of whitespace is made of. The first three are line ends, if any, and then spaces.
enum class Spelling : std::uint8_t { Spaces, Lf, CrLf, Other };

/// How much of a gap may change.
enum class Freedom : std::uint8_t { Free, IndentOnly, Frozen };

/// What happens to a list's trailing separator.
enum class SeparatorEdit : std::uint8_t { None, DropIfFlat, AddIfBroken };

/// A token that is not whitespace.
struct Atom {
  /// Null for the atom that ends the file.
  const Slot* token;
  std::uint32_t offset;
  /// How many line ends the whitespace before this point holds.
  std::uint32_t line;
  /// The kind of the outermost node that holds this token alone, or else its own.
  SyntaxKind kind;
  Role role;
  Spelling spelling;
  Freedom freedom = Freedom::Free;
  SeparatorEdit separator = SeparatorEdit::None;
  bool placed = false;
  /// How far right of this atom the lines under it stand.
  std::uint8_t hang = 0;
  Gap gap{};
  /// An earlier atom whose line stands in for this one's, or 0.
  std::uint32_t base = 0;
  /// Whether it ends a group that an earlier run of the rules found too wide.
  bool ends_wide_group = false;

  [[nodiscard]] std::string_view text() const { return token != nullptr ? token->text() : std::string_view(); }
  [[nodiscard]] std::uint32_t end() const { return offset + (token != nullptr ? token->length() : 0); }
};

/// A node of several tokens.
struct Branch {
  std::uint32_t first;
  std::uint32_t last;
  SyntaxKind kind;
  SyntaxKind parent;
};

struct Document {
  /// The first stands for the start of the file and the last for its end, so every real atom has two neighbours.
  std::vector<Atom> atoms;
  /// In post-order, without the root.
  std::vector<Branch> branches;
  /// The atoms that are not `Role::Token`.
  std::vector<std::uint32_t> comments;
  /// The last atom of each group that its width decides. A group's number is its index plus one.
  std::vector<std::uint32_t> group_ends;
  bool has_carriage_returns = false;

  [[nodiscard]] std::uint32_t line_ends_before(std::uint32_t atom) const {
    return atoms[atom].line - atoms[atom - 1].line;
  }
};

}  // namespace holly::fmt_detail
