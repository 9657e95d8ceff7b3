#include <holly/cst/detail/trivia.h>
#include <holly/cst/editor.h>
#include <holly/syntax-kinds/check.h>

#include "commit.h"
#include "lists.h"
#include "plan.h"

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
  return {Snippet(element), element, true};
}

void insert(EditPlan& plan, std::vector<Insertion> Site::* side, const SyntaxElement& anchor, Insertion insertion) {
  if (insertion.line_ends > max_distance) plan.fail("too many line ends are asked for", anchor);
  if (!anchor.is_trivia() || is_whitespace(anchor)) {
    if (plan.accept(anchor)) (plan.change(anchor).*side).push_back(std::move(insertion));
    return;
  }
  // Beside a comment, it is a neighbour of the code before that comment, or else of the code after it.
  insertion.offset = side == &Site::after ? anchor.range().end : anchor.range().start;
  const auto before = code_sibling_before(anchor);
  const auto after = code_sibling_after(anchor);
  const bool follows = before && (side == &Site::after || !after);
  if (!before && !after) return plan.fail("an insertion needs code beside it", anchor);
  if (follows && side == &Site::before) insertion.offset = anchor.previous_sibling()->range().start;
  if (!follows && side == &Site::after) insertion.offset = anchor.next_sibling()->range().end;
  insert(plan, follows ? &Site::after : &Site::before, follows ? *before : *after, std::move(insertion));
}

/// Whether all the code that `snippet` puts together is of `language`, and none of it is whitespace.
bool can_be_inserted(const Snippet& snippet, const Language& language) {
  std::vector<const SnippetData*> pending{&data_of(snippet)};
  while (!pending.empty()) {
    const SnippetData& data = *pending.back();
    pending.pop_back();
    if (data.model && (&data.model->first.language() != &language || is_whitespace(data.model->first))) return false;
    for (const SnippetData::Fill& fill : data.fills) pending.push_back(&data_of(fill.filler));
  }
  return true;
}

}  // namespace

std::optional<SyntaxElement> Edited::find(Mark mark) const {
  const auto index = static_cast<std::uint32_t>(mark) - static_cast<std::uint32_t>(first_mark_);
  if (index >= marks_.size() || marks_[index].range.empty()) return std::nullopt;
  return find_element(tree_.root(), marks_[index].range, marks_[index].kind);
}

Editor::Editor(SyntaxTree tree) : Editor(std::move(tree), {}) {}
Editor::Editor(SyntaxTree tree, const EditOptions& options)
    : plan_(std::make_unique<EditPlan>(std::move(tree), options)) {}
Editor::Editor(Editor&& other) noexcept = default;
Editor& Editor::operator=(Editor&& other) noexcept = default;
Editor::~Editor() = default;

EditPlan& Editor::plan() const {
  HOLLY_REQUIRE(plan_ != nullptr, "the editor must not have been moved from");
  return *plan_;
}

const SyntaxTree& Editor::tree() const { return plan().tree(); }

void Editor::replace(const SyntaxElement& target, const SyntaxElement& replacement) {
  if (accept_code(plan(), target)) plan().substitute(target, plan().copy(replacement), false);
}

void Editor::substitute(const SiblingRun& target, const Snippet& snippet) {
  if (!can_be_inserted(snippet, tree().language())) {
    plan().fail("a snippet must be code of the tree's language", target.first);
  }
  if (target.last.is_trivia()) plan().fail("this edit needs a node or a token of code", target.last);
  const SnippetData::Form form = data_of(snippet).form;
  const SiblingRun place =
      form == SnippetData::Form::Nothing ? with_last_separator(target) : as_parent_if_whole(target);
  if (accept_code(plan(), place.first)) plan().substitute(place, {snippet}, true);
}

void Editor::replace_text(const SyntaxToken& token, std::string text) {
  if (text.empty()) plan().fail("a token cannot be empty; remove it", token);
  if (plan().accept(token)) plan().fill(token).text = std::move(text);
}

void Editor::insert_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(plan(), &Site::before, anchor, {plan().copy(element), line_ends});
}

void Editor::insert_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(plan(), &Site::after, anchor, {plan().copy(element), line_ends});
}

void Editor::remove(const SyntaxElement& element) {
  if (plan().accept(element)) plan().take(element, false);
}

void Editor::move_before(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(plan(), &Site::before, anchor, {move_out(plan(), element), line_ends});
}

void Editor::move_after(const SyntaxElement& anchor, const SyntaxElement& element, LineEnds line_ends) {
  insert(plan(), &Site::after, anchor, {move_out(plan(), element), line_ends});
}

void Editor::move_over(const SyntaxElement& target, const SyntaxElement& element) {
  if (accept_code(plan(), target)) plan().fill(target).successor = move_out(plan(), element);
}

void Editor::hand_over_comments(const SyntaxNode& from, const SyntaxNode& to) {
  for (const Comment& comment : comments_of(from)) {
    if (comment.kind == CommentKind::Directive) continue;
    move_comment(comment.token, to,
                 comment.placement == Placement::Trailing ? Placement::Trailing : Placement::Leading);
  }
}

void Editor::move_comment(const SyntaxToken& comment, const SyntaxNode& to, Placement placement) {
  if (comment.info().category != Category::Comment) plan().fail("this token is not a comment", comment);
  if (placement == Placement::Dangling) plan().fail("a moved comment must lead or trail its new owner", comment);
  if (!plan().accept(comment) || !plan().accept(to)) return;
  plan().take(comment, true);
  Site& site = plan().change(to);
  (placement == Placement::Leading ? site.leading : site.trailing).push_back(comment);
}

void Editor::set_delta_from_previous(const SyntaxElement& element, Delta delta) {
  const auto first = element.first_token();
  if (!plan().accept(element) || !first) return;
  const std::int64_t spaces = std::int64_t{delta.columns} + (delta.lines == 0 ? 0 : column_of(anchor_of(*first)));
  if (spaces < 0 || spaces > max_distance || delta.lines > max_distance) {
    plan().fail("a delta leads to a place where no token can stand", element);
    return;
  }
  Site& site = plan().change(element);
  if (site.space) plan().fail("two edits overlap", element);
  site.space = std::string(delta.lines, '\n') + std::string(static_cast<std::size_t>(spaces), ' ');
}

void Editor::set_delta_from_anchor(const SyntaxElement& element, Delta delta) {
  const auto first = element.first_token();
  if (!plan().accept(element) || !first) return;
  const std::uint32_t previous_line = delta_from_anchor(*first).lines - delta_from_previous(*first).lines;
  if (delta.lines < previous_line) {
    plan().fail("a delta leads to a place where no token can stand", element);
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

Mark Editor::mark(const SyntaxElement& element) { return plan().mark(element); }

Result<Edited> Editor::commit() const {
  Result<Edited, Diagnostic> edited = commit_or_diagnose();
  if (!edited) return Error{edited.error().message};
  return *std::move(edited);
}

Result<Edited, Diagnostic> Editor::commit_or_diagnose() const {
  Result<Walked, Diagnostic> walked = carry_out(plan());
  if (!walked) return walked.error();
  Edited edited(std::move(walked->tree));
  edited.edits_ = std::move(walked->edits);
  edited.first_mark_ = Mark{plan().first_mark()};
  for (const Placed& place : walked->marks) edited.marks_.push_back({place.range, place.kind});
  return edited;
}

}  // namespace holly
