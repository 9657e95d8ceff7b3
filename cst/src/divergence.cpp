#include <holly/cst/detail/divergence.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>
#include <holly/cst/walk.h>

#include <algorithm>
#include <vector>

namespace holly::detail {
namespace {

/// A token other than whitespace, and the innermost node that holds both it and the one before it.
struct JoinedToken {
  SyntaxToken token;
  SyntaxKind joint_kind;
  std::uint32_t joint_start;
};

std::vector<JoinedToken> joined_tokens(const SyntaxTree& tree) {
  std::vector<JoinedToken> tokens;
  std::vector<SyntaxElement> path;
  std::size_t shared_depth = 1;
  for (const auto [element, leaving] : Preorder(tree.root())) {
    if (leaving) {
      path.pop_back();
      shared_depth = std::min(shared_depth, path.size());
    } else if (element.is_node()) {
      path.push_back(element);
    } else if (!is_whitespace(element)) {
      const SyntaxElement& joint = path[shared_depth - 1];
      tokens.push_back({*element.as_token(), joint.kind(), joint.range().start});
      shared_depth = path.size();
    }
  }
  return tokens;
}

/// The index in `meant` of the second of the two tokens at fault.
std::size_t first_fault(std::span<const JoinedToken> meant, std::span<const JoinedToken> parsed,
                        std::optional<std::uint32_t> error) {
  const auto range_of = [](const JoinedToken& each) { return each.token.range(); };
  const auto [ours, theirs] = std::ranges::mismatch(meant, parsed, {}, range_of, range_of);
  if (ours != meant.end()) {
    const bool runs_on = theirs != parsed.end() && range_of(*theirs).end > range_of(*ours).end;
    return static_cast<std::size_t>(ours - meant.begin()) + (runs_on ? 1 : 0);
  }
  const auto is_before_error = [&](const JoinedToken& each) { return range_of(each).end <= error; };
  if (error) return static_cast<std::size_t>(std::ranges::partition_point(meant, is_before_error) - meant.begin());
  const auto is_alike = [](const JoinedToken& left, const JoinedToken& right) {
    return left.joint_kind == right.joint_kind && left.joint_start == right.joint_start;
  };
  const auto parent_of = [](const JoinedToken& each) {
    return std::pair(each.token.kind(), each.token.parent()->kind());
  };
  auto fault = std::ranges::mismatch(meant, parsed, is_alike).in1;
  if (fault == meant.end()) fault = std::ranges::mismatch(meant, parsed, {}, parent_of, parent_of).in1;
  return static_cast<std::size_t>(fault - meant.begin());
}

std::string quoted_token(const SyntaxToken& token) {
  constexpr std::size_t most_bytes = 24;
  const std::string_view text = token.text();
  std::size_t size = 0;
  while (size < text.size() && size < most_bytes && !has_line_end(text.substr(size, 1))) {
    size += decode_utf8(text.substr(size)).size;
  }
  return '`' + escape_text(text.substr(0, size)) + (size < text.size() ? "…`" : "`");
}

/// Where `offset` was before `edits`. Inside an edit's text, that is the start or the end of what it replaced.
std::uint32_t offset_before(std::span<const TextEdit> edits, std::uint32_t offset, bool is_end) {
  std::int64_t old = offset;
  for (const TextEdit& edit : edits) {
    if (old < edit.range.start || (is_end && old == edit.range.start)) break;
    if (old < edit.range.start + std::ssize(edit.text)) return is_end ? edit.range.end : edit.range.start;
    old -= std::ssize(edit.text) - edit.range.size();
  }
  return static_cast<std::uint32_t>(old);
}

}  // namespace

Divergence find_divergence(const SyntaxTree& meant, const SyntaxTree& parsed, std::optional<std::uint32_t> error,
                           std::span<const TextEdit> edits) {
  const std::vector<JoinedToken> tokens = joined_tokens(meant);
  if (tokens.empty()) return {{}, "in a file without code"};
  const std::size_t fault = first_fault(tokens, joined_tokens(parsed), error);
  const SyntaxToken& before = tokens[fault == 0 ? 0 : fault - 1].token;
  const SyntaxToken& after = tokens[std::min(fault, tokens.size() - 1)].token;
  const TextRange range{offset_before(edits, before.range().start, false),
                        offset_before(edits, after.range().end, true)};
  if (before != after) return {range, "between " + quoted_token(before) + " and " + quoted_token(after)};
  return {range, (fault == 0 ? "before " : "after ") + quoted_token(before)};
}

}  // namespace holly::detail
