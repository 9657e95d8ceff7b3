#include "file.h"

#include <algorithm>
#include <utility>

namespace holly::names_detail {

File::File(std::string path, Parse parse, const names::Rules& rules)
    : path_(std::move(path)), parse_(std::move(parse)), rules_(&rules) {
  read_head();
}

void File::read_head() {
  if (rules_->module_name != nullptr) module_name_ = rules_->module_name(parse_, path_);
  if (rules_->dialect != nullptr) dialect_ = rules_->dialect(parse_);
}

/// Visits the children of the root that share a byte with `range`.
template <class Visit>
void File::for_each_child(TextRange range, const Visit& visit) const {
  namespace raw = holly::detail;
  const SyntaxNode root = parse_.root();
  if (range.start >= root.range().end) return;
  raw::Position child = raw::Access::position(root);
  child.to_child_at(range.start);
  do {
    visit(raw::Access::view<SyntaxElement>(child));
  } while (child.offset + child.slot->length() < range.end && child.to_next_sibling());
}

std::vector<TextRange> File::cut(TextRange range) const {
  std::vector<TextRange> items;
  std::optional<SyntaxNode> previous;
  std::size_t up_to_previous = 0;
  for_each_child(range, [&](const SyntaxElement& child) {
    const std::optional<SyntaxNode> node = child.as_node();
    if (!node && !rules_->described.contains(child.kind())) return;
    if (node && previous && rules_->continues != nullptr && rules_->continues(*previous, *node)) {
      items.resize(up_to_previous);
      items.back().end = child.range().end;
    } else {
      items.push_back(child.range());
    }
    if (!node) return;
    previous = node;
    up_to_previous = items.size();
  });
  return items;
}

void File::outline(TextRange item, names::Outline& out) const {
  for_each_child(item, [&](const SyntaxElement& child) {
    if (const auto node = child.as_node()) rules_->outline(*node, out);
  });
}

void File::read_top_level() {
  if (items_.empty()) splice_items({0, 0}, cut(parse_.root().range()), 0);
  names::Outline whole{.dialect = dialect_};
  whole.declarations.reserve(items_.size());
  std::vector<Checkpoint> checkpoints;
  checkpoints.reserve(items_.size() + 1);
  for_each_child(parse_.root().range(), [&](const SyntaxElement& child) {
    const std::uint32_t item = size_of(checkpoints);
    if (item < item_count() && start_of(item) == child.range().start) checkpoints.push_back(checkpoint_of(whole));
    if (const auto node = child.as_node()) rules_->outline(*node, whole);
  });
  checkpoints.resize(items_.size() + 1, checkpoint_of(whole));
  if (rules_->imply != nullptr) rules_->imply(whole);
  index_ = std::make_unique<Index>(parse_.tree().language(), std::move(whole), std::move(checkpoints), starts_);
}

Locals File::read_locals(TextRange range, LocalsBuilder& builder) const {
  names::Facts& facts = builder.start(range, dialect_);
  const KindSet& described = rules_->described;
  for_each_child(range, [&](const SyntaxElement& child) {
    if (const auto node = child.as_node()) {
      for (const SyntaxElement element : node->elements()) {
        if (described.contains(element.kind())) rules_->describe(element, facts);
      }
    } else if (described.contains(child.kind())) {
      rules_->describe(child, facts);
    }
  });
  return builder.finish();
}

bool File::update(const Reparse& reparsed) {
  const std::uint32_t delta = reparsed.parse.tree().text_size() - parse_.tree().text_size();
  const std::uint64_t old_dialect = dialect_;
  parse_ = reparsed.parse;
  read_head();
  if (items_.empty() || reparsed.changed.empty() || dialect_ != old_dialect) {
    items_.clear();
    index_.reset();
  } else {
    follow_edit({reparsed.changed.front().start, reparsed.changed.back().end}, delta);
  }
  return index_ == nullptr;
}

/// `changed` is in the new text, and the items are still those of the old.
void File::follow_edit(TextRange changed, std::uint32_t delta) {
  const std::uint32_t old_end = changed.end - delta;
  // Cut again from one untouched node to another, since a node can come to continue its neighbour, or cease to.
  const auto is_node = [this](std::uint32_t offset) {
    const std::optional<SyntaxToken> token = parse_.root().token_at(offset);
    return token && token->parent() != parse_.root();
  };
  Run old{starts_.count_up_to(changed.start), starts_.count_up_to(old_end)};
  while (old.first > 0) {
    const TextRange item = range_of(--old.first);
    if (item.end < changed.start && is_node(item.start)) break;
  }
  while (old.end < item_count()) {
    if (is_node(start_of(old.end++) + delta)) break;
  }
  const std::uint32_t start = old.first == 0 ? 0 : start_of(old.first);
  const std::uint32_t end = old.end == item_count() ? parse_.tree().text_size() : range_of(old.end - 1).end + delta;
  const std::vector<TextRange> cut_again = cut({start, end});

  std::span<const TextRange> fresh = cut_again;
  while (!fresh.empty() && old.first < old.end && fresh.front().end <= changed.start &&
         fresh.front() == range_of(old.first)) {
    fresh = fresh.subspan(1);
    ++old.first;
  }
  while (!fresh.empty() && old.first < old.end && fresh.back().start >= changed.end &&
         fresh.back() == shifted(range_of(old.end - 1), delta)) {
    fresh = fresh.first(fresh.size() - 1);
    --old.end;
  }
  if (fresh.size() == old.end - old.first) {
    if (index_ && old.end < item_count()) index_->shift_imports(start_of(old.end), delta);
    move_items(old, fresh, delta);
  } else {
    splice_items(old, fresh, delta);
  }
}

/// Puts as many items in place of `old`. The index stays if they declare the same.
void File::move_items(Run old, std::span<const TextRange> fresh, std::uint32_t delta) {
  starts_.shift(old.end, delta);
  for (std::uint32_t item = old.first; item < old.end; ++item) {
    const TextRange range = fresh[item - old.first];
    starts_.set(item, range.start);
    items_[item] = {range.size()};
    if (!index_) continue;
    names::Outline alone{.dialect = dialect_, .state = index_->checkpoint(item).state};
    outline(range, alone);
    if (!index_->follow(item, range.start, alone)) index_.reset();
  }
}

void File::splice_items(Run old, std::span<const TextRange> fresh, std::uint32_t delta) {
  std::vector<Item> items;
  items.reserve(items_.size() + fresh.size());
  Offsets starts;
  const auto keep = [&](Run run, std::uint32_t shift) {
    for (std::uint32_t item = run.first; item < run.end; ++item) {
      items.push_back(std::move(items_[item]));
      starts.push_back(starts_[item] + shift);
    }
  };
  keep({0, old.first}, 0);
  for (const TextRange range : fresh) {
    items.push_back({range.size()});
    starts.push_back(range.start);
  }
  keep({old.end, item_count()}, delta);
  items_ = std::move(items);
  starts_ = std::move(starts);
  index_.reset();
}

}  // namespace holly::names_detail
