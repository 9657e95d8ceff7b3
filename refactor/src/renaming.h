#pragma once

// The steps of a rename by scope: find its sites, respell each file, and check that every name means what it did.

#include <holly/refactor/rename.h>

#include <map>
#include <set>

namespace holly::refactor_detail {

using names::FileId;
using names::Occurrence;

/// Which declarations get which name.
struct Renaming {
  std::string old_name;
  std::string new_name;
  /// Where each starts. There are several where one overrides another.
  std::set<std::pair<FileId, std::uint32_t>> places;

  void add(const names::Symbol& symbol) { places.emplace(symbol.file, symbol.range.start); }
  [[nodiscard]] bool covers(const std::optional<names::Symbol>& symbol) const {
    return symbol && places.contains({symbol->file, symbol->range.start});
  }
  /// "cannot rename `a` to `b`: " and the reason.
  [[nodiscard]] ProjectRefusal refuse(FileId file, std::optional<TextRange> range, std::string_view reason) const;
};

/// A name, old or new, in the text before the rename.
struct Mention {
  Occurrence occurrence;
  bool is_renamed = false;
  /// Whether it is spelt as the new name afterwards.
  bool ends_as_new = false;
};

/// The old and new names in `file`, by place. Refused where it is not certain whether one is to be renamed.
[[nodiscard]] Result<std::vector<Mention>, ProjectRefusal> find_mentions(const names::Project& project, FileId file,
                                                                         const Renaming& renaming);

/// Pairs the tokens of a file with what they became. Whitespace is left out.
struct TokenMap {
  std::vector<TextRange> before;
  std::vector<TextRange> after;
};

/// The index of the last of `tokens` that starts at or before `offset`.
[[nodiscard]] std::uint32_t token_number(std::span<const TextRange> tokens, std::uint32_t offset);

struct RespelledFile {
  Refactoring refactoring;
  TokenMap tokens;
};

/// Writes the new name at the mentions that are renamed. Refused unless the text then parses to the same shape.
[[nodiscard]] Result<RespelledFile, ProjectRefusal> respell_file(const names::Project& project, FileId file,
                                                                 std::span<const Mention> mentions,
                                                                 const Renaming& renaming);

/// A project after a rename, with a map for each file that changed.
struct RenamedProject {
  names::Project project;
  std::map<FileId, TokenMap> maps{};
};

/// Refuses unless the old and new names in `file` now mean what `mentions` did, and none clashes.
[[nodiscard]] std::optional<ProjectRefusal> check_meanings(const RenamedProject& after, FileId file,
                                                           std::span<const Mention> mentions, const Renaming& renaming);

/// Carries a rename that `check_meanings` has passed into the disabled branches of files.
class DisabledTextRenamer {
 public:
  /// Where a file is respelt.
  struct Sites {
    std::vector<TextRange> all;
    std::vector<TextRange> of_locals;
  };

  DisabledTextRenamer(const names::Project& before, RenamedProject& after) : original_(&before), after_(&after) {}

  /// Adds to `done` the edits in the branches that touch `window`, and a warning for each mention that is left.
  [[nodiscard]] std::optional<ProjectRefusal> extend(FileId file, TextRange window, std::span<const Mention> mentions,
                                                     const Renaming& renaming, Refactoring& done);

 private:
  /// A file as it parses with some of its disabled branches made live, and the rename in it.
  struct Version {
    FileId file;
    Parse parse;
    Sites sites;
    const Renaming& renaming;
    /// The parts whose disabled text is still to be dealt with.
    std::vector<TextRange> windows;
  };

  [[nodiscard]] std::optional<ProjectRefusal> extend(const Version& version, Refactoring& done);
  [[nodiscard]] Result<Refactoring, ProjectRefusal> rename_revealed(const Version& outer, const Parse& revealed,
                                                                    std::vector<TextRange> windows);

  const names::Project* original_;
  RenamedProject* after_;
  /// A copy of the original, in which one file at a time is swapped for another version.
  std::optional<names::Project> before_;
  /// How many more versions of the present file may be parsed.
  int budget_ = 0;
};

}  // namespace holly::refactor_detail
