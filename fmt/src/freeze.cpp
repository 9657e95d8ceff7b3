#include <algorithm>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

/// Atoms from `first` to `last`, both included.
struct AtomSpan {
  std::uint32_t first;
  std::uint32_t last;
};

/// Says what stays of the gaps between the atoms of `span`.
void set_kept(Document& document, AtomSpan span, Kept kept) {
  for (std::uint32_t i = span.first + 1; i <= span.last; ++i) document.atoms[i].kept = kept;
}

AtomSpan whole_file(const Document& document) { return {0, static_cast<std::uint32_t>(document.atoms.size() - 1)}; }

/// The children of the root.
std::vector<AtomSpan> top_level_items(const Document& document, SyntaxKind root) {
  std::vector<AtomSpan> items;
  auto branch = document.branches.begin();
  for (std::uint32_t i = 1; i + 1 < document.atoms.size(); ++i) {
    if (document.atoms[i].role != Role::Token) continue;
    while (branch != document.branches.end() && branch->parent != root) ++branch;
    const bool starts_node = branch != document.branches.end() && branch->first == i;
    items.push_back({i, starts_node ? (branch++)->last : i});
    i = items.back().last;
  }
  return items;
}

// Ranges.

TextRange range_of_lines(const Document& document, LineRange lines) {
  const std::string_view text = document.source;
  const char line_end = document.line_end_byte;
  const auto start_of = [&](std::uint64_t line) {
    std::size_t offset = 0;
    for (; line > 1 && offset < text.size(); --line)
      offset = std::min(text.find(line_end, offset), text.size() - 1) + 1;
    return static_cast<std::uint32_t>(offset);
  };
  return {start_of(lines.first), start_of(std::uint64_t{lines.last} + 1)};
}

/// The atoms that share a byte with `range`, or for an empty range an end. `last` is before `first` if none does.
AtomSpan atoms_in(const Document& document, TextRange range) {
  const auto& atoms = document.atoms;
  const std::uint32_t slack = range.empty() ? 1 : 0;
  const auto first = std::partition_point(atoms.begin(), atoms.end() - 1,
                                          [&](const Atom& atom) { return atom.end + slack <= range.start; });
  const auto end = std::partition_point(atoms.begin() + 1, atoms.end(),
                                        [&](const Atom& atom) { return atom.offset < range.end + slack; });
  AtomSpan span{static_cast<std::uint32_t>(first - atoms.begin()), static_cast<std::uint32_t>(end - atoms.begin() - 1)};
  if (range.start == 0) span.first = 0;
  if (range.end >= atoms.back().offset) span.last = whole_file(document).last;
  return span;
}

/// The innermost statements or top-level items around the tokens of `touched`, without those inside another.
std::vector<AtomSpan> statements_around(const Document& document, AtomSpan touched, SyntaxKind root,
                                        const KindSet& statements) {
  std::vector<AtomSpan> found;
  // The touched tokens that no statement has claimed yet. Branches come innermost first.
  std::vector<std::uint32_t> unclaimed;
  std::uint32_t next = touched.first;
  for (const Branch& branch : document.branches) {
    if (branch.parent != root && !statements.contains(branch.kind)) continue;
    for (; next <= std::min(branch.last, touched.last); ++next) {
      if (document.atoms[next].role == Role::Token) unclaimed.push_back(next);
    }
    if (unclaimed.empty() || unclaimed.back() < branch.first) continue;
    while (!unclaimed.empty() && unclaimed.back() >= branch.first) unclaimed.pop_back();
    while (!found.empty() && found.back().first >= branch.first) found.pop_back();
    found.push_back({branch.first, branch.last});
  }
  return found;
}

/// Frees the gaps of `span`, the indentation of its first line and the blanks at the end of its last. Those blanks
/// stay where the range stops short of them.
void thaw(Document& document, AtomSpan span, TextRange range) {
  const auto release = [&document](std::uint32_t atom, Kept parts) {
    document.atoms[atom].kept = static_cast<Kept>(document.atoms[atom].kept & ~parts);
  };
  release(span.first, KeptIndentation);
  set_kept(document, span, KeptNothing);
  const bool is_last = span.last == whole_file(document).last;
  if (!is_last && range.end != document.atoms[span.last].end) release(span.last + 1, KeptTrailingBlanks);
}

void freeze_outside(Document& document, TextRange range, SyntaxKind root, const Style& style) {
  const AtomSpan touched = atoms_in(document, range);
  set_kept(document, whole_file(document), KeptAll);
  if (touched.first > touched.last) return;
  thaw(document, touched, range);
  for (const AtomSpan statement : statements_around(document, touched, root, style.statements)) {
    thaw(document, statement, range);
  }
}

// Fences.

/// A comment without the marks and spaces around its words.
std::string_view words_of(std::string_view comment) {
  constexpr std::string_view marks = " \t\r\n/*-{}()#;!";
  comment.remove_prefix(std::min(comment.find_first_not_of(marks), comment.size()));
  return comment.substr(0, comment.find_last_not_of(marks) + 1);
}

/// From each comment that opens a fence to the one that closes it, or to the end of the file.
std::vector<AtomSpan> find_fences(const Document& document) {
  const std::uint32_t end = whole_file(document).last;
  std::vector<AtomSpan> fences;
  for (const std::uint32_t index : document.comments) {
    const bool is_open = !fences.empty() && fences.back().last == end;
    const std::string_view comment = document.text(index);
    if (!is_open && opens_fence(comment)) fences.push_back({index, end});
    if (is_open && closes_fence(comment)) fences.back().last = index;
  }
  return fences;
}

void freeze_fences(Document& document) {
  for (const AtomSpan fence : find_fences(document)) {
    set_kept(document, {fence.first, fence.last - 1}, KeptAll);
    document.atoms[fence.last].keep(fence.last == whole_file(document).last ? KeptAll : KeptLinesAbove);
  }
}

/// Disabled text may hold the whitespace at its edges, or share a line with its directives.
void freeze_beside_verbatim_text(Document& document) {
  for (const std::uint32_t index : document.comments) {
    if (document.atoms[index].role != Role::Verbatim) continue;
    document.atoms[index].keep(KeptAll);
    document.atoms[index + 1].keep(KeptLinesAbove);
  }
}

// Errors.

/// Which items hold an `Error` node. Its diagnostic may be that of the item before.
std::vector<bool> find_skipped_tokens(const Document& document, std::span<const AtomSpan> items) {
  std::vector<bool> found(items.size());
  auto branch = document.branches.begin();
  for (std::size_t item = 0; item < items.size(); ++item) {
    for (; branch != document.branches.end() && branch->last <= items[item].last; ++branch) {
      if (branch->kind == CommonKind::Error) found[item] = true;
    }
    for (std::uint32_t i = items[item].first; i <= items[item].last; ++i) {
      if (document.atoms[i].kind == CommonKind::Error) found[item] = true;
    }
  }
  return found;
}

/// An error belongs to the last item that starts before it. One at an item's very start may be about what the item
/// before lacks, if that one ends on the same line.
std::vector<bool> find_broken(const Document& document, std::span<const AtomSpan> items,
                              std::span<const Diagnostic> errors) {
  std::vector<bool> broken = find_skipped_tokens(document, items);
  for (const Diagnostic& error : errors) {
    const auto after = std::ranges::partition_point(
        items, [&](AtomSpan item) { return document.atoms[item.first].offset <= error.range.start; });
    if (after == items.begin()) continue;
    const auto index = static_cast<std::size_t>(after - items.begin() - 1);
    const Atom& first = document.atoms[items[index].first];
    broken[index] = true;
    if (index > 0 && first.offset == error.range.start && first.line == document.atoms[items[index - 1].last].line) {
      broken[index - 1] = true;
    }
  }
  return broken;
}

/// Where columns matter, a broken item that is not at the margin fell out of the one above, and would join it again if
/// that moved.
void extend_to_items_above(const Document& document, std::span<const AtomSpan> items, std::vector<bool>& broken) {
  for (std::size_t i = items.size(); i-- > 1;) {
    const char before = document.source[document.atoms[items[i].first].offset - 1];
    if (broken[i] && before != document.line_end_byte) broken[i - 1] = true;
  }
}

void freeze_broken_items(Document& document, SyntaxKind root, const Damage& damage) {
  const std::vector<AtomSpan> items = top_level_items(document, root);
  std::vector<bool> broken = find_broken(document, items, damage.errors);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (document.atoms[items[i].last].end > damage.doubtful_from) broken[i] = true;
  }
  if (document.language->layout.columns_matter()) extend_to_items_above(document, items, broken);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!broken[i]) continue;
    const std::uint32_t before = i > 0 ? items[i - 1].last : 0;
    const std::uint32_t after = i + 1 < items.size() ? items[i + 1].first : whole_file(document).last;
    set_kept(document, {before, after}, KeptAll);
  }

  std::size_t item = 0;
  std::size_t kept = 0;
  for (Branch branch : document.branches) {
    while (items[item].last < branch.last) ++item;
    if (broken[item]) branch.kind = CommonKind::Error;
    if (!broken[item] || branch.parent == root) document.branches[kept++] = branch;
  }
  document.branches.resize(kept);
}

}  // namespace

bool opens_fence(std::string_view comment) { return words_of(comment) == "holly: off"; }
bool closes_fence(std::string_view comment) { return words_of(comment) == "holly: on"; }

void freeze(Document& document, const Style& style, const FormatOptions& options, const Damage& damage) {
  const SyntaxKind root = document.language->kinds.root();
  const std::optional<TextRange> range = options.lines ? range_of_lines(document, *options.lines) : options.range;
  if (options.lines && range && range->empty()) {
    set_kept(document, whole_file(document), KeptAll);
  } else if (range) {
    freeze_outside(document, *range, root, style);
  }
  freeze_fences(document);
  freeze_beside_verbatim_text(document);
  if (!damage.errors.empty()) freeze_broken_items(document, root, damage);
}

void freeze_fenced_items(Document& document) {
  std::vector<std::uint32_t> posts;
  for (const AtomSpan fence : find_fences(document)) posts.insert(posts.end(), {fence.first, fence.last});
  for (const AtomSpan item : top_level_items(document, document.language->kinds.root())) {
    const auto post = std::ranges::lower_bound(posts, item.first);
    if (post != posts.end() && *post <= item.last) set_kept(document, item, KeptAll);
  }
}

}  // namespace holly::fmt_detail
