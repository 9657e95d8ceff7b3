#include "driver.h"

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
  if (!(step_ == Resume::root_step ? parse_root_item() : parser_.run_step(parser_.steps_[step_]))) return false;
  parser_.begin_item();
  return true;
}

bool Driver::parse_root_item() {
  const Token* const before = parser_.token_;
  if (parser_.run_step(parser_.steps_[Resume::root_step])) return true;
  if (before->kind == CommonKind::Eof) return false;
  if (parser_.token_ == before) parser_.skip_token();
  parser_.take_back_trivia();
  return true;
}

void Driver::parse_items() {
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
