// The quickest reparse: an edit inside a name, literal, comment or run of spaces that leaves it one.

#include <holly/cst/detail/splice.h>
#include <holly/cst/text.h>

#include <algorithm>

#include "green_cursor.h"
#include "patch.h"

namespace holly::parser_detail {
namespace {

/// Past this many tokens, a look around the edit costs more than reparsing its item.
constexpr int most_neighbours = 128;

/// Only a line feed is sure to end a line.
bool has_feed(std::string_view text) { return text.find('\n') != std::string_view::npos; }

class Relexer {
 public:
  Relexer(const ParseData& old, const TextEdit& edit, std::uint32_t offset)
      : old_(old),
        edit_(edit),
        language_(old.tree.language()),
        token_(root_slot(old.tree), offset),
        range_(token_.range()),
        shift_(range_.end, edit) {}

  std::optional<Patch> run() {
    if (!range_.contains(edit_.range) || shift_(range_).empty() || !parser_ignores_text()) return std::nullopt;
    const std::string_view removed = token_.slot().text().substr(edit_.range.start - range_.start, edit_.range.size());
    if (has_line_end(removed) || has_line_end(edit_.text) || shifts_layout()) return std::nullopt;
    if (!find_start() || !find_end() || has_dependents()) return std::nullopt;

    constexpr std::uint32_t lexer_lookahead = 2;
    const Piece piece(old_, {start_, std::min(end_ + lexer_lookahead, old_.tree.text_size())}, edit_, 0);
    const std::string text = piece.new_text();
    const std::string_view token = std::string_view(text).substr(range_.start - start_, shift_(range_).size());
    if (may_change_recovery(token) || !lexes_alike(piece.tokenize(piece.old_text()), piece.tokenize(text)))
      return std::nullopt;
    return patch(token);
  }

 private:
  [[nodiscard]] Category category(const GreenCursor& at) const { return language_.kinds[at.slot().kind()].category; }

  [[nodiscard]] bool parser_ignores_text() const {
    const KindSet& text_matters = language_.grammar->text_matters;
    if (text_matters.contains(token_.slot().kind())) return false;
    switch (category(token_)) {
      case Category::Whitespace:
      case Category::Comment: return true;
      case Category::Identifier:
      case Category::Number:
      case Category::String: return !text_matters.contains(token_.parent_kind()) && !token_.starts_any(text_matters);
      default: return false;
    }
  }

  /// Whether the edit can move a token whose column matters: a line's first, or a layout block's.
  [[nodiscard]] bool shifts_layout() const {
    if (!language_.layout.columns_matter()) return false;
    if (has_feed(token_.slot().text().substr(edit_.range.end - range_.start))) return false;
    bool next_is_measured = token_.slot().is_trivia();
    GreenCursor at = token_;
    for (int seen = 0; at.to_next_token(); ++seen) {
      if (seen == most_neighbours) return true;
      if (!at.slot().is_trivia()) {
        if (next_is_measured) return true;
        next_is_measured = language_.layout.openers.contains(at.slot().kind());
      }
      // A preprocessor may remove a line end that is not in whitespace.
      if (at.slot().kind() == CommonKind::Whitespace && has_feed(at.slot().text())) break;
    }
    return false;
  }

  /// After an error, a token at the margin ends what is skipped, and can be a fence.
  [[nodiscard]] bool may_change_recovery(std::string_view token) const {
    const auto ends_line = [](std::string_view text) { return text.ends_with('\n') || text.ends_with('\r'); };
    return ends_line(token) != ends_line(token_.slot().text()) ||
           (ends_line(token) && language_.grammar->recovery.declaration_starts != KindSet{});
  }

  [[nodiscard]] bool changes_lexer_state(const GreenCursor& at) const {
    return category(at) == Category::Directive || category(at) == Category::OtherTrivia;
  }

  /// Goes back two runs of whitespace, which takes in every token whose lexing can have seen the edit.
  bool find_start() {
    GreenCursor at = token_;
    int runs = 0;
    for (int seen = 0; at.to_previous_token(); ++seen) {
      if (seen == most_neighbours || changes_lexer_state(at)) return false;
      if (runs >= 2 && !at.slot().is_trivia()) {
        previous_end_ = at.range().end;
        return !language_.grammar->sticky.contains(at.slot().kind());
      }
      if (at.slot().kind() == CommonKind::Whitespace && ++runs == 2) start_ = at.range().start;
    }
    start_ = 0;
    return true;
  }

  /// Goes on past the next run of whitespace, after which no token's lexing looks back at the edit.
  bool find_end() {
    GreenCursor at = token_;
    end_ = old_.tree.text_size();
    for (int seen = 0; at.to_next_token(); ++seen) {
      if (seen == most_neighbours || changes_lexer_state(at)) return false;
      if (at.slot().kind() != CommonKind::Whitespace) continue;
      end_ = at.range().end;
      break;
    }
    return true;
  }

  /// Whether a diagnostic may quote the token, or the lexing of a far-off one may rest on it.
  [[nodiscard]] bool has_dependents() const {
    const TextRange near{previous_end_, end_};
    const auto is_near = [near](TextRange range) { return range.touches(near); };
    return std::ranges::any_of(old_.far_looks, is_near) ||
           std::ranges::any_of(old_.open_tokens, is_near, &OpenToken::range) ||
           std::ranges::any_of(old_.diagnostics, is_near, &Diagnostic::range) ||
           std::ranges::any_of(old_.origins, [&](Origin origin) { return is_near({origin.offset, origin.offset}); });
  }

  /// Whether the two lists agree, up to `end_`, in all but the length of the edited token.
  template <class Lexeme>
  [[nodiscard]] bool agree(std::span<const Lexeme> before, std::span<const Lexeme> after) const {
    const auto in_file = [this](const Lexeme& lexeme) { return TextRange{start_ + lexeme.start, start_ + lexeme.end}; };
    for (std::size_t i = 0;; ++i) {
      const bool old_is_done = before[i].start >= end_ - start_;
      const bool new_is_done = after[i].start >= shift_(end_) - start_;
      if (old_is_done || new_is_done) return old_is_done == new_is_done;
      const TextRange range = in_file(before[i]);
      if (before[i].kind != after[i].kind || shift_(range) != in_file(after[i])) return false;
      // The parser may have joined several lexemes into the token.
      if (range.start < range_.end && range_.start < range.end && range != range_) return false;
    }
  }

  [[nodiscard]] bool lexes_alike(const TokenBuffer& before, const TokenBuffer& after) const {
    const bool is_whole = end_ == old_.tree.text_size();
    const std::uint32_t end = shift_(end_) - start_;
    return after.states.empty() && agree(before.tokens, after.tokens) && agree<Trivia>(before.trivia, after.trivia) &&
           std::ranges::none_of(after.errors, [&](const Raised& error) { return is_whole || error.origin < end; }) &&
           std::ranges::none_of(after.far_looks, [&](TextRange look) { return look.start < end; });
  }

  [[nodiscard]] Patch patch(std::string_view text) const {
    GreenBuilder builder(0);
    builder.share(old_.tree);
    builder.token(token_.slot().kind(), token_.slot().is_trivia(), text);
    token_.push_spliced_root(token_, {builder.pop()}, builder);

    ParseData data{.tree = builder.finish(language_),
                   .environment = old_.environment,
                   .legend = old_.legend,
                   .directive_offsets = old_.directive_offsets,
                   .far_looks = old_.far_looks,
                   .cuts = old_.cuts,
                   .open_tokens = old_.open_tokens,
                   .diagnostics = old_.diagnostics,
                   .origins = old_.origins};
    for (TextRange& cut : data.cuts) cut = shift_(cut);
    for (OpenToken& open : data.open_tokens) open.range = shift_(open.range);
    for (std::uint32_t& offset : data.directive_offsets) offset = shift_(offset);
    for (TextRange& look : data.far_looks) look = shift_(look);
    for (Diagnostic& diagnostic : data.diagnostics) diagnostic.range = shift_(diagnostic.range);
    for (Origin& origin : data.origins) origin.offset = shift_(origin.offset);
    return {std::move(data), shift_(range_)};
  }

  const ParseData& old_;
  const TextEdit& edit_;
  const Language& language_;
  GreenCursor token_;
  TextRange range_;
  Shift shift_;
  /// The text that is lexed again, and the end of the last token before it.
  std::uint32_t start_ = 0;
  std::uint32_t end_ = 0;
  std::uint32_t previous_end_ = 0;
};

}  // namespace

std::optional<Patch> relex_token(const ParseData& old, const TextEdit& edit) {
  // Only bookmarks tell the lexer's state.
  if (old.legend.lexer_has_state) return std::nullopt;
  // An insertion between two tokens can extend either.
  if (edit.range.empty() && edit.range.start > 0) {
    if (std::optional<Patch> patch = Relexer(old, edit, edit.range.start - 1).run()) return patch;
  }
  if (edit.range.start == old.tree.text_size()) return std::nullopt;
  return Relexer(old, edit, edit.range.start).run();
}

}  // namespace holly::parser_detail
