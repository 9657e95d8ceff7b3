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

/// Whether the `size` new bytes at `start` have made a fence, alone or with those beside them.
bool has_fence_near(const Lines& lines, std::uint32_t start, std::size_t size) {
  constexpr auto reach = static_cast<std::uint32_t>(fence_prefix.size());
  const TextRange nearby{start - std::min(start, reach), start + static_cast<std::uint32_t>(size) + reach};
  return lines.slice(nearby).find(fence_prefix) != std::string::npos;
}

}  // namespace

Document::Document(const LanguageSupport& support, names::Project& project, const Address& address, Parse parse,
                   ColumnUnit unit)
    : support_(support),
      project_(project),
      id_(project.set(address.path, std::move(parse))),
      uri_(address.uri),
      unit_(unit),
      unchecked_({0, project.parse(id_).tree().text_size()}) {}

const Lines& Document::lines() const {
  if (!lines_) {
    const std::string text = parse().tree().text();
    lines_.emplace(text, unit_);
    may_have_fences_ = text.find(fence_prefix) != std::string::npos;
  }
  return *lines_;
}

bool Document::may_have_fences() const { return lines().size() != 0 && may_have_fences_; }

std::optional<Error> Document::apply(std::span<const Change> changes) {
  std::size_t largest_size = lines().size();
  for (const Change& change : changes) largest_size = (change.range ? largest_size : 0) + change.text.size();
  if (largest_size > max_text_size) return Error{"the document is over the size limit"};

  const bool is_incremental = changes.size() <= max_reparses &&
                              std::ranges::all_of(changes, [](const Change& c) { return c.range.has_value(); });
  for (const Change& change : changes) {
    const TextRange range = change.range ? lines_->offsets(*change.range) : TextRange{0, lines_->size()};
    lines_->replace(range, change.text);
    may_have_fences_ = may_have_fences_ || has_fence_near(*lines_, range.start, change.text.size());
    if (is_incremental) follow({range, std::string(change.text)});
  }
  if (!is_incremental) parse_afresh(parse().options());
  return std::nullopt;
}

bool Document::configure(FileSettings settings) {
  settings_ = std::move(settings);
  if (settings_.parse.defines == parse().options().defines) return false;
  parse_afresh(settings_.parse);
  return true;
}

void Document::parse_afresh(ParseOptions options) {
  const std::uint32_t size = lines().size();
  project_.set(std::string(project_.path(id_)),
               holly::parse(*support_.language, lines().slice({0, size}), std::move(options)));
  outline_.reset();
  warnings_.clear();
  unchecked_ = {0, size};
}

void Document::follow(const TextEdit& edit) {
  // It cannot fail: the edit lies inside the text, and the size has been checked.
  const Reparse next = *reparse(parse(), edit);
  project_.update(id_, next);
  outline_.reset();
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
  const TextRange range = with_neighbours(parse().root(), *std::exchange(unchecked_, std::nullopt));
  std::vector<Diagnostic> found;
  for (const DetachedDoc& doc : detached_docs(parse().tree(), range)) {
    if (doc.range.touches(range)) found.push_back(doc.diagnostic());
  }
  std::erase_if(warnings_, [range](const Diagnostic& warning) { return warning.range.touches(range); });
  const auto place =
      std::ranges::partition_point(warnings_, [range](const Diagnostic& w) { return w.range.start < range.start; });
  warnings_.insert(place, found.begin(), found.end());
  return warnings_;
}

const std::vector<OutlineEntry>& Document::outline() const {
  if (!outline_) outline_ = outline_of(parse().root(), support_.editor);
  return *outline_;
}

}  // namespace holly::lsp
