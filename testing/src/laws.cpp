#include <holly/cst/compare.h>
#include <holly/cst/verify.h>
#include <holly/parser/detail/noticed.h>
#include <holly/testing/laws.h>

#include <algorithm>

namespace holly {
namespace {

std::string describe(std::span<const Diagnostic> diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    text += "\n  " + std::to_string(diagnostic.range.start) + ".." + std::to_string(diagnostic.range.end) + " " +
            diagnostic.message;
  }
  return text;
}

/// Whether each edit's new text lies in one of the `changed` ranges, which must be sorted and disjoint.
bool covers(std::span<const TextRange> changed, std::span<const TextEdit> sorted) {
  const auto out_of_order = [](TextRange left, TextRange right) { return left.end > right.start; };
  if (std::ranges::adjacent_find(changed, out_of_order) != changed.end()) return false;
  std::uint32_t growth = 0;
  return std::ranges::all_of(sorted, [&](const TextEdit& edit) {
    const auto size = static_cast<std::uint32_t>(edit.text.size());
    const TextRange inserted{edit.range.start + growth, edit.range.start + growth + size};
    growth += size - edit.range.size();
    return (size == 0 && edit.range.empty()) ||
           std::ranges::any_of(changed, [&](TextRange range) { return range.contains(inserted); });
  });
}

/// The causes follow from the tree and the noticed errors. Looking for them in garbage is slow, and finds nothing.
bool have_equal_errors(const Parse& left, const Parse& right) {
  constexpr std::size_t few = 3;
  const std::span<const Diagnostic> noticed = parser_detail::noticed_errors(left);
  if (!std::ranges::equal(noticed, parser_detail::noticed_errors(right))) return false;
  return noticed.size() > few || std::ranges::equal(left.diagnostics(), right.diagnostics());
}

}  // namespace

std::optional<Error> check_round_trip(const Language& language, std::string_view text) {
  const Parse parsed = parse(language, text);
  if (parsed.tree().text() != text || parsed.root().text() != text) return Error{"the tree's text is not the input"};
  if (std::optional<Error> fault = verify(parsed.tree())) return fault;
  for (const Diagnostic& diagnostic : parsed.diagnostics()) {
    if (diagnostic.range.start > diagnostic.range.end || diagnostic.range.end > text.size()) {
      return Error{"a diagnostic lies outside the text: " + diagnostic.message};
    }
  }
  const auto is_error = [](SyntaxElement e) {
    return e.kind() == CommonKind::Error || e.kind() == CommonKind::Invalid;
  };
  if (parsed.ok() && std::ranges::any_of(parsed.root().elements(), is_error)) {
    return Error{"the tree has an error node or token, but no diagnostic"};
  }
  return std::nullopt;
}

Result<Reparse> checked_reparse(const Parse& old, std::span<const TextEdit> edits) {
  Result<Reparse> result = reparse(old, edits);
  if (!result) return result;

  std::vector<TextEdit> sorted(edits.begin(), edits.end());
  std::ranges::stable_sort(sorted, {}, [](const TextEdit& e) { return std::pair(e.range.start, e.range.end); });
  const Parse full = parse(old.tree().language(), apply_edits(old.tree().text(), sorted), old.options());
  if (!exactly_equal(result->parse.tree(), full.tree())) return Error{"the reparsed tree is not that of a full parse"};
  if (!have_equal_errors(result->parse, full)) {
    return Error{"the reparse reports:" + describe(result->parse.diagnostics()) +
                 "\nbut a full parse reports:" + describe(full.diagnostics())};
  }
  if (std::optional<Error> fault = verify(result->parse.tree())) return *fault;
  if (!covers(result->changed, sorted)) return Error{"the changed ranges miss an edit"};
  return result;
}

}  // namespace holly
