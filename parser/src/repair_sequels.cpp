// Without its `then` or `else`, a branch is read as more of the expression before it, so the parser notices only at
// the branch's end. The indentation tells where it started.

#include <holly/cst/detail/splice.h>
#include <holly/cst/language.h>

#include <algorithm>

#include "green_cursor.h"
#include "repair.h"

namespace holly::parser_detail {
namespace {

/// A construct that lacks a keyword.
struct Unfinished {
  SyntaxKind missing;
  /// At the keyword that calls for it.
  Note note;
  /// The end of the last keyword that it has.
  std::uint32_t last_keyword_end;
};

/// The construct, if `child` or a sibling before it is the first of `pair`, and none between them is the second.
std::optional<Unfinished> unfinished_before(GreenCursor child, const KindTable& kinds, TokenPair pair) {
  std::uint32_t last_keyword_end = 0;
  do {
    if (child.slot().is_bookmark()) continue;
    const SyntaxKind kind = child.slot().kind();
    if (kind == pair.closer) break;
    if (kinds[kind].category == Category::Keyword) last_keyword_end = std::max(last_keyword_end, child.range().end);
    if (kind != pair.opener) continue;
    const std::string message =
        "this `" + std::string(kinds[kind].text) + "` has no `" + std::string(kinds[pair.closer].text) + "`";
    return Unfinished{pair.closer, {child.range(), message}, last_keyword_end};
  } while (child.to_previous_sibling());
  return std::nullopt;
}

/// The innermost construct that ends before `offset`, and lacks the keyword `missing`.
std::optional<Unfinished> find_unfinished(const SyntaxTree& tree, SyntaxKind missing, std::uint32_t offset) {
  const std::span<const TokenPair> sequels = tree.language().grammar->recovery.sequels;
  const auto pair = std::ranges::find(sequels, missing, &TokenPair::closer);
  if (pair == sequels.end() || offset == 0) return std::nullopt;
  GreenCursor at(root_slot(tree), offset - 1);
  while (at.slot().is_trivia()) {
    if (!at.to_previous_token()) return std::nullopt;
  }
  for (; !at.parent_is_root(); at.to_parent()) {
    if (auto found = unfinished_before(at, tree.language().kinds, *pair)) return found;
  }
  return std::nullopt;
}

/// The tokens after `first`, up to the error, that start a line. A part's later lines are indented further than its
/// first, so those furthest left are the likeliest to start the next part, and most of all below a blank line.
std::vector<std::size_t> likely_starts(const Passage& passage, std::size_t first) {
  constexpr std::size_t most_lines = 12;
  std::vector<std::size_t> lines;
  for (std::size_t index = first + 1; index <= passage.error_token && index < passage.tokens.size(); ++index) {
    if (starts_line(passage.tokens[index])) lines.push_back(index);
  }
  std::ranges::stable_sort(lines, {}, [&](std::size_t index) {
    const Token& token = passage.tokens[index];
    const std::string_view gap =
        passage.text.substr(passage.end_before(index), token.start - passage.end_before(index));
    return std::pair(token.indent, gap.find('\n') == gap.rfind('\n'));
  });
  lines.resize(std::min(lines.size(), most_lines));
  return lines;
}

}  // namespace

void add_sequel_repairs(const Passage& passage, std::vector<Repair>& out) {
  const auto construct =
      find_unfinished(passage.parse.tree, passage.missing, passage.start + passage.error.range.start);
  if (!construct || construct->note.range.start < passage.start) return;
  const TextRange opener{construct->note.range.start - passage.start, construct->note.range.end - passage.start};
  const std::string_view keyword = passage.language().kinds[construct->missing].text;
  const auto part =
      std::ranges::lower_bound(passage.tokens, construct->last_keyword_end - passage.start, {}, &Token::start);
  for (const std::size_t index : likely_starts(passage, static_cast<std::size_t>(part - passage.tokens.begin()))) {
    const std::uint32_t place = passage.end_before(index);
    Diagnostic error{.code = "syntax",
                     .range = {place, place},
                     .message = "expected " + passage.quoted(construct->missing),
                     .hint = std::string(indentation_hint)};
    if (index == passage.error_token) error = passage.error;
    error.note = Note{opener, construct->note.message};
    out.push_back({passage.insertion_before(index, keyword), std::move(error)});
  }
}

bool is_among_level_lines(const Passage& passage) {
  const std::span<const Token> tokens = passage.tokens;
  if (passage.error_token == tokens.size() || !starts_line(tokens[passage.error_token])) return false;
  const std::uint32_t column = tokens[passage.error_token].indent;
  std::size_t index = passage.error_token;
  while (index > 0 && tokens[index - 1].indent >= column) --index;
  const std::span<const TokenPair> sequels = passage.recovery().sequels;
  std::size_t lines = 0;
  bool has_opener = false;
  for (; index < tokens.size() && tokens[index].indent >= column; ++index) {
    if (tokens[index].indent != column || std::ranges::count(sequels, tokens[index].kind, &TokenPair::closer) > 0)
      continue;
    ++lines;
    if (index < passage.error_token && std::ranges::count(sequels, tokens[index].kind, &TokenPair::opener) > 0)
      has_opener = true;
  }
  return has_opener && lines > 2;
}

std::optional<Note> sequel_note(const ParseData& parse, const Diagnostic& error) {
  const auto raised = std::ranges::find(parse.diagnostics, error);
  if (raised == parse.diagnostics.end()) return std::nullopt;
  const Origin origin = parse.origins[static_cast<std::size_t>(raised - parse.diagnostics.begin())];
  std::optional<Unfinished> construct = find_unfinished(parse.tree, origin.missing, error.range.start);
  return construct ? std::optional(std::move(construct->note)) : std::nullopt;
}

}  // namespace holly::parser_detail
