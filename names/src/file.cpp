#include "file.h"

#include <algorithm>
#include <utility>

namespace holly::names_detail {
namespace {

namespace raw = holly::detail;

/// Most nodes hold only tokens that the rules do not ask for, and the green tree shows that without entering them.
bool is_worth_entering(const raw::Slot& slot, const KindSet& described) {
  if (!slot.is_node()) return false;
  const auto is_described = [&](const raw::Slot& child) { return described.contains(child.kind()); };
  return slot.node_count() > 1 || std::any_of(slot.data().begin(), slot.data().end(), is_described);
}

/// A parser stores a node just after its descendants, so a walk from the top goes backwards through memory, in which
/// the processor sees no pattern.
void prefetch_subtree(const raw::Slot& node) {
  constexpr std::uintptr_t cache_line = 64;
  constexpr std::uintptr_t usual_node_size = 40;
  constexpr std::uintptr_t most = 16384;
  const auto end = reinterpret_cast<std::uintptr_t>(&node.data());
  const std::uintptr_t size = std::min(most, usual_node_size * node.node_count());
  for (std::uintptr_t back = cache_line; back < size; back += cache_line) {
    __builtin_prefetch(std::bit_cast<const void*>(end - back));
  }
}

/// Flattened, so that the position stays in registers.
[[gnu::flatten]] void describe_subtree(const SyntaxNode& root, const names::Rules& rules, names::Facts& facts) {
  raw::Position at = raw::Access::position(root);
  const raw::Slot* const top = at.slot;
  prefetch_subtree(*top);
  do {
    if (rules.described.contains(at.slot->kind())) rules.describe(raw::Access::view<SyntaxElement>(at), facts);
  } while ((is_worth_entering(*at.slot, rules.described) && at.to_first_child()) || at.past_subtree_within(top));
}

}  // namespace

File::File(std::string path, Parse parse, const names::Rules& rules, Spellings& spellings)
    : path_(std::move(path)), parse_(std::move(parse)), rules_(&rules), spellings_(&spellings) {
  read_head();
}

void File::read_head() {
  if (rules_->module_name != nullptr) {
    const Word name = spellings_->word(rules_->module_name(parse_, path_));
    module_name_ = (*spellings_)[name];
    module_key_ = spellings_->key(name);
  }
  if (rules_->dialect != nullptr) dialect_ = rules_->dialect(parse_);
}

/// Items are mostly read in order, so the child is often a step or two after the latest.
[[gnu::flatten]] raw::Position File::child_at(std::uint32_t offset) const {
  constexpr int most_steps = 4;
  raw::Position child = latest_child_;
  if (child.slot != nullptr) {
    for (int step = 0; step < most_steps && child.offset < offset && child.to_next_sibling(); ++step) {
      if (child.offset == offset) return child;
    }
  }
  child = raw::Access::position(parse_.root());
  child.to_child_at(offset);
  return child;
}

/// Visits the children of the root that share a byte with `range`.
template <class Visit>
void File::for_each_child(TextRange range, const Visit& visit) const {
  if (range.start >= parse_.tree().text_size()) return;
  raw::Position child = child_at(range.start);
  do {
    latest_child_ = child;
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
  whole.declarations.reserve(2 * items_.size());
  std::vector<Checkpoint> checkpoints;
  checkpoints.reserve(items_.size() + 1);
  for_each_child(parse_.root().range(), [&](const SyntaxElement& child) {
    const std::uint32_t item = size_of(checkpoints);
    if (item < item_count() && start_of(item) == child.range().start) checkpoints.push_back(checkpoint_of(whole));
    if (const auto node = child.as_node()) rules_->outline(*node, whole);
  });
  checkpoints.resize(items_.size() + 1, checkpoint_of(whole));
  if (rules_->imply != nullptr) rules_->imply(whole);
  index_ = std::make_unique<Index>(*spellings_, std::move(whole), std::move(checkpoints), starts_);
}

std::unique_ptr<Locals> File::read_locals(TextRange range, LocalsBuilder& builder) const {
  names::Facts& facts = builder.start(range, dialect_);
  const KindSet& described = rules_->described;
  for_each_child(range, [&](const SyntaxElement& child) {
    if (const auto node = child.as_node()) {
      describe_subtree(*node, *rules_, facts);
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
  latest_child_ = {};
  read_head();
  if (items_.empty() || reparsed.changed.empty() || dialect_ != old_dialect) {
    items_.clear();
    index_.reset();
    return true;
  }
  return follow_edit({reparsed.changed.front().start, reparsed.changed.back().end}, delta);
}

/// `changed` is in the new text, and the items are still those of the old. Says what `update` does.
bool File::follow_edit(TextRange changed, std::uint32_t delta) {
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
  if (index_ && old.end < item_count()) index_->shift_imports(start_of(old.end), delta);
  splice_items(old, fresh, delta);
  if (!index_) return true;
  if (fresh.size() == old.end - old.first && declare_as_before(old)) return false;
  declare_anew(old, size_of(fresh));
  return true;
}

/// Has the index take over the places in edited items, for as long as they declare the same.
bool File::declare_as_before(Run items) {
  for (std::uint32_t item = items.first; item < items.end; ++item) {
    names::Outline alone{.dialect = dialect_, .state = index_->checkpoint(item).state};
    outline(range_of(item), alone);
    if (!index_->follow(item, start_of(item), alone)) return false;
  }
  return true;
}

/// Tells the index of the `count` items that have replaced `old`, or else drops it.
void File::declare_anew(Run old, std::uint32_t count) {
  names::Outline fresh{.dialect = dialect_, .state = index_->checkpoint(old.first).state};
  std::vector<Checkpoint> checkpoints{checkpoint_of(fresh)};
  for (std::uint32_t item = old.first; item < old.first + count; ++item) {
    outline(range_of(item), fresh);
    checkpoints.push_back(checkpoint_of(fresh));
  }
  if (!index_->replace(old.first, old.end, fresh, std::move(checkpoints), starts_)) index_.reset();
}

void File::splice_items(Run old, std::span<const TextRange> fresh, std::uint32_t delta) {
  if (fresh.size() == old.end - old.first) {
    starts_.shift(old.end, delta);
    for (std::uint32_t i = 0; i < fresh.size(); ++i) starts_.set(old.first + i, fresh[i].start);
  } else {
    Offsets starts;
    for (std::uint32_t item = 0; item < old.first; ++item) starts.push_back(starts_[item]);
    for (const TextRange range : fresh) starts.push_back(range.start);
    for (std::uint32_t item = old.end; item < item_count(); ++item) starts.push_back(starts_[item] + delta);
    starts_ = std::move(starts);
  }
  std::vector<Item> items;
  items.reserve(fresh.size());
  for (const TextRange range : fresh) items.push_back({range.size()});
  splice(items_, old.first, old.end, std::move(items));
}

}  // namespace holly::names_detail
