#include "fences.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>
#include <utility>

#include "driver.h"

namespace holly::parser_detail {
namespace {

constexpr auto is_at_margin = [](const Token& token) { return token.indent == 1; };

bool closes_at_margin(const Recovery& recovery, const Token& token) {
  return is_at_margin(token) && std::ranges::count(recovery.pairs, token.kind, &TokenPair::closer) > 0;
}

/// The text of some of the root's children, without the trivia between them.
class Outline {
 public:
  Outline(const ParseData& old, std::string text) : old_(old), text_(std::move(text)) {}

  /// Gives nothing where a directive is in the way, since those that it pairs with may be left out.
  std::optional<std::string> after(GreenCursor at) && {
    const KindSet& declarations = old_.tree.language().grammar->recovery.declarations;
    std::optional<TextRange> last_of_run;
    bool is_in_run = false;
    while (at.to_next_sibling()) {
      if (at.slot().is_trivia() || at.slot().is_bookmark()) continue;
      const bool is_declaration = declarations.contains(at.slot().kind());
      if (std::exchange(is_in_run, is_declaration) && is_declaration) {
        last_of_run = at.range();
        continue;
      }
      if (last_of_run) add(*std::exchange(last_of_run, std::nullopt));
      add(at.range());
    }
    if (last_of_run) add(*last_of_run);
    return holds_directive_ ? std::nullopt : std::optional(std::move(text_));
  }

 private:
  void add(TextRange range) {
    const auto directive = std::ranges::lower_bound(old_.directive_offsets, range.start);
    holds_directive_ = holds_directive_ || (directive != old_.directive_offsets.end() && *directive < range.end);
    text_ += "\n\n";
    append_text(root_slot(old_.tree), range, text_);
  }

  const ParseData& old_;
  std::string text_;
  bool holds_directive_ = false;
};

}  // namespace

const Token* find_fence(const Recovery& recovery, const TokenBuffer& buffer, const Token* first, const Token* end) {
  if (first >= end) return nullptr;
  for (const Token* token = first; (token = std::find_if(token, end, is_at_margin)) != end; ++token) {
    const bool follows_closer =
        closes_at_margin(recovery, token[-1]) || (token > first && closes_at_margin(recovery, token[-2]));
    if (!follows_closer && !recovery.declaration_starts.contains(token->kind)) continue;
    const std::string_view gap = buffer.text.substr(token[-1].end, token->start - token[-1].end);
    if (gap.find('\n') != gap.rfind('\n')) return token;
  }
  return nullptr;
}

bool fails_past_fence(const ParseData& old, const OpenItem& item, GreenCursor rest) {
  const std::uint32_t fence = rest.range().start;
  const auto is_in_rest = [fence](Origin origin) { return origin.offset > fence; };
  if (std::ranges::any_of(old.origins, is_in_rest)) return false;
  const std::optional<std::string> outline = Outline(old, std::string(item.text)).after(std::move(rest));
  if (!outline) return false;

  const TokenBuffer buffer = tokenize_piece(old, *outline, item.prefix);
  Driver driver(old.tree.language(), buffer, old.legend);
  driver.resume(item.state);
  return !driver.parses_cleanly() && driver.consumed() > item.text.size();
}

}  // namespace holly::parser_detail
