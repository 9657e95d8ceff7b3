#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "gap.h"
#include "indenter.h"
#include "line.h"
#include "recorder.h"

namespace holly::edit_detail {

/// Settles the whitespace between the things that the walk writes. Each gap goes through the same steps, each of which
/// has one owner:
///
///   1. `Gap` merges the runs that removals brought together.
///   2. `keep_apart` adds what is needed for the two sides to be read as they are meant.
///   3. `Indenter` moves the line, where the gap starts one.
///
/// `Line` knows where the writing has come to. A new rule about whitespace belongs in one of these.
class Output {
 public:
  Output(Recorder& recorder, Line line, const LayoutRules& layout)
      : recorder_(recorder), layout_(layout), line_(std::move(line)), indenter_(line_, layout) {}

  [[nodiscard]] const Line& line() const { return line_; }

  /// Whitespace as it stood in its text.
  void old_space(std::string_view text, Origin origin) { gap_.add({std::string(text), Space::Source::Old, origin}); }
  /// Whitespace in place of all that is waiting. Its indentation is an old column.
  void new_space(std::string_view text) { gap_.reset_to(Space::made(line_.with_own_line_ends(text))); }
  /// The same, to be written exactly so.
  void final_space(std::string_view text) { gap_.reset_to(Space::final(std::string(text))); }
  /// `removed` stood here.
  void hole(const SyntaxElement& removed, std::uint32_t old_column, Keep keep);
  void seam() { gap_.mark_seam(); }

  /// Writes the whitespace before `next`, a token or node. Further calls do nothing until something is written.
  void prepare(const SyntaxElement& next, std::uint32_t old_column);
  /// Whether a prepared node can be written as it is, since none of its lines will shift.
  [[nodiscard]] bool is_undisturbed(std::uint32_t old_column) const { return indenter_.leaves_alone(old_column); }

  /// Whether nothing waits to be written, and no line that follows will shift.
  [[nodiscard]] bool is_at_rest() const { return trailers_.empty() && indenter_.is_at_rest(); }

  /// These follow `prepare`.
  void expect_block(std::uint32_t old_column) { indenter_.expect_block(old_column); }
  void write(const SyntaxElement& element, std::string_view tail, Origin origin);
  void write_respelled(const SyntaxToken& token, std::string_view text);

  void write_separator(SyntaxKind kind, const KindInfo& info);
  void close_node();

  /// Between these two, code from another place is written; see `Indenter`.
  void begin_piece(const std::optional<Shape>& shape, std::uint32_t old_column);
  void end_piece();

  /// Comments from elsewhere, for what comes next.
  void write_leading(std::span<const SyntaxToken> comments, std::uint32_t old_column);
  /// Comments from elsewhere, for what came last. They wait for a gap where a comment can stand.
  void write_trailing(std::span<const SyntaxToken> comments, bool first_keeps_its_line);

  void finish();

 private:
  struct Trailer {
    Space space;
    SyntaxToken comment;
  };

  [[nodiscard]] GapSides sides_before(const SyntaxElement* next) const;
  void keep_apart(Space& space, const SyntaxElement& next, bool is_seam) const;
  [[nodiscard]] Space indent(Space space, const SyntaxElement& next, std::uint32_t old_column, bool is_seam);
  [[nodiscard]] bool has_room_for_trailers(const SyntaxElement& next) const;
  void write_space(const Space& space);
  void write_trailers();

  Recorder& recorder_;
  const LayoutRules& layout_;
  Line line_;
  Indenter indenter_;
  Gap gap_;
  std::vector<Trailer> trailers_;
  /// The gap before what comes next has been written.
  bool is_prepared_ = false;
};

}  // namespace holly::edit_detail
