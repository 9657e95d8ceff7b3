// A rename is right if each name, old or new, means afterwards what it meant before. No other name can be affected.

#include <holly/refactor/detail/names.h>

#include <algorithm>
#include <tuple>

#include "renaming.h"

namespace holly::refactor_detail {
namespace {

/// What a name means, in terms that a rename does not change: each place is the start of a token in the old text.
struct Reading {
  std::uint32_t place;
  names::Space space;
  bool is_new;
  names::Meaning meaning;
  std::pair<FileId, std::uint32_t> declaration;
  const Occurrence* occurrence;

  [[nodiscard]] auto name() const { return std::tuple(place, space, is_new); }
  [[nodiscard]] auto whole() const { return std::tuple(place, space, is_new, meaning, declaration); }
};

class MeaningCheck {
 public:
  MeaningCheck(const RenamedProject& after, FileId file, const Renaming& renaming)
      : after_(after), file_(file), renaming_(renaming) {}

  [[nodiscard]] std::optional<ProjectRefusal> compare(std::span<const Mention> mentions) const {
    std::vector<Reading> expected;
    for (const Mention& each : mentions) add(each.occurrence, each.ends_as_new, &TokenMap::before, expected);

    const names::Project& project = after_.project;
    const std::vector<Occurrence> new_names = project.occurrences(file_, renaming_.new_name);
    std::vector<Occurrence> old_names;
    if (!names::same_name(project.language(), renaming_.old_name, renaming_.new_name)) {
      old_names = project.occurrences(file_, renaming_.old_name);
    }
    std::vector<Reading> found;
    for (const Occurrence& each : new_names) add(each, true, &TokenMap::after, found);
    for (const Occurrence& each : old_names) add(each, false, &TokenMap::after, found);

    std::ranges::sort(expected, {}, &Reading::whole);
    std::ranges::sort(found, {}, &Reading::whole);
    const auto [ours, theirs] = std::ranges::mismatch(expected, found, {}, &Reading::whole, &Reading::whole);
    if (ours == expected.end() && theirs == found.end()) return find_conflict(new_names);
    if (theirs == found.end() || (ours != expected.end() && ours->name() < theirs->name())) {
      return renaming_.refuse(file_, ours->occurrence->range, "this would no longer use what it does");
    }
    return explain(*theirs->occurrence, ours != expected.end() && ours->name() == theirs->name());
  }

 private:
  using Side = std::vector<TextRange> TokenMap::*;

  /// The old token at a range of either side. In a file that did not change, the range itself.
  [[nodiscard]] TextRange old_place(FileId file, TextRange range, Side side) const {
    const auto map = after_.maps.find(file);
    return map == after_.maps.end() ? range : map->second.before[token_number(map->second.*side, range.start)];
  }

  void add(const Occurrence& name, bool is_new, Side side, std::vector<Reading>& out) const {
    if (name.role == names::Role::Doc) return;
    const auto& [meaning, symbol, module, import, wildcard] = name.resolution;
    Reading reading{old_place(file_, name.range, side).start, name.space, is_new, meaning, {}, &name};
    if (symbol && (meaning == names::Meaning::Declared || wildcard)) {
      reading.declaration = {symbol->file, old_place(symbol->file, symbol->range, side).start};
    }
    out.push_back(reading);
  }

  /// Of a symbol after the rename.
  [[nodiscard]] bool was_renamed(const names::Symbol& symbol) const {
    const TextRange token = old_place(symbol.file, symbol.range, &TokenMap::after);
    const auto place = renaming_.places.lower_bound({symbol.file, token.start});
    return place != renaming_.places.end() && place->first == symbol.file && token.contains(place->second);
  }

  [[nodiscard]] ProjectRefusal refuse_at(FileId file, TextRange range, std::string_view reason) const {
    return renaming_.refuse(file, old_place(file, range, &TokenMap::after), reason);
  }

  /// `name` is in the new text, and did not mean this before.
  [[nodiscard]] ProjectRefusal explain(const Occurrence& name, bool was_there) const {
    const std::string quoted = quoted_name(name.name);
    const names::Resolution& resolution = name.resolution;
    const std::optional<names::Symbol>& symbol = resolution.symbol;
    if (resolution.wildcard) return refuse_at(file_, *resolution.wildcard, "this wildcard could bind " + quoted);
    if (!was_there) return refuse_at(file_, name.range, "this would come to use " + quoted);
    if (resolution.meaning == names::Meaning::Ambiguous) {
      return refuse_at(file_, name.range, quoted + " would be ambiguous here");
    }
    if (resolution.meaning == names::Meaning::NeedsTypes) {
      return refuse_at(file_, name.range, "only types could then tell what " + quoted + " means here");
    }
    if (name.role == names::Role::Declaration) {
      const TextRange other = was_renamed(*symbol) ? name.range : symbol->range;
      return refuse_at(file_, other, "it would clash with this " + quoted);
    }
    if (symbol && !was_renamed(*symbol)) {
      return refuse_at(symbol->file, symbol->range, "a use of it would come to mean this " + quoted);
    }
    return refuse_at(file_, name.range, "this " + quoted + " would come to mean something else");
  }

  [[nodiscard]] std::optional<ProjectRefusal> find_conflict(std::span<const Occurrence> new_names) const {
    for (const Occurrence& name : new_names) {
      const std::optional<names::Symbol>& symbol = name.resolution.symbol;
      if (name.role != names::Role::Declaration || symbol->range != name.range) continue;
      if (!symbol->is_local && !was_renamed(*symbol)) continue;
      const std::optional<names::Symbol> other = after_.project.conflict(*symbol);
      if (!other || was_renamed(*symbol) == was_renamed(*other)) continue;
      const names::Symbol& in_the_way = was_renamed(*symbol) ? *other : *symbol;
      return refuse_at(in_the_way.file, in_the_way.range, "it would clash with this " + quoted_name(in_the_way.name));
    }
    return std::nullopt;
  }

  const RenamedProject& after_;
  FileId file_;
  const Renaming& renaming_;
};

}  // namespace

std::optional<ProjectRefusal> check_meanings(const RenamedProject& after, FileId file,
                                             std::span<const Mention> mentions, const Renaming& renaming) {
  return MeaningCheck(after, file, renaming).compare(mentions);
}

}  // namespace holly::refactor_detail
