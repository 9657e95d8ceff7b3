#pragma once

// What the lexers that holly-grammar writes have in common.

#include <holly/lexer/keywords.h>
#include <holly/lexer/lexer.h>

#include <span>
#include <utility>

namespace holly::generated_lexer {

/// Reads the rest of a token, and gives its kind.
using Finish = SyntaxKind (*)(Lexer&);

template <SyntaxKind Kind>
SyntaxKind just(Lexer& /*in*/) {
  return Kind;
}

inline bool eat(Lexer& in, const ByteSet& set) {
  const bool found = set.contains(in.peek());
  in.advance(found ? 1 : 0);
  return found;
}

inline bool eat_any_length(Lexer& in, std::string_view text) {
  const bool found = in.rest().starts_with(text);
  in.advance(found ? text.size() : 0);
  return found;
}

/// At a line end, moves past `closer` if the next line starts with it, and not with a longer word.
inline bool eat_line_that_starts(Lexer& in, std::string_view closer) {
  if (!in.at_line_end()) return false;
  const std::string_view rest = in.rest();
  const std::size_t start = rest.find_first_not_of(" \t", 1);
  if (start == std::string_view::npos || !rest.substr(start).starts_with(closer)) return false;
  const std::size_t end = start + closer.size();
  if (end < rest.size() && bytes::word.contains(closer.back()) && bytes::word.contains(rest[end])) return false;
  in.advance(end);
  return true;
}

/// Gives false at the end of the text.
inline bool skip_plain(Lexer& in, const ByteSet& plain) {
  in.skip(plain);
  return !in.at_end();
}

/// Cuts the token to `length`. A reparse must be told of a look past whitespace.
inline void go_back(Lexer& in, std::size_t length) {
  if (in.text().find_first_of(" \t\r\n", length) != std::string_view::npos) in.looked_to(1);
  in.set_length(length);
}

/// The longest match so far, while a scan tries for a longer one.
struct Match {
  std::size_t length = 0;
  Finish finish = nullptr;

  explicit operator bool() const { return finish != nullptr; }
  SyntaxKind take(Lexer& in) const {
    go_back(in, length);
    return finish(in);
  }
};

/// Reports text that starts a token and then departs from it. That can happen inside a character.
inline SyntaxKind unfinished(Lexer& in, std::string_view message) {
  if ((in.peek() & 0xC0) != 0x80) return in.fail(message);
  in.looked_to(1);
  return in.unexpected_character();
}

/// What the scan of an escape gives for a match; for none it gives `Invalid`.
inline constexpr SyntaxKind valid_escape = CommonKind::Eof;

inline bool eat_escape(Lexer& in, Finish scan) {
  const std::size_t length = in.text().size();
  if (scan(in) == valid_escape) return true;
  go_back(in, length);
  return false;
}

inline void report_byte(Lexer& in, std::string_view message) { in.error({in.offset(), in.offset() + 1}, message); }

/// `opener` less its fixed start and end, whose sizes are given.
inline std::string_view fence_of(std::string_view opener, std::size_t before, std::size_t after) {
  return opener.substr(before, opener.size() - before - after);
}

/// For each byte that is a whole token whatever follows it, that token's kind; for any other, `Eof`.
class LoneBytes {
 public:
  constexpr LoneBytes(std::initializer_list<std::pair<char, SyntaxKind>> tokens) {
    for (const auto& [byte, kind] : tokens) kinds_[static_cast<unsigned char>(byte)] = kind;
  }
  SyntaxKind operator[](char byte) const { return kinds_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<SyntaxKind, 256> kinds_{};
};

/// A bit for each of `sets` that holds `kind`.
inline std::uint8_t flags_for(SyntaxKind kind, std::span<const KindSet> sets) {
  unsigned flags = 0;
  for (std::size_t i = 0; i < sets.size(); ++i) flags |= sets[i].contains(kind) ? 1U << i : 0;
  return static_cast<std::uint8_t>(flags);
}

/// One form of comment. Where it has a fence, that stands between the two parts of each delimiter.
struct CommentMarks {
  SyntaxKind kind;
  std::string_view opener;
  std::string_view opener_after_fence;
  std::string_view closer;
  std::string_view closer_after_fence;
};

/// `text` less the delimiters of the form with the longest opener that it has.
inline std::string_view between_marks(std::span<const CommentMarks> forms, SyntaxKind kind, std::string_view text) {
  const CommentMarks* found = nullptr;
  for (const CommentMarks& form : forms) {
    const bool is_longer = found == nullptr || form.opener.size() > found->opener.size();
    if (form.kind == kind && text.starts_with(form.opener) && is_longer) found = &form;
  }
  if (found == nullptr) return text;
  text.remove_prefix(found->opener.size());
  const std::string_view fence = text.substr(0, text.find(found->opener_after_fence));
  text.remove_prefix(std::min(fence.size() + found->opener_after_fence.size(), text.size()));
  const std::string closer = std::string(found->closer).append(fence).append(found->closer_after_fence);
  return text.substr(0, text.size() - (text.ends_with(closer) ? closer.size() : 0));
}

}  // namespace holly::generated_lexer
