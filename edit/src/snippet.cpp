#include <holly/cst/builder.h>
#include <holly/cst/detail/lineage.h>
#include <holly/edit/detail/snippet_data.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>

#include "runs.h"

namespace holly {

using edit_detail::SnippetData;

namespace {

/// Snippets and lineages own one another as deeply as trees nest, so one that dies while another is being destroyed
/// waits for its turn, and takes no stack.
void destroy_in_turn(std::shared_ptr<const void> dying) {
  thread_local std::vector<std::shared_ptr<const void>>* waiting = nullptr;
  if (waiting != nullptr) return waiting->push_back(std::move(dying));
  std::vector<std::shared_ptr<const void>> queue;
  queue.push_back(std::move(dying));
  waiting = &queue;
  while (!queue.empty()) {
    const std::shared_ptr<const void> next = std::move(queue.back());
    queue.pop_back();
  }
  waiting = nullptr;
}

template <class T>
std::shared_ptr<T> share_without_recursion(T value) {
  return {new T(std::move(value)), [](T* dying) { destroy_in_turn(std::shared_ptr<const T>(dying)); }};
}

Snippet make_snippet(SnippetData::Form form, const SiblingRun& model) {
  if (model.is_single()) form = SnippetData::Form::Element;
  return Snippet(share_without_recursion(SnippetData{form, model.first.tree(), model}));
}

TextRange moved_by(TextRange range, std::uint32_t from, std::uint32_t to) {
  return {range.start - from + to, range.end - from + to};
}

}  // namespace

Snippet::Snippet(const SyntaxElement& model) : Snippet(make_snippet(SnippetData::Form::Element, model)) {}

Snippet Snippet::made(const SyntaxElement& node) { return edit_detail::snippet_of(node); }

Snippet Snippet::operand(const SiblingRun& model) {
  return make_snippet(SnippetData::Form::Operand, edit_detail::as_parent_if_whole(model));
}

Snippet Snippet::entries(const SiblingRun& model) { return make_snippet(SnippetData::Form::Entries, model); }

Snippet Snippet::nothing() { return Snippet(share_without_recursion(SnippetData{})); }

SnippetData& Snippet::own_data() {
  HOLLY_REQUIRE(edit_detail::data_of(*this).model, "an empty snippet has no parts");
  if (data_.use_count() > 1) data_ = share_without_recursion(*data_);
  return *data_;
}

void Snippet::fill(const SiblingRun& hole, Snippet filler) {
  SnippetData& data = own_data();
  HOLLY_REQUIRE(edit_detail::lies_within(hole, *data.model), "a hole must lie in the snippet's model");
  const auto start_of = [](const SnippetData::Fill& fill) { return fill.hole.range().start; };
  const auto next = std::ranges::lower_bound(data.fills, hole.range().start, {}, start_of);
  HOLLY_REQUIRE((next == data.fills.end() || hole.range().end <= start_of(*next)) &&
                    (next == data.fills.begin() || std::prev(next)->hole.range().end <= hole.range().start),
                "a snippet's holes must not overlap");
  data.fills.insert(next, {hole, std::move(filler)});
}

void Snippet::keep_gap(const SyntaxElement& element, const SyntaxElement& old) {
  SnippetData& data = own_data();
  HOLLY_REQUIRE(edit_detail::lies_within(element, *data.model), "the element must lie in the snippet's model");
  HOLLY_REQUIRE(!element.is_trivia() && !old.is_trivia(), "a gap is what stands before a node or a token of code");
  const std::uint32_t offset = element.range().start;
  // The gap before the model is that of the place where it goes.
  if (offset == data.model->range().start) return;
  auto next = std::ranges::lower_bound(data.gaps, offset, {}, &SnippetData::KeptGap::offset);
  if (next != data.gaps.end() && next->offset == offset) next = data.gaps.erase(next);
  data.gaps.insert(next, {offset, old.tree(), old});
}

namespace edit_detail {

const SnippetData& data_of(const Snippet& snippet) {
  HOLLY_REQUIRE(snippet.data_ != nullptr, "the snippet must not have been moved from");
  return *snippet.data_;
}

SyntaxTree with_lineage(const SyntaxTree& tree, Lineage lineage) {
  return detail::with_lineage(tree, share_without_recursion(std::move(lineage)));
}

Snippet snippet_of(const SyntaxElement& element) {
  std::shared_ptr<const Lineage> lineage = detail::lineage_of(element.tree());
  if (lineage != nullptr && !element.parent()) return lineage->snippet;
  if (lineage == nullptr || !lineage->is_mirror) return Snippet(element);

  const SyntaxKind kind = element.kind();
  for (TextRange range = element.range();;) {
    const auto start_of = [](const Lineage::Splice& splice) { return splice.outer.start; };
    const auto next = std::ranges::upper_bound(lineage->splices, range.start, {}, start_of);
    const Lineage::Splice* splice = next == lineage->splices.begin() ? nullptr : &*std::prev(next);
    if (splice == nullptr || splice->outer.end <= range.start) {
      const SyntaxNode model = *data_of(lineage->snippet).model->first.as_node();
      range = splice != nullptr ? moved_by(range, splice->outer.end, splice->replaced_end)
                                : moved_by(range, 0, model.range().start);
      return Snippet(find_element(model, range, kind).value_or(element));
    }
    // Parentheses that nobody asked for stand for what they hold, and are added again where they are needed.
    if (!splice->inner.contains(range)) return element.is_node() ? splice->snippet : Snippet(element);
    range = moved_by(range, splice->inner.start, splice->source_range.start);
    if (range == splice->source_range && kind == splice->kind) return splice->snippet;
    if (splice->source) return Snippet(find_element(splice->source->root(), range, kind).value_or(element));
    lineage = std::shared_ptr(splice->source_mirror);
  }
}

Lineage::Splice splice_of(const SyntaxElement& element) {
  Lineage::Splice splice{.snippet = snippet_of(element), .kind = element.kind(), .source_range = element.range()};
  std::shared_ptr<const Lineage> lineage = detail::lineage_of(element.tree());
  if (lineage != nullptr && lineage->is_mirror) {
    splice.source_mirror = std::move(lineage);
  } else {
    splice.source = element.tree();
  }
  return splice;
}

SyntaxTree lone_token(const Language& language, SyntaxKind kind, std::string_view text) {
  TreeBuilder builder(language);
  builder.start_node(CommonKind::Error);
  builder.token(kind, text);
  builder.finish_node();
  return *builder.finish();
}

Snippet made_snippet(const SyntaxTree& skeleton) {
  return Snippet(share_without_recursion(SnippetData{
      .form = SnippetData::Form::Element, .tree = skeleton, .model = skeleton.root(), .has_made_gaps = true}));
}

}  // namespace edit_detail
}  // namespace holly
