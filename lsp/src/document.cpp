#include "document.h"

#include <holly/cst/comments.h>
#include <holly/parser/reparse.h>

#include <algorithm>
#include <utility>

#include "navigation.h"

namespace holly::lsp {
namespace {

/// A longer batch, such as a formatter's, is followed by one full parse, so that its cost has a bound.
constexpr std::size_t max_reparses = 32;

/// Where `range` is after `edit`. An end inside the replaced text moves outwards.
TextRange moved(TextRange range, const TextEdit& edit) {
  const auto new_end = static_cast<std::uint32_t>(edit.range.start + edit.text.size());
  const auto move = [&](std::uint32_t offset, std::uint32_t inside) {
    if (offset < edit.range.start) return offset;
    return offset > edit.range.end ? offset - edit.range.end + new_end : inside;
  };
  return {move(range.start, edit.range.start), move(range.end, new_end)};
}

/// `range` with the trivia on both sides of it. What a doc comment attaches to depends on the code next to it.
TextRange with_neighbours(const SyntaxNode& root, TextRange range) {
  const auto before = range.start == 0 ? std::nullopt : code_up_to(root.token_at(range.start - 1));
  const auto after = code_from(root.token_at(range.end));
  return {before ? before->range().start : 0, after ? after->range().end : root.range().end};
}

}  // namespace

Document::Document(const LanguageSupport& support, std::string_view text, ColumnUnit unit, ParseOptions options)
    : support_(&support),
      unit_(unit),
      text_(text),
      lines_(text),
      parse_(holly::parse(*support.language, text, std::move(options))),
      unchecked_({0, parse_.tree().text_size()}) {}

std::optional<Error> Document::apply(std::span<const Change> changes) {
  std::size_t largest_size = text_.size();
  for (const Change& change : changes) largest_size = (change.range ? largest_size : 0) + change.text.size();
  if (largest_size > max_text_size) return Error{"the document is over the size limit"};

  symbols_.reset();
  const bool is_incremental = changes.size() <= max_reparses &&
                              std::ranges::all_of(changes, [](const Change& c) { return c.range.has_value(); });
  for (const Change& change : changes) {
    const TextRange range =
        change.range ? offsets(*change.range) : TextRange{0, static_cast<std::uint32_t>(text_.size())};
    text_.replace(range.start, range.size(), change.text);
    lines_.update(range, text_);
    if (is_incremental) follow({range, std::string(change.text)});
  }
  if (!is_incremental) parse_afresh();
  return std::nullopt;
}

void Document::parse_afresh() {
  parse_ = holly::parse(*support_->language, text_, parse_.options());
  warnings_.clear();
  unchecked_ = {0, parse_.tree().text_size()};
}

void Document::follow(const TextEdit& edit) {
  // It cannot fail: the edit lies inside the text, and the size has been checked.
  Reparse next = *reparse(parse_, edit);
  parse_ = std::move(next.parse);
  for (Diagnostic& warning : warnings_) warning.range = moved(warning.range, edit);
  if (unchecked_) unchecked_ = moved(*unchecked_, edit);
  mark_unchecked(moved(edit.range, edit));
  for (const TextRange range : next.changed) mark_unchecked(range);
}

void Document::mark_unchecked(TextRange range) {
  const TextRange old = unchecked_.value_or(range);
  unchecked_ = {std::min(old.start, range.start), std::max(old.end, range.end)};
}

std::span<const Diagnostic> Document::warnings() const {
  if (!unchecked_) return warnings_;
  const TextRange range = with_neighbours(parse_.root(), *std::exchange(unchecked_, std::nullopt));
  std::vector<Diagnostic> found;
  for (const DetachedDoc& doc : detached_docs(parse_.tree(), range)) {
    if (doc.range.touches(range)) found.push_back(doc.diagnostic());
  }
  std::erase_if(warnings_, [range](const Diagnostic& warning) { return warning.range.touches(range); });
  const auto place =
      std::ranges::partition_point(warnings_, [range](const Diagnostic& w) { return w.range.start < range.start; });
  warnings_.insert(place, found.begin(), found.end());
  return warnings_;
}

const SymbolTable& Document::symbols() const {
  if (!symbols_) symbols_.emplace(parse_.root());
  return *symbols_;
}

}  // namespace holly::lsp
