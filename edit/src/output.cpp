#include "output.h"

#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <utility>

#include "runs.h"

namespace holly::edit_detail {
namespace {

using namespace detail;

std::string_view space_at(const std::optional<SyntaxToken>& token) {
  return token && is_whitespace(*token) ? token->text() : std::string_view();
}

bool is_fixed_text(const SyntaxElement& element) {
  return element.is_trivia() && element.info().category != Category::Comment;
}

}  // namespace

void Output::hole(const SyntaxElement& removed, std::uint32_t old_column, Keep keep) {
  if (!removed.is_trivia()) indenter_.pass_hole(old_column);
  gap_.add_hole(keep);
}

void Output::prepare(const SyntaxElement& next, std::uint32_t old_column) {
  if (!std::exchange(is_prepared_, true)) {
    if (!trailers_.empty() && has_room_for_trailers(next)) write_trailers();
    const bool is_seam = gap_.is_seam();
    Space space = gap_.take(sides_before(&next));
    keep_apart(space, next, is_seam);
    write_space(indent(std::move(space), next, old_column, is_seam));
  }
  if (!next.is_trivia()) indenter_.start_code(old_column, recorder_.depth());
}

GapSides Output::sides_before(const SyntaxElement* next) const {
  return {.starts_file = recorder_.is_empty(),
          .after_comment = line_.ends_in_comment(),
          .after_line_comment = line_.ends_in_line_comment(),
          .before_trivia = next != nullptr && next->is_trivia(),
          .before_fixed_text = next != nullptr && is_fixed_text(*next),
          .ends_file = next == nullptr};
}

void Output::keep_apart(Space& space, const SyntaxElement& next, bool is_seam) const {
  if (line_.ends_in_line_comment() && !line_.is_ended_by(space.text)) {
    space = indenter_.continuation();
  } else if (is_seam && space.text.empty() && line_.would_join(*next.first_token())) {
    space = {" ", Space::Source::Parting};
  }
}

Space Output::indent(Space space, const SyntaxElement& next, std::uint32_t old_column, bool is_seam) {
  if (next.is_trivia()) {
    // A directive in the first column may have to stay there.
    const bool can_move = !is_fixed_text(next) || (old_column > 0 && next.info().category == Category::Directive);
    return can_move ? indenter_.before_comment(std::move(space)) : std::move(space);
  }
  if (layout_.columns_matter() && line_.is_in_margin() && !is_seam && !has_line_end(space.text)) {
    return indenter_.after_margin_comment(std::move(space), old_column, recorder_.depth());
  }
  return indenter_.before_code(std::move(space), recorder_.depth());
}

void Output::write(const SyntaxElement& element, std::string_view tail, Origin origin) {
  recorder_.share(element, origin);
  line_.pass(tail, element.info());
  is_prepared_ = false;
}

void Output::write_respelled(const SyntaxToken& token, std::string_view text) {
  recorder_.token(token.kind(), text);
  line_.pass(text, token.info());
  is_prepared_ = false;
}

void Output::write_separator(SyntaxKind kind, const KindInfo& info) {
  // Only a separator that leads its entry has whitespace of its own. Any other goes before what is waiting.
  if (gap_.has_made_space()) {
    write_trailers();
    Space space = gap_.take(sides_before(nullptr));
    if (line_.ends_in_line_comment() && !line_.is_ended_by(space.text)) space = indenter_.continuation();
    write_space(indenter_.before_code(std::move(space), recorder_.depth()));
  } else if (line_.counts_every_column()) {
    write_space(indenter_.before_code({}, recorder_.depth()));
  }
  recorder_.token(kind, info.text);
  line_.pass(info.text, info);
  is_prepared_ = false;
}

void Output::close_node() {
  recorder_.close();
  indenter_.leave_to(recorder_.depth());
}

void Output::begin_piece(const std::optional<Shape>& shape, std::uint32_t old_column) {
  gap_.mark_seam();
  indenter_.begin_piece(shape, old_column);
}

void Output::end_piece() {
  indenter_.end_piece();
  gap_.mark_seam();
}

void Output::write_leading(std::span<const SyntaxToken> comments, std::uint32_t old_column) {
  // Tokens that touch, as in `-x`, may mean something else apart.
  if (gap_.is_tight() && !line_.is_in_margin() && !line_.ends_in_opening_bracket()) {
    return write_trailing(comments, false);
  }
  std::optional<std::uint32_t> margin;
  for (const SyntaxToken& comment : comments) {
    gap_.mark_seam();
    prepare(comment, old_column);
    if (!margin) margin = line_.column();
    write(comment, comment.text(), {});
    const std::uint32_t line_ends = std::min(count_line_ends(space_at(comment.next_token())), 2U);
    // A comment before the first token of a line would push that token out of its column.
    const bool breaks =
        line_ends > 0 || line_.ends_in_line_comment() || (line_.is_in_margin() && layout_.columns_matter());
    const bool keeps_blank = is_doc(comment.info().comment);
    final_space(breaks ? line_.break_to(*margin, keeps_blank ? std::max(line_ends, 1U) : 1) : " ");
  }
}

void Output::write_trailing(std::span<const SyntaxToken> comments, bool first_keeps_its_line) {
  for (const SyntaxToken& comment : comments) {
    const std::string_view old = space_at(comment.previous_token());
    Space space = Space::made(old.empty() || has_line_end(old) ? " " : std::string(old));
    if (has_line_end(old) && (first_keeps_its_line || !trailers_.empty())) {
      space = indenter_.before_comment(Space::made(line_.break_to(line_.width(last_line(old)))));
    }
    trailers_.push_back({std::move(space), comment});
  }
}

bool Output::has_room_for_trailers(const SyntaxElement& next) const {
  if (!gap_.is_tight() || next.is_trivia()) return true;
  const auto runs_on = [](const Trailer& trailer) { return runs_to_line_end(trailer.comment.info().comment); };
  return is_closing_bracket(next) && std::ranges::none_of(trailers_, runs_on);
}

void Output::write_trailers() {
  for (Trailer& trailer : std::exchange(trailers_, {})) {
    if (line_.ends_in_line_comment() && !line_.is_ended_by(trailer.space.text)) {
      trailer.space = Space::final(line_.break_to(line_.indentation()));
    }
    write_space(trailer.space);
    recorder_.share(trailer.comment, {});
    line_.pass(trailer.comment.text(), trailer.comment.info());
  }
}

void Output::finish() {
  write_trailers();
  write_space(gap_.take(sides_before(nullptr)));
}

void Output::write_space(const Space& space) {
  if (space.text.empty()) return;
  if (space.source == Space::Source::Old) {
    recorder_.same_space(space.text, space.origin);
  } else {
    recorder_.token(CommonKind::Whitespace, space.text);
  }
  if (space.source == Space::Source::Parting) recorder_.note_seam({});
  line_.pass_space(space.text);
}

}  // namespace holly::edit_detail
