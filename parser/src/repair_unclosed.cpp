// A comment that lacks its closer takes that of the next comment, if there is one, and hides the code between them.

#include <holly/cst/language.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/detail/unclosed.h>

#include <ranges>

#include "repair.h"

namespace holly::parser_detail {
namespace {

/// The toolkit does not know a comment's delimiters, so it tries the few marks that this one ends with.
void add_closers_for(const Passage& passage, const Trivia& comment, std::vector<Repair>& out) {
  constexpr std::size_t longest_closer = 4;
  const std::string_view text = passage.text.substr(comment.start, comment.end - comment.start);
  for (std::uint32_t size = 1; size <= std::min(longest_closer, text.size() / 2); ++size) {
    const std::string_view closer = text.substr(text.size() - size);
    if (closer.front() <= ' ' || closer.front() > '~' || bytes::word.contains(closer.front())) return;
    const std::uint32_t place = meant_end(passage.text, {comment.start, comment.start + size}, passage.start == 0);
    if (place >= comment.end) return;
    out.push_back(
        {{{place, place}, " " + std::string(closer)},
         {.code = "syntax",
          .range = {place, place},
          .message = "expected `" + std::string(closer) + "`",
          .hint = std::string(indentation_hint),
          .note = Note{{comment.start, comment.start + size}, "this comment runs on to the end of another"}}});
  }
}

}  // namespace

void add_comment_repairs(const Passage& passage, std::vector<Repair>& out) {
  for (const Trivia& trivia : std::views::reverse(passage.trivia)) {
    const KindInfo& info = passage.language().kinds[trivia.kind];
    if (info.category != Category::Comment || trivia.next_token > passage.error_token) continue;
    // The sign of it is a second opener.
    const std::string_view text = passage.text.substr(trivia.start, trivia.end - trivia.start);
    const std::size_t line_end = text.find('\n');
    if (text.find(text.front(), line_end) != std::string_view::npos) return add_closers_for(passage, trivia, out);
  }
}

}  // namespace holly::parser_detail
