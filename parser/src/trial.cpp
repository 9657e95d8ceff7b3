#include "trial.h"

#include <holly/cst/detail/splice.h>

#include <algorithm>

#include "driver.h"
#include "patch.h"

namespace holly::parser_detail {
namespace {

/// A bookmark of a list around `offset` that has some code before `offset`: that of the outermost list which has one
/// within `distance`, or else the nearest.
std::optional<GreenCursor> bookmark_before(const SyntaxTree& tree, std::uint32_t offset, std::uint32_t distance) {
  constexpr std::uint32_t a_few_tokens = 40;
  std::optional<GreenCursor> found;
  GreenCursor around(root_slot(tree), std::max(offset, 1U) - 1);
  do {
    GreenCursor at = around;
    const auto is_usable = [&] { return at.slot().is_bookmark() && at.range().start + a_few_tokens < offset; };
    while (!is_usable() && at.to_previous_sibling()) continue;
    if (found && offset - at.range().start > distance) break;
    if (is_usable()) found = at;
  } while (around.to_parent());
  return found;
}

/// Whether a declaration at or after `offset` starts with a name that no punctuation follows, and has none of the marks
/// that define, annotate or end something.
bool has_sentence(const KindTable& kinds, std::span<const Token> tokens, std::uint32_t offset) {
  bool is_sentence = false;
  for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (kinds[token.kind].text.find_first_of("=:;") != std::string_view::npos) is_sentence = false;
    if (token.start < offset || token.indent != 1) continue;
    if (is_sentence) break;
    is_sentence = kinds[token.kind].category == Category::Identifier &&
                  kinds[tokens[index + 1].kind].category != Category::Punctuation;
  }
  return is_sentence;
}

}  // namespace

std::optional<std::uint32_t> Trial::parses_after(const TextEdit& edit, std::uint32_t end) {
  // A respelt keyword can join what follows, as a routine's header does its locals and its body.
  const std::uint32_t bytes_to_follow = edit.range.empty() || is_inside_section(data_.tree, end) ? 0 : 4 << 10;
  const TextRange range{start_.offset, std::min(end + bytes_to_follow, data_.tree.text_size())};
  const Piece piece(data_, range, edit, start_.state.lexer_state);
  const auto growth = static_cast<std::uint32_t>(edit.text.size()) - edit.range.size();
  const auto consumed = parse_cleanly(piece.tokenize(piece.new_text()), end - start_.offset + growth);
  if (!consumed) return std::nullopt;
  return std::max(end, start_.offset + *consumed - std::min(*consumed, growth));
}

bool Trial::leaves_only_code(const TextEdit& edit, std::uint32_t end) {
  const Piece piece(data_, {start_.offset, end}, edit, start_.state.lexer_state);
  const TokenBuffer buffer = piece.tokenize(piece.new_text());
  return parse_cleanly(buffer, UINT32_MAX) &&
         !has_sentence(data_.tree.language().kinds, buffer.tokens, edit.range.start - start_.offset);
}

bool Trial::fails_nearby(const TextEdit& edit, std::uint32_t end) const {
  constexpr std::uint32_t nearby = 400;
  constexpr std::uint32_t likely_lookahead = 150;
  if (end - start_.offset < 3 * nearby) return false;
  const std::optional<GreenCursor> bookmark = bookmark_before(data_.tree, edit.range.start, nearby);
  if (!bookmark || bookmark->range().start < start_.offset) return false;
  const std::uint32_t start = bookmark->range().start;
  const std::uint32_t error = std::min(error_, edit.range.end + 4 * nearby);
  const std::uint32_t stop = std::min(std::max(edit.range.end, error) + nearby, data_.tree.text_size());

  const Resume state = Resume::of(bookmark->slot());
  const Piece piece(data_, {start, stop}, edit, state.lexer_state);
  const TokenBuffer buffer = piece.tokenize(piece.new_text());
  // A comment or string that the piece cuts off is read as code.
  if (start + buffer.tokens.front().end >= edit.range.start || !buffer.open_tokens.empty()) return false;
  Driver driver(data_.tree.language(), buffer, data_.legend);
  driver.resume(state);
  while (driver.errors().empty() && driver.parse_item()) continue;
  if (driver.errors().empty()) return false;
  const std::uint32_t origin = driver.errors().front().origin;
  const std::uint32_t last_token = buffer.tokens[std::max<std::size_t>(buffer.tokens.size(), 2) - 2].start;
  return origin + likely_lookahead < last_token && start + origin < end;
}

std::optional<std::uint32_t> Trial::parse_cleanly(const TokenBuffer& buffer, std::uint32_t size) {
  bytes_parsed_ += std::min<std::size_t>(size, buffer.text.size());
  Driver driver(data_.tree.language(), buffer, data_.legend);
  const auto has_more = [&] { return driver.next_token().kind != CommonKind::Eof && driver.next_token().start < size; };
  driver.resume(start_.state);
  if (start_.state.step != Resume::root_step) {
    while (has_more() && driver.errors().empty() && driver.parse_item()) continue;
    if (!driver.errors().empty()) return std::nullopt;
    driver.resume(start_.root_state);
  }
  while (has_more()) {
    if (!driver.parses_cleanly()) return std::nullopt;
  }
  const auto is_in_items = [&](const Raised& error) { return error.origin < driver.consumed(); };
  return std::ranges::any_of(buffer.errors, is_in_items) ? std::nullopt : std::optional(driver.consumed());
}

}  // namespace holly::parser_detail
