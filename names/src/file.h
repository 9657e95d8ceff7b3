#pragma once

#include <holly/names/rules.h>
#include <holly/parser/reparse.h>

#include <memory>

#include "index.h"
#include "locals.h"

namespace holly::names_detail {

/// One file, and what has been read of it. It knows nothing of other files.
///
/// It is cut into *items*: a top-level node with those that continue it, or a top-level comment that the rules ask
/// for. What is read of an item counts from the item's start, so an edit drops the items that it touches and only
/// moves the others.
class File {
 public:
  File(std::string path, Parse parse, const names::Rules& rules, Spellings& spellings);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const Parse& parse() const { return parse_; }
  [[nodiscard]] std::string_view module_name() const { return module_name_; }
  [[nodiscard]] Key module_key() const { return module_key_; }

  /// Says whether the file's top level may now be different.
  [[nodiscard]] bool update(const Reparse& reparsed);

  /// Cuts the file into items, which the functions below need.
  [[nodiscard]] const Index& index() {
    if (!index_) read_top_level();
    return *index_;
  }
  [[nodiscard]] std::uint32_t item_count() const { return size_of(items_); }
  [[nodiscard]] std::uint32_t start_of(std::uint32_t item) const { return starts_[item]; }
  [[nodiscard]] TextRange range_of(std::uint32_t item) const { return shifted({0, items_[item].size}, starts_[item]); }
  /// The last item that starts at or before `offset`, or `none`.
  [[nodiscard]] std::uint32_t item_at(std::uint32_t offset) const { return starts_.count_up_to(offset) - 1; }
  /// Stays at its address until the file changes.
  [[nodiscard]] const Locals& locals(std::uint32_t item, LocalsBuilder& builder) {
    std::unique_ptr<Locals>& locals = items_[item].locals;
    if (!locals) locals = read_locals(range_of(item), builder);
    return *locals;
  }

 private:
  struct Item {
    std::uint32_t size = 0;
    std::unique_ptr<Locals> locals{};
  };
  /// A run of items.
  struct Run {
    std::uint32_t first;
    std::uint32_t end;
  };

  void read_head();
  void read_top_level();
  [[nodiscard]] std::unique_ptr<Locals> read_locals(TextRange range, LocalsBuilder& builder) const;
  [[nodiscard]] std::vector<TextRange> cut(TextRange range) const;
  [[nodiscard]] detail::Position child_at(std::uint32_t offset) const;
  template <class Visit>
  void for_each_child(TextRange range, const Visit& visit) const;
  void outline(TextRange item, names::Outline& out) const;

  [[nodiscard]] bool follow_edit(TextRange changed, std::uint32_t delta);
  [[nodiscard]] bool declare_as_before(Run items);
  void declare_anew(Run old, std::uint32_t count);
  void splice_items(Run old, std::span<const TextRange> fresh, std::uint32_t delta);

  std::string path_;
  Parse parse_;
  const names::Rules* rules_;
  Spellings* spellings_;
  std::string_view module_name_;
  Key module_key_{};
  std::uint64_t dialect_ = 0;
  /// The child of the root that was visited last, if any.
  mutable detail::Position latest_child_;
  std::vector<Item> items_;
  Offsets starts_;
  std::unique_ptr<Index> index_;
};

}  // namespace holly::names_detail
