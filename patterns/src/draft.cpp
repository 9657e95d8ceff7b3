#include "draft.h"

#include <fmt/format.h>
#include <holly/parser/grammar.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <algorithm>

#include "holes.h"

namespace holly::patterns_detail {
namespace {

using patterns::Sort;
using patterns::SortKinds;
using patterns::Syntax;

// Each hole that needs another spelling costs a few parses of the whole text.
constexpr std::size_t longest_text = 16384;
constexpr std::size_t most_holes = 100;

/// How a stand-in is spelt: 0 is a small name, 1 a capitalised one, and the rest a small name with one of the
/// language's `entry_endings`.
using Spelling = std::size_t;
constexpr Spelling capitalised = 1;
constexpr Spelling first_ending = 2;

std::optional<SyntaxNode> sole_node(const SyntaxNode& root) {
  std::optional<SyntaxElement> sole;
  for (const SyntaxElement child : root.children()) {
    if (child.is_trivia()) continue;
    if (sole) return std::nullopt;
    sole = child;
  }
  return sole ? sole->as_node() : std::nullopt;
}

bool has_names(const Language& language) {
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    if (language.kinds[static_cast<SyntaxKind>(i)].category == Category::Identifier) return true;
  }
  return false;
}

/// One text, read in any way and with any spellings of its holes.
class Drafter {
 public:
  Drafter(const Syntax& syntax, std::string_view text) : syntax_(syntax), text_(text), holes_(find_holes(text)) {}

  [[nodiscard]] std::span<const WrittenHole> holes() const { return holes_; }

  /// What looks like a hole in a string or a comment is its text.
  void forget_quoted_holes(const Attempt& attempt) {
    const Draft draft = plain({attempt.sort});
    std::erase_if(holes_, [&](const WrittenHole& hole) {
      const std::optional<SyntaxToken> token = draft.parse.root().token_at(hole.range.start);
      return token && (token->is_trivia() || token->info().category == Category::String);
    });
    spells_strings_ = !has_names(*syntax_.language);
  }

  [[nodiscard]] Draft plain(const Attempt& attempt) const {
    return draft(attempt, std::vector<Spelling>(holes_.size()));
  }

  /// Respells the holes at the first error, for as long as that takes the parser further.
  [[nodiscard]] Draft respelt(const Attempt& attempt) const {
    std::vector<Spelling> spellings(holes_.size());
    Draft best = draft(attempt, spellings);
    for (std::size_t round = 0; round < holes_.size() && !best.parse.ok(); ++round) {
      if (!improve(best, spellings)) break;
    }
    return best;
  }

  /// Why `draft` is not the pattern, in the terms of the written text.
  [[nodiscard]] std::optional<Diagnostic> fault_of(const Draft& draft) const {
    if (!draft.parse.ok()) {
      const Diagnostic& error = draft.parse.diagnostics().front();
      return pattern_error(within_text(draft.written(error.range)), with_holes(error.message, draft), error.hint);
    }
    const std::optional<SyntaxNode> top = sole_node(draft.parse.root());
    if (top && draft.attempt.sort.kinds.contains(top->kind())) return std::nullopt;
    return pattern_error(within_text({0, UINT32_MAX}),
                         fmt::format("expected one {}", name_of(draft.attempt.sort.sort)));
  }

 private:
  [[nodiscard]] Draft draft(const Attempt& attempt, std::span<const Spelling> spellings) const {
    std::string code(attempt.block.open);
    std::vector<StandIn> stand_ins;
    std::uint32_t copied = 0;
    for (std::size_t i = 0; i < holes_.size(); ++i) {
      const WrittenHole& hole = holes_[i];
      code += text_.substr(copied, hole.range.start - copied);
      const auto start = static_cast<std::uint32_t>(code.size());
      code += stand_in(hole, spellings[i]);
      const TextRange range{start, static_cast<std::uint32_t>(code.size())};
      stand_ins.push_back({std::string(hole.name), hole.is_run, hole.range, range});
      copied = hole.range.end;
    }
    code.append(text_.substr(copied)).append(attempt.block.close);
    Parse parse = parse_fragment(*syntax_.language, attempt.sort.fragment, code);
    return {attempt, std::move(code), std::move(stand_ins), std::move(parse)};
  }

  [[nodiscard]] std::string stand_in(const WrittenHole& hole, Spelling spelling) const {
    std::string name(text_.substr(hole.range.start, hole.range.size()));
    // No keyword starts with this letter.
    std::ranges::replace(name, '$', spelling == capitalised ? 'Z' : 'z');
    if (spells_strings_) name.front() = name.back() = '"';
    if (spelling >= first_ending) name += syntax_.entry_endings[spelling - first_ending];
    return name;
  }

  static std::uint32_t progress(const Draft& draft) {
    return draft.parse.ok() ? UINT32_MAX : draft.written(draft.parse.diagnostics().front().range).start;
  }

  /// The fault lies with the last hole before the error, or with the one before that, as in the pattern `$CASE $X`.
  bool improve(Draft& best, std::vector<Spelling>& spellings) const {
    const std::uint32_t reached = progress(best);
    const auto is_reached = [reached](const WrittenHole& hole) { return hole.range.start <= reached; };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(holes_, is_reached));
    const std::vector<Spelling> before = spellings;
    for (std::size_t hole = count; hole > 0 && hole + 2 > count; --hole) {
      std::vector<Spelling> trial = before;
      for (Spelling spelling = 0; spelling < first_ending + syntax_.entry_endings.size(); ++spelling) {
        trial[hole - 1] = spelling;
        Draft other = draft(best.attempt, trial);
        if (progress(other) <= progress(best)) continue;
        best = std::move(other);
        spellings = trial;
      }
    }
    return progress(best) > reached;
  }

  [[nodiscard]] TextRange within_text(TextRange range) const {
    const auto size = static_cast<std::uint32_t>(text_.size());
    return {std::min(range.start, size), std::min(range.end, size)};
  }

  /// `message` with each hole in place of its stand-in.
  [[nodiscard]] std::string with_holes(std::string message, const Draft& draft) const {
    for (const StandIn& hole : draft.stand_ins) {
      const std::size_t size = hole.written.size();
      const std::size_t found = message.find("`" + draft.code.substr(hole.range.start, size) + "`");
      if (found != std::string::npos) message.replace(found + 1, size, text_.substr(hole.written.start, size));
    }
    return message;
  }

  const Syntax& syntax_;
  std::string_view text_;
  std::vector<WrittenHole> holes_;
  /// In a language without names a stand-in is a string, once it is known which holes are inside other strings.
  bool spells_strings_ = false;
};

/// A stand-in that runs into its neighbour makes one name with it.
std::optional<Diagnostic> find_joined_hole(const Draft& draft) {
  for (const StandIn& hole : draft.stand_ins) {
    const TextRange name{hole.range.start, hole.range.start + hole.written.size()};
    const TextRange token = draft.parse.root().token_at(name.start)->range();
    if (token == name) continue;
    return pattern_error(draft.written(token), "a hole cannot be a part of a name",
                         "a hole's name has only capitals, digits and `_`; put a space between it and its neighbour");
  }
  return std::nullopt;
}

bool can_start_file(const Language& language, SyntaxKind kind) {
  using kinds_detail::Automaton;
  const RuleTable* rules = language.kinds.rules();
  if (rules == nullptr) return false;
  const SyntaxKind root = language.kinds.root();
  return Automaton(*rules, root).taking(Automaton::rule_of(*rules, root).first, kind) != 0;
}

/// A fragment rule after the first is taken for that of statements if a file is made of its nodes.
std::vector<Attempt> attempts_from_grammar(const Language& language) {
  std::vector<Attempt> attempts;
  KindSet nodes;
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    if (language.kinds[static_cast<SyntaxKind>(i)].is_node()) nodes.insert(static_cast<SyntaxKind>(i));
  }
  for (const FragmentRule& rule : language.grammar->fragments) {
    std::size_t first = 0;
    while (first < language.kinds.size() && !rule.kinds.contains(static_cast<SyntaxKind>(first))) ++first;
    const auto kind = static_cast<SyntaxKind>(first);
    const bool is_statement = !attempts.empty() && can_start_file(language, kind);
    attempts.push_back({{is_statement ? Sort::Statement : Sort::Expression, rule.kinds, kind}});
  }
  attempts.push_back({{Sort::Statement, nodes, language.kinds.root()}});
  return attempts;
}

}  // namespace

SyntaxNode Draft::top() const { return *sole_node(parse.root()); }

TextRange Draft::written(TextRange range) const {
  const auto written_offset = [this](std::uint32_t offset) {
    std::uint32_t added = std::min(offset, static_cast<std::uint32_t>(attempt.block.open.size()));
    for (const StandIn& hole : stand_ins) {
      const std::uint32_t name_end = hole.range.start + hole.written.size();
      added += std::clamp(offset, name_end, hole.range.end) - name_end;
    }
    return offset - added;
  };
  return {written_offset(range.start), written_offset(range.end)};
}

std::vector<Attempt> attempts_for(const Syntax& syntax, std::optional<Sort> sort) {
  std::vector<Attempt> attempts;
  if (syntax.sorts.empty()) attempts = attempts_from_grammar(*syntax.language);
  for (const SortKinds& kinds : syntax.sorts) attempts.push_back({kinds});
  if (sort) std::erase_if(attempts, [sort](const Attempt& attempt) { return attempt.sort.sort != *sort; });
  return attempts;
}

Result<Draft, Diagnostic> read_draft(const Syntax& syntax, std::span<const Attempt> attempts, std::string_view text) {
  if (text.size() > longest_text) {
    return pattern_error({}, fmt::format("the text is longer than the limit of {} bytes", longest_text));
  }
  Drafter drafter(syntax, text);
  drafter.forget_quoted_holes(attempts.front());
  if (drafter.holes().size() > most_holes) {
    return pattern_error(drafter.holes()[most_holes].range, fmt::format("there are more than {} holes", most_holes));
  }
  // A reading that needs no respelling goes before one of an earlier sort that does.
  std::optional<Diagnostic> furthest;
  for (const auto read : {&Drafter::plain, &Drafter::respelt}) {
    for (const Attempt& attempt : attempts) {
      Draft draft = (drafter.*read)(attempt);
      std::optional<Diagnostic> fault = drafter.fault_of(draft);
      if (!fault) {
        if (const std::optional<Diagnostic> joined = find_joined_hole(draft)) return *joined;
        return draft;
      }
      // An error in the words around a list of statements would puzzle someone who did not write them.
      const bool is_clear = !furthest || attempt.block.open.empty();
      if (is_clear && (!furthest || fault->range.start > furthest->range.start)) furthest = std::move(fault);
    }
  }
  return *std::move(furthest);
}

Diagnostic pattern_error(TextRange range, std::string message, std::string hint) {
  return {.code = "pattern", .range = range, .message = std::move(message), .hint = std::move(hint)};
}

}  // namespace holly::patterns_detail
