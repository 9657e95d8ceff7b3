#include "widths.h"

#include <algorithm>

namespace holly::fmt_detail {
namespace {

/// Whether the line is sure to end before this atom, or can end there and the group is over.
bool is_past_group(const Document& document, std::uint32_t index, GroupSpan group) {
  const Gap& gap = document.gap(index);
  return gap.min_line_ends != 0 || document.atoms[index].ends_file() || (index > group.last && gap.group != 0);
}

/// An atom as far as the end of its first line.
struct Reach {
  std::uint32_t column;
  bool ends_line;
};

inline Reach reach_of(const Document& document, std::uint32_t index, std::uint32_t column) {
  if (!document.atoms[index].has_odd_bytes) return {column + document.atoms[index].length(), false};
  const std::string_view text = document.text(index);
  std::string_view line = text.substr(0, text.find(document.line_end_byte));
  const bool ends_line = line.size() < text.size();
  if (ends_line && line.ends_with('\r')) line.remove_suffix(1);
  return {column_after(column, line, document.tab_width), ends_line};
}

/// One line of a broken group. It can fit as it is, or with the groups inside it broken in their turn.
class TrialLine {
 public:
  TrialLine(std::uint32_t indent, std::uint32_t limit)
      : indent_(indent), limit_(limit), flat_(indent), broken_(indent) {}

  void add_spaces(std::uint32_t count) {
    flat_ += count;
    broken_ += count;
  }
  void break_inside(std::uint32_t deeper) { broken_ = indent_ + deeper; }
  void add(std::uint32_t width, bool counts) {
    add_spaces(width);
    fits_flat_ = fits_flat_ && (!counts || flat_ <= limit_);
    fits_broken_ = fits_broken_ && (!counts || broken_ <= limit_);
  }
  [[nodiscard]] bool can_fit() const { return fits_flat_ || fits_broken_; }

 private:
  std::uint32_t indent_;
  std::uint32_t limit_;
  std::uint32_t flat_;
  std::uint32_t broken_;
  bool fits_flat_ = true;
  bool fits_broken_ = true;
};

}  // namespace

bool fits_flat(const Document& document, GroupSpan group, std::uint32_t column, std::uint32_t limit) {
  for (std::uint32_t i = group.first; !is_past_group(document, i, group); ++i) {
    const Atom& atom = document.atoms[i];
    if (atom.separator == SeparatorEdit::DropIfFlat && i < group.last) continue;
    const Reach reach = reach_of(document, i, column + document.gap(i).spaces);
    column = reach.column + (atom.separator == SeparatorEdit::AddIfBroken && i >= group.last ? 1 : 0);
    if (column > limit && atom.role == Role::Token) return false;
    if (reach.ends_line) break;
  }
  return true;
}

// Groups that are nested more deeply are taken to indent no further, so at the margin of the limit a break may be made
// in vain, but none that would help is left out.
bool fits_broken(const Document& document, GroupSpan group, std::uint32_t indent, std::uint32_t limit) {
  const std::uint32_t level = document.indent.width;
  const std::uint32_t id = document.gap(group.first).group;
  TrialLine line(indent, limit);
  for (std::uint32_t i = group.first; !is_past_group(document, i, group); ++i) {
    const Gap& gap = document.gap(i);
    if (gap.group == id) {
      line = TrialLine(gap.closes_body && i != group.first ? indent - std::min(indent, level) : indent, limit);
    } else {
      line.add_spaces(gap.spaces);
      if (gap.group != 0) line.break_inside(gap.closes_body ? 0 : level);
    }
    const Reach reach = reach_of(document, i, 0);
    line.add(reach.column, document.atoms[i].role == Role::Token);
    if (!line.can_fit()) return false;
    if (reach.ends_line) break;
  }
  return true;
}

}  // namespace holly::fmt_detail
