#include <holly/cst/detail/arena.h>
#include <holly/cst/detail/splice.h>
#include <holly/cst/utf8.h>

#include <algorithm>
#include <cstring>
#include <forward_list>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

bool most_lines_end_in_crlf(std::string_view text) {
  std::ptrdiff_t lead = 0;
  for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    lead += at > 0 && text[at - 1] == '\r' ? 1 : -1;
  }
  return lead > 0;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string result;
  for (const char byte : text) {
    if (byte != '\n') {
      result += byte;
      continue;
    }
    while (result.ends_with('\r')) result.pop_back();
    result += line_end;
  }
  return result;
}

/// Whether each of eight bytes takes one column: none is a line feed or outside ASCII.
bool is_plain(std::uint64_t bytes) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
  const std::uint64_t feeds = bytes ^ ones * '\n';
  return ((bytes | ((feeds - ones) & ~feeds)) & ones * 0x80) == 0;
}

/// Reads from the end, eight bytes at a time, and only as far as the last line end.
std::uint32_t column_after_text(std::uint32_t column, std::string_view text) {
  std::uint32_t width = 0;
  for (std::uint64_t bytes = 0; text.size() >= sizeof bytes; text.remove_suffix(sizeof bytes), width += sizeof bytes) {
    std::memcpy(&bytes, &text[text.size() - sizeof bytes], sizeof bytes);
    if (!is_plain(bytes)) break;
  }
  for (; !text.empty(); text.remove_suffix(1)) {
    if (text.back() == '\n') return width;
    width += (static_cast<unsigned char>(text.back()) & 0xC0U) != 0x80 ? 1 : 0;
  }
  return column + width;
}

/// Most tokens are a few ASCII characters, held in the slot itself.
std::uint32_t column_after_token(std::uint32_t column, const Slot& token) {
  if (token.is_inline() && is_plain(token.payload())) return column + token.length();
  return column_after_text(column, token.text());
}

/// Owns the text of new tokens until they are in the tree.
class TextPool {
 public:
  explicit TextPool(std::string_view line_end) : line_end_(line_end) {}

  std::string_view keep(std::string text) { return texts_.emplace_front(std::move(text)); }

  /// All whitespace is cut from one run of line ends and then spaces.
  std::string_view whitespace(std::size_t line_ends, std::size_t spaces) {
    if (std::max(line_ends, spaces) > reach_) {
      reach_ = 2 * std::max(line_ends, spaces);
      blanks_ = keep(with_line_ends(std::string(reach_, '\n'), line_end_) + std::string(reach_, ' '));
    }
    return blanks_.substr((reach_ - line_ends) * line_end_.size(), line_ends * line_end_.size() + spaces);
  }

 private:
  std::string_view line_end_;
  std::forward_list<std::string> texts_;
  std::string_view blanks_;
  std::size_t reach_ = 0;
};

class Renderer {
 public:
  Renderer(Document document, const SyntaxTree& tree, const Style& style, const FormatOptions& options)
      : document_(std::move(document)),
        tree_(tree),
        style_(style),
        max_width_(max_width(style, options)),
        crlf_(document_.has_carriage_returns && most_lines_end_in_crlf(tree.text())),
        pool_(line_end()),
        places_(make_block<Place>(document_.atoms.size())),
        groups_(document_.group_ends.size() + 1, Fit::Undecided),
        previous_end_(document_.atoms.front().offset) {
    groups_.front() = Fit::Flat;
    *places_ = {};
  }

  Result<SyntaxTree, Diagnostic> run() {
    write_all();
    if (tree_.text_size() + growth_ > static_cast<std::int64_t>(max_text_size)) {
      return Diagnostic{.code = "limit", .message = "the formatted text would pass the limit of 256 MiB"};
    }
    // The new tree is about to need the memory.
    document_ = {};
    places_.reset();
    return splice_tokens(tree_, splices_);
  }

  std::vector<bool> wide_groups() {
    write_all();
    std::vector<bool> wide;
    wide.reserve(groups_.size());
    for (const Fit fit : groups_) wide.push_back(fit == Fit::Broken);
    return wide;
  }

 private:
  enum class Fit : std::uint8_t { Undecided, Flat, Broken };

  /// Where an atom ended up.
  struct Place {
    std::uint32_t column;
    std::uint32_t line_indent;
  };

  [[nodiscard]] std::string_view line_end() const { return crlf_ ? "\r\n" : "\n"; }

  void write_all() {
    const auto count = static_cast<std::uint32_t>(document_.atoms.size());
    document_.atoms.back().gap = Gap::line(Indent::margin());
    document_.atoms[1].gap = Gap::none();
    for (std::uint32_t i = 1; i < count; ++i) write(i);
  }

  void write(std::uint32_t index) {
    const Atom& atom = document_.atoms[index];
    const bool edits_separator = atom.separator != SeparatorEdit::None && separator_changes(index);
    if (edits_separator && atom.separator == SeparatorEdit::DropIfFlat) {
      splice({previous_end_, atom.offset + atom.token->length()}, CommonKind::Whitespace, {});
      previous_end_ = atom.offset + atom.token->length();
      return;
    }
    write_gap(index);
    places_.get()[index] = {column_ + atom.hang,
                            atom.base != 0 ? place_of(atom.base, index).line_indent : line_indent_};
    if (atom.token == nullptr) return;
    const Atom& next = document_.atoms[index + 1];
    const bool ends_line = next.gap.min_line_ends != 0 && next.freedom == Freedom::Free;
    if (!ends_line) column_ = column_after_token(column_, *atom.token);
    previous_end_ = atom.offset + atom.token->length();
    if (atom.role != Role::Token) respell_comment(atom);
    if (edits_separator) add_separator();
  }

  // Gaps.

  void write_gap(std::uint32_t index) {
    const Atom& atom = document_.atoms[index];
    if (atom.freedom != Freedom::Free) [[unlikely]] {
      write_frozen_gap(index);
    } else if (atom.gap.min_line_ends != 0 || (atom.gap.group != 0 && breaks(index))) {
      line_indent_ = column_ = indent_of(index);
      write_whitespace(index, std::max<std::uint32_t>(atom.gap.min_line_ends, 1), column_);
    } else {
      column_ += atom.gap.spaces;
      const bool same = atom.spelling == Spelling::Spaces && atom.offset - previous_end_ == atom.gap.spaces;
      if (!same) write_whitespace(index, 0, atom.gap.spaces);
    }
  }

  void write_frozen_gap(std::uint32_t index) {
    const Atom& atom = document_.atoms[index];
    const std::uint32_t line_ends = document_.line_ends_before(index);
    const bool starts_line = line_ends != 0 || index == 1;
    if (starts_line && atom.freedom == Freedom::IndentOnly) {
      line_indent_ = column_ = index == 1 ? 0 : indent_of(index);
      write_whitespace(index, line_ends, column_);
      return;
    }
    if (source_.empty()) source_ = tree_.text();
    const std::string_view whitespace = std::string_view(source_).substr(previous_end_, atom.offset - previous_end_);
    column_ = column_after(column_, whitespace, style_.indent_width);
    if (starts_line) line_indent_ = column_;
  }

  /// An anchor must come before the atom that uses it. Any other counts as the start of the file.
  [[nodiscard]] const Place& place_of(std::uint32_t anchor, std::uint32_t user) const {
    return places_.get()[anchor < user ? anchor : 0];
  }

  [[nodiscard]] std::uint32_t indent_of(std::uint32_t index) const {
    const Indent& indent = document_.atoms[index].gap.indent;
    const Place& anchor = place_of(indent.anchor, index);
    const std::int64_t width = style_.indent_width;
    std::int64_t column = indent.levels * width;
    if (indent.from == Indent::From::Line) column += anchor.line_indent;
    if (indent.from == Indent::From::Column) column += anchor.column;
    if (indent.from == Indent::From::TabStop) column += anchor.column - anchor.column % style_.indent_width + width;
    return static_cast<std::uint32_t>(std::clamp<std::int64_t>(column, 0, max_text_size));
  }

  void write_whitespace(std::uint32_t index, std::uint32_t line_ends, std::uint32_t spaces) {
    const Atom& atom = document_.atoms[index];
    const Spelling with_line_ends = crlf_ ? Spelling::CrLf : Spelling::Lf;
    const TextRange old{previous_end_, atom.offset};
    const bool same = atom.spelling == (line_ends == 0 ? Spelling::Spaces : with_line_ends) &&
                      document_.line_ends_before(index) == line_ends &&
                      old.size() == line_ends * line_end().size() + spaces;
    if (!same) splice(old, CommonKind::Whitespace, pool_.whitespace(line_ends, spaces));
  }

  void splice(TextRange range, SyntaxKind kind, std::string_view text) {
    splices_.push_back({range, kind, text});
    growth_ += static_cast<std::int64_t>(text.size()) - range.size();
  }

  // Groups.

  /// Whether the gap before an atom holds a line end. A group is decided at its first gap.
  bool breaks(std::uint32_t index) {
    const Gap& gap = document_.atoms[index].gap;
    if (groups_[gap.group] == Fit::Undecided) {
      const std::uint32_t last = document_.group_ends[gap.group - 1];
      const bool flat = last <= flat_until_ || fits(index, last);
      groups_[gap.group] = flat ? Fit::Flat : Fit::Broken;
      if (flat) flat_until_ = std::max(flat_until_, last);
    }
    return gap.min_line_ends != 0 || groups_[gap.group] == Fit::Broken;
  }

  /// Whether the atoms from `first` to `last`, and those up to the next place where the line can end, fit on the line.
  /// Comments at the end of a line do not count. It looks at no more atoms than the line has columns.
  [[nodiscard]] bool fits(std::uint32_t first, std::uint32_t last) const {
    std::uint32_t column = column_;
    for (std::uint32_t i = first;; ++i) {
      const Atom& atom = document_.atoms[i];
      if (atom.gap.min_line_ends != 0 || atom.token == nullptr || (i > last && atom.gap.group != 0)) return true;
      if (atom.separator == SeparatorEdit::DropIfFlat && i < last) continue;
      const std::string_view text = atom.text().substr(0, atom.text().find('\n'));
      column = column_after(column + atom.gap.spaces, text);
      if (atom.separator == SeparatorEdit::AddIfBroken && i >= last) ++column;
      if (column > max_width_ && atom.role == Role::Token) return false;
      if (text.size() < atom.text().size()) return true;
    }
  }

  // Separators and comments.

  bool separator_changes(std::uint32_t index) {
    std::uint32_t closer = index + 1;
    while (document_.atoms[closer].role != Role::Token) ++closer;
    if (document_.atoms[closer].freedom != Freedom::Free) return false;
    const Atom& atom = document_.atoms[index];
    if (atom.separator == SeparatorEdit::AddIfBroken) return breaks(closer);
    return atom.freedom == Freedom::Free && !breaks(closer);
  }

  void add_separator() {
    const std::string_view text = tree_.language().kinds[style_.trailing_separator].text;
    splice({previous_end_, previous_end_}, style_.trailing_separator, text);
    column_ += static_cast<std::uint32_t>(text.size());
  }

  [[nodiscard]] bool lacks_space_after_marker(const Atom& comment) const {
    const std::string_view marker = style_.doc_marker;
    const std::string_view text = comment.text();
    return !marker.empty() && text.size() > marker.size() && text.starts_with(marker) &&
           tree_.language().kinds[comment.kind].comment == CommentKind::DocLine && text[marker.size()] != ' ' &&
           text[marker.size()] != '\t';
  }

  void respell_comment(const Atom& comment) {
    if (comment.freedom == Freedom::Frozen) return;
    const std::string_view text = comment.text();
    const TextRange range{comment.offset, previous_end_};
    if (comment.role == Role::LineComment && lacks_space_after_marker(comment)) {
      splice(range, comment.kind, pool_.keep(std::string(text).insert(style_.doc_marker.size(), " ")));
    } else if (comment.role == Role::BlockComment && (crlf_ || text.find('\r') != std::string_view::npos)) {
      std::string respelled = with_line_ends(text, line_end());
      if (respelled != text) splice(range, comment.kind, pool_.keep(std::move(respelled)));
    }
  }

  Document document_;
  const SyntaxTree& tree_;
  const Style& style_;
  std::uint32_t max_width_;
  bool crlf_;
  TextPool pool_;
  /// The tree's text, once a frozen gap has needed it.
  std::string source_;
  /// Set for the atoms written so far.
  Block<Place> places_;
  std::vector<Fit> groups_;
  std::vector<TokenSplice> splices_;
  std::int64_t growth_ = 0;

  std::uint32_t previous_end_;
  std::uint32_t column_ = 0;
  std::uint32_t line_indent_ = 0;
  /// Groups that end by this atom are inside one that fits.
  std::uint32_t flat_until_ = 0;
};

}  // namespace

Result<SyntaxTree, Diagnostic> render(Document document, const SyntaxTree& tree, const Style& style,
                                      const FormatOptions& options) {
  return Renderer(std::move(document), tree, style, options).run();
}

std::vector<bool> find_wide_groups(Document document, const SyntaxTree& tree, const Style& style,
                                   const FormatOptions& options) {
  return Renderer(std::move(document), tree, style, options).wide_groups();
}

}  // namespace holly::fmt_detail
