#pragma once

// The formatter's view of a file: its tokens and comments in one array, each with the gap before it.

#include <holly/cst/detail/green.h>
#include <holly/fmt/format.h>
#include <holly/fmt/gap.h>

#include <string>
#include <vector>

namespace holly::fmt_detail {

using namespace detail;

enum class Role : std::uint8_t { Token, LineComment, BlockComment, Directive, Verbatim };

/// What a run of whitespace is made of. The first three are line ends, if any, and then spaces.
enum class Spelling : std::uint8_t { Spaces, Lf, CrLf, Other };

/// The parts of a gap that stay as the author wrote them. A gap within a line has just one, and any of these keeps it.
enum Kept : std::uint8_t {
  KeptNothing = 0,
  KeptTrailingBlanks = 1U << 0U,
  KeptLineEnds = 1U << 1U,
  KeptIndentation = 1U << 2U,
  KeptLinesAbove = KeptTrailingBlanks | KeptLineEnds,
  KeptLinesBelow = KeptLineEnds | KeptIndentation,
  KeptAll = KeptLinesAbove | KeptIndentation,
};

/// What happens to a list's trailing separator.
enum class SeparatorEdit : std::uint8_t { None, DropIfFlat, AddIfBroken };

/// How a comment or directive stands to the text around it.
enum class Tie : std::uint8_t {
  None,
  EndsLine,    ///< A comment that ends a line which it does not start.
  Aligned,     ///< The same, in the column of the comment on the line above.
  Continues,   ///< A comment alone on its line, in the column of one of these three on the line above.
  OpensCode,   ///< The first directive of a conditional that has live code in it.
  ClosesCode,  ///< Its last.
};

/// Where an atom ends up.
struct Place {
  std::uint32_t column;
  /// The column from which the lines that are indented from this one count.
  std::uint32_t line_indent;
  /// The width of the gap, or of its last line.
  std::uint32_t blanks;
  /// How many tabs start this line.
  std::uint16_t tabs;
  std::uint8_t line_ends;
};

/// A token that is not whitespace.
struct Atom {
  Atom(const Slot* slot, std::uint32_t start, std::uint32_t line_ends, SyntaxKind of_kind, Role in_role,
       Spelling before)
      : token(slot), offset(start), line(line_ends), kind(of_kind), role(in_role), spelling(before), gap{} {}

  /// Null for the atom that ends the file.
  const Slot* token;
  std::uint32_t offset;
  /// How many line ends the whitespace before this point holds.
  std::uint32_t line;
  /// The kind of the outermost node that holds this token alone, or else its own.
  SyntaxKind kind;
  Role role;
  Spelling spelling;
  Kept kept = KeptNothing;
  SeparatorEdit separator = SeparatorEdit::None;
  Tie tie = Tie::None;
  bool placed = false;
  /// Atoms are most of the formatter's memory, so measuring puts each one's place where its gap was.
  union {
    Gap gap;
    Place place;
  };

  [[nodiscard]] std::string_view text() const { return token != nullptr ? token->text() : std::string_view(); }
  [[nodiscard]] std::uint32_t end() const { return offset + (token != nullptr ? token->length() : 0); }
  void keep(Kept parts) { kept = static_cast<Kept>(kept | parts); }
};

/// A node of several tokens.
struct Branch {
  std::uint32_t first;
  std::uint32_t last;
  SyntaxKind kind;
  SyntaxKind parent;
};

/// The directives from an `if` to its `endif`, as atoms.
struct Conditional {
  std::uint32_t opener;
  std::uint32_t closer;
  std::vector<std::uint32_t> between;
  bool holds_disabled_lines = false;
};

/// A value for each atom, which takes no memory in a file where all are 0.
template <class T>
class RareValues {
 public:
  [[nodiscard]] T operator[](std::uint32_t atom) const { return atom < values_.size() ? values_[atom] : T{}; }
  void set(std::uint32_t atom, T value) {
    if (atom >= values_.size()) values_.resize(2 * std::size_t{atom} + 1);
    values_[atom] = value;
  }

 private:
  std::vector<T> values_;
};

struct Document {
  const SyntaxTree* tree = nullptr;
  Indentation indent{};
  /// The columns between tab stops in the source and in tokens.
  std::uint32_t tab_width = 1;
  /// The byte that ends a line: a carriage return only in a file without line feeds.
  char line_end_byte = '\n';
  /// What the whitespace holds; a bare line feed is one without a carriage return.
  bool has_carriage_returns = false;
  bool has_bare_line_feeds = false;

  /// The first stands for the start of the file and the last for its end, so every real atom has two neighbours.
  std::vector<Atom> atoms{};
  /// In post-order, without the root.
  std::vector<Branch> branches{};
  /// The atoms that are not `Role::Token`.
  std::vector<std::uint32_t> comments{};
  /// In the order of their ends.
  std::vector<Conditional> conditionals{};
  /// The last atom of each group that its width decides. A group's number is its index plus one.
  std::vector<std::uint32_t> group_ends{};

  /// An earlier atom whose line stands in for this one's.
  RareValues<std::uint32_t> bases{};
  /// How far right of this atom the lines under it stand.
  RareValues<std::uint8_t> hangs{};
  /// Whether this atom ends a group that an earlier run of the rules found too wide.
  RareValues<bool> ends_wide_group{};

  /// The tree's text, once `source` has been asked for it.
  mutable std::string text{};

  [[nodiscard]] std::uint32_t line_ends_before(std::uint32_t atom) const {
    return atoms[atom].line - atoms[atom - 1].line;
  }
  [[nodiscard]] bool starts_source_line(std::uint32_t atom) const { return atom == 1 || line_ends_before(atom) != 0; }
  [[nodiscard]] bool takes_lines(std::uint32_t atom) const {
    return atoms[atom].text().find(line_end_byte) != std::string_view::npos;
  }
  [[nodiscard]] std::string_view source() const;
  /// The whitespace that the author put before an atom.
  [[nodiscard]] std::string_view source_gap(std::uint32_t atom) const;
  /// The column at which the author put an atom. It reads back to the start of that line.
  [[nodiscard]] std::uint32_t source_column(std::uint32_t atom) const;
};

}  // namespace holly::fmt_detail
