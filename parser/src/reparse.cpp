#include <holly/cst/detail/splice.h>
#include <holly/cst/detail/trivia.h>
#include <holly/parser/reparse.h>

#include <algorithm>
#include <tuple>

#include "fences.h"
#include "patch.h"

namespace holly {
namespace {

using parser_detail::ParseData;
using parser_detail::Patch;

Patch parse_afresh(const ParseData& old, const TextEdit& edit) {
  const std::string text = apply_edits(old.tree.text(), {&edit, 1});
  const parser_detail::Environment& environment = *old.environment;
  return {data_of(parser_detail::parse_whole(old.tree.language(), text, environment.options, environment.fragment)),
          {0, static_cast<std::uint32_t>(text.size())}};
}

/// The first line feed of a file, and the removal of its last, change what each carriage return in it means.
bool changes_line_ends(const ParseData& old, const TextEdit& edit) {
  const bool adds_one = edit.text.find('\n') != std::string::npos;
  if (!old.environment->has_line_feed) return adds_one;
  return !adds_one && detail::has_line_feed(old.tree, edit.range) &&
         !detail::has_line_feed(old.tree, {0, edit.range.start}) &&
         !detail::has_line_feed(old.tree, {edit.range.end, old.tree.text_size()});
}

/// Whether a parse has used up something of which a file has a fixed number, so that all its parts depend on each
/// other.
bool has_run_out(const ParseData& data) {
  // With no number left for a state some bookmarks are missing, and those bound the search for an error's cause.
  const bool lacks_bookmarks = data.legend.lexer_states.size() == parser_detail::Resume::max_lexer_state;
  return data.cuts.size() >= parser_detail::most_cuts || data.open_tokens.size() >= lexer_detail::most_open_tokens ||
         (lacks_bookmarks && !data.diagnostics.empty());
}

std::optional<Patch> reparse_locally(const ParseData& old, const TextEdit& edit, parser_detail::CloserIndex& closers) {
  const bool hit_limit = std::ranges::any_of(old.diagnostics, [](const Diagnostic& d) { return d.code == "limit"; });
  if (old.tree.text_size() == 0 || old.environment->fragment != nullptr || hit_limit || changes_line_ends(old, edit)) {
    return std::nullopt;
  }
  if (!parser_detail::first_to_close(old, edit, closers)) {
    if (std::optional<Patch> patch = parser_detail::relex_token(old, edit)) return patch;
  }
  if (has_run_out(old)) return std::nullopt;
  std::optional<Patch> patch = parser_detail::reparse_items(old, edit, closers);
  if (patch && has_run_out(patch->data)) return std::nullopt;
  return patch;
}

Patch reparse_one(const ParseData& old, const TextEdit& edit) {
  parser_detail::CloserIndex closers = old.closers.after(edit);
  std::optional<Patch> local = reparse_locally(old, edit, closers);
  Patch patch = local ? std::move(*local) : parse_afresh(old, edit);
  patch.data.closers = std::move(closers);
  return patch;
}

std::optional<Error> find_fault(const std::vector<const TextEdit*>& sorted, std::uint32_t text_size) {
  std::uint64_t size = text_size;
  std::uint32_t previous_end = 0;
  for (const TextEdit* edit : sorted) {
    if (edit->range.start > edit->range.end || edit->range.end > text_size)
      return Error{"an edit lies outside the text"};
    if (edit->range.start < previous_end) return Error{"two edits overlap"};
    previous_end = edit->range.end;
    size = size + edit->text.size() - edit->range.size();
  }
  if (size > max_text_size) return Error{"the edits take the text past the size limit"};
  return std::nullopt;
}

/// One edit that does all of `sorted`.
TextEdit merge(const SyntaxTree& tree, std::span<const TextEdit* const> sorted) {
  TextEdit merged{{sorted.front()->range.start, sorted.front()->range.start}, {}};
  for (const TextEdit* edit : sorted) {
    detail::append_text(detail::root_slot(tree), {merged.range.end, edit->range.start}, merged.text);
    merged.text += edit->text;
    merged.range.end = edit->range.end;
  }
  return merged;
}

/// The changed ranges of a batch that is applied from its last edit to its first. They are kept as distances from the
/// end of the text, which earlier edits do not move.
class Changes {
 public:
  void add(TextRange range, std::uint32_t text_size) {
    TextRange from_end{text_size - range.end, text_size - range.start};
    for (; !ranges_.empty() && ranges_.back().end >= from_end.start; ranges_.pop_back()) {
      from_end = {std::min(from_end.start, ranges_.back().start), std::max(from_end.end, ranges_.back().end)};
    }
    ranges_.push_back(from_end);
  }

  std::vector<TextRange> take(std::uint32_t text_size) {
    std::ranges::reverse(ranges_);
    for (TextRange& range : ranges_) range = {text_size - std::min(range.end, text_size), text_size - range.start};
    return std::move(ranges_);
  }

 private:
  std::vector<TextRange> ranges_;
};

}  // namespace

Result<Reparse> reparse(const Parse& old, std::span<const TextEdit> edits) {
  std::vector<const TextEdit*> sorted;
  for (const TextEdit& edit : edits) {
    if (!edit.range.empty() || !edit.text.empty()) sorted.push_back(&edit);
  }
  const auto key = [](const TextEdit* edit) { return std::tuple(edit->range.start, edit->range.end, edit); };
  std::ranges::sort(sorted, {}, key);
  if (std::optional<Error> fault = find_fault(sorted, old.tree().text_size())) return *fault;

  Parse current = old;
  Changes changes;
  const auto apply = [&](const TextEdit& edit) {
    Patch patch = reparse_one(data_of(current), edit);
    changes.add(patch.changed, patch.data.tree.text_size());
    // The work done, in bytes of parsing: besides the text, each edit moves every diagnostic and directive.
    const std::size_t work =
        patch.changed.size() + 64 * (1 + patch.data.origins.size()) + patch.data.directive_offsets.size();
    current = publish(std::move(patch.data));
    return work;
  };
  // Once the edits have cost as much as a full parse, the rest are done as one, so a batch takes linear time.
  for (std::size_t work = 0; !sorted.empty() && work <= old.tree().text_size(); sorted.pop_back()) {
    work += apply(*sorted.back());
  }
  if (!sorted.empty()) apply(merge(current.tree(), sorted));
  return Reparse{current, changes.take(current.tree().text_size())};
}

}  // namespace holly
