// Where a rename writes in one file, and what.

#include <holly/refactor/detail/names.h>

#include <algorithm>

#include "renaming.h"

namespace holly::refactor_detail {
namespace {

using names::Meaning;
using names::Role;

/// Whether `name`, which is spelt as the old name, means what is renamed.
Result<bool, ProjectRefusal> means_renamed(const names::Project& project, const Occurrence& name,
                                           const Renaming& renaming) {
  const names::Resolution& resolution = name.resolution;
  if (resolution.meaning == Meaning::Declared) return renaming.covers(resolution.symbol);
  if (!resolution.symbol || name.role == Role::Doc) return false;
  const std::vector<names::Symbol> candidates = project.candidates(name);
  const auto is_covered = [&](const names::Symbol& each) { return renaming.covers(each); };
  if (std::ranges::none_of(candidates, is_covered)) return false;
  if (resolution.meaning == Meaning::Ambiguous) return renaming.refuse(name.file, name.range, "it is ambiguous here");
  if (resolution.wildcard) {
    return renaming.refuse(name.file, resolution.wildcard,
                           "this wildcard is of an unknown record, whose fields may have either name");
  }
  if (candidates.size() > 1 && std::ranges::all_of(candidates, is_covered)) return true;
  return renaming.refuse(name.file, name.range,
                         "several types have this member, and only types could tell whose it is");
}

/// The new text of a token.
struct TokenChange {
  SyntaxToken token;
  /// From the token's start.
  std::vector<TextEdit> edits{};
  /// Whether the language wrote it, so that it may be several tokens.
  bool is_expanded = false;
};

using TokenChanges = std::map<std::uint32_t, TokenChange>;

/// `place` holds the mentions that share one range.
std::optional<ProjectRefusal> add_changes(const names::Project& project, std::span<const Mention> place,
                                          const Renaming& renaming, TokenChanges& changes) {
  const auto renamed = std::ranges::find_if(place, &Mention::is_renamed);
  if (renamed == place.end()) return std::nullopt;
  const Occurrence& name = renamed->occurrence;
  const auto stays = [](const Mention& each) { return !each.ends_as_new && each.occurrence.role != Role::Override; };
  const auto staying = std::ranges::find_if(place, stays);
  const bool is_shared = staying != place.end();
  // A wildcard that passes a field on to itself needs no change.
  if (name.role == Role::Implied && !is_shared && std::ranges::count_if(place, &Mention::is_renamed) > 1)
    return std::nullopt;

  const SyntaxToken token = *project.parse(name.file).root().token_at(name.range.start);
  const auto respell = project.rules().respell;
  std::vector<names::Respelling> own;
  if (respell != nullptr) own = respell({token, name, renaming.new_name, is_shared});
  for (auto& [changed, text] : own) {
    changes.insert_or_assign(changed.range().start,
                             TokenChange{changed, {{{0, changed.range().size()}, std::move(text)}}, true});
  }
  if (!own.empty()) return std::nullopt;

  if (name.role == Role::Implied || !token.range().contains(name.range)) {
    return renaming.refuse(name.file, name.range, "this uses it in a way that cannot be respelt");
  }
  if (is_shared) {
    const bool is_field = staying->occurrence.space == names::Space::Field;
    return renaming.refuse(name.file, name.range,
                           is_field ? "here it also names a record's field" : "here it also names something else");
  }
  const std::uint32_t start = token.range().start;
  TokenChange& change = changes.try_emplace(start, TokenChange{token}).first->second;
  if (!change.is_expanded)
    change.edits.push_back({{name.range.start - start, name.range.end - start}, renaming.new_name});
  return std::nullopt;
}

std::vector<TextRange> token_ranges(const SyntaxTree& tree) {
  std::vector<TextRange> ranges;
  for (const SyntaxToken token : tree.root().tokens()) {
    if (token.kind() != CommonKind::Whitespace) ranges.push_back(token.range());
  }
  return ranges;
}

/// Where the two trees of one text first differ, leaving out what starts in `expanded`, which is sorted. A token's kind
/// does not count, as an operator's goes with its spelling.
std::optional<std::uint32_t> first_difference(const SyntaxTree& meant, const SyntaxTree& parsed,
                                              std::span<const TextRange> expanded) {
  const auto skip = [&](auto& cursor) {
    for (; cursor != std::default_sentinel; ++cursor) {
      if ((*cursor).kind() == CommonKind::Whitespace) continue;
      const std::uint32_t start = (*cursor).range().start;
      if (expanded.empty() || !expanded[token_number(expanded, start)].contains(start)) return true;
    }
    return false;
  };
  auto ours = meant.root().elements().begin();
  auto theirs = parsed.root().elements().begin();
  for (;; ++ours, ++theirs) {
    const bool has_ours = skip(ours);
    if (has_ours != skip(theirs)) return meant.text_size();
    if (!has_ours) return std::nullopt;
    const SyntaxElement left = *ours;
    const SyntaxElement right = *theirs;
    const bool is_alike =
        left.is_node() ? left.kind() == right.kind() : right.is_token() && left.is_trivia() == right.is_trivia();
    if (!is_alike || left.range() != right.range()) return left.range().start;
  }
}

/// A language can move a name from one token that it rewrites into the next, so such neighbours count as one.
void join_expanded_neighbours(std::span<const TextRange> expanded, TokenMap& tokens) {
  if (expanded.size() < 2) return;
  TokenMap joined;
  bool follows_expanded = false;
  for (std::size_t number = 0; number < tokens.after.size(); ++number) {
    const bool is_expanded = expanded[token_number(expanded, tokens.after[number].start)] == tokens.after[number];
    if (is_expanded && follows_expanded) {
      joined.before.back().end = tokens.before[number].end;
      joined.after.back().end = tokens.after[number].end;
    } else {
      joined.before.push_back(tokens.before[number]);
      joined.after.push_back(tokens.after[number]);
    }
    follows_expanded = is_expanded;
  }
  tokens = std::move(joined);
}

}  // namespace

std::uint32_t token_number(std::span<const TextRange> tokens, std::uint32_t offset) {
  const auto after = std::ranges::upper_bound(tokens, offset, {}, &TextRange::start);
  return after == tokens.begin() ? 0 : static_cast<std::uint32_t>(after - tokens.begin() - 1);
}

Result<std::vector<Mention>, ProjectRefusal> find_mentions(const names::Project& project, FileId file,
                                                           const Renaming& renaming) {
  const bool changes_only_case = names::same_name(project.language(), renaming.old_name, renaming.new_name);
  std::vector<Mention> mentions;
  for (const Occurrence& name : project.occurrences(file, renaming.old_name)) {
    const Result<bool, ProjectRefusal> is_renamed = means_renamed(project, name, renaming);
    if (!is_renamed) return is_renamed.error();
    mentions.push_back({name, *is_renamed, *is_renamed || changes_only_case});
  }
  if (changes_only_case) return mentions;
  for (const Occurrence& name : project.occurrences(file, renaming.new_name)) mentions.push_back({name, false, true});
  std::ranges::stable_sort(mentions, {}, [](const Mention& each) { return each.occurrence.range.start; });
  return mentions;
}

Result<RespelledFile, ProjectRefusal> respell_file(const names::Project& project, FileId file,
                                                   std::span<const Mention> mentions, const Renaming& renaming) {
  const Parse& old = project.parse(file);
  TokenChanges changes;
  while (!mentions.empty()) {
    std::size_t count = 1;
    while (count < mentions.size() && mentions[count].occurrence.range == mentions[0].occurrence.range) ++count;
    if (auto refusal = add_changes(project, mentions.first(count), renaming, changes)) return *refusal;
    mentions = mentions.subspan(count);
  }
  if (changes.empty()) return RespelledFile{{old, {}}, {}};
  const TextRange first = changes.begin()->second.token.range();
  if (auto refusal = refuse_if_broken(old)) return ProjectRefusal{*refusal, file};
  if (auto refusal = check_encoding(old, renaming.new_name)) return ProjectRefusal{{refusal->message, first}, file};

  Editor editor(old.tree());
  for (const auto& [start, change] : changes)
    editor.replace_text(change.token, apply_edits(change.token.text(), change.edits));
  const Result<Edited> edited = editor.commit();
  if (!edited) return renaming.refuse(file, first, edited.error().message);
  TokenMap tokens{token_ranges(old.tree()), token_ranges(edited->tree())};
  if (tokens.before.size() != tokens.after.size()) return renaming.refuse(file, first, "its tokens would change");
  const auto old_place = [&](std::uint32_t offset) { return tokens.before[token_number(tokens.after, offset)]; };

  Parse result = parse(project.language(), edited->tree().text(), old.options());
  if (!result.ok()) {
    const Diagnostic& error = result.diagnostics().front();
    return renaming.refuse(file, old_place(error.range.start), "the result would not parse: " + error.message);
  }
  std::vector<TextRange> expanded;
  for (const auto& [start, change] : changes) {
    if (change.is_expanded) expanded.push_back(tokens.after[token_number(tokens.before, start)]);
  }
  if (const auto offset = first_difference(edited->tree(), result.tree(), expanded)) {
    return renaming.refuse(file, old_place(*offset), "the result would parse differently here");
  }
  join_expanded_neighbours(expanded, tokens);
  return RespelledFile{{std::move(result), edited->edits()}, std::move(tokens)};
}

}  // namespace holly::refactor_detail
