#pragma once

#include <holly/cst/detail/green_builder.h>
#include <holly/lexer/detail/token_buffer.h>
#include <holly/parser/grammar.h>
#include <holly/parser/parse.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <vector>

namespace holly {

namespace parser_detail {
class Driver;
struct OperatorStack;
struct Resume;

/// What the numbers in a tree's bookmarks stand for. It only grows along a chain of reparses.
struct Legend {
  /// Every `step` of `Parser::items` met so far.
  std::vector<Rule> steps;
  /// The lexer's states at bookmarks, from number 1. Number 0 is that of a file's start.
  std::vector<lexer_detail::LexerState> lexer_states{};
  /// Whether the lexer has had any other state, at a bookmark or not.
  bool lexer_has_state = false;
};

/// The declaration and the expression around the nested constructs are not counted against `max_nesting`.
inline constexpr std::uint32_t max_depth = max_nesting + 4;
}  // namespace parser_detail

/// Where a node starts. Finishing it again wraps the node, and all that was parsed since, in another.
/// Finish markers from the inside out: one is spent once a marker before it is finished.
class [[nodiscard]] Marker {
  friend class Parser;
  explicit Marker(detail::GreenBuilder::Checkpoint start) : start_(start) {}
  detail::GreenBuilder::Checkpoint start_;
};

/// The toolkit for hand-written recursive-descent parsers. It builds the green tree as it goes and places all trivia,
/// which rules never see.
///
///     // (a + b)
///     bool paren_expr(Parser& p) {
///       if (!p.at(Kind::LParen)) return false;
///       const Marker m = p.start();
///       p.bump();
///       if (!expr(p)) p.expected("an expression");
///       p.expect(Kind::RParen);
///       return p.finish(m, Kind::ParenExpr);
///     }
class Parser {
 public:
  class Lookahead;
  class Nesting;
  class Scope;

  // Looking. A token that the offside rule shuts out reads as `Eof`.

  [[nodiscard]] SyntaxKind kind() const { return kind_; }
  [[nodiscard]] bool at(SyntaxKind kind) const { return kind_ == kind; }
  [[nodiscard]] bool at(const KindSet& kinds) const { return kinds.contains(kind_); }
  [[nodiscard]] bool at_end() const { return kind_ == CommonKind::Eof; }
  /// The kind `distance` tokens ahead. For a scan, use `lookahead`.
  [[nodiscard]] SyntaxKind peek(unsigned distance = 1);
  /// A cursor at the current token. How far it goes is recorded, so that a reparse knows what depended on what.
  [[nodiscard]] Lookahead lookahead();

  /// The current token's kind, offside or not.
  [[nodiscard]] SyntaxKind raw_kind() const { return token_->kind; }
  /// See `Grammar::text_matters` before deciding anything by it.
  [[nodiscard]] std::string_view text() const { return buffer_.text.substr(token_->start, range().size()); }
  [[nodiscard]] TextRange range() const { return {token_->start, token_->end}; }
  /// Whether no trivia stands between the current token and its neighbour.
  [[nodiscard]] bool touches_previous() const { return token_->start == consumed_; }
  [[nodiscard]] bool touches_next();
  [[nodiscard]] bool starts_line() const { return token_->indent != lexer_detail::mid_line; }
  /// The kind that the lexer gave the last token consumed; `Eof` at the start of an item.
  [[nodiscard]] SyntaxKind previous_kind() const { return token_ == item_start_ ? CommonKind::Eof : token_[-1].kind; }
  /// The kind of the node that a rule has just made. Ask before anything else is consumed.
  [[nodiscard]] SyntaxKind last_node() const;
  [[nodiscard]] const Language& language() const { return language_; }

  // Consuming.

  /// Adds the current token to the tree, offside or not. Does nothing at the end of the file.
  void bump() { bump_as(token_->kind); }
  /// The same under another kind, as for a soft keyword that is a name here.
  void bump_as(SyntaxKind kind);
  /// Adds the next `count` tokens, which must touch, as one.
  void bump_joined(unsigned count, SyntaxKind kind);
  bool eat(SyntaxKind kind) { return at(kind) && (bump(), true); }
  bool eat(const KindSet& kinds) { return at(kinds) && (bump(), true); }
  /// Eats `kind`, or reports that it is missing.
  bool expect(SyntaxKind kind) { return eat(kind) || (report_missing(kind), false); }
  /// The same, with a hint for the error.
  bool expect(SyntaxKind kind, std::string_view hint) { return eat(kind) || (report_missing(kind, hint), false); }

  // Building.

  [[gnu::always_inline]] Marker start() {
    if (builder_.length() != token_->start) push_trivia();
    return Marker(builder_.checkpoint());
  }
  /// Makes a node of all that was consumed since `marker`; with nothing consumed it makes none. Always gives true, so
  /// that a rule can end with it.
  bool finish(const Marker& marker, SyntaxKind kind) {
    finish_node(marker, kind);
    return true;
  }
  /// Makes a node of the current token alone. Always gives true.
  bool leaf(SyntaxKind node) { return leaf(node, token_->kind); }
  bool leaf(SyntaxKind node, SyntaxKind token) {
    leaf_node(node, token);
    return true;
  }

  /// Calls `step` until it gives false. Each call parses one item of a list, with its separator and its recovery.
  /// A reparse can resume between any two calls, so `step` may depend on nothing but the tokens ahead, `context` and
  /// `layout_column`. It may change those two for the items that follow. A step that gives true without consuming
  /// anything has a token reported and skipped.
  void items(Rule step);

  /// Runs `rule`, and keeps what it parsed only if it gives true and finds no error. Attempts that nest take
  /// quadratic time, and no reparse can resume inside one: prefer `lookahead`.
  bool attempt(Rule rule);

  /// Counts one level of nesting for as long as the result lives. Every cycle of rules needs one. Past `max_nesting`
  /// the result is false, the error is reported, and the parser is at the end of the file.
  Nesting nest();

  // Errors. After one, others are dropped until the next item of a list, so that one typo gives one diagnostic.

  /// Reports "expected `what`, found ...".
  void expected(std::string_view what, std::string_view hint = {});
  /// Reports the current token, or a range within the current item.
  void error(std::string_view message, std::string_view hint = {}) { error(range(), message, hint); }
  void error(TextRange range, std::string_view message, std::string_view hint = {});
  /// Whether an error has been found in the current item.
  [[nodiscard]] bool failed() const { return quiet_; }
  /// Reports as `expected` does, and puts the tokens before the next of `stop`, or the end, in an `Error` node.
  void recover(std::string_view what, const KindSet& stop = {});

  // State that a reparse restores. Change it under a `Scope` to have it put back.

  /// Sixteen bits for the language's own use.
  [[nodiscard]] std::uint16_t context() const { return context_; }
  void set_context(std::uint16_t context) { context_ = context; }
  /// What the lexer made of the file's directives.
  [[nodiscard]] std::uint32_t dialect() const { return buffer_.dialect; }

  // The offside rule: a token that starts a line at or before the layout column is shut out.

  /// The current token's column, from 1, offside or not; 0 at the end of the file. Unless the token starts a line,
  /// ask only directly after one of `LayoutRules::openers`.
  [[nodiscard]] std::uint32_t column() { return starts_line() ? token_->indent : mid_line_column(); }
  /// 0 turns the rule off.
  [[nodiscard]] std::uint32_t layout_column() const { return layout_column_; }
  void set_layout_column(std::uint32_t column) {
    layout_column_ = column;
    classify();
  }
  /// Starts a layout block whose first item begins with the current token.
  void open_layout_block() {
    block_start_ = token_;
    set_layout_column(column());
  }
  /// Whether the current token begins an item of the layout block.
  [[nodiscard]] bool at_layout_item() const {
    return token_->kind != CommonKind::Eof && (token_->indent == layout_column_ || token_ == block_start_);
  }
  /// If the current token begins an item of the layout block, lets it in and gives true.
  bool enter_layout_item() { return at_layout_item() && (admit(), true); }
  /// Lets the current token in, however far offside it is.
  void admit() {
    admitted_ = token_;
    kind_ = token_->kind;
  }

 private:
  friend class parser_detail::Driver;
  friend struct parser_detail::OperatorStack;
  using Token = lexer_detail::Token;

  struct PendingOperator {
    Marker left;
    SyntaxKind node;
    std::uint8_t precedence;
    std::uint8_t associativity;
  };

  /// The newest node made from a marker: its place on the builder's stack, and how many nodes there were with it.
  struct NewestNode {
    std::uint32_t slot = 0;
    std::uint32_t nodes = 0;
  };

  /// A rule that failed at some token, the state in which it did, and the furthest token that had been seen by then.
  struct FailedAttempt {
    Rule rule;
    std::uint16_t context;
    std::uint32_t layout_column;
    SyntaxKind kind;
    const Token* seen;
  };

  /// What parsing changes, but for the errors and how far it has looked.
  struct Snapshot {
    const Token* token;
    const lexer_detail::Trivia* trivia;
    detail::GreenBuilder::Checkpoint built;
    NewestNode newest;
    std::uint16_t context;
    std::uint32_t layout_column;
    std::uint32_t consumed;
    const Token* admitted;
    const Token* block_start;
    const Token* item_start;
  };
  [[nodiscard]] Snapshot snapshot() const;
  void restore(const Snapshot& earlier);
  bool recall_failure(Rule rule);

  Parser(const Language& language, const lexer_detail::TokenBuffer& buffer, parser_detail::Legend legend);

  void classify() { kind_ = token_->indent > layout_column_ || token_ == admitted_ ? token_->kind : CommonKind::Eof; }
  [[nodiscard]] const Token* last_token() const { return &buffer_.tokens.back(); }
  [[nodiscard]] bool is_usable(const Marker& marker) const;
  void push_trivia();
  void push_trivia_slowly();
  bool push_short_gap();
  void bump_slowly(SyntaxKind kind);
  void take_back_trivia();
  void consume(const Token* last, SyntaxKind kind);
  // These two give nothing, so that each of their paths can end in a jump to the builder.
  void finish_node(const Marker& marker, SyntaxKind kind);
  void leaf_node(SyntaxKind node, SyntaxKind token);
  void finish_before_trivia(const Marker& marker, SyntaxKind kind);
  std::uint32_t mid_line_column();
  const Token* group_end(const Token* opener);

  void skip_token();
  bool may_report();
  void report(TextRange range, std::string message, std::string_view hint, std::string_view code = "syntax");
  void report_expected(std::string_view what, std::string_view hint, bool after_previous);
  void report_missing(SyntaxKind kind, std::string_view hint = {});
  void give_up(std::string_view code, std::string_view message);
  void give_up_on_nesting();

  [[nodiscard]] unsigned step_number(Rule step);
  void begin_item();
  [[nodiscard]] std::optional<unsigned> lexer_state_number();
  [[nodiscard]] std::optional<parser_detail::Resume> resume_point(unsigned step);
  bool run_step(Rule step);

  const Token* token_;
  SyntaxKind kind_{};
  std::uint16_t context_ = 0;
  std::uint32_t layout_column_ = 0;
  /// The end of the last token consumed. The builder may be further on, by trivia that a marker has passed.
  std::uint32_t consumed_ = 0;
  std::uint32_t depth_ = 0;
  const lexer_detail::Trivia* trivia_;
  const char* text_;
  detail::GreenBuilder builder_;
  NewestNode newest_;

  const Token* admitted_ = nullptr;
  const Token* block_start_ = nullptr;
  const Token* item_start_ = nullptr;
  /// The furthest token that any decision has depended on.
  const Token* seen_;

  bool quiet_ = false;
  bool gave_up_ = false;
  bool columns_matter_;
  std::uint32_t attempts_ = 0;
  std::uint32_t stalls_ = 0;
  const Token* error_token_ = nullptr;
  const Token* stall_token_ = nullptr;
  std::vector<lexer_detail::Raised> errors_;

  const Language& language_;
  const lexer_detail::TokenBuffer& buffer_;
  parser_detail::Legend legend_;
  std::vector<PendingOperator> operators_;
  std::vector<std::uint32_t> group_ends_;
  /// The attempts that failed inside another. They come up again if that one fails too.
  std::multimap<const Token*, FailedAttempt> failed_attempts_;
  /// The last column worked out, from which the next one on its line is counted.
  std::uint32_t measured_offset_ = 0;
  std::uint32_t measured_column_ = 0;
};

/// Looks at tokens ahead without consuming them. It stays at the end of the file once there.
class Parser::Lookahead {
 public:
  /// `Eof` where the token is offside.
  [[nodiscard]] SyntaxKind kind() const {
    return token_->indent > parser_->layout_column_ || token_ == parser_->admitted_ ? token_->kind : CommonKind::Eof;
  }
  [[nodiscard]] SyntaxKind raw_kind() const { return token_->kind; }
  [[nodiscard]] bool at(SyntaxKind wanted) const { return kind() == wanted; }
  [[nodiscard]] bool at(const KindSet& wanted) const { return wanted.contains(kind()); }
  [[nodiscard]] bool starts_line() const { return token_->indent != lexer_detail::mid_line; }
  /// The column, from 1, of a token that starts its line; for any other, more than any column.
  [[nodiscard]] std::uint32_t indent() const { return token_->indent; }
  [[nodiscard]] bool touches_previous() const {
    return token_ == parser_->token_ ? parser_->touches_previous() : token_[-1].end == token_->start;
  }

  Lookahead& next() { return move_to(token_ + (token_->kind == CommonKind::Eof ? 0 : 1)); }
  /// From an opening bracket, moves to the one that closes it, in constant time. Where none does, it stops at the
  /// next token in column 1, or at the end of the file.
  Lookahead& skip_group() { return move_to(parser_->group_end(token_)); }

 private:
  friend class Parser;
  explicit Lookahead(Parser& parser) : parser_(&parser), token_(parser.token_) {}
  Lookahead& move_to(const Token* token) {
    token_ = token;
    parser_->seen_ = std::max(parser_->seen_, token);
    return *this;
  }

  Parser* parser_;
  const Token* token_;
};

/// One level of nesting; see `Parser::nest`.
class [[nodiscard]] Parser::Nesting {
 public:
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --parser_.depth_; }
  explicit operator bool() const { return !parser_.gave_up_; }

 private:
  friend class Parser;
  explicit Nesting(Parser& parser) : parser_(parser) {
    if (++parser.depth_ > parser_detail::max_depth) [[unlikely]] {
      parser.give_up_on_nesting();
    }
  }
  Parser& parser_;
};

/// Puts back the parser's context and layout column when it ends.
class [[nodiscard]] Parser::Scope {
 public:
  explicit Scope(Parser& parser) : parser_(parser), layout_column_(parser.layout_column_), context_(parser.context_) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    parser_.context_ = context_;
    parser_.block_start_ = nullptr;
    // A token let in to an inner block, and then not taken, must face the outer block's rule.
    if (layout_column_ != parser_.layout_column_) parser_.admitted_ = nullptr;
    parser_.set_layout_column(layout_column_);
  }

 private:
  Parser& parser_;
  std::uint32_t layout_column_;
  std::uint16_t context_;
};

inline Parser::Lookahead Parser::lookahead() { return Lookahead(*this); }
inline Parser::Nesting Parser::nest() { return Nesting(*this); }
inline bool Parser::touches_next() { return lookahead().next().touches_previous(); }

inline SyntaxKind Parser::peek(unsigned distance) {
  Lookahead ahead = lookahead();
  while (distance-- > 0 && !ahead.at(CommonKind::Eof)) ahead.next();
  return ahead.kind();
}

}  // namespace holly
