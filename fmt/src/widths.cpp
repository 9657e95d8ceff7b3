#include "widths.h"

#include <algorithm>

namespace holly::fmt_detail {
namespace {

/// Whether the line is sure to end before this atom, or can end there and the group is over.
bool is_past_group(const Atom& atom, std::uint32_t index, GroupSpan group) {
  return atom.gap.min_line_ends != 0 || atom.token == nullptr || (index > group.last && atom.gap.group != 0);
}

/// An atom as far as the end of its first line.
struct Reach {
  std::uint32_t column;
  bool ends_line;
};

inline Reach reach_of(const Document& document, const Atom& atom, std::uint32_t column) {
  if (is_short_and_plain(*atom.token)) return {column + atom.token->length(), false};
  const std::string_view text = atom.text();
  std::string_view line = text.substr(0, text.find(document.line_end_byte));
  const bool ends_line = line.size() < text.size();
  if (ends_line && line.ends_with('\r')) line.remove_suffix(1);
  return {column_after_text(column, line, document.tab_width), ends_line};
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

std::uint32_t column_after_text(std::uint32_t column, std::string_view text, std::uint32_t tab_width) {
  // Without an early exit, the compiler tests many bytes at a time.
  bool is_plain = true;
  for (const char byte : text) is_plain &= static_cast<signed char>(byte) >= ' ';
  return is_plain ? column + static_cast<std::uint32_t>(text.size()) : column_after(column, text, tab_width);
}

bool fits_flat(const Document& document, GroupSpan group, std::uint32_t column, std::uint32_t limit) {
  for (std::uint32_t i = group.first; !is_past_group(document.atoms[i], i, group); ++i) {
    const Atom& atom = document.atoms[i];
    if (atom.separator == SeparatorEdit::DropIfFlat && i < group.last) continue;
    const Reach reach = reach_of(document, atom, column + atom.gap.spaces);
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
  const std::uint32_t id = document.atoms[group.first].gap.group;
  TrialLine line(indent, limit);
  for (std::uint32_t i = group.first; !is_past_group(document.atoms[i], i, group); ++i) {
    const Atom& atom = document.atoms[i];
    if (atom.gap.group == id) {
      line = TrialLine(atom.gap.closes_body && i != group.first ? indent - std::min(indent, level) : indent, limit);
    } else {
      line.add_spaces(atom.gap.spaces);
      if (atom.gap.group != 0) line.break_inside(atom.gap.closes_body ? 0 : level);
    }
    const Reach reach = reach_of(document, atom, 0);
    line.add(reach.column, atom.role == Role::Token);
    if (!line.can_fit()) return false;
    if (reach.ends_line) break;
  }
  return true;
}

}  // namespace holly::fmt_detail
