#include "output.h"

#include <holly/cst/anchors.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>
#include <utility>

#include "lists.h"

namespace holly::edit_detail {
namespace {

bool is_word_byte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  const unsigned lower = code | 0x20U;
  return code >= 0x80 || byte == '_' || (byte >= '0' && byte <= '9') || (lower >= 'a' && lower <= 'z');
}

bool is_symbol_byte(char byte) {
  return std::string_view("!#$%&*+-./:<=>?@\\^|~").find(byte) != std::string_view::npos;
}

bool might_join(char left, char right) {
  return (is_word_byte(left) && is_word_byte(right)) || (is_symbol_byte(left) && is_symbol_byte(right));
}

std::string first_line_end(const SyntaxTree& tree) {
  for (const SyntaxToken token : tree.root().tokens()) {
    const TextRange end = is_whitespace(token) ? find_line_end(token.text()) : TextRange{};
    if (!end.empty()) return std::string(token.text().substr(end.start, end.size()));
  }
  return "\n";
}

std::string_view space_at(const std::optional<SyntaxToken>& token) {
  return token && is_whitespace(*token) ? token->text() : std::string_view();
}

/// The least indentation of the lines of code in `node` after its first.
std::optional<std::uint32_t> least_indentation(const SyntaxNode& node) {
  std::optional<std::uint32_t> least;
  for (const SyntaxElement element : node.elements()) {
    const auto indent = element.is_trivia() || element == node ? std::nullopt : own_indentation(element);
    if (indent) least = std::min(*indent, least.value_or(*indent));
  }
  return least;
}

}  // namespace

std::string tail_of(const SyntaxElement& element) {
  const TextRange range = element.range();
  std::uint32_t start = range.end;
  for (auto token = element.last_token(); token && start > range.start; token = token->previous_token()) {
    start = token->range().start;
    if (has_line_end(token->text())) break;
  }
  return element.text().slice({start, range.end});
}

Output::Output(Recorder& recorder, const SyntaxTree& tree)
    : recorder_(recorder), language_(tree.language()), line_end_(first_line_end(tree)) {}

std::string Output::with_own_line_ends(std::string_view space) const {
  std::string text;
  for (std::uint32_t count = count_line_ends(space); count > 0; --count) text += line_end_;
  return text.append(last_line(space));
}

void Output::old_space(std::string_view text, Origin origin) {
  (hole_ ? after_ : before_) = {std::string(text), origin};
}

void Output::new_space(std::string_view text) {
  hole_.reset();
  after_ = {};
  before_ = Space::made(with_own_line_ends(text));
  at_seam_ = true;
}

void Output::hole(const SyntaxElement& removed, std::uint32_t old_column, Keep keep) {
  if (opener_ && !opener_->old_block_column && !removed.is_trivia()) opener_->old_block_column = old_column;
  hole_ = std::max(keep, hole_.value_or(keep));
  after_ = {};
  at_seam_ = true;
}

Output::Space Output::take_space(bool before_trivia) {
  Space before = std::exchange(before_, {});
  Space after = std::exchange(after_, {});
  const auto keep = std::exchange(hole_, std::nullopt);
  if (!keep || recorder_.is_empty()) return before;
  const std::uint32_t ends_before = count_line_ends(before.text);
  const std::uint32_t ends_after = count_line_ends(after.text);
  // A comment keeps its place at the end of a line, and what follows a line comment must start another.
  if (before_trivia && ends_after == 0 && ends_before > 0) return before;
  if (in_line_comment_ && (ends_before == 0 || ends_after == 0) && *keep != Keep::Column) {
    return ends_after > 0 ? after : before;
  }
  switch (*keep) {
    case Keep::Column: return Space::made(before.text + ' ' + after.text);
    case Keep::Before:
    case Keep::Start: return before;
    case Keep::After: return after;
    case Keep::Wider: break;
  }
  if (ends_before == 0 && ends_after == 0)
    return before_trivia || after.text.size() < before.text.size() ? after : before;
  if (ends_after == 0) return before;
  if (ends_after >= ends_before) return after;
  before.text.resize(before.text.size() - last_line(before.text).size());
  return Space::made(before.text.append(last_line(after.text)));
}

void Output::prepare(const SyntaxElement& next, std::uint32_t old_column) {
  if (std::exchange(prepared_, true)) return;
  if (!is_separator(next) || !before_.text.empty() || hole_) write_trailers();
  // A directive may have to start its line, and disabled text is never touched.
  const bool is_fixed = next.is_trivia() && next.info().category != Category::Comment;
  if (is_fixed && hole_ && has_line_end(after_.text) && !has_line_end(before_.text)) hole_ = Keep::After;
  Space space = take_space(next.is_trivia());
  if (in_line_comment_ && !has_line_end(space.text)) space = Space::placed(continuation());
  if (at_seam_ && space.text.empty() && might_join(last_byte_, next.first_token()->text().front())) {
    space = Space::made(" ");
  }
  if (!is_fixed || (old_column > 0 && next.info().category == Category::Directive)) {
    place_on_line(space, next, old_column);
  }
  write_space(space);
  if (next.is_trivia() || !opener_) return;
  if (!in_margin_) shifts_.open_follower(opener_->old_column, opener_->new_column, recorder_.depth());
  shifts_.open_block(opener_->old_block_column.value_or(old_column), column_, recorder_.depth());
  opener_.reset();
}

void Output::place_on_line(Space& space, const SyntaxElement& next, std::uint32_t old_column) {
  const bool starts_line = has_line_end(space.text);
  if (starts_line && !space.is_final) {
    const std::uint32_t from = width(last_line(space.text));
    const std::uint32_t to = next.is_trivia() ? shifts_.comment_line(from) : shifts_.code_line(from, recorder_.depth());
    if (to != from) space = Space::made(indented(space.text, to));
  } else if (!next.is_trivia() && !starts_line && in_margin_ && !at_seam_ && language_.layout.columns_matter()) {
    // Layout goes by the first code on a line, even where a comment stands before it.
    const std::uint32_t to = shifts_.code_line(old_column, recorder_.depth());
    const std::uint32_t unmoved = column_after(column_, space.text, language_.layout.tab_width);
    if (to != unmoved && to >= column_) space = Space::made(std::string(to - column_, ' '));
  } else if (!next.is_trivia()) {
    shifts_.drop_closed();
  }
}

bool Output::is_undisturbed(std::uint32_t old_column) const {
  return !shifts_.moves_lines() && (old_column == column_ || !language_.layout.columns_matter());
}

void Output::write(const SyntaxElement& element, std::string_view tail, Origin origin) {
  recorder_.share(element, origin);
  advance(tail, element.info());
}

void Output::write_respelled(const SyntaxToken& token, std::string_view text) {
  recorder_.token(token.kind(), text);
  advance(text, token.info());
}

void Output::write_separator(SyntaxKind kind) {
  // Only a separator that leads its line has whitespace of its own. Any other goes before what is waiting.
  if (before_.is_new && !before_.text.empty()) {
    write_trailers();
    Space space = take_space(false);
    if (has_line_end(space.text)) {
      space.text = indented(space.text, shifts_.code_line(width(last_line(space.text)), recorder_.depth()));
    } else if (in_line_comment_) {
      space.text = continuation();
    }
    write_space(space);
  }
  const KindInfo& info = language_.kinds[kind];
  recorder_.token(kind, info.text);
  advance(info.text, info);
}

void Output::close_node() {
  recorder_.close();
  shifts_.leave_to(recorder_.depth());
}

std::uint32_t Output::begin_piece(const SyntaxElement& piece, std::uint32_t old_column) {
  at_seam_ = true;
  prepare(piece, old_column);
  const auto node = piece.as_node();
  const auto least = node ? least_indentation(*node) : std::nullopt;
  if (!least) {
    shifts_.open_piece(0);
    return column_;
  }
  const std::uint32_t start = column_of(piece);
  std::int64_t shift = std::int64_t{column_} - start;
  if (*least < start) {
    // Its later lines hang from the start of its first line, not from its own start.
    // Those that stand even further left have nothing to follow.
    const std::uint32_t old_indent = width(line_indentation(piece));
    shift = *least < old_indent ? 0 : std::int64_t{width(indentation_)} - old_indent;
    if (language_.layout.columns_matter()) shift = std::max(shift, std::int64_t{shifts_.block_column()} + 1 - *least);
  }
  shifts_.open_piece(shift);
  return start;
}

void Output::end_piece() {
  shifts_.close_piece();
  prepared_ = false;
  at_seam_ = true;
}

void Output::write_leading(std::span<const SyntaxToken> comments, std::uint32_t old_column) {
  std::optional<std::uint32_t> margin;
  for (const SyntaxToken& comment : comments) {
    at_seam_ = true;
    prepare(comment, old_column);
    if (!margin) margin = column_;
    write(comment, comment.text(), {});
    const std::uint32_t line_ends = std::min(count_line_ends(space_at(comment.next_token())), 2U);
    // A comment before the first token of a line would push that token out of its column.
    const bool breaks = line_ends > 0 || in_line_comment_ || (in_margin_ && language_.layout.columns_matter());
    const bool keeps_blank = is_doc(comment.info().comment);
    before_ = Space::placed(breaks ? line_break_to(*margin, keeps_blank ? std::max(line_ends, 1U) : 1) : " ");
    at_seam_ = true;
  }
}

void Output::write_trailing(std::span<const SyntaxToken> comments, bool first_keeps_its_line) {
  for (const SyntaxToken& comment : comments) {
    const std::string_view space = space_at(comment.previous_token());
    if (has_line_end(space) && (first_keeps_its_line || !trailers_.empty())) {
      trailers_.push_back({line_break_to(shifts_.comment_line(width(last_line(space)))), comment});
    } else {
      trailers_.push_back({space.empty() || has_line_end(space) ? " " : std::string(space), comment});
    }
  }
}

void Output::write_trailers() {
  for (Trailer& trailer : std::exchange(trailers_, {})) {
    if (in_line_comment_ && !has_line_end(trailer.space)) trailer.space = line_break_to(width(indentation_));
    write_space(Space::made(trailer.space));
    recorder_.share(trailer.comment, {});
    const bool was_prepared = prepared_;
    advance(trailer.comment.text(), trailer.comment.info());
    prepared_ = was_prepared;
  }
}

void Output::finish() {
  write_trailers();
  if (hole_) hole_ = Keep::After;
  write_space(take_space(false));
}

void Output::write_space(const Space& space) {
  if (space.text.empty()) return;
  if (space.is_new) {
    recorder_.token(CommonKind::Whitespace, space.text);
  } else {
    recorder_.same_space(space.text, space.origin);
  }
  column_ = column_after(column_, space.text, language_.layout.tab_width);
  if (!has_line_end(space.text)) return;
  indentation_ = last_line(space.text);
  in_margin_ = true;
  in_line_comment_ = false;
}

void Output::advance(std::string_view text, const KindInfo& info) {
  column_ = column_after(column_, text, language_.layout.tab_width);
  if (info.is_node() && has_line_end(text)) {
    const std::string_view line = last_line(text);
    indentation_ = line.substr(0, line.find_first_not_of(" \t"));
  }
  in_margin_ = in_margin_ && info.is_trivia();
  in_line_comment_ = info.category == Category::Comment && runs_to_line_end(info.comment);
  if (!text.empty()) last_byte_ = text.back();
  prepared_ = false;
  at_seam_ = false;
}

std::uint32_t Output::width(std::string_view indentation) const {
  return column_after(0, indentation, language_.layout.tab_width);
}

/// `space` with its last line cut or filled to `column`. What fits of the old indentation stays, tabs included.
std::string Output::indented(std::string_view space, std::uint32_t column) const {
  const std::string_view old = last_line(space);
  std::string text(space.substr(0, space.size() - old.size()));
  std::uint32_t reached = 0;
  for (std::size_t i = 0; i < old.size(); ++i) {
    const std::uint32_t next = column_after(reached, old.substr(i, 1), language_.layout.tab_width);
    if (next > column) break;
    reached = next;
    text += old[i];
  }
  const bool fills_with_tabs =
      !language_.layout.columns_matter() && (old.empty() ? std::string_view(indentation_) : old).ends_with('\t');
  return text.append(column - reached, fills_with_tabs ? '\t' : ' ');
}

/// A line break where the author had none, which must not end a layout item.
std::string Output::continuation() const {
  const std::uint32_t indent = width(indentation_);
  return line_break_to(language_.layout.columns_matter() ? std::max(indent, shifts_.block_column()) + 2 : indent);
}

std::string Output::line_break_to(std::uint32_t column, std::uint32_t line_ends) const {
  return indented(with_own_line_ends(std::string(line_ends, '\n')) + indentation_, column);
}

}  // namespace holly::edit_detail
