#pragma once

// The formatter's view of a file: its tokens and comments in one array, and the gap before each in another. It refers
// to the file's text and not to its tree, so that a large tree can be freed once it has been read.

#include <holly/fmt/format.h>
#include <holly/fmt/gap.h>

#include <string_view>
#include <vector>

namespace holly::fmt_detail {

enum class Role : std::uint8_t { Token, LineComment, BlockComment, Directive, Verbatim };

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
  Atom(std::uint32_t from, std::uint32_t to, std::uint32_t line_ends, SyntaxKind outer, SyntaxKind own, Role in_role)
      : offset(from), end(to), line(line_ends), kind(outer), token_kind(own), role(in_role) {}

  std::uint32_t offset;
  std::uint32_t end;
  /// How many line ends the whitespace before this point holds.
  std::uint32_t line;
  /// The kind of the outermost node that holds this token alone, or else its own.
  SyntaxKind kind;
  /// `Eof` for the atoms at the two ends of the file.
  SyntaxKind token_kind;
  Role role;
  Kept kept = KeptNothing;
  SeparatorEdit separator = SeparatorEdit::None;
  Tie tie : 6 = Tie::None;
  /// Whether it holds anything but printable ASCII, and so may not be as wide as it is long.
  bool has_odd_bytes : 1 = false;
  /// Whether the document's `bases` or `hangs` have a value for it.
  bool moves_lines : 1 = false;

  /// Whether it is a token of code that needs no more than its gap and its length, as most do.
  [[nodiscard]] bool is_ordinary() const {
    return role == Role::Token && kept == KeptNothing && separator == SeparatorEdit::None && tie == Tie::None &&
           !has_odd_bytes && !moves_lines;
  }
  [[nodiscard]] std::uint32_t length() const { return end - offset; }
  [[nodiscard]] bool ends_file() const { return token_kind == CommonKind::Eof; }
  void keep(Kept parts) { kept = static_cast<Kept>(kept | parts); }
};

/// What goes before an atom. There is one for every token, so measuring puts each place where its gap was.
union Lead {
  Gap gap{};
  Place place;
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
  const Language* language = nullptr;
  std::string_view source{};
  Indentation indent{};
  /// The columns between tab stops in the source and in tokens.
  std::uint32_t tab_width = 1;
  /// The byte that ends a line: a carriage return only in a file without line feeds.
  char line_end_byte = '\n';
  /// What the whitespace holds; a bare line feed is one without a carriage return.
  bool has_carriage_returns = false;
  bool has_bare_line_feeds = false;

  /// That of the tree, as `Fingerprint` gives it, where the document was given its text.
  std::uint64_t fingerprint = 0;

  /// The first stands for the start of the file and the last for its end, so every real atom has two neighbours.
  std::vector<Atom> atoms{};
  /// One for each atom, from when the rules are run.
  std::vector<Lead> leads{};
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

  [[nodiscard]] Gap& gap(std::uint32_t atom) { return leads[atom].gap; }
  [[nodiscard]] const Gap& gap(std::uint32_t atom) const { return leads[atom].gap; }
  [[nodiscard]] Place& place(std::uint32_t atom) { return leads[atom].place; }
  [[nodiscard]] const Place& place(std::uint32_t atom) const { return leads[atom].place; }

  [[nodiscard]] std::string_view text(std::uint32_t atom) const {
    return {source.data() + atoms[atom].offset, atoms[atom].length()};
  }
  [[nodiscard]] std::uint32_t line_ends_before(std::uint32_t atom) const {
    return atoms[atom].line - atoms[atom - 1].line;
  }
  [[nodiscard]] bool starts_source_line(std::uint32_t atom) const { return atom == 1 || line_ends_before(atom) != 0; }
  [[nodiscard]] bool takes_lines(std::uint32_t atom) const {
    return atoms[atom].has_odd_bytes && text(atom).find(line_end_byte) != std::string_view::npos;
  }
  /// The whitespace that the author put before an atom.
  [[nodiscard]] std::string_view source_gap(std::uint32_t atom) const {
    return {source.data() + atoms[atom - 1].end, atoms[atom].offset - atoms[atom - 1].end};
  }
  /// The column at which the author put an atom. It reads back to the start of that line.
  [[nodiscard]] std::uint32_t source_column(std::uint32_t atom) const;
};

}  // namespace holly::fmt_detail
