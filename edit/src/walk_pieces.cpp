// The part of the walk that leaves one source for another: substitutions, holes, moves and insertions.

#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <iterator>

#include "fit.h"
#include "lists.h"
#include "walker.h"

namespace holly::edit_detail {
namespace {

using Form = SnippetData::Form;

std::optional<SyntaxKind> own_terminator(const SyntaxElement& element) {
  const auto last = element.is_node() ? element.as_node()->last_child() : std::nullopt;
  return last && is_separator(*last) ? std::optional(last->kind()) : std::nullopt;
}

std::optional<SyntaxKind> separator_after(const SyntaxElement& entry) {
  const auto next = code_sibling_after(entry);
  return next && is_separator(*next) ? std::optional(next->kind()) : std::nullopt;
}

/// Whether `separator` ends the node around `child`, as the `;` of `while a do B;` does, and not a list's entry.
bool ends_parent(const SyntaxElement& separator, const SyntaxElement& child) {
  return !separator.next_sibling() && !could_stand_beside(child, child.kind());
}

}  // namespace

/// The widest that starts at `element`, lies in the source, and is not the one that is being made.
const Substitution* Walker::substitution_at(const SyntaxElement& element, const Site* site) {
  if (site == nullptr || site->substitutions.empty()) return nullptr;
  std::uint32_t end = reader().model().range().end;
  if (const auto& setting = source().setting; setting && setting->holdings->target().first == element) {
    end = std::min(end, setting->holdings->target().range().end - 1);
  }
  const auto beyond = site->substitutions.upper_bound(end);
  return beyond == site->substitutions.begin() ? nullptr : &std::prev(beyond)->second;
}

void Walker::substitute(const Substitution& substitution, bool is_repeat) {
  if (substitution.number < substituted_.size()) substituted_[substitution.number] = true;
  if (const auto& element = substitution.piece.element; element && !plan_.is_in_tree(*element)) {
    later({.run = &Walker::record_marks, .site = plan_.find(*element)});
  }
  const Snippet& snippet = snippet_for(substitution.piece);
  auto holdings = std::make_shared<Holdings>(plan_, substitution.target, snippet, substitution.keeps_every_comment);
  if (holdings->obstacle() && !error_ && !is_repeat) {
    error_ = error_at("a directive or disabled text stands in what is replaced", *holdings->obstacle());
  }
  fill(substitution.target, snippet, Setting{std::move(holdings), substitution.target});
}

/// What the caller gave is written as it is where it holds marks, which its parts in other trees do not.
const Snippet& Walker::snippet_for(const Piece& piece) {
  const auto node = piece.element && !plan_.is_in_tree(*piece.element) ? piece.element->as_node() : std::nullopt;
  const auto has_site = [this](const SyntaxElement& child) { return plan_.find(child) != nullptr; };
  const bool holds_marks = node && has_site(*node) && std::ranges::any_of(node->children(), has_site);
  return holds_marks ? snippets_.emplace_back(*node) : piece.snippet;
}

/// Writes `filler` in place of `hole`, at which the source stands. `setting` is that of a new substitution.
void Walker::fill(const SiblingRun& hole, const Snippet& filler, const std::optional<Setting>& setting) {
  const SnippetData& part = data_of(filler);
  const std::uint32_t old_column = reader().column();
  std::optional<Setting> inner = setting ? setting : source().setting;
  if (inner && (setting || inner->holdings->holds(reader().snippet()))) {
    inner->hole = hole;
    inner->sheet = source().setting ? source().setting->sheet : nullptr;
    if (inner->sheet != nullptr && !inner->sheet->covers(hole)) inner->sheet = nullptr;
  }
  const bool is_held = inner && inner->holdings->holds(part);
  const bool is_in_place = is_held && *part.model == hole;
  if (!is_in_place) {
    const bool is_old = inner && inner->hole == hole;
    if (is_old && inner->sheet == nullptr) inner->sheet = std::make_shared<const Sheet>(hole, old_column);
    const std::uint32_t end = hole.range().end;
    reader().skip_to_end_of(hole.last, is_old ? inner->sheet->column_at(end) : Sheet(hole, old_column).column_at(end));
    if (hole.first.is_token() || !hole.is_single() || part.form == Form::Entries) recorder_.reshape();
  }

  Holdings::Comments comments = inner ? inner->holdings->take_comments(inner->hole, part) : Holdings::Comments();
  if (source().is_repeat) comments = {};
  if (!part.model) {
    out_.write_trailing(comments.trailing, false);
    out_.hole(hole.first, old_column, Keep::Wider);
    return leave_empty(hole);
  }
  out_.write_leading(comments.leading, old_column);
  OpenPiece piece{std::move(comments.trailing), is_in_place, own_terminator(hole.last)};
  if (!piece.terminator && !pieces_.empty() && hole == reader().model()) piece.terminator = pieces_.back().terminator;
  if (part.form == Form::Entries && hole.first.parent()) {
    piece.separator = list_style(hole.first, part.model->first.kind()).separator;
    piece.changes_separator = piece.separator != separator_after(part.model->first);
  }
  const bool was_written = is_held && lies_within(*part.model, inner->hole) && !is_in_place &&
                           !inner->holdings->claim(inner->hole, part.model->range());
  const Relation relation = is_held                               ? Relation::Own
                            : plan_.is_in_tree(part.model->first) ? Relation::Copy
                                                                  : Relation::Foreign;
  enter(part, {Reader(part, old_column), relation, std::move(inner), source().is_repeat || was_written}, old_column,
        std::move(piece));
}

/// Takes the separator after a hole that nothing fills, and says which side's whitespace stays.
void Walker::leave_empty(const SiblingRun& hole) {
  recorder_.reshape();
  const std::optional<SyntaxElement> before = code_sibling_before(hole.first);
  const std::optional<SyntaxElement> after = code_sibling_after(hole.last);
  Keep keep = before && after && after->is_node() ? Keep::Before : before ? Keep::After : Keep::Start;
  const bool has_separator = after && is_separator(*after) && !ends_parent(*after, hole.last);
  if (has_separator && after->range().end <= reader().model().range().end) {
    pass_until(after->range().start);
    if (reader().offset() == after->range().start) drop(*after, Keep::Wider);
    keep = Keep::Before;
  } else if (before && after && is_opening_bracket(*before) && is_closing_bracket(*after)) {
    keep = Keep::Neither;
  }
  out_.hole(hole.first, reader().column(), keep);
}

void Walker::write_piece(const Piece& piece, std::uint32_t old_column, std::optional<SyntaxKind> terminator) {
  const SnippetData& part = data_of(snippet_for(piece));
  OpenPiece open;
  Relation relation = plan_.is_in_tree(part.model->first) ? Relation::Copy : Relation::Foreign;
  if (piece.moved) {
    const Site& site = *plan_.find(*piece.element);
    written_[site.number] = true;
    out_.write_leading(site.leading, old_column);
    open.trailing = site.trailing;
    relation = Relation::Moved;
  } else if (piece.element && !plan_.is_in_tree(*piece.element)) {
    later({.run = &Walker::record_marks, .site = plan_.find(*piece.element)});
  }
  enter(part, {.reader = Reader(part, old_column), .relation = relation, .terminator = terminator}, old_column,
        std::move(open));
}

/// Starts to read `source`, which goes where the surrounding text has `old_column`.
void Walker::enter(const SnippetData& part, Source source, std::uint32_t old_column, OpenPiece piece) {
  const SiblingRun& model = *part.model;
  recorder_.borrow(*part.tree);
  has_made_gaps_ = has_made_gaps_ || part.has_made_gaps;
  if (!piece.is_in_place) {
    const Sheet* shared = source.setting ? source.setting->sheet.get() : nullptr;
    std::optional<Sheet> own;
    const Sheet& sheet = shared != nullptr && shared->covers(model) ? *shared : own.emplace(model, std::nullopt);
    Shape shape = sheet.shape_of(model);
    const Wrapper* wrapper = wrapper_for(model.first.language(), model.first.kind());
    shape.is_operand = part.form != Form::Entries && wrapper != nullptr && !wrapper->is_block;
    source.has_other_line_ends =
        source.relation == Relation::Foreign && sheet.has_line_end_other_than(out_.line().line_end());
    // A model of one line has only the lines of the gaps that it keeps, which are indented for the text around it.
    const bool borrows_lines = !shape.least_indentation && !part.gaps.empty();
    if (!borrows_lines) source.reader.set_column(shape.start_column);
    source.kept_gap_shift = std::int64_t{source.reader.column()} - old_column;
    out_.begin_piece(borrows_lines ? std::nullopt : std::optional(shape), old_column);
    if (part.form == Form::Operand) recorder_.open(model.first.parent()->kind());
  } else {
    source.has_other_line_ends = this->source().has_other_line_ends;
  }
  sources_.push_back(std::move(source));
  pieces_.push_back(std::move(piece));
  later({&Walker::end_piece});
  later({&Walker::visit_model, model.first});
}

/// Visits one of the elements that the model consists of, and then the rest.
void Walker::visit_model(const Task& task) {
  const SyntaxElement& element = *task.element;
  const SiblingRun& model = reader().model();
  const OpenPiece& piece = pieces_.back();
  const std::size_t rest = tasks_.size();
  later(task);
  if (reader().snippet().form != Form::Operand && !piece.is_in_place) {
    later({.run = &Walker::note_seam, .separator = element == model.last ? piece.terminator : std::nullopt});
  }
  std::optional<SyntaxElement> last;
  if (source().relation == Relation::Moved) {
    write_content(element, site_of(element), source().terminator);
  } else if (element.is_trivia()) {
    write_trivia(*element.as_token());
  } else if (piece.changes_separator && is_separator(element)) {
    pass_until(element.range().start);
    drop(element, Keep::Wider);
    out_.new_space(" ");
  } else {
    if (piece.changes_separator && element != model.first) write_separator(piece.separator);
    last = visit(element);
  }
  tasks_[rest].element = code_sibling_after(last.value_or(element));
  if (last.value_or(element).range().end >= model.range().end)
    tasks_.erase(tasks_.begin() + static_cast<std::ptrdiff_t>(rest));
}

void Walker::note_seam(const Task& task) { recorder_.note_seam(task.separator); }

void Walker::end_piece(const Task& /*task*/) {
  const OpenPiece piece = std::move(pieces_.back());
  const Source ended = std::move(source());
  pieces_.pop_back();
  sources_.pop_back();
  if (piece.is_in_place) {
    reader().skip_to_end_of(ended.reader.model().last, ended.reader.column());
    return out_.write_trailing(piece.trailing, false);
  }
  if (ended.reader.snippet().form == Form::Operand) {
    out_.close_node();
    recorder_.note_seam({});
  }
  out_.write_trailing(piece.trailing, ended.relation == Relation::Moved);
  out_.end_piece();
}

void Walker::write_joint(const Joint& joint) {
  out_.new_space(joint.space_before);
  if (!joint.separator) return;
  write_separator(joint.separator);
  out_.new_space(joint.space_after);
}

void Walker::insert_before(const Task& task) {
  recorder_.reshape();
  pass_until(task.insertion->offset.value_or(task.site->extent.start));
  later({&Walker::end_insertion_before, task.element, task.site, task.insertion});
  const std::optional<std::string>& space = task.insertion->space_ahead;
  if (space) out_.new_space(*space);
  const std::uint32_t old_column = space ? out_.line().width(last_line(*space)) : reader().column();
  write_piece(task.insertion->piece, old_column, task.insertion->terminator);
}

void Walker::end_insertion_before(const Task& task) {
  write_separator(task.insertion->closing);
  write_joint(task.insertion->joint);
}

void Walker::insert_after(const Task& task) {
  recorder_.reshape();
  const std::uint32_t end = task.insertion->offset.value_or(task.site->extent.end);
  pass_until(end);
  if (const auto separator = reader().token_before(end); separator && separator->parent() == task.element->parent()) {
    write_token(*separator, nullptr);
    pass_until(end);
  }
  write_joint(task.insertion->joint);
  later({&Walker::end_insertion_after, task.element, task.site, task.insertion});
  const std::string& space = task.insertion->joint.space_before;
  const std::uint32_t old_column = has_line_end(space) ? out_.line().width(last_line(space)) : reader().column();
  write_piece(task.insertion->piece, old_column, task.insertion->terminator);
}

void Walker::end_insertion_after(const Task& task) { write_separator(task.insertion->closing); }

}  // namespace holly::edit_detail
