#include <holly/refactor/detail/names.h>

#include <algorithm>

#include "renaming.h"

namespace holly {

using namespace refactor_detail;
using names::Meaning;
using names::Role;
using names::Space;

namespace {

/// Why `name` has no one declaration in the project.
std::string why_undeclared(const Occurrence& name) {
  const names::Resolution& resolution = name.resolution;
  switch (resolution.meaning) {
    case Meaning::Ambiguous: return "it is ambiguous here";
    case Meaning::NeedsTypes:
      if (resolution.wildcard) return "a wildcard of an unknown record may bind it here";
      return name.space == Space::Field ? "only types could tell whose field this is"
                                        : "only types could tell whose member this is";
    default:
      if (resolution.module.empty()) return "none of the files declares it";
      return "none of the files declares it: it comes from " + quoted_name(resolution.module);
  }
}

bool is_spelt_out(const names::Project& project, const names::Symbol& symbol) {
  const auto declares = [&](const Occurrence& each) {
    return each.role == Role::Declaration && each.resolution.symbol == symbol;
  };
  return std::ranges::any_of(project.occurrences(symbol.file, symbol.range), declares);
}

/// A declaration, and what it overrides.
struct Tie {
  names::Symbol symbol;
  Occurrence overridden;
};

std::vector<Tie> ties_in(const names::Project& project, std::span<const FileId> files, std::string_view name) {
  std::vector<Tie> ties;
  const auto start = [](const Occurrence& each) { return each.range.start; };
  for (const FileId file : files) {
    const std::vector<Occurrence> all = project.occurrences(file, name);
    for (const Occurrence& tie : all) {
      if (tie.role != Role::Override || tie.resolution.meaning == Meaning::Unbound) continue;
      for (const Occurrence& own : std::ranges::equal_range(all, tie.range.start, {}, start)) {
        if (own.role == Role::Override || own.resolution.meaning != Meaning::Declared) continue;
        ties.push_back({*own.resolution.symbol, tie});
      }
    }
  }
  return ties;
}

/// Adds `symbol` to `renaming`, with all that it overrides or is overridden by, at any remove.
std::optional<ProjectRefusal> add_family(const names::Project& project, const names::Symbol& symbol,
                                         std::span<const Tie> ties, Renaming& renaming) {
  std::multimap<std::pair<FileId, std::uint32_t>, const Tie*> by_place;
  for (const Tie& tie : ties) {
    by_place.emplace(std::pair(tie.symbol.file, tie.symbol.range.start), &tie);
    const std::optional<names::Symbol>& other = tie.overridden.resolution.symbol;
    if (other) by_place.emplace(std::pair(other->file, other->range.start), &tie);
  }
  for (std::vector<names::Symbol> pending{symbol}; !pending.empty();) {
    const names::Symbol next = pending.back();
    pending.pop_back();
    if (renaming.covers(next)) continue;
    renaming.add(next);
    const auto veto = project.rules().veto;
    if (const auto reason = veto != nullptr ? veto(project, next, renaming.new_name) : std::nullopt) {
      return renaming.refuse(next.file, next.range, reason->message);
    }
    const auto [first, last] = by_place.equal_range({next.file, next.range.start});
    for (const auto& [place, tie] : std::ranges::subrange(first, last)) {
      const Occurrence& overridden = tie->overridden;
      if (overridden.resolution.meaning != Meaning::Declared) {
        return renaming.refuse(overridden.file, overridden.range, "this must keep the name of what it overrides");
      }
      pending.push_back(tie->symbol);
      pending.push_back(*overridden.resolution.symbol);
    }
  }
  return std::nullopt;
}

/// From the top-level node around `offset` to the next one.
TextRange top_level_window(const SyntaxNode& root, std::uint32_t offset) {
  SyntaxElement item = *root.token_at(offset);
  while (item.parent() != root) item = *item.parent();
  std::optional<SyntaxElement> next = item.next_sibling();
  while (next && !next->is_node()) next = next->next_sibling();
  return {item.range().start, next ? next->range().start : root.range().end};
}

/// A name that nothing supplies may mean the renamed one by a way that Holly does not follow, such as an include.
void warn_of_unbound(std::span<const Mention> mentions, const names::Symbol& symbol, std::vector<Diagnostic>& out) {
  for (const auto& [name, is_renamed, ends_as_new] : mentions) {
    if (ends_as_new || name.resolution.meaning != Meaning::Unbound || name.role != Role::Use) continue;
    if (!overlap(name.space, symbol.space)) continue;
    out.push_back(refactor_warning(name.range, "no declaration of this " + quoted_name(name.name) + " is in scope",
                                   "it is left as it is, so check that it is not the one that was renamed"));
    return;
  }
}

/// One rename, from its sites to its checked result.
class ProjectRenamer {
 public:
  ProjectRenamer(const names::Project& project, const names::Symbol& symbol, std::string_view new_name)
      : project_(project),
        symbol_(symbol),
        renaming_{std::string(symbol.name), std::string(new_name)},
        after_{project} {}

  ProjectResult run() {
    if (auto refusal = choose_symbols()) return *refusal;
    for (const FileId file : files_) {
      if (auto refusal = respell(file)) return *refusal;
    }
    for (const auto& [file, mentions] : mentions_) {
      if (auto refusal = check_meanings(after_, file, mentions, renaming_)) return *refusal;
    }
    std::vector<FileRefactoring> result;
    DisabledTextRenamer disabled_text(project_, after_);
    for (const FileId file : files_) {
      Refactoring& done = done_.at(file);
      const SyntaxNode root = project_.parse(file).root();
      const TextRange window = is_local_ ? top_level_window(root, symbol_.range.start) : root.range();
      if (auto refusal = disabled_text.extend(file, window, mentions_[file], renaming_, done)) return *refusal;
      if (!symbol_.is_local) warn_of_unbound(mentions_[file], symbol_, done.warnings);
      std::ranges::stable_sort(done.warnings, {}, [](const Diagnostic& each) { return each.range.start; });
      if (!done.edits.empty() || !done.warnings.empty()) result.push_back({file, std::move(done)});
    }
    return result;
  }

 private:
  std::optional<ProjectRefusal> choose_symbols() {
    files_ = {symbol_.file};
    const auto is_own = [this](const Tie& tie) { return tie.symbol == symbol_; };
    is_local_ = symbol_.is_local && std::ranges::none_of(ties_in(project_, files_, symbol_.name), is_own);
    if (!is_local_) files_ = project_.files();
    return add_family(project_, symbol_, ties_in(project_, files_, symbol_.name), renaming_);
  }

  std::optional<ProjectRefusal> respell(FileId file) {
    const Parse& parse = project_.parse(file);
    if (!parse.ok() && find_name(project_.language(), parse.tree().text(), renaming_.old_name)) {
      return ProjectRefusal{*refuse_if_broken(parse), file};
    }
    auto mentions = find_mentions(project_, file, renaming_);
    if (!mentions) return mentions.error();
    auto respelled = respell_file(project_, file, *mentions, renaming_);
    if (!respelled) return respelled.error();
    if (!respelled->refactoring.edits.empty()) {
      after_.project.set(project_.path(file), respelled->refactoring.parse);
      after_.maps.emplace(file, std::move(respelled->tokens));
    }
    done_.emplace(file, std::move(respelled->refactoring));
    if (!mentions->empty()) mentions_.emplace(file, *std::move(mentions));
    return std::nullopt;
  }

  const names::Project& project_;
  names::Symbol symbol_;
  Renaming renaming_;
  RenamedProject after_;
  /// Whether only one top-level declaration can change.
  bool is_local_ = false;
  std::vector<FileId> files_;
  std::map<FileId, std::vector<Mention>> mentions_;
  std::map<FileId, Refactoring> done_;
};

}  // namespace

ProjectRefusal Renaming::refuse(FileId file, std::optional<TextRange> range, std::string_view reason) const {
  return {
      {"cannot rename " + quoted_name(old_name) + " to " + quoted_name(new_name) + ": " + std::string(reason), range},
      file};
}

Result<Occurrence, ProjectRefusal> prepare_rename(const names::Project& project, FileId file, std::uint32_t offset) {
  const std::optional<Occurrence> name = project.resolve(file, offset);
  if (!name) return ProjectRefusal{{"there is no name here to rename"}, file};
  const auto refuse = [&](const std::string& reason) {
    return ProjectRefusal{{"cannot rename " + quoted_name(name->name) + ": " + reason, name->range}, file};
  };
  const std::optional<names::Symbol>& symbol = name->resolution.symbol;
  if (name->resolution.meaning != Meaning::Declared) return refuse(why_undeclared(*name));
  if (symbol->space == Space::Module) return refuse("a module's name is tied to the name of its file");
  if (!is_spelt_out(project, *symbol)) return refuse("the language gives it that name");
  return *name;
}

ProjectResult rename(const names::Project& project, FileId file, std::uint32_t offset, std::string_view new_name) {
  const Result<Occurrence, ProjectRefusal> name = prepare_rename(project, file, offset);
  if (!name) return name.error();
  const names::Symbol& symbol = *name->resolution.symbol;
  // An alias can have any number of parts, so its class of token may change.
  const std::string_view model = symbol.space == Space::Alias ? new_name : symbol.name;
  std::optional<Refusal> refusal = check_new_name(project.language(), model, new_name);
  if (new_name == symbol.name) refusal = Refusal{quoted_name(new_name) + " is its name already"};
  if (refusal) return ProjectRefusal{{refusal->message, name->range}, file};
  return ProjectRenamer(project, symbol, new_name).run();
}

}  // namespace holly
