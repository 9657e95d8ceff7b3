// The handler sees each node with its children already replaced: a mirror, which is put together without a look at its
// text. A mirror's lineage says what it stands for, and from that the editor writes the result once, at the end.

#include <fmt/format.h>
#include <holly/ast-view/rewriter.h>
#include <holly/cst/builder.h>
#include <holly/cst/language.h>
#include <holly/edit/detail/snippet_data.h>
#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>

#include <algorithm>
#include <span>

#include "new_token.h"
#include "rule_checker.h"

namespace holly::view_detail {
namespace {

struct Change {
  SyntaxElement original;
  /// It is an element of some tree.
  Piece replacement;
  /// It is not the original with some of its children replaced.
  bool is_new = false;
  /// What goes around it in the mirror, so that the mirror's text means what its tree does.
  const Wrapper* wrapper = nullptr;
};

/// A token's new text keeps the token's kind if it can, and otherwise takes the kind that it lexes as.
Piece with_kind(const Piece& token, const SyntaxElement& original) {
  std::string following;
  auto next = original.next_token();
  for (int i = 0; i < context_tokens && next; ++i, next = next->next_token()) following += next->text();

  const Language& language = original.language();
  auto kind = kind_of_text(language, token.text(), following, {original.kind()});
  if (!kind) kind = lex_as_one_token(language, token.text(), "");
  if (!kind) return Piece(Error{fmt::format("`{}` is not one token", token.text())});
  return Piece(NewToken{*kind, token.text()});
}

/// `replacement` as an element of a tree of the language of `original`.
Piece as_element(Piece replacement, const SyntaxElement& original) {
  const Language& language = original.language();
  if (needs_kind(replacement)) replacement = with_kind(replacement, original);
  if (replacement.has_failed()) return replacement;
  if (const auto& element = replacement.element()) {
    return &element->language() == &language ? std::move(replacement)
                                             : Piece(Error{"a replacement is of another language"});
  }
  const bool is_token = static_cast<std::size_t>(replacement.kind()) < language.kinds.size() &&
                        !language.kinds[replacement.kind()].is_node();
  if (!is_token || replacement.text().empty()) return Piece(Error{"a new token needs a token's kind and some text"});
  const SyntaxTree tree = edit_detail::lone_token(language, replacement.kind(), replacement.text());
  return Piece(*tree.root().first_child());
}

/// Adds the replacement, and gives its splice in a mirror whose text so far is `offset` bytes long.
edit_detail::Lineage::Splice add_change(TreeBuilder& builder, const Change& change, std::uint32_t offset) {
  const SyntaxElement& element = *change.replacement.element();
  edit_detail::Lineage::Splice splice = edit_detail::splice_of(element);
  splice.replaced_end = change.original.range().end;
  splice.outer = splice.inner = {offset, offset + element.range().size()};
  if (change.wrapper == nullptr) {
    builder.insert(element);
    return splice;
  }
  const std::string_view open = element.language().kinds[change.wrapper->open].text;
  const std::string_view close = element.language().kinds[change.wrapper->close].text;
  builder.start_node(change.wrapper->node);
  builder.token(change.wrapper->open, open);
  builder.insert(element);
  builder.token(change.wrapper->close, close);
  builder.finish_node();
  splice.inner.start += static_cast<std::uint32_t>(open.size());
  splice.inner.end += static_cast<std::uint32_t>(open.size());
  splice.outer.end = splice.inner.end + static_cast<std::uint32_t>(close.size());
  return splice;
}

/// A copy of `node` in which some children are replaced.
Result<SyntaxTree> mirror_of(const SyntaxNode& node, std::span<const Change> changes) {
  edit_detail::Lineage lineage{Snippet(node), true};
  TreeBuilder builder(node.language());
  builder.start_node(node.kind());
  std::uint32_t offset = 0;
  for (const SyntaxElement child : node.children()) {
    if (changes.empty() || changes.front().original != child) {
      builder.insert(child);
      offset += child.range().size();
      continue;
    }
    const auto& splice = lineage.splices.emplace_back(add_change(builder, changes.front(), offset));
    lineage.snippet.fill(child, splice.snippet);
    offset = splice.outer.end;
    changes = changes.subspan(1);
  }
  builder.finish_node();
  const Result<SyntaxTree> tree = builder.finish();
  return tree ? edit_detail::with_lineage(*tree, std::move(lineage)) : tree;
}

/// Chooses parentheses for the changes that need them in `mirror`. Gives whether any do.
bool add_wrappers(const SyntaxNode& mirror, const SyntaxNode& original, std::span<Change> changes,
                  const Fixities& fixities) {
  const PrecedenceRules* rules = mirror.language().precedence;
  if (rules == nullptr) return false;
  bool has_added = false;
  auto old_child = original.children().begin();
  for (const SyntaxElement child : mirror.children()) {
    const bool is_changed = !changes.empty() && changes.front().original == *old_child;
    ++old_child;
    if (!is_changed) continue;
    const auto suits = [&child](const Wrapper& each) { return !each.is_block && each.holds.contains(child.kind()); };
    const auto wrapper = std::ranges::find_if(rules->wrappers, suits);
    if (changes.front().is_new && wrapper != rules->wrappers.end() &&
        needs_parentheses(*child.as_node(), child, &fixities)) {
      changes.front().wrapper = &*wrapper;
      has_added = true;
    }
    changes = changes.subspan(1);
  }
  return has_added;
}

/// A node that matched its rule must still match it.
Piece rebuild(const SyntaxNode& node, std::span<Change> changes, const RuleTable& rules, const Fixities& fixities) {
  const auto changes_kind = [](const Change& change) { return change.replacement.kind() != change.original.kind(); };
  const bool kinds_changed = std::ranges::any_of(changes, changes_kind);
  Result<SyntaxTree> tree = mirror_of(node, changes);
  if (!tree) return Piece(tree.error());
  if (kinds_changed && !find_mismatch(node, rules)) {
    if (const auto mismatch = find_mismatch(tree->root(), rules)) {
      return Piece(Error{fmt::format("a replacement does not fit in {}@{}..{}: {}", node.info().name,
                                     node.range().start, node.range().end, *mismatch)});
    }
  }
  if (add_wrappers(tree->root(), node, changes, fixities)) tree = mirror_of(node, changes);
  return tree ? Piece(*tree) : Piece(tree.error());
}

/// What takes the place of `original`, given its `rebuilt` form if any of its children changed. Absent if it stays.
Change outcome(const SyntaxElement& original, Piece rebuilt, ElementRewriter& rewriter) {
  if (rebuilt.has_failed()) return {original, std::move(rebuilt)};
  const SyntaxElement current = rebuilt.element().value_or(original);
  Piece replacement = rewriter.replace(current, original);
  if (replacement.is_absent() || replacement.element() == current) return {original, std::move(rebuilt)};
  return {original, as_element(std::move(replacement), original), true};
}

}  // namespace

Result<SyntaxTree> rewrite(const SyntaxNode& root, const RuleTable& rules, ElementRewriter& rewriter) {
  if (!belongs_to(root, &rules)) return Error{"the tree to rewrite is of another language"};
  // The changes among the children of each open node, and where each node's own begin.
  std::vector<Change> changes;
  std::vector<std::size_t> starts;
  std::optional<Fixities> fixities;
  for (const auto [element, leaving] : Preorder(root)) {
    if (!leaving) starts.push_back(changes.size());
    if (!leaving && element.is_node()) continue;

    const std::span<Change> own = std::span(changes).subspan(starts.back());
    if (!own.empty() && !fixities) fixities.emplace(root.tree());
    Piece rebuilt = own.empty() ? Piece() : rebuild(view_of<SyntaxNode>(element), own, rules, *fixities);
    Change change = outcome(element, std::move(rebuilt), rewriter);
    if (change.replacement.has_failed()) return Error{change.replacement.text()};
    changes.erase(changes.begin() + static_cast<std::ptrdiff_t>(starts.back()), changes.end());
    starts.pop_back();
    if (!change.replacement.is_absent()) changes.push_back(std::move(change));
  }
  if (changes.empty()) return detach(root);
  const std::optional<SyntaxElement>& result = changes.front().replacement.element();
  if (result->is_token()) return Error{"only a node can replace the root"};
  const Snippet snippet = edit_detail::snippet_of(*result);
  Result<SyntaxTree> written = edit_detail::build_in_place_of(root, snippet);
  if (!written || written->root().kind() == root.language().kinds.root()) return written;
  return edit_detail::with_lineage(*written, {snippet});
}

}  // namespace holly::view_detail
