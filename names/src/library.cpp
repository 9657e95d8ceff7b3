#include "library.h"

#include <algorithm>
#include <atomic>

namespace holly::names_detail {

const Library& Library::of(const Language& language, std::span<const names::LibraryNames> entries) {
  // The list only grows, so it needs no lock. Threads that race add the same tables twice, which does no harm.
  static constinit std::atomic<const Library*> latest = nullptr;
  for (const Library* known = latest; known != nullptr; known = known->earlier_) {
    const bool has_entries = known->entries_ == entries.data() && known->entry_count_ == entries.size();
    const bool has_keys = known->ignores_case_ == language.ignores_case && known->name_escape_ == language.name_escape;
    if (has_entries && has_keys) return *known;
  }
  auto* const built = new Library(language, entries);
  while (!latest.compare_exchange_weak(built->earlier_, built)) continue;
  return *built;
}

Library::Library(const Language& language, std::span<const names::LibraryNames> entries)
    : entries_(entries.data()),
      entry_count_(entries.size()),
      ignores_case_(language.ignores_case),
      name_escape_(language.name_escape),
      spellings_(language) {
  for (std::uint32_t number = 0; number < entries.size(); ++number) {
    const names::LibraryNames& entry = entries[number];
    const Key module_key = spellings_.key(entry.module);
    modules_.add(module_key, number);
    const std::uint32_t owner = module(module_key);
    if (entry.module.empty()) built_in_ = owner;
    for (std::string_view rest = entry.names; !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(' '));
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
      table_.add({spellings_.key(name), owner}, size_of(names_));
      table_.add({Key::Empty, owner}, size_of(names_));
      names_.push_back({spellings_.word(name), spellings_.key(entry.owner), entry.space});
    }
  }
}

bool Library::has_built_in_member(Key name, names::Space space) const {
  if (built_in_ == none) return false;
  for (const std::uint32_t number : names(built_in_, name)) {
    if (overlap(names_[number].space, space)) return true;
  }
  return false;
}

}  // namespace holly::names_detail
