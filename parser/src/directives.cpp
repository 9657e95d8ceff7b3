#include "directives.h"

#include <algorithm>

namespace holly::parser_detail {

DirectiveChange::DirectiveChange(const ParseData& old, const TokenBuffer& piece, std::uint32_t start)
    : old_(old),
      piece_(piece),
      start_(start),
      first_(old.directives_before(start)),
      end_(first_),
      next_trivia_(piece.trivia.data()) {}

void DirectiveChange::extend(std::uint32_t length, std::uint32_t old_end) {
  const Language& language = old_.tree.language();
  const std::size_t taken_before = texts_.size() + end_;
  for (; next_trivia_->start < length; ++next_trivia_) {
    if (language.kinds[next_trivia_->kind].category != Category::Directive) continue;
    texts_.push_back(piece_.text.substr(next_trivia_->start, next_trivia_->end - next_trivia_->start));
    offsets_.push_back(start_ + next_trivia_->start);
  }
  end_ = old_.directives_before(old_end);
  if (texts_.size() + end_ == taken_before) return;

  const auto old_so_far = std::span(old_.environment->directives).first(end_);
  const auto agree = language.grammar->directives_agree;
  is_empty_ = std::ranges::equal(texts_, old_so_far.subspan(first_));
  has_effect_ =
      !is_empty_ && (agree == nullptr || !agree(old_.environment->options.defines, old_so_far, directives_so_far()));
}

std::optional<std::size_t> DirectiveChange::unchanged_before(std::uint32_t offset) const {
  const auto count = static_cast<std::size_t>(std::ranges::lower_bound(offsets_, offset) - offsets_.begin());
  const auto old = std::span(old_.environment->directives).subspan(first_, std::min(count, end_ - first_));
  return std::ranges::equal(std::span(texts_).first(count), old) ? std::optional(first_ + count) : std::nullopt;
}

std::vector<std::string> DirectiveChange::directives_so_far() const {
  const auto earlier = std::span(old_.environment->directives).first(first_);
  std::vector<std::string> directives(earlier.begin(), earlier.end());
  directives.insert(directives.end(), texts_.begin(), texts_.end());
  return directives;
}

std::shared_ptr<const Environment> DirectiveChange::environment() const {
  if (is_empty_) return old_.environment;
  auto environment = std::make_shared<Environment>(*old_.environment);
  const auto later = std::span(old_.environment->directives).subspan(end_);
  environment->directives = directives_so_far();
  environment->directives.insert(environment->directives.end(), later.begin(), later.end());
  return environment;
}

std::vector<std::uint32_t> DirectiveChange::offsets(Shift shift) const {
  const std::span<const std::uint32_t> old = old_.directive_offsets;
  std::vector<std::uint32_t> offsets;
  offsets.reserve(old.size() + offsets_.size());
  offsets.assign(old.begin(), old.begin() + static_cast<std::ptrdiff_t>(first_));
  offsets.insert(offsets.end(), offsets_.begin(), offsets_.end());
  for (const std::uint32_t offset : old.subspan(end_)) offsets.push_back(shift(offset));
  return offsets;
}

}  // namespace holly::parser_detail
