#include "hindsight.h"

#include <holly/cst/detail/splice.h>
#include <holly/cst/utf8.h>

#include <algorithm>

#include "driver.h"
#include "green_cursor.h"
#include "patch.h"
#include "repair.h"

namespace holly::parser_detail {
namespace {

// Each bounds the work on a file that is all errors.
constexpr std::size_t most_passages = 16;
constexpr std::size_t most_unexplained_passages = 3;
constexpr std::size_t most_repairs_in_a_passage = 64;
constexpr std::uint32_t longest_passage = 256 << 10;
constexpr std::size_t bytes_to_try_in_a_passage = 512 << 10;

/// The root's children, from one place between two declarations that start at the margin to the next.
class Margins {
 public:
  Margins(const SyntaxTree& tree, std::uint32_t offset)
      : size_(tree.text_size()),
        origin_(offset),
        at_(GreenCursor::at_root_child(root_slot(tree), std::min(offset, size_ - 1))) {}

  /// The last such place before the offset, and the parser's state there.
  [[nodiscard]] std::optional<std::pair<std::uint32_t, Resume>> before() const {
    for (GreenCursor at = at_; at.to_previous_sibling();) {
      if (origin_ - at.range().start > longest_passage) return std::nullopt;
      if (is_between_declarations(at)) return std::pair(at.range().start, Resume::of(at.slot()));
    }
    return std::pair(0U, Resume{});
  }

  /// The first such place at or after `offset`.
  [[nodiscard]] std::uint32_t after(std::uint32_t offset) const {
    for (GreenCursor at = at_; at.to_next_sibling();) {
      const std::uint32_t here = at.range().start;
      if (here > origin_ + longest_passage || (here >= offset && is_between_declarations(at))) return here;
    }
    return size_;
  }

 private:
  static bool is_between_declarations(GreenCursor at) {
    if (!at.slot().is_bookmark() || Resume::of(at.slot()).step != Resume::root_step) return false;
    bool is_at_margin = false;
    while (at.to_next_sibling() && at.slot().is_trivia()) {
      is_at_margin = at.slot().text().ends_with('\n') || at.slot().text().ends_with('\r');
    }
    return is_at_margin && at.slot().kind() != CommonKind::Error;
  }

  std::uint32_t size_;
  std::uint32_t origin_;
  GreenCursor at_;
};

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

Diagnostic missing_closer(const OpenToken& open, const Diagnostic& at_opener) {
  const std::string& closer = open.enclosure.closer;
  const bool is_printable = std::ranges::all_of(closer, [](char byte) { return byte >= ' ' && byte <= '~'; });
  return {.code = "syntax",
          .range = {open.range.end, open.range.end},
          .message = "expected `" + (is_printable ? closer : escape_text(closer)) + "`",
          .hint = at_opener.hint.empty() ? std::string(indentation_hint) : at_opener.hint,
          .note = Note{at_opener.range, at_opener.message}};
}

/// Tries repairs on the declarations around one error.
class Inquiry {
 public:
  Inquiry(const ParseData& data, std::size_t error) : data_(data), error_(error) {}

  Verdict run() {
    const std::uint32_t origin = data_.origins[error_].offset;
    const Diagnostic& error = data_.diagnostics[error_];
    const Margins margins(data_.tree, std::min(std::max(origin, 1U) - 1, error.range.start));
    const auto start = margins.before();
    end_ = margins.after(std::max(origin, error.range.end));
    if (const std::optional<Verdict> verdict = blame_open_token(margins)) return *verdict;
    if (!start || end_ - start->first > longest_passage || has_lexer_error()) return {end_};
    std::tie(start_, state_) = *start;
    state_.quiet = false;

    const TextEdit nothing{{start_, start_}, {}};
    const Piece piece(data_, {start_, end_}, nothing, state_.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.old_text());
    const std::span<const Token> tokens = buffer.tokens.first(buffer.tokens.size() - 1);
    const auto noticed = std::ranges::lower_bound(tokens, origin - start_, {}, &Token::start) - tokens.begin();
    return judge({data_.tree, start_, buffer.text, tokens, buffer.trivia, moved(error, -start_),
                  static_cast<std::size_t>(noticed)});
  }

 private:
  [[nodiscard]] std::span<const Origin> own_errors() const {
    const std::span<const Origin> later = std::span(data_.origins).subspan(error_);
    const auto past = std::ranges::find_if(later, [this](Origin origin) { return origin.offset > end_; });
    return {later.begin(), past};
  }
  [[nodiscard]] bool has_lexer_error() const { return std::ranges::any_of(own_errors(), &Origin::by_lexer); }

  /// An open token's later lines, if they are at the margin, were read as code. So it is blamed for the errors up to
  /// the next declaration that has none.
  std::optional<Verdict> blame_open_token(const Margins& margins) {
    const std::span<const Origin> errors = own_errors();
    for (std::size_t index = 0; index < errors.size(); ++index) {
      const auto opens_here = [&](const OpenToken& open) { return open.range.start == errors[index].offset; };
      const auto open = std::ranges::find_if(data_.open_tokens, opens_here);
      if (!errors[index].by_lexer || open == data_.open_tokens.end()) continue;
      end_ = margins.after(open->range.end);
      while (takes_next_declaration(margins, *open)) continue;
      return Verdict{end_, missing_closer(*open, data_.diagnostics[error_ + index]), open->range.start};
    }
    return std::nullopt;
  }

  bool takes_next_declaration(const Margins& margins, const OpenToken& open) {
    const std::uint32_t next_end = margins.after(end_ + 1);
    const auto is_in_next = [&](std::uint32_t offset) { return end_ < offset && offset <= next_end; };
    const auto is_opened_next = [&](const OpenToken& other) {
      return &other != &open && is_in_next(other.range.start);
    };
    if (std::ranges::none_of(data_.origins, is_in_next, &Origin::offset)) return false;
    if (std::ranges::any_of(data_.open_tokens, is_opened_next)) return false;
    end_ = next_end;
    return true;
  }

  Verdict judge(const Passage& passage) {
    std::vector<Repair> repairs;
    add_comment_repairs(passage, repairs);
    add_pair_repairs(passage, repairs);
    add_slip_repairs(passage, repairs);
    if (own_errors().size() > 2) add_plain_repairs(passage, repairs);
    std::size_t bytes_tried = 0;
    for (const Repair& repair : std::span(repairs).first(std::min(repairs.size(), most_repairs_in_a_passage))) {
      const TextEdit edit{{start_ + repair.edit.range.start, start_ + repair.edit.range.end}, repair.edit.text};
      if (fails_nearby(edit)) continue;
      if (const std::optional<std::uint32_t> end = parses_after(edit)) return {*end, moved(repair.error, start_)};
      bytes_tried += passage.text.size();
      if (bytes_tried > bytes_to_try_in_a_passage) break;
    }
    return {end_};
  }

  /// Most repairs are wrong, and show it within a few lines. This spares a long passage from being parsed for each.
  [[nodiscard]] bool fails_nearby(const TextEdit& edit) const {
    constexpr std::uint32_t nearby = 400;
    constexpr std::uint32_t likely_lookahead = 150;
    if (end_ - start_ < 3 * nearby) return false;
    const std::optional<GreenCursor> bookmark = bookmark_before(data_.tree, edit.range.start, nearby);
    if (!bookmark || bookmark->range().start < start_) return false;
    const std::uint32_t start = bookmark->range().start;
    const std::uint32_t error = std::min(data_.origins[error_].offset, edit.range.end + 4 * nearby);
    const std::uint32_t end = std::min(std::max(edit.range.end, error) + nearby, data_.tree.text_size());

    const Resume state = Resume::of(bookmark->slot());
    const Piece piece(data_, {start, end}, edit, state.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.new_text());
    if (start + buffer.tokens.front().end >= edit.range.start) return false;
    Driver driver(data_.tree.language(), buffer, data_.legend);
    driver.resume(state);
    while (driver.errors().empty() && driver.parse_item()) continue;
    if (driver.errors().empty()) return false;
    const std::uint32_t origin = driver.errors().front().origin;
    const std::uint32_t last_token = buffer.tokens[std::max<std::size_t>(buffer.tokens.size(), 2) - 2].start;
    return origin + likely_lookahead < last_token && start + origin < end_;
  }

  /// Where the passage's last declaration then ends, if no error comes before.
  [[nodiscard]] std::optional<std::uint32_t> parses_after(const TextEdit& edit) const {
    // A respelt keyword can join what follows, as a routine's header does its locals and its body.
    const std::uint32_t bytes_to_follow = edit.range.empty() ? 0 : 4 << 10;
    const Piece piece(data_, {start_, std::min(end_ + bytes_to_follow, data_.tree.text_size())}, edit,
                      state_.lexer_state);
    const TokenBuffer buffer = piece.tokenize(piece.new_text());
    const auto growth = static_cast<std::uint32_t>(edit.text.size()) - edit.range.size();
    Driver driver(data_.tree.language(), buffer, data_.legend);
    driver.resume(state_);
    while (driver.next_token().kind != CommonKind::Eof && driver.next_token().start < end_ - start_ + growth) {
      if (!driver.parses_cleanly()) return std::nullopt;
    }
    return std::max(end_, start_ + driver.consumed() - std::min(driver.consumed(), growth));
  }

  const ParseData& data_;
  std::size_t error_;
  Resume state_;
  std::uint32_t start_ = 0;
  std::uint32_t end_ = 0;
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
    if (verdict.cause) errors.push_back(*verdict.cause);
    if (!verdict.cause && ++unexplained == most_unexplained_passages) break;
  }
  errors.insert(errors.end(), data.diagnostics.begin() + static_cast<std::ptrdiff_t>(next), data.diagnostics.end());
  return errors;
}

}  // namespace

std::vector<Diagnostic> errors_with_hindsight(const ParseData& data) {
  const bool hit_limit = std::ranges::any_of(data.diagnostics, [](const Diagnostic& d) { return d.code == "limit"; });
  std::vector<Diagnostic> errors = hit_limit ? data.diagnostics : with_causes(data);
  if (const auto refine = data.tree.language().grammar->refine_error) {
    for (Diagnostic& error : std::span(errors).first(std::min(errors.size(), most_passages))) {
      refine(data.tree.root(), error);
    }
  }
  std::ranges::stable_sort(errors, {}, [](const Diagnostic& error) { return error.range.start; });
  return errors;
}

}  // namespace holly::parser_detail
