#include "fences.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>
#include <utility>

#include "driver.h"

namespace holly::parser_detail {
namespace {

constexpr auto is_at_margin = [](const Token& token) { return token.indent == 1; };

bool closes_at_margin(const Language& language, const Token& token) {
  if (!is_at_margin(token)) return false;
  return language.separators.contains(token.kind) ||
         std::ranges::count(language.grammar->recovery.pairs, token.kind, &TokenPair::closer) > 0;
}

/// The code of some of the root's children. It has no directives, since those that they pair with may be left out.
class Outline {
 public:
  Outline(const ParseData& parse, std::string_view item, GreenCursor rest)
      : declarations_(parse.tree.language().grammar->recovery.declarations),
        parse_(parse),
        at_(std::move(rest)),
        text_(item) {}

  /// Takes in children until the text has `size` bytes. False once it has taken in all.
  bool grow_to(std::size_t size) {
    while (at_.to_next_sibling()) {
      if (!is_code(at_.slot())) continue;
      add_child();
      if (declarations_.contains(at_.slot().kind())) add_end_of_run(next_error());
      if (text_.size() >= size) return true;
    }
    return false;
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  static bool is_code(const Slot& slot) { return !slot.is_trivia() && !slot.is_bookmark(); }

  [[nodiscard]] std::uint32_t next_error() const {
    std::uint32_t next = UINT32_MAX;
    for (const Origin origin : parse_.origins) {
      if (origin.offset >= at_.range().start) next = std::min(next, origin.offset);
    }
    return next;
  }

  /// A run of declarations ends with the one that reaches `limit`.
  void add_end_of_run(std::uint32_t limit) {
    const auto is_in_run = [this](const Slot& slot) { return !is_code(slot) || declarations_.contains(slot.kind()); };
    const std::uint32_t first = at_.range().start;
    while (is_in_run(at_.slot()) && at_.range().end < limit && at_.to_next_sibling()) at_.pass_chunk(is_in_run, limit);
    while (!declarations_.contains(at_.slot().kind())) at_.to_previous_sibling();
    if (at_.range().start != first) add_child();
  }

  void add_child() {
    text_ += "\n\n";
    if (!at_.slot().may_have_comments()) return append_text(root_slot(parse_.tree), at_.range(), text_);
    GreenCursor token(root_slot(parse_.tree), at_.range().start);
    do {
      const Slot& slot = token.slot();
      text_ += is_code(slot) || slot.kind() == CommonKind::Whitespace ? slot.text() : " ";
    } while (token.range().end < at_.range().end && token.to_next_token());
  }

  const KindSet& declarations_;
  const ParseData& parse_;
  GreenCursor at_;
  std::string text_;
};

}  // namespace

const Token* find_fence(const Language& language, const TokenBuffer& buffer, SyntaxKind item, const Token* first,
                        const Token* end) {
  if (first >= end) return nullptr;
  const Recovery& recovery = language.grammar->recovery;
  for (const Token* token = first; (token = std::find_if(token, end, is_at_margin)) != end; ++token) {
    const bool follows_closer =
        closes_at_margin(language, token[-1]) || (token > first && closes_at_margin(language, token[-2]));
    const bool may_start_item = follows_closer && !recovery.sections.contains(item);
    if (!may_start_item && !recovery.declaration_starts.contains(token->kind)) continue;
    const std::string_view gap = buffer.text.substr(token[-1].end, token->start - token[-1].end);
    if (gap.find('\n') != gap.rfind('\n')) return token;
  }
  return nullptr;
}

bool fails_past_fence(const ParseData& parse, const OpenItem& item, const GreenCursor& rest) {
  // What is left out could change the lexer's state, and each error costs a look at all the others.
  constexpr std::size_t most_errors = 256;
  if (parse.legend.lexer_has_state || parse.origins.size() > most_errors) return false;
  Outline outline(parse, item.text, rest);
  // Most items end soon after their fence.
  for (std::size_t reach = 1 << 10;; reach = 4 * outline.text().size()) {
    const bool is_whole = !outline.grow_to(item.text.size() + reach);
    const TokenBuffer buffer = tokenize_piece(parse, outline.text(), item.above);
    if (!buffer.open_tokens.empty()) return false;
    Driver driver(parse.tree.language(), buffer, parse.legend);
    driver.resume(item.state);
    const bool fails = !driver.parses_cleanly();
    if (is_whole || driver.furthest_token().kind != CommonKind::Eof) {
      return fails && driver.consumed() > item.text.size();
    }
  }
}

bool still_holds(const ParseData& parse, TextRange cut) {
  const Slot& root = root_slot(parse.tree);
  GreenCursor before = GreenCursor::at_root_child(root, cut.start);
  bool has_sibling = before.to_previous_sibling();
  while (has_sibling && before.slot().is_trivia()) has_sibling = before.to_previous_sibling();
  const bool is_resumable = before.slot().is_bookmark() && Resume::of(before.slot()).step == Resume::root_step;
  if (has_sibling && !is_resumable) return false;

  const std::uint32_t start = before.range().start;
  std::string text;
  append_text(root, {start, cut.end}, text);
  const OpenItem item{
      text, has_sibling ? Resume::of(before.slot()) : Resume{}, {start == 0, parse.directives_before(start)}};
  return fails_past_fence(parse, item, GreenCursor::at_root_child(root, cut.end - 1));
}

}  // namespace holly::parser_detail
