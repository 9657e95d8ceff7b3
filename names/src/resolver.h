#pragma once

#include <holly/names/project.h>

#include <unordered_map>

#include "modules.h"

namespace holly::names_detail {

/// An item of a file, with its locals read.
struct Within {
  std::uint32_t file;
  std::uint32_t item;
  std::uint32_t start;
  const Locals& locals;
};

/// A name to look for from one place, and the innermost regions there that could bind it.
struct Query {
  Key name;
  Space space;
  Key qualifier{};
  /// From the start of the item.
  std::uint32_t offset = 0;
  std::uint32_t region = none;
  std::uint32_t opening = none;
  bool skips_imports = false;
};

/// What is behind a `Project`. A name is looked for in its item's `Locals`, then among the members that are opened
/// around it, and then in `Modules`.
class Resolver {
 public:
  explicit Resolver(FileSet files) : files_(std::move(files)), modules_(files_), builder_(files_.spellings()) {}
  Resolver(const Resolver&) = delete;
  Resolver& operator=(const Resolver&) = delete;

  [[nodiscard]] FileSet& files() { return files_; }
  [[nodiscard]] Spellings& spellings() { return files_.spellings(); }
  [[nodiscard]] Modules& modules() { return modules_; }
  /// To be called after any change to the files.
  void forget(bool top_levels_too);

  // resolver.cpp: what a name means.
  [[nodiscard]] Within enter(std::uint32_t file, std::uint32_t item);
  [[nodiscard]] Target resolve(const Within& within, const Mention& mention);
  [[nodiscard]] Target look_up(std::uint32_t file, std::uint32_t offset, Key name, Space space, Key qualifier);
  [[nodiscard]] Target follow(const Within& within, const Link& link);
  /// The member that an opening puts in scope under this name, if any.
  [[nodiscard]] Target opened(const Within& within, const Spread& opening, Key name, Space space);

  // members.cpp
  [[nodiscard]] Target member(const Target& owner, Key name, Space space);
  /// Those of `owner` and of all that it extends.
  [[nodiscard]] std::vector<Entity> members(const Target& owner);
  /// `owner` and all that it extends, in the order in which they are searched.
  [[nodiscard]] std::vector<Target> lineage(const Target& owner);
  /// The members of this spelling that `file` could mean, its own first.
  [[nodiscard]] std::vector<Entity> namesake_members(std::uint32_t file, Key name, Space space);

  // occurrences.cpp: the answers in their public form.
  [[nodiscard]] names::Symbol symbol(Entity entity);
  [[nodiscard]] Entity entity(const names::Symbol& symbol);
  [[nodiscard]] names::Resolution resolution(const Target& target);
  /// Adds the names of an item that start in `range`, and have this key if there is one.
  void add_occurrences(std::uint32_t file, std::uint32_t item, TextRange range, std::optional<Key> name,
                       std::vector<names::Occurrence>& out);

  /// The names and namespaces that binders and openings have at `offset` of an item, innermost first.
  [[nodiscard]] std::vector<std::pair<std::string_view, Space>> local_names(const Within& within, std::uint32_t offset);

 private:
  /// How a search of members ended without finding one.
  struct Miss {
    /// The first base that is not the project's.
    std::optional<Target> outside;
    bool met_unknown_type = false;
  };

  /// Which members of a name are meant: all, or those that a helper lends to other types.
  enum class Among : std::uint8_t { All, Lent };
  struct KnownMember {
    Entity entity;
    Space space;
  };

  [[nodiscard]] Target in_scope(const Within& within, const Query& query);
  [[nodiscard]] Target past_openings(const Within& within, const Query& query);
  [[nodiscard]] Target through_openings(const Within& within, const Query& query);
  [[nodiscard]] Target resolve_in_scope(const Within& within, const Mention& mention);
  [[nodiscard]] Target resolve_member(const Within& within, const Mention& mention);

  [[nodiscard]] const std::vector<Target>& bases(Entity heir);
  [[nodiscard]] Target search(std::span<const Target> owners, Key name, Space space, Miss& miss);
  [[nodiscard]] Target direct_member(const Target& owner, Key name, Space space, Miss& miss);
  [[nodiscard]] Target member_by_spelling(std::uint32_t file, Key name, Space space);
  [[nodiscard]] Target lent_member(std::uint32_t file, Key name, Space space);
  [[nodiscard]] Entity first_namesake(std::uint32_t file, Key name, Space space);
  template <class Visit>
  void for_each_namesake(std::uint32_t file, Key name, Space space, Among among, const Visit& visit);
  void note_members_called(Key name);
  void note_member(std::uint32_t file, const Index& index, std::uint32_t number);

  // These write an answer where it stays, since to copy one that was just written stalls the processor.
  void fill(names::Symbol& blank, const Entity& entity);
  void fill(names::Resolution& blank, const Target& target);
  void add_mention(const Within& within, const Mention& mention, std::vector<names::Occurrence>& out);
  void add_gathered(const Within& within, const Spread& gathering, std::optional<Key> name,
                    std::vector<names::Occurrence>& out);

  FileSet files_;
  Modules modules_;
  LocalsBuilder builder_;
  /// How many links are being followed, one inside another.
  std::uint32_t depth_ = 0;

  // These depend on the insides of items, so any edit drops them.
  std::unordered_map<Entity, Target, EntityHash> followed_;
  std::unordered_map<Entity, std::vector<Target>, EntityHash> bases_;
  // These depend only on top levels.
  NameTable member_names_;
  std::vector<KnownMember> known_members_;
  /// How many names all the files were searched for, or `none` once every member is known.
  std::uint32_t searches_ = 0;
};

}  // namespace holly::names_detail
