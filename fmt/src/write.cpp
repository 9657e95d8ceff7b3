// Rewrites the whitespace and comments that are not yet as they were measured.

#include <holly/cst/detail/splicer.h>

#include <algorithm>
#include <array>
#include <optional>

#include "block_comments.h"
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

std::string_view choose_line_end(const Document& document) {
  if (!document.has_carriage_returns) return "\n";
  if (document.line_end_byte == '\n') {
    const bool all_are_crlf = !document.has_bare_line_feeds && document.atoms.back().line != 0;
    return all_are_crlf || most_lines_end_in_crlf(document.source()) ? "\r\n" : "\n";
  }
  // Beside a line feed, the returns that are kept would no longer end their lines.
  const bool keeps_any = std::ranges::any_of(document.atoms, [](const Atom& atom) { return atom.kept != KeptNothing; });
  return keeps_any ? "\r" : "\n";
}

class GapWriter {
 public:
  GapWriter(const Document& document, const Style& style)
      : document_(document),
        style_(style),
        kinds_(document.tree->language().kinds),
        line_end_(choose_line_end(document)),
        spelling_(line_end_ == "\n" ? Spelling::Lf : Spelling::CrLf),
        size_(document.tree->text_size()) {}

  Result<SyntaxTree, Diagnostic> run() {
    const std::span<const Atom> atoms = document_.atoms;
    std::uint32_t previous_end = atoms.front().offset;
    for (std::uint32_t i = 1; i < atoms.size(); ++i) {
      const Atom& atom = atoms[i];
      const TextRange gap{previous_end, atom.offset};
      previous_end = atom.end();
      const bool gap_is_right = is_as_measured(atom, gap, atom.line - atoms[i - 1].line);
      if (gap_is_right && atom.role == Role::Token && atom.separator == SeparatorEdit::None) continue;
      index_ = i;
      write_atom(atom, gap, gap_is_right);
      if (is_too_large_) break;
    }
    if (is_too_large_ || size_ > max_text_size) {
      return Diagnostic{.code = "limit", .message = "the formatted text would pass the limit of 256 MiB"};
    }
    return splicer_ ? splicer_->finish() : *document_.tree;
  }

 private:
  void write_atom(const Atom& atom, TextRange gap, bool gap_is_right) {
    if (atom.separator == SeparatorEdit::DropIfFlat) return put({gap.start, atom.end()}, CommonKind::Whitespace, {});
    if (!gap_is_right) write_gap(atom, gap);
    if (atom.role != Role::Token) write_comment(atom);
    if (atom.separator == SeparatorEdit::AddIfBroken) {
      put({atom.end(), atom.end()}, style_.trailing_separator, kinds_[style_.trailing_separator].text);
    }
  }

  // Gaps.

  /// False too where only the text can tell.
  [[nodiscard]] bool is_as_measured(const Atom& atom, TextRange gap, std::uint32_t line_ends) const {
    const Place& place = atom.place;
    if (atom.kept != KeptNothing) return atom.kept == KeptAll;
    if (place.line_ends == 0) return atom.spelling == Spelling::Spaces && gap.size() == place.blanks;
    return atom.spelling == spelling_ && line_ends == place.line_ends && place.tabs == 0 &&
           gap.size() == line_ends * line_end_.size() + place.blanks;
  }

  void write_gap(const Atom& atom, TextRange old) {
    if (atom.kept != KeptNothing) {
      write_kept_gap(atom, old);
    } else if (atom.place.line_ends != 0 && atom.place.tabs != 0) {
      put_if_different(old, spell(atom.place));
    } else {
      put_whitespace(old, atom.place);
    }
  }

  void write_kept_gap(const Atom& atom, TextRange old) {
    if (!document_.starts_source_line(index_)) return;
    const std::string_view written = document_.source_gap(index_);
    const std::size_t line_start = written.rfind(document_.line_end_byte) + 1;
    const std::size_t first_line_end = std::min(written.find_first_of("\r\n"), line_start);

    std::string text;
    if ((atom.kept & KeptTrailingBlanks) != 0) text = written.substr(0, first_line_end);
    if ((atom.kept & KeptLineEnds) != 0) {
      text += written.substr(first_line_end, line_start - first_line_end);
    } else {
      for (unsigned i = 0; i < atom.place.line_ends; ++i) text += line_end_;
    }
    if ((atom.kept & KeptIndentation) != 0) {
      text += written.substr(line_start);
    } else {
      append_indentation(text, atom.place.blanks, atom.place.tabs, document_.indent);
    }
    put_if_different(old, text);
  }

  [[nodiscard]] std::string spell(const Place& place) const {
    std::string text;
    for (unsigned i = 0; i < place.line_ends; ++i) text += line_end_;
    append_indentation(text, place.blanks, place.line_ends != 0 ? place.tabs : 0, document_.indent);
    return text;
  }

  /// Nearly all new whitespace is one of a few short runs, whose tokens are made once.
  void put_whitespace(TextRange old, const Place& place) {
    const bool is_common = place.line_ends < common_.size() && place.blanks < common_.front().size();
    if (!is_common || (place.line_ends == 0 && place.blanks == 0))
      return put(old, CommonKind::Whitespace, spell(place));
    std::optional<Slot>& token = common_[place.line_ends][place.blanks];
    if (!token) token = splicer().make_token(CommonKind::Whitespace, spell(place));
    if (make_room(old, token->length())) splicer_->replace(old, *token);
  }

  void put_if_different(TextRange old, std::string_view whitespace) {
    if (whitespace != document_.source_gap(index_)) put(old, CommonKind::Whitespace, whitespace);
  }

  // Comments.

  void write_comment(const Atom& comment) {
    if (comment.role == Role::BlockComment && document_.takes_lines(index_)) write_block_comment(comment);
    if (comment.role == Role::LineComment && (comment.kept & KeptIndentation) == 0 && lacks_space(comment)) {
      put({comment.offset, comment.end()}, comment.kind,
          std::string(comment.text()).insert(style_.doc_marker.size(), " "));
    }
  }

  [[nodiscard]] bool lacks_space(const Atom& comment) const {
    const std::string_view marker = style_.doc_marker;
    const std::string_view text = comment.text();
    return !marker.empty() && text.size() > marker.size() && text.starts_with(marker) &&
           kinds_[comment.kind].comment == CommentKind::DocLine && text[marker.size()] != ' ' &&
           text[marker.size()] != '\t';
  }

  /// How far the later lines of a comment move, if their indentation changes at all.
  [[nodiscard]] std::optional<std::int64_t> shift_of(const Atom& comment) const {
    if (!style_.keeps_comment_columns) return std::nullopt;
    const std::int64_t shift = std::int64_t{comment.place.column} - document_.source_column(index_);
    if (shift != 0) return shift;
    if ((comment.kept & KeptIndentation) != 0 || comment.place.line_ends == 0) return std::nullopt;
    const bool had_tabs = comment.spelling == Spelling::Other && document_.source_gap(index_).ends_with('\t');
    return had_tabs != (comment.place.tabs != 0) ? std::optional(shift) : std::nullopt;
  }

  void write_block_comment(const Atom& comment) {
    const std::optional<std::int64_t> shift = shift_of(comment);
    const bool line_ends_are_right = line_end_ == "\n" && comment.text().find('\r') == std::string_view::npos;
    if (!shift && (line_ends_are_right || (comment.kept & KeptIndentation) != 0)) return;
    const std::optional<std::string> text = respell_block_comment(document_, index_, line_end_, shift);
    if (!text) {
      is_too_large_ = true;
    } else if (*text != comment.text()) {
      put({comment.offset, comment.end()}, comment.kind, *text);
    }
  }

  // The new tree.

  /// A tidy file never needs one.
  Splicer& splicer() {
    if (!splicer_) splicer_.emplace(*document_.tree, count_changes_roughly());
    return *splicer_;
  }

  /// From a sample of the gaps that are still to come.
  [[nodiscard]] std::size_t count_changes_roughly() const {
    constexpr std::uint32_t stride = 7;
    std::size_t count = 1;
    for (std::uint32_t i = index_; i < document_.atoms.size(); i += stride) {
      const Atom& atom = document_.atoms[i];
      const std::size_t size = atom.place.line_ends * line_end_.size() + atom.place.blanks;
      if (atom.kept == KeptNothing && atom.offset - document_.atoms[i - 1].end() != size) count += stride;
    }
    return count;
  }

  /// Accounts for `length` bytes in place of `old`. False once the text so far is over the limit.
  bool make_room(TextRange old, std::size_t length) {
    size_ = size_ - old.size() + length;
    is_too_large_ = size_ - (document_.tree->text_size() - old.end) > max_text_size;
    return !is_too_large_;
  }

  void put(TextRange old, SyntaxKind kind, std::string_view text) {
    if (is_too_large_ || !make_room(old, text.size())) return;
    Splicer& out = splicer();
    if (text.empty()) return out.remove(old);
    out.replace(old, out.make_token(kind, text));
  }

  const Document& document_;
  const Style& style_;
  const KindTable& kinds_;
  std::string_view line_end_;
  Spelling spelling_;
  std::optional<Splicer> splicer_;
  /// By their line ends and their spaces.
  std::array<std::array<std::optional<Slot>, 64>, 4> common_{};
  std::uint32_t index_ = 0;
  /// That of the text, with the changes so far.
  std::uint64_t size_;
  bool is_too_large_ = false;
};

}  // namespace

Result<SyntaxTree, Diagnostic> write(const Document& document, const Style& style) {
  return GapWriter(document, style).run();
}

}  // namespace holly::fmt_detail
