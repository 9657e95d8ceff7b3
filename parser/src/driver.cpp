#include "driver.h"

#include <tuple>
#include <utility>

#include "fences.h"

namespace holly::parser_detail {

void Driver::resume(Resume from) {
  step_ = from.step;
  parser_.depth_ = from.depth;
  parser_.context_ = from.context;
  parser_.quiet_ = from.quiet;
  parser_.error_token_ = parser_.quiet_ ? parser_.token_ : nullptr;
  parser_.set_layout_column(from.layout_column);
}

bool Driver::parse_item() {
  parser_.begin_item();
  if (!(step_ == Resume::root_step ? parse_fenced_item() : parser_.run_step(parser_.legend_.steps[step_])))
    return false;
  parser_.begin_item();
  return true;
}

bool Driver::parses_cleanly() {
  parser_.begin_item();
  const std::size_t errors = parser_.errors_.size();
  parse_root_item();
  return !has_failed_since(errors);
}

bool Driver::may_have_made_fence(SyntaxKind item) const {
  const Recovery& recovery = parser_.language_.grammar->recovery;
  const auto may_make_fence = [&](const Token& token) {
    return token.indent == 1 && (!recovery.sections.contains(item) || recovery.declaration_starts.contains(token.kind));
  };
  return has_fences_ && std::any_of(parser_.buffer_.tokens.data(), parser_.token_, may_make_fence);
}

bool Driver::parse_fenced_item() {
  if (!has_fences_) return parse_root_item();
  furthest_before_cut_ = nullptr;
  const Parser::Snapshot before = parser_.snapshot();
  const auto earlier = std::tuple(parser_.seen_, parser_.quiet_, parser_.gave_up_, parser_.error_token_);
  const std::size_t errors = parser_.errors_.size();
  if (!parse_root_item()) return false;
  fence_ = find_fence(parser_.language_, parser_.buffer_, parser_.last_node(), before.token + 1, parser_.token_);
  if (fence_ == nullptr) return true;

  const std::uint32_t start = before.token->start;
  if (!has_failed_since(errors) || cuts_.size() == most_cuts) {
    crossings_.push_back({start, parser_.consumed_});
    return true;
  }
  furthest_before_cut_ = &furthest_token();
  parser_.restore(before);
  std::tie(parser_.seen_, parser_.quiet_, parser_.gave_up_, parser_.error_token_) = earlier;
  parser_.errors_.resize(errors);
  parse_up_to(fence_);
  cuts_.push_back({start, parser_.consumed_});
  crossings_.push_back({start, is_at_fence() ? fence_->end : static_cast<std::uint32_t>(max_text_size)});
  return true;
}

/// The rules see the end of the text in the fence's place. The buffer belongs to this parse alone.
void Driver::parse_up_to(const Token* fence) {
  Token& changed = parser_.buffer_.storage.get()[fence - parser_.buffer_.tokens.data()];
  const SyntaxKind kind = std::exchange(changed.kind, CommonKind::Eof);
  parse_root_item();
  changed.kind = kind;
  parser_.classify();
}

bool Driver::parse_root_item() {
  const Token* const before = parser_.token_;
  if (parser_.run_step(parser_.legend_.steps[Resume::root_step])) return true;
  if (before->kind == CommonKind::Eof) return false;
  if (parser_.token_ == before) parser_.skip_token();
  parser_.take_back_trivia();
  return true;
}

// A script can be thousands of short items, for which the calls around each would cost more than the checks.
[[gnu::flatten]] void Driver::parse_items() {
  while (parse_item()) {
    if (const std::optional<Resume> point = resume_point()) builder().push(point->to_bookmark());
  }
}

void Driver::parse_fragment(Rule rule) {
  parser_.begin_item();
  if (!rule(parser_)) parser_.expected("the start of the construct asked for");
  parser_.set_layout_column(0);
  if (!parser_.at_end()) parser_.recover("the end of the text");
}

}  // namespace holly::parser_detail
