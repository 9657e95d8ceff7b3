// An opener that lacks its closer takes that of the pair around it, which takes the next one out, so the parser notices
// only at the outermost. The indentation tells which was first. The same goes for a closer that lacks its opener.

#include <holly/cst/language.h>
#include <holly/cst/text.h>

#include <algorithm>
#include <array>
#include <ranges>

#include "repair.h"

namespace holly::parser_detail {
namespace {

constexpr std::size_t no_token = SIZE_MAX;

/// The language's pairs, after the brackets that its kinds spell.
std::vector<TokenPair> pairs_of(const Language& language) {
  const auto spelt = [&](std::string_view text) {
    std::size_t kind = language.kinds.size() - 1;
    while (kind > 0 && language.kinds[static_cast<SyntaxKind>(kind)].text != text) --kind;
    return static_cast<SyntaxKind>(kind);
  };
  std::vector<TokenPair> pairs;
  for (const std::string_view brackets : {"()", "[]", "{}"}) {
    const TokenPair pair{spelt(brackets.substr(0, 1)), spelt(brackets.substr(1))};
    if (pair.opener != CommonKind::Eof && pair.closer != CommonKind::Eof) pairs.push_back(pair);
  }
  const std::span<const TokenPair> words = language.grammar->recovery.pairs;
  pairs.insert(pairs.end(), words.begin(), words.end());
  return pairs;
}

/// An opener, and what plain counting makes of it.
struct Group {
  std::size_t opener;
  SyntaxKind closer_kind;
  /// The index of the first token on the opener's line.
  std::size_t line;
  /// The index of the group around it.
  std::size_t outer;
  std::size_t closer = no_token;
};

/// Pairs the tokens of a passage up to the first that cannot be paired.
class Pairing {
 public:
  explicit Pairing(const Passage& passage)
      : passage_(passage), tokens_(passage.tokens), pairs_(pairs_of(passage.language())) {
    for (const TokenPair& pair : pairs_) closers_.insert(pair.closer);
    std::size_t line = 0;
    for (; stop_ < tokens_.size(); ++stop_) {
      if (starts_line(tokens_[stop_])) line = stop_;
      if (!closers_.contains(tokens_[stop_].kind)) {
        open(line);
      } else if (!close()) {
        break;
      }
    }
  }

  void add_closers(std::vector<Repair>& out) const {
    const std::size_t outermost = unclosed_group();
    if (outermost == groups_.size()) return;
    // Each after the first is directly inside the one before, and seems to have taken its closer.
    std::vector<const Group*> suspects{&groups_[outermost]};
    for (const Group& group : std::span(groups_).subspan(outermost + 1)) {
      if (group.outer == no_token || group.closer == no_token) break;
      if (&groups_[group.outer] == suspects.back() && !is_well_indented(group)) suspects.push_back(&group);
    }
    for (const Group* suspect : std::views::reverse(suspects)) {
      if (const std::size_t next = line_left_of(*suspect); next != no_token) add_closer(*suspect, next, out);
      const std::size_t outside = first_line_outside(*suspect);
      const std::size_t noticed = passage_.error_token;
      if (suspect->opener < noticed && noticed <= outside) add_closer_at_error(*suspect, out);
      if (outside != no_token) add_closer(*suspect, outside, out);
    }
  }

  void add_openers(std::vector<Repair>& out) const {
    if (stop_ == tokens_.size()) return;
    for (const std::size_t closer : closers_out_of_place()) {
      if (starts_line(tokens_[closer])) {
        add_openers_above(closer, out);
      } else if (closer != stop_) {
        add_openers_in_line(closer, out);
      }
    }
    add_openers_near_error(out);
  }

 private:
  void open(std::size_t line) {
    const Token& token = tokens_[stop_];
    const auto pair = std::ranges::find(pairs_, token.kind, &TokenPair::opener);
    if (pair == pairs_.end()) return;
    const auto opens = passage_.recovery().opens_pair;
    if (opens != nullptr && !opens(*passage_.parse.tree.root().token_at(passage_.start + token.start))) return;
    groups_.push_back({stop_, pair->closer, line, open_.empty() ? no_token : open_.back()});
    open_.push_back(groups_.size() - 1);
  }

  bool close() {
    if (open_.empty() || groups_[open_.back()].closer_kind != tokens_[stop_].kind) return false;
    groups_[open_.back()].closer = stop_;
    open_.pop_back();
    return true;
  }

  [[nodiscard]] SyntaxKind opener_for(std::size_t closer) const {
    return std::ranges::find(pairs_, tokens_[closer].kind, &TokenPair::closer)->opener;
  }

  /// The group that counting leaves open, or else the one whose opener the parser blames.
  [[nodiscard]] std::size_t unclosed_group() const {
    if (!open_.empty()) return open_.back();
    const auto is_blamed = [this](const Group& group) {
      return range_of(tokens_[group.opener]) == passage_.error.range;
    };
    return static_cast<std::size_t>(std::ranges::find_if(groups_, is_blamed) - groups_.begin());
  }

  [[nodiscard]] bool is_bracket(SyntaxKind kind) const {
    return passage_.language().kinds[kind].category == Category::Punctuation;
  }
  [[nodiscard]] bool is_bracket(const Group& group) const { return is_bracket(group.closer_kind); }
  [[nodiscard]] std::uint32_t indent_of(const Group& group) const {
    return starts_line(tokens_[group.line]) ? tokens_[group.line].indent : 1;
  }
  [[nodiscard]] std::uint32_t column_of(const Group& group) const {
    return indent_of(group) + tokens_[group.opener].start - tokens_[group.line].start;
  }

  /// Whether its closer, which starts a line, is left of its opener and under that of the group around it.
  [[nodiscard]] bool closes_outer(const Group& group) const {
    if (group.outer == no_token) return false;
    const Group& outer = groups_[group.outer];
    const std::uint32_t column = tokens_[group.closer].indent;
    return outer.closer_kind == group.closer_kind && column == column_of(outer) && column < column_of(group) &&
           is_bracket(group);
  }

  /// Whether its closer is in the midst of a line, though a line below goes on with the group under its opener.
  [[nodiscard]] bool closes_early(const Group& group) const {
    if (starts_line(tokens_[group.closer]) || !is_bracket(group)) return false;
    const auto is_not_deeper = [&](const Token& token) { return token.indent <= column_of(group); };
    const auto next = std::ranges::find_if(tokens_.subspan(group.closer), is_not_deeper);
    return next != tokens_.end() && next->indent == column_of(group) &&
           (next->kind == group.closer_kind || passage_.language().separators.contains(next->kind));
  }

  /// Whether the group looks as if it went on past its closer, to the next closer out.
  [[nodiscard]] bool reaches_next_closer(const Group& group) const {
    const std::size_t next = group.outer == no_token ? stop_ : std::min(groups_[group.outer].closer, stop_);
    const auto is_inside = [&](const Token& token) { return looks_inside(token, group); };
    return (tokens_[next].indent == indent_of(group) || tokens_[next].indent == column_of(group)) &&
           std::ranges::all_of(tokens_.subspan(group.closer, next - group.closer), is_inside);
  }

  /// The closers that may have taken the opener of the pair around their own, and last the one that is left over.
  /// Those that may be merely untidy come after those whose group goes on below them.
  [[nodiscard]] std::vector<std::size_t> closers_out_of_place() const {
    constexpr std::size_t most_suspects = 64;
    std::vector<const Group*> suspects;
    for (const Group& group : groups_) {
      if (group.closer == no_token || group.closer_kind != tokens_[stop_].kind) continue;
      if (suspects.size() < most_suspects && (!closes_in_place(group) || closes_early(group)))
        suspects.push_back(&group);
    }
    std::ranges::sort(suspects, {}, &Group::closer);
    std::ranges::stable_partition(suspects, [this](const Group* group) { return reaches_next_closer(*group); });
    std::vector<std::size_t> closers;
    std::ranges::transform(suspects, std::back_inserter(closers), &Group::closer);
    closers.push_back(stop_);
    return closers;
  }

  /// A bracket with code after it on its line is most often closed there. This gives the index of the next line's first
  /// token, if that is left of the bracket.
  [[nodiscard]] std::size_t line_left_of(const Group& group) const {
    const auto rest = tokens_.subspan(group.opener + 1);
    const auto next = std::ranges::find_if(rest, starts_line);
    if (!is_bracket(group) || next == rest.begin() || next == rest.end() || next->indent >= column_of(group))
      return no_token;
    const auto index = static_cast<std::size_t>(next - tokens_.begin());
    return index < passage_.error_token ? index : no_token;
  }

  /// Whether its closer stands under its opener, or under a line of the statement that the opener is in.
  [[nodiscard]] bool closes_in_place(const Group& group) const {
    const Token& closer = tokens_[group.closer];
    if (!starts_line(closer) || closer.indent == column_of(group)) return true;
    if (closes_outer(group)) return false;
    std::size_t above = group.line;
    const std::size_t first = group.outer == no_token ? 0 : groups_[group.outer].opener + 1;
    while (above > first && tokens_[above].indent > closer.indent) --above;
    return tokens_[above].indent == closer.indent && (above >= first || group.line == groups_[group.outer].line);
  }

  /// Whether a line that starts with `token` looks as if it were inside `group`.
  [[nodiscard]] bool looks_inside(const Token& token, const Group& group) const {
    if (token.indent != indent_of(group)) return token.indent > indent_of(group);
    if (closers_.contains(token.kind) || passage_.recovery().dividers.contains(token.kind)) return true;
    return group.opener == group.line && passage_.language().separators.contains(token.kind);
  }

  /// The index of the first token, before the group's closer or that closer itself, whose line has left the group.
  [[nodiscard]] std::size_t first_line_outside(const Group& group) const {
    const std::size_t last = std::min({group.closer, stop_, tokens_.size() - 1});
    for (std::size_t index = group.opener + 1; index <= last; ++index) {
      if (starts_line(tokens_[index]) && !looks_inside(tokens_[index], group)) return index;
    }
    return no_token;
  }

  [[nodiscard]] bool is_well_indented(const Group& group) const {
    if (starts_line(tokens_[group.closer]) && closes_outer(group)) return false;
    const bool shares_line = group.line <= groups_[group.outer].opener;
    const bool is_level = !shares_line && starts_line(tokens_[group.closer]) && closes_in_place(group);
    return is_level || first_line_outside(group) == no_token;
  }

  [[nodiscard]] Note opener_note(const Group& group) const {
    const Token& opener = tokens_[group.opener];
    return {range_of(opener), "this " + passage_.quoted(opener.kind) + " is never closed"};
  }

  /// `error`, if it is just after the token at `index`, is put just before that.
  [[nodiscard]] Diagnostic moved_before(std::size_t index, Diagnostic error) const {
    const std::uint32_t end = tokens_[index].end;
    if (error.range == TextRange{end, end}) error.range = {passage_.end_before(index), passage_.end_before(index)};
    return error;
  }

  /// The closer's separator may be missing too, or stand there already.
  void add_spellings(const Group& group, std::size_t before, const Diagnostic& error, std::vector<Repair>& out) const {
    const KindTable& kinds = passage_.language().kinds;
    const std::string closer(kinds[group.closer_kind].text);
    for (const std::string_view separator : {"", ";", ","}) {
      out.push_back({passage_.insertion_before(before, closer + std::string(separator)), error});
    }
    if (is_bracket(group) && passage_.language().separators.contains(tokens_[before - 1].kind)) {
      out.push_back({passage_.insertion_before(before - 1, closer), moved_before(before - 1, error)});
    }
  }

  void add_closer(const Group& group, std::size_t before, std::vector<Repair>& out) const {
    const std::uint32_t place = passage_.end_before(before);
    const Diagnostic error{.code = "syntax",
                           .range = {place, place},
                           .message = "expected " + passage_.quoted(group.closer_kind),
                           .hint = std::string(indentation_hint),
                           .note = opener_note(group)};
    add_spellings(group, before, error, out);
  }

  void add_closer_at_error(const Group& group, std::vector<Repair>& out) const {
    Diagnostic error = passage_.error;
    error.note = opener_note(group);
    if (error.range == error.note->range) return add_closer(group, passage_.error_token, out);
    add_spellings(group, passage_.error_token, error, out);
  }

  [[nodiscard]] Note closer_note(std::size_t closer) const {
    return {range_of(tokens_[closer]), "this " + passage_.quoted(tokens_[closer].kind) + " has nothing to close"};
  }

  /// The error for a closer whose opener fits at `place`, and at no later one. It may fit at many earlier ones.
  [[nodiscard]] Diagnostic stray_closer(std::size_t closer, std::uint32_t place) const {
    const Note stray = closer_note(closer);
    return {
        .code = "syntax",
        .range = stray.range,
        .message = stray.message,
        .hint = "add its " + passage_.quoted(opener_for(closer)) + ", or remove it",
        .note = Note{{place, place}, "its " + passage_.quoted(opener_for(closer)) + " fits here, and perhaps earlier"}};
  }

  /// The first of the lines directly above `closer` that are indented past `column`, or start there with a separator.
  [[nodiscard]] std::size_t first_line_past(std::uint32_t column, std::size_t closer) const {
    const auto is_inside = [&](const Token& token) {
      return token.indent > column || (token.indent == column && passage_.language().separators.contains(token.kind));
    };
    std::size_t first = closer;
    for (std::size_t index = closer; index > 0 && is_inside(tokens_[index - 1]); --index) {
      if (starts_line(tokens_[index - 1])) first = index - 1;
    }
    return first;
  }

  /// The column of the last line that starts before the token at `index`.
  [[nodiscard]] std::uint32_t indent_above(std::size_t index) const {
    const auto above = tokens_.first(index) | std::views::reverse;
    const auto line = std::ranges::find_if(above, starts_line);
    return line == above.end() ? 1 : line->indent;
  }

  /// The opener belongs before the lines that are indented further than the closer. Where the closer is not level with
  /// the line above those, it may be untidy itself, and the last line before it tells more.
  void add_openers_above(std::size_t closer, std::vector<Repair>& out) const {
    const std::uint32_t column = tokens_[closer].indent;
    const std::size_t first_inside = first_line_past(column, closer);
    if (!is_bracket(tokens_[closer].kind) && indent_above(first_inside) != column && indent_above(closer) > column) {
      add_opener(closer, first_line_past(indent_above(closer) - 1, closer), out);
    }
    add_opener(closer, first_inside, out);
  }

  void add_opener(std::size_t closer, std::size_t first_inside, std::vector<Repair>& out) const {
    const SyntaxKind opener = opener_for(closer);
    const std::string_view spelling = passage_.language().kinds[opener].text;
    // Without its opener, the first entry of a list with leading separators stands just past the closer's column.
    const bool leads_line = spelling.size() == 1 && tokens_[first_inside].indent == tokens_[closer].indent + 1;
    const std::uint32_t place = leads_line ? tokens_[first_inside].start : passage_.end_before(first_inside);
    out.push_back({leads_line ? TextEdit{{place, place}, std::string(spelling)}
                              : passage_.insertion_before(first_inside, spelling),
                   {.code = "syntax",
                    .range = {place, place},
                    .message = "expected " + passage_.quoted(opener),
                    .hint = std::string(indentation_hint),
                    .note = closer_note(closer)}});
  }

  void add_openers_in_line(std::size_t closer, std::vector<Repair>& out) const {
    constexpr std::size_t most_tokens = 24;
    const std::string_view opener = passage_.language().kinds[opener_for(closer)].text;
    for (std::size_t index = closer; closer - index < most_tokens && !starts_line(tokens_[index]); --index) {
      out.push_back({passage_.insertion_before(index, opener), stray_closer(closer, tokens_[index].start)});
    }
  }

  /// The error where the opener of the closer that is left over fits at `place`.
  [[nodiscard]] Diagnostic error_near(std::uint32_t place) const {
    const bool is_at_closer = passage_.error_token >= stop_;
    if (is_at_closer && is_bracket(tokens_[stop_].kind)) {
      Diagnostic stray = stray_closer(stop_, place);
      // An empty pair also fits wherever a value is missing, so there the parser's own words say more.
      if (place == tokens_[stop_].start) stray.message = passage_.error.message;
      return stray;
    }
    // A word such as `begin` fits before any statement, so its place says nothing.
    Diagnostic error = passage_.error;
    if (!is_at_closer) error.note = closer_note(stop_);
    return error;
  }

  /// Where the indentation tells nothing, the opener is likely to belong shortly before the parser's error.
  void add_openers_near_error(std::vector<Repair>& out) const {
    constexpr std::size_t most_tokens = 24;
    const std::string opener(passage_.language().kinds[opener_for(stop_)].text);
    const auto add_at = [&](std::uint32_t place) {
      out.push_back({{{place, place}, opener + " "}, error_near(place)});
    };
    const std::size_t last = std::min(passage_.error_token, stop_);
    for (std::size_t distance = 0; distance <= std::min(last, most_tokens); ++distance) {
      add_at(tokens_[last - distance].start);
    }
    // Without it, the words on its two sides may have run together, and passed for one name for some tokens.
    for (std::size_t distance = 1; distance <= std::min(last, most_tokens / 2); ++distance) {
      const Token& word = tokens_[last - distance];
      if (passage_.language().kinds[word.kind].category != Category::Identifier) continue;
      if (const std::uint32_t keyword = leading_keyword(word); keyword > 1) add_at(word.start + keyword);
      add_at(word.start + 1);
    }
  }

  /// The length of the longest keyword that `name` starts with, or else 0.
  [[nodiscard]] std::uint32_t leading_keyword(const Token& name) const {
    const std::string text = lower_case(passage_.text_of(name));
    const KindTable& kinds = passage_.language().kinds;
    std::size_t longest = 0;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const std::string_view word = kinds[static_cast<SyntaxKind>(kind)].text;
      if (text.starts_with(word)) longest = std::max(longest, word.size());
    }
    return static_cast<std::uint32_t>(longest);
  }

  const Passage& passage_;
  std::span<const Token> tokens_;
  std::vector<TokenPair> pairs_;
  KindSet closers_;
  /// In the order of their openers.
  std::vector<Group> groups_;
  /// The groups that are still open at `stop_`.
  std::vector<std::size_t> open_;
  /// The first closer that does not fit, or else the end.
  std::size_t stop_ = 0;
};

}  // namespace

void add_pair_repairs(const Passage& passage, std::vector<Repair>& out) {
  const Pairing pairing(passage);
  pairing.add_closers(out);
  pairing.add_openers(out);
}

}  // namespace holly::parser_detail
