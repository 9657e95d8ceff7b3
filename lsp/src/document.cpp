#include "document.h"

#include <holly/parser/reparse.h>

#include <algorithm>
#include <utility>

namespace holly::lsp {
namespace {

/// A longer batch, such as a formatter's, is followed by one full parse, so that its cost has a bound.
constexpr std::size_t max_reparses = 32;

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
      unit_(unit) {}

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
  const patterns::RuleSet* const old_rules = rules();
  // The old rules live on in `settings`, so that new ones cannot have their address.
  std::swap(settings_, settings);
  if (rules() != old_rules) warnings_.forget();
  if (settings_.parse.defines == parse().options().defines) return rules() != old_rules;
  parse_afresh(settings_.parse);
  return true;
}

void Document::parse_afresh(ParseOptions options) {
  const std::uint32_t size = lines().size();
  project_.set(std::string(project_.path(id_)),
               holly::parse(*support_.language, lines().slice({0, size}), std::move(options)));
  outline_.reset();
  warnings_.forget();
}

void Document::follow(const TextEdit& edit) {
  // It cannot fail: the edit lies inside the text, and the size has been checked.
  const Reparse next = *reparse(parse(), edit);
  bool touches_import = lint_depends_on(edit.range);
  project_.update(id_, next);
  for (const TextRange range : next.changed) touches_import = touches_import || lint_depends_on(range);
  outline_.reset();
  warnings_.follow(edit, next);
  if (touches_import) warnings_.forget();
}

bool Document::lint_depends_on(TextRange range) const {
  if (rules() == nullptr || support_.editor.is_import == nullptr) return false;
  return std::ranges::any_of(top_level_nodes(parse().root(), range), support_.editor.is_import);
}

const std::vector<OutlineEntry>& Document::outline() const {
  if (!outline_) outline_ = outline_of(parse().root(), support_.editor);
  return *outline_;
}

}  // namespace holly::lsp
