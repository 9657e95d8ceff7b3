// Moving through the tokens and building the tree.

#include <holly/cst/utf8.h>
#include <holly/parser/parser.h>

#include <utility>

namespace holly {
namespace {

/// A tree of dense code, with a token every few bytes, takes as much room as that of a longer, ordinary text.
std::size_t expected_text(const lexer_detail::TokenBuffer& buffer) {
  constexpr std::size_t ordinary_bytes_per_token = 13;
  return std::max(buffer.text.size(), ordinary_bytes_per_token * buffer.tokens.size());
}

bool is_code_token(const KindInfo& info) { return !info.is_node() && !info.is_trivia(); }

}  // namespace

Parser::Parser(const Language& language, const lexer_detail::TokenBuffer& buffer, parser_detail::Legend legend)
    : token_(buffer.tokens.data()),
      trivia_(buffer.trivia.data()),
      text_(buffer.text.data()),
      builder_(expected_text(buffer)),
      seen_(token_),
      columns_matter_(language.layout.columns_matter()),
      language_(language),
      buffer_(buffer),
      legend_(std::move(legend)) {
  legend_.lexer_has_state = legend_.lexer_has_state || !buffer.states.empty();
  classify();
}

// Trivia goes on the stack only when the token after it, or a marker before that token, arrives. So it falls outside
// every node that ends before it or starts after it.
[[gnu::noinline]] void Parser::push_trivia() {
  if (trivia_->start < token_->start || !builder_.has_room()) [[unlikely]] {
    return push_trivia_slowly();
  }
  const std::uint32_t from = builder_.length();
  if (from != token_->start) builder_.token_in_room(CommonKind::Whitespace, true, text_ + from, token_->start - from);
}

[[gnu::noinline]] void Parser::push_trivia_slowly() {
  const auto push_up_to = [this](std::uint32_t end, SyntaxKind kind) {
    builder_.padded_token(kind, true, text_ + builder_.length(), end - builder_.length());
  };
  for (; trivia_->start < token_->start; ++trivia_) {
    push_up_to(trivia_->start, CommonKind::Whitespace);
    push_up_to(trivia_->end, trivia_->kind);
  }
  push_up_to(token_->start, CommonKind::Whitespace);
  builder_.make_room();
}

/// Does as `push_trivia` where a little whitespace or none is all there is, and gives whether it did.
inline bool Parser::push_short_gap() {
  const std::uint32_t length = token_->start - builder_.length();
  if (length > detail::Slot::max_inline_length || trivia_->start < token_->start || !builder_.has_room()) return false;
  builder_.short_whitespace(text_ + builder_.length(), length);
  return true;
}

/// Undoes `push_trivia` for a marker after which nothing was consumed.
void Parser::take_back_trivia() {
  while (builder_.length() > consumed_) {
    if (builder_.pop().kind() != CommonKind::Whitespace) --trivia_;
  }
}

/// Follows `push_trivia` or `push_short_gap`, which leave room for the token.
inline void Parser::consume(const Token* last, SyntaxKind kind) {
  HOLLY_COSTLY_REQUIRE(is_code_token(language_.kinds[kind]), "the kind must be a token's, and not trivia");
  const std::uint32_t start = token_->start;
  const SyntaxKind next_kind = last[1].kind;
  kind_ = last[1].indent > layout_column_ ? next_kind : CommonKind::Eof;
  consumed_ = last->end;
  token_ = last + 1;
  builder_.token_in_room(kind, false, text_ + start, consumed_ - start);
}

[[gnu::noinline]] void Parser::bump_slowly(SyntaxKind kind) {
  push_trivia();
  consume(token_, kind);
}

// This runs once a token. It calls nothing but as its last step, so it has no registers to save.
[[gnu::flatten, gnu::noinline]] void Parser::bump_as(SyntaxKind kind) {
  if (token_->kind == CommonKind::Eof) [[unlikely]] {
    return;
  }
  if (!push_short_gap()) return bump_slowly(kind);
  consume(token_, kind);
}

void Parser::bump_joined(unsigned count, SyntaxKind kind) {
  if (token_->kind == CommonKind::Eof) return;
  const Token* last = token_;
  while (count-- > 1 && last[1].start == last->end && last[1].kind != CommonKind::Eof) ++last;
  push_trivia();
  consume(last, kind);
}

/// A marker is spent where a node that starts before it was made after it. Only the newest node is known for nothing;
/// the full check sees whether what lies above the marker adds up to what was parsed since.
inline bool Parser::is_usable(const Marker& marker) const {
  const detail::GreenBuilder::Checkpoint start = marker.start_;
  if (start.slots >= builder_.height() || (newest_.slot < start.slots && newest_.nodes > start.nodes)) return false;
  if (!HOLLY_COSTLY_CHECKS) return true;
  std::uint32_t length = start.length;
  std::uint32_t nodes = start.nodes;
  for (std::uint32_t slot = start.slots; slot < builder_.height(); ++slot) {
    length += builder_.at(slot).length();
    nodes += builder_.at(slot).node_count();
  }
  return length == builder_.length() && nodes == builder_.checkpoint().nodes;
}

void Parser::finish_node(const Marker& marker, SyntaxKind kind) {
  if (consumed_ <= marker.start_.length) [[unlikely]] {
    return;
  }
  if (builder_.length() != consumed_) [[unlikely]] {
    return finish_before_trivia(marker, kind);
  }
  HOLLY_REQUIRE(is_usable(marker), "markers must be finished from the inside out, and one before this was finished");
  HOLLY_COSTLY_REQUIRE(language_.kinds[kind].is_node(), "the kind must be a node's");
  newest_ = {marker.start_.slots, builder_.checkpoint().nodes + 1};
  builder_.wrap(marker.start_, kind);
}

[[gnu::noinline]] void Parser::finish_before_trivia(const Marker& marker, SyntaxKind kind) {
  take_back_trivia();
  finish_node(marker, kind);
}

void Parser::leaf_node(SyntaxKind node, SyntaxKind token) {
  if (token_->kind == CommonKind::Eof) [[unlikely]] {
    return;
  }
  HOLLY_COSTLY_REQUIRE(language_.kinds[node].is_node(), "the first kind must be a node's");
  bump_as(token);
  builder_.wrap_token(node);
}

SyntaxKind Parser::last_node() const {
  std::uint32_t height = builder_.height();
  while (height > 0 && (builder_.at(height - 1).is_trivia() || builder_.at(height - 1).is_bookmark())) --height;
  return height > 0 ? builder_.at(height - 1).kind() : CommonKind::Eof;
}

Parser::Snapshot Parser::snapshot() const {
  return {token_,    trivia_,   builder_.checkpoint(), newest_,    context_, layout_column_,
          consumed_, admitted_, block_start_,          item_start_};
}

void Parser::restore(const Snapshot& earlier) {
  token_ = earlier.token;
  trivia_ = earlier.trivia;
  builder_.rollback(earlier.built);
  newest_ = earlier.newest;
  context_ = earlier.context;
  layout_column_ = earlier.layout_column;
  consumed_ = earlier.consumed;
  admitted_ = earlier.admitted;
  block_start_ = earlier.block_start;
  item_start_ = earlier.item_start;
  classify();
}

/// Whether `rule` is known to fail here. If so, the parser depends on the same tokens as if it had run it again.
bool Parser::recall_failure(Rule rule) {
  for (auto [each, end] = failed_attempts_.equal_range(token_); each != end; ++each) {
    const FailedAttempt& failed = each->second;
    const bool is_same_state =
        failed.context == context_ && failed.layout_column == layout_column_ && failed.kind == kind_;
    if (failed.rule != rule || !is_same_state) continue;
    seen_ = std::max(seen_, failed.seen);
    return true;
  }
  return false;
}

bool Parser::attempt(Rule rule) {
  HOLLY_REQUIRE(rule != nullptr, "the rule must not be null");
  if (recall_failure(rule)) return false;
  const Snapshot before = snapshot();
  const bool was_quiet = std::exchange(quiet_, false);

  ++attempts_;
  const bool succeeded = rule(*this) && !quiet_;
  --attempts_;
  if (gave_up_) return true;
  quiet_ = was_quiet;
  if (succeeded) return true;

  seen_ = std::max(seen_, token_);
  restore(before);
  if (attempts_ > 0) failed_attempts_.emplace(token_, FailedAttempt{rule, context_, layout_column_, kind_, seen_});
  return false;
}

std::uint32_t Parser::mid_line_column() {
  if (measured_offset_ > token_->start) measured_offset_ = measured_column_ = 0;
  measured_column_ =
      buffer_.column_after(measured_column_, {measured_offset_, token_->start}, language_.layout.tab_width);
  measured_offset_ = token_->start;
  return measured_column_ + 1;
}

const lexer_detail::Token* Parser::group_end(const Token* opener) {
  const std::span<const Token> tokens = buffer_.tokens;
  const Grammar& grammar = *language_.grammar;
  if (!grammar.opening_brackets.contains(opener->kind)) return opener;
  if (group_ends_.empty()) group_ends_.resize(tokens.size());

  // One scan finds the ends of this group and of all the groups inside it, which are linked through the table while
  // they are open.
  const auto first = static_cast<std::uint32_t>(opener - tokens.data());
  if (group_ends_[first] != 0) return &tokens[group_ends_[first]];
  std::uint32_t open = first;
  for (std::uint32_t at = first + 1;; ++at) {
    const bool ends_all = tokens[at].indent <= 1;
    for (bool closes = ends_all || grammar.closing_brackets.contains(tokens[at].kind); closes; closes = ends_all) {
      const std::uint32_t outer = std::exchange(group_ends_[open], at);
      if (open == first) return &tokens[at];
      open = outer;
    }
    if (grammar.opening_brackets.contains(tokens[at].kind)) group_ends_[at] = std::exchange(open, at);
  }
}

}  // namespace holly
