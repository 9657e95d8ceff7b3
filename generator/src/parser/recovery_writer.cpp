// `Grammar::recovery`: what the toolkit needs to find an error's cause with hindsight.

#include <algorithm>

#include "../cpp_text.h"
#include "code.h"
#include "starts.h"
#include "writers.h"

namespace holly::grammar::parsing {
namespace {

/// The keywords that enclose blocks, as `do` and `end` do.
class WordPairs {
 public:
  explicit WordPairs(const Plan& plan) : plan_(plan), keywords_(plan.kinds_in(Category::Keyword)) {
    for (const auto& [loop, list] : plan.lists) block_ends_ = block_ends_ | (list.ends & keywords_);
    block_ends_ = block_ends_ - plan.routines[root].start.first;
    for (RoutineId id = 0; id < plan.routines.size(); ++id) {
      if (plan.routines[id].origin.rule == id) add_uses(plan.routines[id].body);
    }
  }

  /// A keyword opens a pair if the same closer comes after each of its uses. Of those before one closer the last
  /// counts.
  [[nodiscard]] std::map<SyntaxKind, SyntaxKind> closers_by_opener() const {
    std::map<SyntaxKind, SyntaxKind> pairs;
    for (const auto& [closer, words] : runs_) {
      const auto always_opens = [this, closer = closer](SyntaxKind word) {
        const auto has_it = [&](const auto& run) {
          return run.first == closer && std::ranges::count(run.second, word) > 0;
        };
        return std::ranges::count_if(runs_, has_it) == uses_.at(word);
      };
      const auto opener = std::find_if(words.rbegin(), words.rend(), always_opens);
      if (opener != words.rend() && *opener != closer) pairs[*opener] = closer;
    }
    return pairs;
  }

  [[nodiscard]] const KindSet& block_ends() const { return block_ends_; }

 private:
  [[nodiscard]] std::optional<SyntaxKind> keyword_of(const Step& step) const {
    const bool is_keyword =
        step.is(Step::Form::Token) && includes(keywords_, step.kinds) && members(step.kinds).size() == 1;
    return is_keyword ? std::optional(members(step.kinds)[0]) : std::nullopt;
  }

  /// The closer of a step that has no keyword before it, as `FunctionBody` has in `'function' FunctionBody`.
  [[nodiscard]] std::optional<SyntaxKind> closer_in(const Step& step, int depth) const {
    constexpr int deepest = 3;
    if (step.is(Step::Form::Choice)) return closer_in(step.parts[0], depth);
    if (!step.is(Step::Form::Call) || depth == deepest) return std::nullopt;
    const Steps steps = steps_of(plan_.routines[step.routine].body);
    for (const Step& inner : steps) {
      if (const std::optional<SyntaxKind> word = keyword_of(inner))
        return block_ends_.contains(*word) ? word : std::nullopt;
    }
    return steps.size() > 1 ? closer_in(steps[steps.size() - 2], depth + 1) : std::nullopt;
  }

  void add_uses(const Step& body) {
    for_each_step(body, [this](const Step& step) {
      if (!step.is(Step::Form::Token)) return;
      for (const SyntaxKind word : members(step.kinds & keywords_)) ++uses_[word];
    });
    std::vector<SyntaxKind> words;
    for (const Step& step : steps_of(body)) {
      const std::optional<SyntaxKind> word = keyword_of(step);
      const std::optional<SyntaxKind> closer = word ? word : closer_in(step, 0);
      if (closer && block_ends_.contains(*closer) && !words.empty()) {
        runs_.emplace_back(*closer, words);
        return;
      }
      if (word) words.push_back(*word);
    }
  }

  const Plan& plan_;
  KindSet keywords_;
  KindSet block_ends_;
  std::map<SyntaxKind, std::ptrdiff_t> uses_;
  /// A closer, and the keywords before it in one rule.
  std::vector<std::pair<SyntaxKind, std::vector<SyntaxKind>>> runs_;
};

std::string pair_settings(Writer& out) {
  const WordPairs words(out.plan);
  KindSet dividers = words.block_ends();
  std::string rows;
  for (const auto& [opener, closer] : words.closers_by_opener()) {
    rows += fmt::format("{{{}, {}}},\n", out.conditions.kind(opener), out.conditions.kind(closer));
    dividers = dividers - KindSet{closer};
  }
  if (rows.empty()) return "";
  const std::string pairs = out.definitions.constant("holly::TokenPair", "word_pairs", "[]{\n" + indented(rows) + '}');
  return fmt::format("grammar.recovery.pairs = {};\ngrammar.recovery.dividers = {};\n", pairs,
                     out.conditions.listed(dividers));
}

std::string declaration_settings(Writer& out) {
  const Plan& plan = out.plan;
  KindSet starts;
  KindSet declarations;
  for (const Step& step : steps_of(plan.routines[root].body)) {
    if (!step.is(Step::Form::Repeat) || !step.parts[0].is(Step::Form::Call)) continue;
    const Routine& item = plan.routines[step.parts[0].routine];
    starts = starts | (item.start.first & plan.telling_tokens());
    declarations = declarations | item.kinds;
  }
  if (is_empty(starts) || !plan.notation.indented.empty()) return "";
  return fmt::format("grammar.recovery.declaration_starts = {};\ngrammar.recovery.declarations = {};\n",
                     out.conditions.listed(starts), out.conditions.set(declarations, {}));
}

}  // namespace

std::string recovery_settings(Writer& out) {
  const std::string pairs = pair_settings(out);
  return pairs + declaration_settings(out);
}

}  // namespace holly::grammar::parsing
