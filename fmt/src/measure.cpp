// Works out, from left to right, where each atom goes.

#include <algorithm>

#include "block_comments.h"
#include "passes.h"
#include "widths.h"

namespace holly::fmt_detail {
namespace {

class Measurer {
 public:
  Measurer(Document& document, const Style& style, const FormatOptions& options)
      : document_(document),
        atoms_(document.atoms.data()),
        leads_(document.leads.data()),
        style_(style),
        limit_(max_width(style, options)),
        group_states_(document.group_ends.size() + 1) {}

  std::vector<GroupState> run() {
    const auto last = static_cast<std::uint32_t>(document_.atoms.size() - 1);
    leads_[0].place = Place{};
    leads_[last].gap = Gap::line(Indent::margin());
    leads_[1].gap = Gap::none(Indent::margin());
    for (std::uint32_t i = place_ordinary_atoms(1, last); i < last; i = place_ordinary_atoms(i + 1, last))
      place_atom(i);
    place_gap(last);
    leads_[last].place = here_;
    return std::move(group_states_);
  }

 private:
  /// `place_atom` for most atoms, with the line's state in registers. Gives the first that it leaves to that.
  std::uint32_t place_ordinary_atoms(std::uint32_t index, std::uint32_t end) {
    Place here = here_;
    const Atom* atom = atoms_ + index;
    for (Lead* lead = leads_ + index; index < end && atom->is_ordinary(); ++index, ++atom, ++lead) {
      const Gap& gap = lead->gap;
      if (gap.group != 0 && group_states_[gap.group] != GroupState::Flat) break;
      if (gap.min_line_ends != 0) {
        here = start_of_line(index, gap.min_line_ends);
      } else {
        here = {here.column + gap.spaces, here.line_indent, gap.spaces, here.tabs, 0};
      }
      lead->place = here;
      here.column += atom->length();
    }
    here_ = here;
    return index;
  }

  void place_atom(std::uint32_t index) {
    Atom& atom = atoms_[index];
    if (atom.separator != SeparatorEdit::None && !separator_changes(index)) atom.separator = SeparatorEdit::None;
    if (atom.separator == SeparatorEdit::DropIfFlat) {
      leads_[index].place = Place{here_.column, here_.line_indent, 0, here_.tabs, 0};
      return;
    }
    place_gap(index);
    const bool moves_as_block =
        atom.role == Role::BlockComment && style_.keeps_comment_columns && document_.takes_lines(index);
    const std::int64_t shift = moves_as_block ? make_room_for_block(index) : 0;

    Place place = here_;
    place.column += document_.hangs[index];
    if (const std::uint32_t base = document_.bases[index]) place.line_indent = place_of(base, index).line_indent;
    leads_[index].place = place;

    here_.column = to_column(column_after_atom(document_, here_.column, index) + shift);
    if (atom.separator == SeparatorEdit::AddIfBroken) ++here_.column;
  }

  static std::uint32_t to_column(std::int64_t column) {
    return static_cast<std::uint32_t>(std::clamp<std::int64_t>(column, 0, max_text_size));
  }

  // Gaps.

  [[gnu::always_inline]] void place_gap(std::uint32_t index) {
    const Gap& gap = leads_[index].gap;
    if (atoms_[index].kept != KeptNothing) [[unlikely]] {
      place_kept_gap(index);
    } else if (gap.min_line_ends != 0 || (gap.group != 0 && breaks(index))) {
      here_ = start_of_line(index, std::max<std::uint8_t>(gap.min_line_ends, 1));
    } else {
      here_.column += gap.spaces;
      here_.blanks = gap.spaces;
      here_.line_ends = 0;
    }
  }

  [[nodiscard, gnu::always_inline]] Place start_of_line(std::uint32_t index, std::uint8_t line_ends) const {
    const std::uint32_t column = indent_of(index);
    return {column, column, column, document_.indent.tabs ? tabs_before(index, column) : std::uint16_t{0}, line_ends};
  }

  /// What lines up under a token has the tabs of that token's line and then spaces, and so does at any tab width.
  [[nodiscard]] std::uint16_t tabs_before(std::uint32_t index, std::uint32_t column) const {
    const Indent& indent = leads_[index].gap.indent;
    return indent.from == Indent::From::Column ? place_of(indent.anchor, index).tabs : tabs_to(column);
  }

  [[gnu::noinline]] void place_kept_gap(std::uint32_t index) {
    const Atom& atom = atoms_[index];
    if (!document_.starts_source_line(index)) {
      here_.column = column_after(here_.column, document_.source_gap(index), document_.tab_width);
      here_.line_ends = 0;
      return;
    }
    const bool keeps_line_ends = (atom.kept & KeptLineEnds) != 0;
    const auto written =
        static_cast<std::uint8_t>(std::min<std::uint32_t>(document_.line_ends_before(index), UINT8_MAX));
    here_ = start_of_line(index, keeps_line_ends ? written : leads_[index].gap.min_line_ends);
    if ((atom.kept & KeptIndentation) == 0) return;
    here_.column = document_.source_column(index);
    // A directive that only keeps its column does not draw the code after it there.
    if (!keeps_line_ends) return;
    here_.line_indent = here_.column;
    here_.tabs = document_.indent.tabs ? tabs_to(here_.column) : 0;
  }

  [[nodiscard]] std::uint16_t tabs_to(std::uint32_t column) const {
    return static_cast<std::uint16_t>(std::min<std::uint32_t>(column / document_.indent.width, UINT16_MAX));
  }

  /// An anchor must come before the atom that uses it. Any other counts as the start of the file.
  [[nodiscard]] const Place& place_of(std::uint32_t anchor, std::uint32_t user) const {
    return leads_[anchor < user ? anchor : 0].place;
  }

  [[nodiscard]] std::uint32_t indent_of(std::uint32_t index) const {
    const Indent& indent = leads_[index].gap.indent;
    const Place& anchor = place_of(indent.anchor, index);
    const std::int64_t width = document_.indent.width;
    std::int64_t column = indent.levels * width;
    if (indent.from == Indent::From::Line) column += anchor.line_indent;
    if (indent.from == Indent::From::Column) column += anchor.column;
    if (indent.from == Indent::From::TabStop) column += anchor.column - anchor.column % document_.indent.width + width;
    return to_column(column);
  }

  /// A comment stops short of its place where its later lines would pass the margin, or where it follows code, the
  /// start of that code. Gives how far it moves.
  std::int64_t make_room_for_block(std::uint32_t index) {
    const std::int64_t written = document_.source_column(index);
    const std::int64_t margin = here_.line_ends != 0 ? 0 : here_.line_indent;
    const std::int64_t room = std::max<std::int64_t>(least_indentation(document_, index) - margin, 0);
    if ((atoms_[index].kept & KeptIndentation) == 0 && written - room > here_.column) {
      here_.blanks += to_column(written - room) - here_.column;
      here_.column = to_column(written - room);
    }
    return here_.column - written;
  }

  // Groups.

  /// Whether the gap before an atom holds a line end. A group is decided at its first gap.
  bool breaks(std::uint32_t index) {
    const Gap& gap = leads_[index].gap;
    GroupState& state = group_states_[gap.group];
    if (gap.group != 0 && state == GroupState::Undecided) {
      state = decide({index, document_.group_ends[gap.group - 1]}) ? GroupState::Broken : GroupState::Flat;
    }
    return gap.min_line_ends != 0 || state == GroupState::Broken;
  }

  bool decide(GroupSpan group) {
    if (group.last <= flat_until_) return false;
    if (!fits_flat(document_, group, here_.column, limit_)) {
      if (!style_.breaks_only_to_fit || document_.line_ends_before(group.first) != 0) return true;
      if (here_.column <= limit_ && fits_broken(document_, group, indent_of(group.first), limit_)) return true;
      // A list that stays on its line keeps all in it there. After a lone gap, a break further in may still do.
      if (leads_[group.last].gap.group != leads_[group.first].gap.group) return false;
    }
    flat_until_ = group.last;
    return false;
  }

  bool separator_changes(std::uint32_t index) {
    std::uint32_t closer = index + 1;
    while (atoms_[closer].role != Role::Token) ++closer;
    if (atoms_[closer].kept != KeptNothing) return false;
    const Atom& atom = atoms_[index];
    if (atom.separator == SeparatorEdit::AddIfBroken) return breaks(closer);
    return atom.kept == KeptNothing && !breaks(closer);
  }

  Document& document_;
  Atom* atoms_;
  Lead* leads_;
  const Style& style_;
  std::uint32_t limit_;
  /// By a group's number.
  std::vector<GroupState> group_states_;
  /// The last gap, with the column that the line has reached.
  Place here_{};
  /// Groups that end by this atom are inside one that stays on its line.
  std::uint32_t flat_until_ = 0;
};

}  // namespace

std::vector<GroupState> measure(Document& document, const Style& style, const FormatOptions& options) {
  return Measurer(document, style, options).run();
}

}  // namespace holly::fmt_detail
