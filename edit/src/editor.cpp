#include <holly/cst/detail/trivia.h>
#include <holly/cst/editor.h>

#include "plan.h"
#include "walk.h"

namespace holly {

using namespace edit_detail;

namespace {

/// Far beyond any real layout; it keeps a wrong number from asking for gigabytes of whitespace.
constexpr std::int64_t max_distance = 1 << 20;

bool accept_code(EditPlan& plan, const SyntaxElement& element) {
  if (element.is_trivia()) plan.fail("this edit needs a node or a token of code", element);
  return plan.accept(element);
}

Piece move_out(EditPlan& plan, const SyntaxElement& element) {
  if (accept_code(plan, element)) plan.take(element, true);
  return {element, true};
}

void insert(EditPlan& plan, std::vector<Insertion> Site::* side, const SyntaxElement& anchor, Insertion insertion) {
  if (insertion.line_ends > max_distance) plan.fail("too many line ends are asked for", anchor);
  if (accept_code(plan, anchor)) (plan.change(anchor).*side).push_back(std::move(insertion));
}

}  // namespace

std::optional<SyntaxElement> Edited::find(Mark mark) const {
  const auto index = static_cast<std::size_t>(mark);
  if (index >= marks_.size() || marks_[index].range.empty()) return std::nullopt;
  const Place& place = marks_[index];
  std::optional<SyntaxElement> found = tree_.root().covering_element(place.range);
  while (found && found->kind() != place.kind) found = found->parent();
  return found;
}

Editor::Editor(SyntaxTree tree) : plan_(std::make_unique<EditPlan>(std::move(tree))) {}
Editor::Editor(Editor&& other) noexcept = default;
Editor& Editor::operator=(Editor&& other) noexcept = default;
Editor::~Editor() = default;

void Editor::replace(const SyntaxElement& target, const SyntaxElement& replacement) {
  if (accept_code(*plan_, target)) plan_->fill(target).replacement = plan_->copy(replacement);
}

void Editor::replace_text(const SyntaxToken& token, std::string text) {
  if (text.empty()) plan_->fail("a token cannot be empty; remove it", token);
  if (plan_->accept(token)) plan_->fill(token).text = std::move(text);
}

void Editor::insert_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(*plan_, &Site::before, anchor, {plan_->copy(element), line_ends});
}

void Editor::insert_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(*plan_, &Site::after, anchor, {plan_->copy(element), line_ends});
}

void Editor::remove(const SyntaxElement& element) {
  if (plan_->accept(element)) plan_->take(element, false);
}

void Editor::move_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(*plan_, &Site::before, anchor, {move_out(*plan_, element), line_ends});
}

void Editor::move_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(*plan_, &Site::after, anchor, {move_out(*plan_, element), line_ends});
}

void Editor::move_over(const SyntaxElement& target, const SyntaxElement& element) {
  if (accept_code(*plan_, target)) plan_->fill(target).replacement = move_out(*plan_, element);
}

void Editor::hand_over_comments(const SyntaxNode& from, const SyntaxNode& to) {
  for (const Comment& comment : comments_of(from)) {
    if (comment.kind == CommentKind::Directive) continue;
    move_comment(comment.token, to,
                 comment.placement == Placement::Trailing ? Placement::Trailing : Placement::Leading);
  }
}

void Editor::move_comment(const SyntaxToken& comment, const SyntaxNode& to, Placement placement) {
  if (comment.info().category != Category::Comment) plan_->fail("this token is not a comment", comment);
  if (placement == Placement::Dangling) plan_->fail("a moved comment must lead or trail its new owner", comment);
  if (!plan_->accept(comment) || !plan_->accept(to)) return;
  plan_->take(comment, true);
  Site& site = plan_->change(to);
  (placement == Placement::Leading ? site.leading : site.trailing).push_back(comment);
}

void Editor::set_delta_from_previous(const SyntaxElement& element, Delta delta) {
  const auto first = element.first_token();
  if (!plan_->accept(element) || !first) return;
  const std::int64_t spaces = std::int64_t{delta.columns} + (delta.lines == 0 ? 0 : column_of(anchor_of(*first)));
  if (spaces < 0 || spaces > max_distance || delta.lines > max_distance) {
    plan_->fail("a delta leads to a place where no token can stand", element);
    return;
  }
  Site& site = plan_->change(element);
  if (site.space) plan_->fail("two edits overlap", element);
  site.space = std::string(delta.lines, '\n') + std::string(static_cast<std::size_t>(spaces), ' ');
}

void Editor::set_delta_from_anchor(const SyntaxElement& element, Delta delta) {
  const auto first = element.first_token();
  if (!plan_->accept(element) || !first) return;
  const std::uint32_t previous_line = delta_from_anchor(*first).lines - delta_from_previous(*first).lines;
  if (delta.lines < previous_line) {
    plan_->fail("a delta leads to a place where no token can stand", element);
    return;
  }
  delta.lines -= previous_line;
  if (delta.lines == 0) {
    const auto space = first->previous_token();
    const std::uint32_t previous_end = column_of(space && is_whitespace(*space) ? *space : *first);
    delta.columns -= static_cast<std::int32_t>(previous_end - column_of(anchor_of(*first)));
  }
  set_delta_from_previous(element, delta);
}

Mark Editor::mark(const SyntaxElement& element) { return plan_->mark(element); }

Result<Edited> Editor::commit() const {
  if (plan_->error()) return *plan_->error();
  std::optional<EditPlan> completed;
  if (is_incomplete(*plan_)) complete(completed.emplace(*plan_));
  Result<Walked> walked = walk(completed ? *completed : *plan_);
  if (!walked) return walked.error();
  Edited edited(std::move(walked->tree));
  edited.edits_ = std::move(walked->edits);
  for (const Placed& place : walked->marks) edited.marks_.push_back({place.range, place.kind});
  return edited;
}

}  // namespace holly
