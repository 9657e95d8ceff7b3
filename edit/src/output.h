#pragma once

#include <holly/cst/language.h>

#include "plan.h"
#include "recorder.h"
#include "shifts.h"

namespace holly::edit_detail {

/// The text of an element from its last line end on: all that decides the column in which it ends.
[[nodiscard]] std::string tail_of(const SyntaxElement& element);

/// Decides the whitespace between the things that the walk writes. Whitespace waits until what follows it is known,
/// since a removal may merge it with more and a layout block may shift it.
///
/// An old column is where something stood in the text that surrounds it now: for what is inserted, its anchor's.
class Output {
 public:
  Output(Recorder& recorder, const SyntaxTree& tree);

  /// The file's own line end in place of each one in `space`.
  [[nodiscard]] std::string with_own_line_ends(std::string_view space) const;

  /// Whitespace as it stood in the old text.
  void old_space(std::string_view text, Origin origin);
  /// Whitespace in place of all that is waiting. Its indentation is an old column.
  void new_space(std::string_view text);
  /// `removed` stood here.
  void hole(const SyntaxElement& removed, std::uint32_t old_column, Keep keep);

  /// Writes the whitespace before `next`, a token or node. Further calls do nothing until something is written.
  void prepare(const SyntaxElement& next, std::uint32_t old_column);
  /// Whether a prepared node can be written as it is, since none of its lines will shift.
  [[nodiscard]] bool is_undisturbed(std::uint32_t old_column) const;

  /// These follow `prepare`.
  void write(const SyntaxElement& element, std::string_view tail, Origin origin);
  void write_respelled(const SyntaxToken& token, std::string_view text);
  /// The token just written opens a layout block.
  void expect_block(std::uint32_t old_column, std::uint32_t new_column) { opener_ = {old_column, new_column}; }
  void write_separator(SyntaxKind kind);
  void close_node();

  /// Between these two, lines keep their distance from the start of `piece`, whose old column is given back.
  std::uint32_t begin_piece(const SyntaxElement& piece, std::uint32_t old_column);
  void end_piece();

  void write_leading(std::span<const SyntaxToken> comments, std::uint32_t old_column);
  /// They wait, so that a separator can come before them.
  void write_trailing(std::span<const SyntaxToken> comments, bool first_keeps_its_line);

  void finish();
  [[nodiscard]] std::uint32_t column() const { return column_; }

 private:
  struct Space {
    std::string text;
    Origin origin{};
    bool is_new = false;
    /// Its indentation is already a new column.
    bool is_final = false;

    static Space made(std::string text) { return {.text = std::move(text), .is_new = true}; }
    static Space placed(std::string text) { return {.text = std::move(text), .is_new = true, .is_final = true}; }
  };
  struct Opener {
    std::uint32_t old_column;
    std::uint32_t new_column;
    /// Where its block began, if what began it has been removed.
    std::optional<std::uint32_t> old_block_column{};
  };
  struct Trailer {
    std::string space;
    SyntaxToken comment;
  };

  [[nodiscard]] Space take_space(bool before_trivia);
  void place_on_line(Space& space, const SyntaxElement& next, std::uint32_t old_column);
  void write_space(const Space& space);
  void write_trailers();
  void advance(std::string_view text, const KindInfo& info);
  [[nodiscard]] std::string indented(std::string_view space, std::uint32_t column) const;
  [[nodiscard]] std::string line_break_to(std::uint32_t column, std::uint32_t line_ends = 1) const;
  [[nodiscard]] std::string continuation() const;
  [[nodiscard]] std::uint32_t width(std::string_view indentation) const;

  Recorder& recorder_;
  const Language& language_;
  std::string line_end_;
  Shifts shifts_;

  /// The whitespace before the first removal that is waiting, and after the last.
  Space before_;
  Space after_;
  std::optional<Keep> hole_;
  std::vector<Trailer> trailers_;
  std::optional<Opener> opener_;
  bool prepared_ = false;
  /// What comes next was not beside the last thing written, so the two might lex as one.
  bool at_seam_ = false;

  std::uint32_t column_ = 0;
  std::string indentation_;
  /// The line so far holds only comments that stood there before.
  bool in_margin_ = true;
  bool in_line_comment_ = false;
  char last_byte_ = '\n';
};

}  // namespace holly::edit_detail
