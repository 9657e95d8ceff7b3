#include <holly/patterns/rewrite.h>
#include <holly/refactor/detail/check.h>

#include <algorithm>
#include <set>
#include <utility>

#include "planner.h"

namespace holly::patterns_detail {
namespace {

using patterns::Rewritten;

/// The changes that go together, and the warnings about the matches that are left.
struct Batch {
  struct Entry {
    /// An index into the matches.
    std::size_t match;
    Change change;
  };

  std::vector<Entry> entries;
  std::vector<Diagnostic> warnings;
};

/// Rewrites the matches of one file. Whatever the checks of each change miss shows when the new text is parsed; the
/// match at that place is then set aside, and the others are tried again.
class FileRewriter {
 public:
  FileRewriter(std::span<const patterns::Rule> rules, std::span<const Found> matches, Subject& subject,
               const ProjectFixities* fixities)
      : matches_(matches), subject_(subject), planner_(rules, matches, subject), fixities_(fixities) {}

  Rewritten run() {
    // Each try takes time for the whole file.
    constexpr std::size_t bytes_for_retries = std::size_t{64} << 20U;
    const std::size_t most_tries = 8 + bytes_for_retries / (subject_.parse().tree().text_size() + std::size_t{1});
    for (std::size_t tries = 1;; ++tries) {
      Batch batch = choose();
      RefactorResult result = carry_out(batch);
      if (tries < most_tries && clear_suspects(result)) continue;
      if (result) {
        const std::size_t count = result->edits.empty() ? 0 : batch.entries.size();
        return {{std::move(result->parse), std::move(result->edits), std::move(batch.warnings)}, count};
      }
      if (tries < most_tries && result.error().range) {
        suspects_.push_back(entry_at(batch, *result.error().range).match);
        set_aside_.emplace(suspects_.back(), result.error().message);
        fault_ = result.error();
        continue;
      }
      for (const Batch::Entry& entry : batch.entries) set_aside_.emplace(entry.match, result.error().message);
    }
  }

 private:
  /// Once a fault has gone, the last match that was set aside for it is the one to blame, and the others are taken
  /// back. Whether there were any.
  bool clear_suspects(const RefactorResult& result) {
    const bool remains = !result && result.error().range == fault_.range && result.error().message == fault_.message;
    if (suspects_.empty() || remains) return false;
    suspects_.pop_back();
    for (const std::size_t match : suspects_) set_aside_.erase(match);
    return !std::exchange(suspects_, {}).empty();
  }

  /// Matches nest or are apart. One inside another that changes is taken only where the new code holds it.
  Batch choose() {
    Batch batch;
    std::vector<std::size_t> enclosing;
    std::vector<std::string> declared;
    for (std::size_t index = 0; index < matches_.size(); ++index) {
      const TextRange range = matches_[index].range();
      while (!enclosing.empty() && batch.entries[enclosing.back()].change.target.range().end <= range.start) {
        declared.resize(declared.size() - batch.entries[enclosing.back()].change.declared.size());
        enclosing.pop_back();
      }
      if (!enclosing.empty() && !is_held(range, batch.entries[enclosing.back()].change)) continue;

      const auto earlier = set_aside_.find(index);
      auto change = earlier != set_aside_.end() ? Error{earlier->second} : planner_.plan(matches_[index], declared);
      if (!change) {
        batch.warnings.push_back({Severity::Warning, "rewrite", range, "left as it is: " + change.error().message, {}});
      } else if (*change) {
        declared.insert(declared.end(), (*change)->declared.begin(), (*change)->declared.end());
        enclosing.push_back(batch.entries.size());
        batch.entries.push_back({index, **std::move(change)});
      }
    }
    return batch;
  }

  static bool is_held(TextRange range, const Change& change) {
    return range != change.target.range() &&
           std::ranges::any_of(change.instance.held, [range](const Held& held) { return held.range.contains(range); });
  }

  /// The last change that reaches into `fault`, which is the innermost, or else the last one before it.
  static const Batch::Entry& entry_at(const Batch& batch, TextRange fault) {
    const Batch::Entry* before = &batch.entries.front();
    const Batch::Entry* around = nullptr;
    for (const Batch::Entry& entry : batch.entries) {
      const TextRange range = entry.change.target.range();
      if (range.start > fault.start && range.start >= fault.end) break;
      before = &entry;
      if (range.end >= fault.start) around = &entry;
    }
    return around != nullptr ? *around : *before;
  }

  RefactorResult carry_out(const Batch& batch) {
    const Parse& file = subject_.parse();
    if (batch.entries.empty()) return Refactoring{file, {}};
    Editor editor(file.tree(), {.project = fixities_, .keeps_formatted = false});
    std::set<std::string> imports;
    for (const auto& [match, change] : batch.entries) {
      editor.substitute(change.target, change.instance.snippet);
      for (const Comment& comment : change.instance.moved_comments) {
        editor.move_comment(comment.token, comment.owner, comment.placement);
      }
      imports.insert(change.imports.begin(), change.imports.end());
    }
    RefactorResult result = refactor_detail::commit_and_check_text(file, subject_.text(), editor);
    if (!result) return result;
    if (const std::optional<TextRange> disabled = planner_.unparsed().left_behind(result->parse)) {
      return Refusal{"a layout block would move away from its disabled text", disabled};
    }
    if (imports.empty()) return result;
    if (add_imports(*result, imports)) return result;
    const auto needs_one = [](const Batch::Entry& entry) { return !entry.change.imports.empty(); };
    return Refusal{"the import that it needs cannot be added",
                   std::ranges::find_if(batch.entries, needs_one)->change.target.range()};
  }

  bool add_imports(Refactoring& done, const std::set<std::string>& modules) {
    const Parse& file = subject_.parse();
    std::vector<TextEdit> edits;
    edits.reserve(modules.size() + done.edits.size());
    for (const std::string& module : modules) edits.push_back(subject_.project().rules().add_import(file, module));
    std::ranges::move(done.edits, std::back_inserter(edits));
    std::ranges::stable_sort(edits, {}, [](const TextEdit& edit) { return edit.range.start; });
    const auto overlap = [](const TextEdit& first, const TextEdit& next) { return first.range.end > next.range.start; };
    if (std::ranges::adjacent_find(edits, overlap) != edits.end()) return false;
    done.parse = parse(file.tree().language(), apply_edits(file.tree().text(), edits), file.options());
    done.edits = std::move(edits);
    return done.parse.ok();
  }

  std::span<const Found> matches_;
  Subject& subject_;
  Planner planner_;
  const ProjectFixities* fixities_;
  /// By the index of the match, with the reason.
  std::map<std::size_t, std::string> set_aside_;
  /// The last fault, and the matches that have been set aside for it so far.
  Refusal fault_;
  std::vector<std::size_t> suspects_;
};

Result<Rewritten, Refusal> rewrite_matches(const RuleIndex& index, const Parse& file,
                                           const patterns::SearchOptions& options, const patterns::Match* only) {
  if (!file.ok()) return Refusal{"the file has a syntax error", file.diagnostics().front().range};
  const auto language = index.languages.find(&file.tree().language());
  if (language == index.languages.end()) return Rewritten{{file, {}}};
  Subject subject(language->second.syntax(), file, options);
  patterns::SearchOptions narrowed = options;
  if (only != nullptr) narrowed.range = only->range;
  std::vector<Found> matches = find_matches(index.rules, language->second, subject, narrowed);
  std::erase_if(matches, [&](const Found& match) {
    const patterns::Rule& rule = index.rules[match.rule];
    return !rule.replacement || (only != nullptr && (only->rule != &rule || only->range != match.range()));
  });
  if (matches.empty()) return Rewritten{{file, {}}};
  return FileRewriter(index.rules, matches, subject, options.fixities).run();
}

}  // namespace
}  // namespace holly::patterns_detail

namespace holly::patterns {

Result<Rewritten, Refusal> rewrite(const RuleSet& rules, const Parse& file, const SearchOptions& options) {
  return patterns_detail::rewrite_matches(*patterns_detail::Access::data(rules), file, options, nullptr);
}

Result<Rewritten, Refusal> rewrite(const RuleSet& rules, const Parse& file, const Match& only,
                                   const SearchOptions& options) {
  return patterns_detail::rewrite_matches(*patterns_detail::Access::data(rules), file, options, &only);
}

}  // namespace holly::patterns
