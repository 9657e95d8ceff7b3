#pragma once

#include <holly/names/facts.h>

#include <memory>
#include <span>

#include "tables.h"

namespace holly::names_detail {

using names::Lookup;
using names::Role;
using names::Space;

/// What a link in the facts came to: a mention, or else whatever the outline declares at the range.
struct Link {
  TextRange range;
  std::uint32_t mention = none;
};

/// A binder or a use.
struct Mention {
  TextRange range;
  Word name{};
  Key key{};
  Word qualifier{};
  Link owner;
  /// The region that binds a use. For a binder, the main region of its symbol's first part.
  std::uint32_t region = none;
  /// The innermost region around a use that is an opening.
  std::uint32_t opening = none;
  Space space{};
  Space fallback{};
  Role role{};
  Lookup lookup{};
  SymbolKind kind{};
  bool is_binder = false;
  bool if_found = false;

  /// Whether `region` says what it means, with no opening in between.
  [[nodiscard]] bool is_plainly_local() const { return region != none && (opening == none || opening < region); }
};

/// Where a binder or an opening holds. Regions are sorted so that of two around one place, the later wins.
struct Region {
  TextRange range;
  TextRange scope;
  /// Of the binder among the mentions, or of the opening.
  std::uint32_t index = none;
  /// The region that was in force where this one starts: of a binder of the same spelling, or of an opening.
  std::uint32_t outer = none;
  bool is_opening = false;
  /// False for a second range.
  bool is_main = true;
  bool unless_bound = false;
};

/// An opening or a gathering.
struct Spread {
  Link owner;
  TextRange wildcard;
  Space space = Space::Any;
  std::vector<Key> except;

  [[nodiscard]] bool leaves_out(Key name) const { return std::ranges::find(except, name) != except.end(); }
};

struct Base {
  TextRange heir;
  Link base;
};

struct Enclave {
  TextRange range;
  std::uint32_t construct_start = 0;
  /// The enclave around this one.
  std::uint32_t outer = none;
};

/// The names inside one top-level declaration, with each use tied to the local binder that it sees. Ranges count from
/// the start of the declaration and names are numbers, so it outlives edits elsewhere, and its tree.
struct Locals {
  /// By place.
  std::vector<Mention> mentions;
  std::vector<Region> regions;
  std::vector<Spread> openings;
  std::vector<Spread> gatherings;
  /// By heir.
  std::vector<Base> bases;
  /// By place.
  std::vector<Enclave> enclaves;

  /// The index of the first part of the symbol that a binder's region holds.
  [[nodiscard]] std::uint32_t binder_of(std::uint32_t region) const {
    return regions[mentions[regions[region].index].region].index;
  }
  /// The index of the first mention that starts at or after `offset`.
  [[nodiscard]] std::uint32_t first_from(std::uint32_t offset) const;
  /// Whether `region` is around `offset`, and no enclave hides it there.
  [[nodiscard]] bool holds_at(const Region& region, std::uint32_t offset) const {
    return region.range.contains(offset) && (enclaves.empty() || !is_hidden(region, offset));
  }
  [[nodiscard]] bool is_hidden(const Region& region, std::uint32_t offset) const;
  /// The innermost region around `offset` that binds this name, and the innermost that is an opening; or `none`.
  [[nodiscard]] std::uint32_t binding_at(std::uint32_t offset, Key name, Space space) const;
  [[nodiscard]] std::uint32_t opening_at(std::uint32_t offset) const;
  /// From `region` outward along `outer`, the first that is around `offset` and binds in `space`; or `none`.
  [[nodiscard]] std::uint32_t binding_from(std::uint32_t region, std::uint32_t offset, Space space) const;
};

/// Turns facts into `Locals`. It keeps its buffers from one declaration to the next.
class LocalsBuilder {
 public:
  explicit LocalsBuilder(Spellings& spellings) : spellings_(&spellings) {}

  /// Empty facts, for the rules to fill.
  [[nodiscard]] names::Facts& start(TextRange range, std::uint64_t dialect);
  [[nodiscard]] std::unique_ptr<Locals> finish();

 private:
  void order_names();
  Mention& add_mention(Locals& out, const names::Name& name);
  void add_binder(Locals& out, const names::Binder& binder);
  void add_use(Locals& out, const names::Use& use);
  void add_region(Locals& out, Region region, TextRange also) const;
  void add_spreads(Locals& out) const;
  void add_enclaves(Locals& out) const;
  [[nodiscard]] Link link(const Locals& out, TextRange range) const;
  [[nodiscard]] std::vector<Key> keys_of(std::span<const std::string_view> names) const;

  void sweep(Locals& out);
  [[nodiscard]] std::uint32_t& innermost(Key name) { return innermost_[static_cast<std::size_t>(name)]; }
  void enter_binder(Locals& out, std::uint32_t index);
  void bind_use(const Locals& out, Mention& use);

  Spellings* spellings_;
  names::Facts facts_;
  /// The start of each name in the high half. In the low half its index among the binders, and then the uses.
  std::vector<std::uint64_t> order_;
  std::vector<std::uint64_t> merged_;
  /// For each key, the latest of its regions that the sweep has entered. All are `none` between sweeps.
  std::vector<std::uint32_t> innermost_;
  std::uint32_t innermost_opening_ = none;
};

}  // namespace holly::names_detail
