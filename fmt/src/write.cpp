// Spells out the whitespace and the comments as they were measured.

#include <holly/cst/detail/splicer.h>

#include <algorithm>
#include <optional>

#include "block_comments.h"
#include "outputs.h"
#include "passes.h"
#include "smallest_edit.h"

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
    return all_are_crlf || most_lines_end_in_crlf(document.source) ? "\r\n" : "\n";
  }
  // Beside a line feed, the returns that are kept would no longer end their lines.
  const bool keeps_any = std::ranges::any_of(document.atoms, [](const Atom& atom) { return atom.kept != KeptNothing; });
  return keeps_any ? "\r" : "\n";
}

/// `Output` is one of outputs.h.
template <class Output>
class Writer {
 public:
  Writer(const Document& document, const Style& style, std::string_view line_end, Output& out)
      : document_(document), style_(style), line_end_(line_end), blanks_(line_end), out_(out) {}

  /// False where the text is too large.
  bool run() {
    const auto count = static_cast<std::uint32_t>(document_.atoms.size());
    keep({0, document_.atoms.front().end});
    for (std::uint32_t i = 1; i < count && fits();) {
      const std::uint32_t end = std::min(i + atoms_between_size_checks, count);
      i = write_ordinary(i, end);
      if (i < end) write_unusual(i++);
    }
    return fits();
  }

  [[nodiscard]] std::uint64_t whitespace() const { return whitespace_; }

 private:
  static constexpr std::uint32_t atoms_between_size_checks = 4096;

  static bool is_ordinary(const Atom& atom, const Place& place) {
    if (atom.role != Role::Token || atom.kept != KeptNothing || atom.separator != SeparatorEdit::None) return false;
    return place.blanks <= Blanks::most_spaces &&
           (place.line_ends == 0 || (place.tabs == 0 && place.line_ends <= Blanks::most_line_ends));
  }

  /// Gives the first atom that it leaves to `write_unusual`, or `end`.
  [[gnu::noinline]] std::uint32_t write_ordinary(std::uint32_t first, std::uint32_t end) {
    Output out = out_;
    const Blanks blanks = blanks_;
    std::uint64_t atom_bytes = 0;
    std::uint64_t whitespace = 0;
    const Atom* const atoms = document_.atoms.data();
    const Atom* atom = atoms + first;
    for (const Lead* lead = &document_.leads[first]; atom != atoms + end && is_ordinary(*atom, lead->place);
         ++atom, ++lead) {
      const TextRange token{atom->offset, atom->end};
      const std::string_view gap = blanks.run(lead->place.line_ends, lead->place.blanks);
      out.put_blanks({atom[-1].end, token.start}, gap);
      out.keep(token);
      whitespace += gap.size();
      atom_bytes += token.size();
    }
    out_ = out;
    atom_bytes_ += atom_bytes;
    whitespace_ += whitespace;
    return static_cast<std::uint32_t>(atom - atoms);
  }

  [[gnu::noinline]] void write_unusual(std::uint32_t index) {
    const Atom& atom = document_.atoms[index];
    const TextRange gap{document_.atoms[index - 1].end, atom.offset};
    if (atom.separator == SeparatorEdit::DropIfFlat) return out_.put({gap.start, atom.end}, CommonKind::Whitespace, {});

    const std::string blanks = atom.kept == KeptNothing ? spell(document_.place(index)) : spell_kept_gap(index);
    whitespace_ += blanks.size();
    out_.put(gap, CommonKind::Whitespace, blanks);
    if (const std::optional<std::string> comment = respelled_comment(index)) {
      put({atom.offset, atom.end}, atom.kind, *comment);
    } else {
      keep({atom.offset, atom.end});
    }
    if (atom.separator == SeparatorEdit::AddIfBroken) {
      put({atom.end, atom.end}, style_.trailing_separator, kinds()[style_.trailing_separator].text);
    }
  }

  // Gaps.

  [[nodiscard]] std::string spell(const Place& place) const {
    std::string text;
    for (unsigned i = 0; i < place.line_ends; ++i) text += line_end_;
    append_indentation(text, place.blanks, place.line_ends != 0 ? place.tabs : 0, document_.indent);
    return text;
  }

  [[nodiscard]] std::string spell_kept_gap(std::uint32_t index) const {
    const Kept kept = document_.atoms[index].kept;
    const Place& place = document_.place(index);
    const std::string_view written = document_.source_gap(index);
    if (kept == KeptAll || !document_.starts_source_line(index)) return std::string(written);
    const std::size_t line_start = written.rfind(document_.line_end_byte) + 1;
    const std::size_t first_line_end = std::min(written.find_first_of("\r\n"), line_start);

    std::string text;
    if ((kept & KeptTrailingBlanks) != 0) text = written.substr(0, first_line_end);
    if ((kept & KeptLineEnds) != 0) {
      text += written.substr(first_line_end, line_start - first_line_end);
    } else {
      for (unsigned i = 0; i < place.line_ends; ++i) text += line_end_;
    }
    if ((kept & KeptIndentation) != 0) {
      text += written.substr(line_start);
    } else {
      append_indentation(text, place.blanks, place.tabs, document_.indent);
    }
    return text;
  }

  // Comments.

  /// Nothing for an atom that is sure to stay as it is.
  std::optional<std::string> respelled_comment(std::uint32_t index) {
    const Atom& comment = document_.atoms[index];
    if (comment.role == Role::BlockComment && document_.takes_lines(index)) return respelled_block(index);
    if (comment.role == Role::LineComment && (comment.kept & KeptIndentation) == 0 && lacks_space(index)) {
      return std::string(document_.text(index)).insert(style_.doc_marker.size(), " ");
    }
    return std::nullopt;
  }

  [[nodiscard]] bool lacks_space(std::uint32_t index) const {
    const std::string_view marker = style_.doc_marker;
    const std::string_view text = document_.text(index);
    return !marker.empty() && text.size() > marker.size() && text.starts_with(marker) &&
           kinds()[document_.atoms[index].kind].comment == CommentKind::DocLine && text[marker.size()] != ' ' &&
           text[marker.size()] != '\t';
  }

  /// How far the later lines of a comment move, if their indentation changes at all.
  [[nodiscard]] std::optional<std::int64_t> shift_of(std::uint32_t index) const {
    if (!style_.keeps_comment_columns) return std::nullopt;
    const Place& place = document_.place(index);
    const std::int64_t shift = std::int64_t{place.column} - document_.source_column(index);
    if (shift != 0) return shift;
    if ((document_.atoms[index].kept & KeptIndentation) != 0 || place.line_ends == 0) return std::nullopt;
    const bool had_tabs = document_.source_gap(index).ends_with('\t');
    return had_tabs != (place.tabs != 0) ? std::optional(shift) : std::nullopt;
  }

  std::optional<std::string> respelled_block(std::uint32_t index) {
    const std::optional<std::int64_t> shift = shift_of(index);
    const bool line_ends_are_right = line_end_ == "\n" && document_.text(index).find('\r') == std::string_view::npos;
    if (!shift && (line_ends_are_right || (document_.atoms[index].kept & KeptIndentation) != 0)) return std::nullopt;
    std::optional<std::string> text = respell_block_comment(document_, index, line_end_, shift);
    if (!text) atom_bytes_ += max_text_size;
    return text;
  }

  // The output.

  void keep(TextRange old) {
    atom_bytes_ += old.size();
    out_.keep(old);
  }
  void put(TextRange old, SyntaxKind kind, std::string_view text) {
    atom_bytes_ += text.size();
    out_.put(old, kind, text);
  }
  [[nodiscard]] bool fits() const { return atom_bytes_ + whitespace_ <= max_text_size; }
  [[nodiscard]] const KindTable& kinds() const { return document_.language->kinds; }

  const Document& document_;
  const Style& style_;
  std::string_view line_end_;
  Blanks blanks_;
  Output& out_;
  /// The bytes written so far, in tokens and comments and between them.
  std::uint64_t atom_bytes_ = 0;
  std::uint64_t whitespace_ = 0;
};

struct Forecast {
  std::size_t size;
  std::size_t changes;
};

/// About how long the new text is and how many gaps change, from a sample of them.
Forecast forecast(const Document& document, std::string_view line_end) {
  constexpr std::uint32_t stride = 7;
  std::int64_t growth = 0;
  std::size_t changes = 1;
  for (std::uint32_t i = 1; i < document.atoms.size(); i += stride) {
    if (document.atoms[i].kept != KeptNothing) continue;
    const Place& place = document.place(i);
    const std::int64_t more =
        place.line_ends * std::ssize(line_end) + place.blanks - std::ssize(document.source_gap(i));
    growth += stride * more;
    changes += more != 0 ? stride : 0;
  }
  const auto size =
      static_cast<std::size_t>(std::clamp<std::int64_t>(std::ssize(document.source) + growth, 0, max_text_size));
  return {size + size / 64, changes};
}

}  // namespace

bool changes_little(const Document& document) {
  constexpr std::size_t gaps_for_each_change = 20;
  return forecast(document, choose_line_end(document)).changes * gaps_for_each_change <= document.atoms.size();
}

std::optional<WrittenText> write_text(const Document& document, const Style& style) {
  const std::string_view line_end = choose_line_end(document);
  std::string text(forecast(document, line_end).size + 2 * short_piece, '\0');
  TextOutput out(document.source, text);
  Writer writer(document, style, line_end, out);
  if (!writer.run()) return std::nullopt;
  out.finish();
  return WrittenText{std::move(text), writer.whitespace()};
}

std::optional<WrittenEdits> write_edits(const Document& document, const Style& style) {
  std::vector<TextEdit> edits;
  const ChangeOutput::Listener add_edit = [&](TextRange old, SyntaxKind /*kind*/, std::string_view text) {
    edits.push_back(smallest_edit(old.start, document.source.substr(old.start, old.size()), text));
  };
  ChangeOutput out(document.source, add_edit);
  Writer writer(document, style, choose_line_end(document), out);
  if (!writer.run()) return std::nullopt;
  return WrittenEdits{std::move(edits), writer.whitespace()};
}

std::optional<SyntaxTree> write_tree(const Document& document, const Style& style, const SyntaxTree& tree) {
  const std::string_view line_end = choose_line_end(document);
  // A tidy file never needs one.
  std::optional<detail::Splicer> splicer;
  const ChangeOutput::Listener splice = [&](TextRange old, SyntaxKind kind, std::string_view text) {
    if (!splicer) splicer.emplace(tree, forecast(document, line_end).changes);
    text.empty() ? splicer->remove(old) : splicer->replace(old, splicer->make_token(kind, text));
  };
  ChangeOutput out(document.source, splice);
  if (!Writer(document, style, line_end, out).run()) return std::nullopt;
  return splicer ? splicer->finish() : tree;
}

}  // namespace holly::fmt_detail
