// A disabled branch is renamed by making it live and renaming again. Its edits are kept if the finished text, with that
// branch made live, is what that second rename gave.

#include <holly/cst/structure.h>
#include <holly/refactor/detail/names.h>

#include <algorithm>

#include "branches.h"
#include "renaming.h"

namespace holly::refactor_detail {
namespace {

/// Each version costs a parse of the file, so beyond this many the rest are warned of.
constexpr int most_versions = 100;

bool lies_in(TextRange range, std::span<const TextRange> windows) {
  return std::ranges::any_of(windows, [&](TextRange window) { return window.contains(range); });
}

DisabledTextRenamer::Sites sites_of(std::span<const Mention> mentions) {
  DisabledTextRenamer::Sites sites;
  for (const auto& [name, is_renamed, ends_as_new] : mentions) {
    if (is_renamed) sites.all.push_back(name.range);
    if (is_renamed && name.resolution.symbol->is_local) sites.of_locals.push_back(name.range);
  }
  return sites;
}

/// The rename as it applies to another version of one file, in which the declaration may stand elsewhere.
Renaming carried_over(const Renaming& renaming, std::span<const TextRange> local_sites, const names::Project& original,
                      const names::Project& version, FileId file) {
  Renaming carried = renaming;
  for (const names::TopLevel& old : original.top_level(file)) {
    if (!renaming.covers(old.symbol)) continue;
    for (const auto& [symbol, owner] : version.top_level(file)) {
      const bool is_namesake = names::same_name(version.language(), symbol.name, old.symbol.name);
      if (is_namesake && overlap(symbol.space, old.symbol.space) && owner == old.owner) carried.add(symbol);
    }
  }
  for (const TextRange site : local_sites) {
    const std::optional<Occurrence> same = version.resolve(file, site.start);
    if (!same || same->range != site || same->resolution.meaning != names::Meaning::Declared) continue;
    if (same->resolution.symbol->is_local) carried.add(*same->resolution.symbol);
  }
  return carried;
}

void warn_of_the_rest(const Parse& file, std::string_view name, std::span<const TextRange> windows,
                      std::span<const TextRange> settled, std::vector<Diagnostic>& out) {
  for (Diagnostic& warning : mentions_in_unparsed_text(file.tree(), name)) {
    if (lies_in(warning.range, windows) && !lies_in(warning.range, settled)) out.push_back(std::move(warning));
  }
}

/// Another branch's imports could make it the renamed one after all.
void warn_of_namesakes(std::span<const Mention> mentions, std::span<const TextRange> windows,
                       std::vector<Diagnostic>& out) {
  for (const auto& [name, is_renamed, ends_as_new] : mentions) {
    if (ends_as_new || name.resolution.meaning == names::Meaning::Declared || !name.qualifier.empty()) continue;
    if (!lies_in(name.range, windows)) continue;
    out.push_back(refactor_warning(name.range,
                                   "this disabled " + quoted_name(name.name) + " seems to mean something else",
                                   "it is left as it is, so check it by hand"));
  }
}

/// The edits of `file`, cut at its line ends. One edit can run from a name, over a directive that was blanked, to the
/// indentation below it. A rename adds and removes no line, so the old lines and the new pair off.
std::vector<TextEdit> line_by_line(std::span<const TextEdit> edits, const Parse& file) {
  std::vector<TextEdit> pieces;
  for (const TextEdit& edit : edits) {
    const std::string replaced = file.root().text().slice(edit.range);
    std::string_view old = replaced;
    std::string_view fresh = edit.text;
    for (std::uint32_t start = edit.range.start;;) {
      const bool is_last = old.find('\n') == std::string_view::npos || fresh.find('\n') == std::string_view::npos;
      const std::string_view old_line = is_last ? old : old.substr(0, old.find('\n'));
      const std::string_view new_line = is_last ? fresh : fresh.substr(0, fresh.find('\n'));
      const std::uint32_t end = start + static_cast<std::uint32_t>(old_line.size());
      if (old_line != new_line) pieces.push_back({{start, end}, std::string(new_line)});
      if (is_last) break;
      old.remove_prefix(old_line.size() + 1);
      fresh.remove_prefix(new_line.size() + 1);
      start = end + 1;
    }
  }
  return pieces;
}

/// Takes what `inner` did in the `bodies` of `revealed`, in place of what `outer` did there.
void merge(const Refactoring& inner, const Parse& revealed, std::span<const TextRange> bodies, Refactoring& outer) {
  std::erase_if(outer.edits, [&](const TextEdit& edit) { return lies_in(edit.range, bodies); });
  for (const TextEdit& edit : line_by_line(inner.edits, revealed)) {
    if (lies_in(edit.range, bodies)) outer.edits.push_back(edit);
  }
  std::ranges::stable_sort(outer.edits, {}, [](const TextEdit& edit) { return edit.range.start; });
  outer.warnings.insert(outer.warnings.end(), inner.warnings.begin(), inner.warnings.end());
}

/// The branches of one group, and what renaming them gave.
struct Revealed {
  std::string directives;
  TextRange first;
  Parse result;
};

/// Parses the text with all its edits, which must agree with every version. Gives the branch where it does not.
std::optional<TextRange> finish(const Parse& file, const names::Rules& rules, std::span<const Revealed> versions,
                                Refactoring& done) {
  const auto overlaps = [](const TextEdit& left, const TextEdit& right) { return left.range.end > right.range.start; };
  if (std::ranges::adjacent_find(done.edits, overlaps) != done.edits.end()) return versions.front().first;
  Parse whole = parse(file.tree().language(), apply_edits(file.tree().text(), done.edits), file.options());
  if (!structurally_equal(whole.tree(), done.parse.tree())) return versions.front().first;
  DeadBranches branches = dead_branches(whole, rules);
  for (const auto& [directives, first, result] : versions) {
    if (!structurally_equal(reveal(whole, branches[directives]).tree(), result.tree())) return first;
  }
  done.parse = std::move(whole);
  return std::nullopt;
}

}  // namespace

std::optional<ProjectRefusal> DisabledTextRenamer::extend(FileId file, TextRange window,
                                                          std::span<const Mention> mentions, const Renaming& renaming,
                                                          Refactoring& done) {
  const Parse& parse = original_->parse(file);
  if (done.edits.empty() && !find_name(original_->language(), parse.tree().text(), renaming.old_name))
    return std::nullopt;
  budget_ = most_versions;
  return extend({file, parse, sites_of(mentions), renaming, {window}}, done);
}

std::optional<ProjectRefusal> DisabledTextRenamer::extend(const Version& version, Refactoring& done) {
  const Renaming& renaming = version.renaming;
  const std::vector<TextRange> moved =
      text_in_moved_blocks(version.parse, version.sites.all, renaming.old_name, renaming.new_name);
  const auto matters = [&](const DeadBranch& branch) {
    if (std::ranges::none_of(version.windows, [&](TextRange window) { return window.touches(branch.body); }))
      return false;
    const std::string text = version.parse.root().text().slice(branch.body);
    return find_name(original_->language(), text, renaming.old_name) ||
           find_name(original_->language(), text, renaming.new_name) ||
           std::ranges::any_of(moved, [&](TextRange range) { return branch.body.contains(range); });
  };

  std::vector<Revealed> versions;
  std::vector<TextRange> settled;
  for (const auto& [directives, branches] : dead_branches(version.parse, original_->rules())) {
    if (budget_ == 0 || std::ranges::none_of(branches, matters)) continue;
    --budget_;
    const Parse revealed = reveal(version.parse, branches);
    if (!revealed.ok()) continue;
    std::vector<TextRange> bodies;
    for (const DeadBranch& branch : branches) bodies.push_back(branch.body);
    const Result<Refactoring, ProjectRefusal> inner = rename_revealed(version, revealed, bodies);
    if (!inner) return inner.error();
    merge(*inner, revealed, bodies, done);
    settled.insert(settled.end(), bodies.begin(), bodies.end());
    versions.push_back({directives, bodies.front(), inner->parse});
  }

  for (const TextRange range : moved) {
    if (!lies_in(range, version.windows) || lies_in(range, settled)) continue;
    return renaming.refuse(version.file, range, stuck_disabled_text);
  }
  if (const auto branch = versions.empty() ? std::nullopt : finish(version.parse, original_->rules(), versions, done)) {
    return renaming.refuse(version.file, branch,
                           "with this disabled text, the code around it would need other changes");
  }
  warn_of_the_rest(version.parse, renaming.old_name, version.windows, settled, done.warnings);
  return std::nullopt;
}

Result<Refactoring, ProjectRefusal> DisabledTextRenamer::rename_revealed(const Version& outer, const Parse& revealed,
                                                                         std::vector<TextRange> windows) {
  const FileId file = outer.file;
  const std::string_view path = original_->path(file);
  if (!before_) before_.emplace(*original_);
  names::Project& before = *before_;
  before.set(path, revealed);
  const Renaming renaming = carried_over(outer.renaming, outer.sites.of_locals, *original_, before, file);
  auto mentions = find_mentions(before, file, renaming);
  if (!mentions) return mentions.error();
  auto respelled = respell_file(before, file, *mentions, renaming);
  if (!respelled) return respelled.error();
  Refactoring& done = respelled->refactoring;
  warn_of_namesakes(*mentions, windows, done.warnings);

  const Parse kept = after_->project.parse(file);
  auto kept_map = after_->maps.extract(file);
  after_->project.set(path, done.parse);
  if (!done.edits.empty()) after_->maps.emplace(file, std::move(respelled->tokens));
  std::optional<ProjectRefusal> refusal = check_meanings(*after_, file, *mentions, renaming);
  after_->project.set(path, kept);
  after_->maps.erase(file);
  after_->maps.insert(std::move(kept_map));
  const Version inner{file, revealed, sites_of(*mentions), renaming, std::move(windows)};
  before.set(path, original_->parse(file));

  if (!refusal) refusal = extend(inner, done);
  if (refusal) return *refusal;
  return std::move(done);
}

}  // namespace holly::refactor_detail
