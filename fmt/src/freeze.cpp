#include <algorithm>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

/// Atoms from `first` to `last`, both included.
struct AtomSpan {
  std::uint32_t first;
  std::uint32_t last;
};

/// Sets the gaps between the atoms of `span`.
void set_freedom(Document& document, AtomSpan span, Freedom freedom) {
  for (std::uint32_t i = span.first + 1; i <= span.last; ++i) document.atoms[i].freedom = freedom;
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

TextRange range_of_lines(const SyntaxTree& tree, LineRange lines) {
  const std::string text = tree.text();
  const char line_end = text.find('\n') != std::string::npos ? '\n' : '\r';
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
                                          [&](const Atom& atom) { return atom.end() + slack <= range.start; });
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

void freeze_outside(Document& document, TextRange range, SyntaxKind root, const Style& style) {
  const AtomSpan touched = atoms_in(document, range);
  set_freedom(document, whole_file(document), Freedom::Frozen);
  if (touched.first <= touched.last) document.atoms[touched.first].freedom = Freedom::IndentOnly;
  for (const AtomSpan statement : statements_around(document, touched, root, style.statements)) {
    document.atoms[statement.first].freedom = Freedom::IndentOnly;
    set_freedom(document, statement, Freedom::Free);
  }
  set_freedom(document, touched, Freedom::Free);
}

// Fences.

/// A comment without the marks and spaces around its words.
std::string_view words_of(std::string_view comment) {
  constexpr std::string_view marks = " \t\r\n/*-{}()#;!";
  comment.remove_prefix(std::min(comment.find_first_not_of(marks), comment.size()));
  return comment.substr(0, comment.find_last_not_of(marks) + 1);
}

void freeze_fences(Document& document) {
  // No comment is atom 0.
  std::uint32_t opened = 0;
  for (const std::uint32_t index : document.comments) {
    Atom& comment = document.atoms[index];
    const std::string_view words = words_of(comment.text());
    if (opened == 0 && words == "holly: off") {
      opened = index;
    } else if (opened != 0 && words == "holly: on") {
      set_freedom(document, {opened, index - 1}, Freedom::Frozen);
      comment.freedom = std::max(comment.freedom, Freedom::IndentOnly);
      opened = 0;
    }
  }
  if (opened != 0) set_freedom(document, {opened, whole_file(document).last}, Freedom::Frozen);
}

/// Disabled text may hold the whitespace at its edges, or share a line with its directives.
void freeze_beside_verbatim_text(Document& document) {
  for (const std::uint32_t index : document.comments) {
    if (document.atoms[index].role != Role::Verbatim) continue;
    Atom& next = document.atoms[index + 1];
    document.atoms[index].freedom = Freedom::Frozen;
    next.freedom = std::max(next.freedom, Freedom::IndentOnly);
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

void freeze_broken_items(Document& document, SyntaxKind root, std::span<const Diagnostic> errors) {
  const std::vector<AtomSpan> items = top_level_items(document, root);
  const std::vector<bool> broken = find_broken(document, items, errors);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!broken[i]) continue;
    const std::uint32_t before = i > 0 ? items[i - 1].last : 0;
    const std::uint32_t after = i + 1 < items.size() ? items[i + 1].first : whole_file(document).last;
    set_freedom(document, {before, after}, Freedom::Frozen);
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

void freeze(Document& document, const SyntaxTree& tree, const Style& style, const FormatOptions& options,
            std::span<const Diagnostic> errors) {
  const SyntaxKind root = tree.language().kinds.root();
  const std::optional<TextRange> range = options.lines ? range_of_lines(tree, *options.lines) : options.range;
  if (options.lines && range && range->empty()) {
    set_freedom(document, whole_file(document), Freedom::Frozen);
  } else if (range) {
    freeze_outside(document, *range, root, style);
  }
  freeze_fences(document);
  freeze_beside_verbatim_text(document);
  if (!errors.empty()) freeze_broken_items(document, root, errors);
}

}  // namespace holly::fmt_detail
