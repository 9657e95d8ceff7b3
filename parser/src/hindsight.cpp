#include "hindsight.h"

#include <algorithm>

#include "margins.h"
#include "open_tokens.h"
#include "patch.h"
#include "repair.h"
#include "trial.h"

namespace holly::parser_detail {
namespace {

// Each bounds the work on a file that is all errors.
constexpr std::size_t most_passages = 16;
constexpr std::size_t most_unexplained_passages = 3;
constexpr std::size_t most_repairs_in_a_passage = 64;

/// What became of the errors that were raised up to `end`.
struct Verdict {
  std::uint32_t end;
  std::optional<Diagnostic> cause{};
  /// The lexer's errors from here on follow from the cause, as all the parser's do.
  std::uint32_t explains_lexer_from = UINT32_MAX;
};

Diagnostic moved(Diagnostic error, std::uint32_t distance) {
  const auto move = [distance](TextRange& range) { range = {range.start + distance, range.end + distance}; };
  move(error.range);
  if (error.note) move(error.note->range);
  return error;
}

/// The repairs for the parser's errors, likeliest first.
void add_syntax_repairs(const Passage& passage, std::vector<Repair>& out) {
  add_pair_repairs(passage, out);
  add_spelling_repairs(passage, out);
  // Below a `let`, one line is the body after a missing `in`, but several are the statements of a missing `do`.
  const bool is_in_block = is_among_level_lines(passage);
  if (is_in_block) add_slip_repairs(passage, out);
  add_sequel_repairs(passage, out);
  if (!is_in_block) add_slip_repairs(passage, out);
}

/// Tries repairs on the declarations around one error.
class Inquiry {
 public:
  Inquiry(const ParseData& data, std::size_t error)
      : data_(data),
        error_(error),
        margins_(data.tree,
                 std::min(std::max(data.origins[error].offset, 1U) - 1, data.diagnostics[error].range.start)),
        end_(margins_.after(std::max(data.origins[error].offset, data.diagnostics[error].range.end))) {}

  Verdict run() {
    std::optional<Place> start = margins_.before();
    if (!start || end_ - start->offset > longest_passage) return blame_open_token(nullptr).value_or(Verdict{end_});
    start->state.quiet = start->root_state.quiet = false;
    // Errors are in the order of their places, and one at an opener was noticed after those below it.
    const Origin& first = *std::ranges::min_element(own_errors(), {}, &Origin::offset);
    Trial trial(data_, *start, first.offset);

    const TextEdit nothing{{start->offset, start->offset}, {}};
    const Piece piece(data_, {start->offset, end_}, nothing, start->state.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.old_text());
    const std::span<const Token> tokens = buffer.tokens.first(buffer.tokens.size() - 1);
    const auto noticed =
        std::ranges::lower_bound(tokens, first.offset - start->offset, {}, &Token::start) - tokens.begin();
    const Passage passage{data_,
                          start->offset,
                          buffer.text,
                          tokens,
                          buffer.trivia,
                          moved(diagnostic_of(first), -start->offset),
                          static_cast<std::size_t>(noticed),
                          first.missing};
    if (const std::optional<Verdict> verdict = blame_long_string(passage, trial)) return *verdict;
    if (const std::optional<Verdict> verdict = blame_open_token(&trial)) return *verdict;
    return judge(passage, repairs_for(passage), end_, trial).value_or(Verdict{end_});
  }

 private:
  [[nodiscard]] std::span<const Origin> own_errors() const {
    const std::span<const Origin> later = std::span(data_.origins).subspan(error_);
    const auto past =
        std::find_if(later.begin() + 1, later.end(), [this](Origin origin) { return origin.offset > end_; });
    return {later.begin(), past};
  }

  [[nodiscard]] const Diagnostic& diagnostic_of(const Origin& origin) const {
    return data_.diagnostics[static_cast<std::size_t>(&origin - data_.origins.data())];
  }

  [[nodiscard]] std::vector<Repair> repairs_for(const Passage& passage) const {
    std::vector<Repair> repairs;
    add_comment_repairs(passage, repairs);
    const std::span<const Origin> errors = own_errors();
    if (const auto in_token = std::ranges::find_if(errors, &Origin::by_lexer); in_token != errors.end()) {
      const Diagnostic error = moved(diagnostic_of(*in_token), -passage.start);
      add_line_quote_repairs(passage, in_token->offset - passage.start, error, repairs);
      return repairs;
    }
    add_syntax_repairs(passage, repairs);
    if (errors.size() > 2) add_plain_repairs(passage, repairs);
    return repairs;
  }

  /// The first of `repairs` with which all up to `end` parses.
  static std::optional<Verdict> judge(const Passage& passage, std::span<const Repair> repairs, std::uint32_t end,
                                      Trial& trial) {
    for (const Repair& repair : repairs.first(std::min(repairs.size(), most_repairs_in_a_passage))) {
      const TextRange range = repair.edit.range;
      const TextEdit edit{{passage.start + range.start, passage.start + range.end}, repair.edit.text};
      if (trial.is_spent()) break;
      if (trial.fails_nearby(edit, end)) continue;
      const std::optional<std::uint32_t> parsed = trial.parses_after(edit, end);
      if (parsed) return Verdict{*parsed, moved(repair.error, passage.start), passage.start};
    }
    return std::nullopt;
  }

  /// A string of several lines that lacks its closer takes the next one's opener, and so on, which leaves the file's
  /// last one open. A repair must mend all down to there.
  std::optional<Verdict> blame_long_string(const Passage& passage, Trial& trial) const {
    const auto is_string_below = [&](const OpenToken& open) {
      return open.range.start >= passage.start && open.enclosure.opener.ends_with(open.enclosure.closer);
    };
    const auto open = std::ranges::find_if(data_.open_tokens, is_string_below);
    if (open == data_.open_tokens.end() || open->range.end - passage.start > longest_passage) return std::nullopt;
    std::vector<Repair> repairs;
    add_long_quote_repairs(passage, open->enclosure.closer, open->range.start - passage.start, repairs);
    if (repairs.empty()) return std::nullopt;
    return judge(passage, repairs, std::max(end_, margins_.after(open->range.end)), trial);
  }

  std::optional<Verdict> blame_open_token(Trial* trial) const {
    for (const Origin& origin : own_errors()) {
      const auto opens_here = [&](const OpenToken& open) { return open.range.start == origin.offset; };
      const auto open = std::ranges::find_if(data_.open_tokens, opens_here);
      if (!origin.by_lexer || open == data_.open_tokens.end()) continue;
      const Closing closing = find_closing(data_, *open, margins_, trial);
      return Verdict{closing.explains_to, missing_closer(*open, closing, diagnostic_of(origin)), open->range.start};
    }
    return std::nullopt;
  }

  const ParseData& data_;
  std::size_t error_;
  Margins margins_;
  std::uint32_t end_;
};

std::vector<Diagnostic> with_causes(const ParseData& data) {
  const bool can_repair = data.environment->fragment == nullptr && data.tree.text_size() > 0;
  std::vector<Diagnostic> errors;
  std::size_t next = 0;
  std::size_t unexplained = 0;
  for (std::size_t passage = 0; can_repair && passage < most_passages && next < data.origins.size(); ++passage) {
    const Verdict verdict = Inquiry(data, next).run();
    const std::size_t first = next;
    const auto is_inside = [&](std::size_t index) {
      return data.origins[index].offset <= verdict.end && data.diagnostics[index].range.start <= verdict.end;
    };
    for (; next < data.origins.size() && (next == first || is_inside(next)); ++next) {
      const Origin origin = data.origins[next];
      if (!verdict.cause || (origin.by_lexer && origin.offset < verdict.explains_lexer_from))
        errors.push_back(data.diagnostics[next]);
    }
    // Two passages that overlap can find the same cause.
    if (verdict.cause && (errors.empty() || errors.back() != *verdict.cause)) errors.push_back(*verdict.cause);
    if (!verdict.cause && ++unexplained == most_unexplained_passages) break;
  }
  errors.insert(errors.end(), data.diagnostics.begin() + static_cast<std::ptrdiff_t>(next), data.diagnostics.end());
  return errors;
}

}  // namespace

std::vector<Diagnostic> errors_with_hindsight(const ParseData& data) {
  const bool hit_limit = std::ranges::any_of(data.diagnostics, [](const Diagnostic& d) { return d.code == "limit"; });
  std::vector<Diagnostic> errors = hit_limit ? data.diagnostics : with_causes(data);
  const auto refine = data.tree.language().grammar->refine_error;
  for (Diagnostic& error : std::span(errors).first(std::min(errors.size(), most_passages))) {
    if (!error.note) error.note = sequel_note(data, error);
    if (refine != nullptr) refine(data.tree.root(), error);
  }
  std::ranges::stable_sort(errors, {}, [](const Diagnostic& error) { return error.range.start; });
  return errors;
}

}  // namespace holly::parser_detail
