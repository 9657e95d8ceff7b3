#include "walk.h"

#include <holly/cst/anchors.h>
#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include <algorithm>

#include "lists.h"
#include "walker.h"

namespace holly::edit_detail {

Walker::Walker(const EditPlan& plan, Line line)
    : plan_(plan),
      recorder_(plan.tree()),
      out_(recorder_, std::move(line), plan.tree().language().layout),
      marks_(plan.mark_count()),
      reached_(plan.site_count()),
      written_(plan.site_count()),
      substituted_(plan.substitution_count()) {}

Result<Walked, Diagnostic> Walker::write_tree() {
  const SyntaxNode root = plan_.tree().root();
  sources_.push_back({Reader(data_of(snippets_.emplace_back(root)), 0), Relation::Own});
  recorder_.open(root, false);
  visit_children(root);
  run_tasks();
  pass_until(root.range().end);
  out_.finish();
  out_.close_node();
  record_marks({.site = plan_.find(root)});
  if (error_) return *error_;
  for (const SyntaxElement& target : plan_.targets()) {
    if (!has_done(target)) return error_at("two edits overlap, since one lies in what another takes away", target);
  }
  std::vector<Seam> seams = recorder_.finish_seams();
  std::vector<TextEdit> edits = recorder_.finish_edits();
  SyntaxTree tree = plan_.targets().empty() ? plan_.tree() : recorder_.finish_tree();
  return Walked{std::move(tree), std::move(edits), std::move(marks_), std::move(seams), has_made_gaps_};
}

Result<Walked, Diagnostic> Walker::write_alone(const Snippet& snippet, const std::optional<SyntaxNode>& original) {
  const Snippet& around = snippets_.emplace_back(original.value_or(plan_.tree().root()));
  sources_.push_back({Reader(data_of(around), out_.line().column()), Relation::Own});
  recorder_.open(CommonKind::Error);
  if (original) {
    substitute({*original, {snippet}}, false);
  } else {
    write_piece({snippet}, 0, {});
  }
  run_tasks();
  out_.finish();
  out_.close_node();
  if (error_) return *error_;
  std::vector<Seam> seams = recorder_.finish_seams();
  return Walked{.tree = recorder_.finish_tree(), .seams = std::move(seams), .has_made_gaps = has_made_gaps_};
}

void Walker::run_tasks() {
  while (!tasks_.empty()) {
    const Task task = tasks_.back();
    tasks_.pop_back();
    (this->*task.run)(task);
  }
}

const Site* Walker::site_of(const SyntaxElement& element) {
  return source().relation == Relation::Copy ? nullptr : plan_.find(element);
}

Origin Walker::origin_of(const SyntaxElement& element) {
  return source().relation == Relation::Own ? Origin(element.range().start) : std::nullopt;
}

bool Walker::has_done(const SyntaxElement& target) const {
  const Site& site = *plan_.find(target);
  if (site.moved && !target.is_trivia() && !written_[site.number]) return false;
  if (site.taken && !site.moved && !(site.leading.empty() && site.trailing.empty())) return false;
  const auto is_done = [this](const auto& entry) { return substituted_[entry.second.number]; };
  const bool needs_place = !site.moved || site.is_replaced() || site.space;
  return (!needs_place || reached_[site.number]) && std::ranges::all_of(site.substitutions, is_done);
}

void Walker::visit_children(const SyntaxNode& node) {
  if (const auto first = node.first_child()) later({&Walker::visit_siblings, first});
}

void Walker::visit_siblings(const Task& task) {
  // What follows is put off first, and is known only once the element has said how many siblings it covers.
  const std::size_t rest = tasks_.size();
  later(task);
  const std::optional<SyntaxElement> last = visit(*task.element);
  tasks_[rest].element = code_sibling_after(last.value_or(*task.element));
  if (!tasks_[rest].element) tasks_.erase(tasks_.begin() + static_cast<std::ptrdiff_t>(rest));
}

/// Gives the last sibling of a run that is replaced or written with `element`.
std::optional<SyntaxElement> Walker::visit(const SyntaxElement& element) {
  // A separator may already have been written, on the way to an insertion.
  if (element.is_trivia() || reader().offset() > element.range().start) return std::nullopt;
  const Site* site = site_of(element);
  // A target that holds itself has had all that goes around it.
  const bool is_own_target = source().setting && source().setting->holdings->target().first == element;
  const bool edits_place = site != nullptr && !is_own_target && source().relation != Relation::Foreign;
  if (!edits_place || site->before.empty()) write_gap_before(element);

  if (const SnippetData::Fill* hole = reader().take_fill(element)) {
    pass_until(element.range().start);
    fill(hole->hole, hole->filler, std::nullopt);
    return hole->hole.last;
  }
  const Substitution* substitution = substitution_at(element, site);
  if (edits_place) {
    for (auto each = site->after.rbegin(); each != site->after.rend(); ++each) {
      later({&Walker::insert_after, element, site, &*each});
    }
    later({&Walker::visit_site, element, site});
    for (auto each = site->before.rbegin(); each != site->before.rend(); ++each) {
      later({&Walker::insert_before, element, site, &*each});
    }
  } else if (substitution != nullptr) {
    substitute(*substitution, source().is_repeat);
  } else if (is_separator(element) && reader().has_only_empty_holes_after(element)) {
    drop(element, Keep::Wider);
  } else {
    const auto terminator = element == reader().model().last ? source().terminator : std::nullopt;
    write_content(element, site, site != nullptr && site->terminator ? site->terminator : terminator);
    if (site == nullptr && reader().offset() == element.range().end) return share_untouched_lines(element);
  }
  return substitution != nullptr ? std::optional(substitution->target.last) : std::nullopt;
}

void Walker::visit_site(const Task& task) {
  const SyntaxElement& element = *task.element;
  const Site& site = *task.site;
  pass_until(element.range().start);
  if (!arrive(element, site)) return;
  const std::uint32_t old_column = reader().column();
  later({&Walker::leave_site, element, &site});
  if (site.starts_node) recorder_.open(*site.starts_node);
  if (!site.moved) out_.write_leading(site.leading, old_column);

  const Substitution* substitution = substitution_at(element, &site);
  if ((substitution != nullptr || site.successor) && !site.moved) later({&Walker::record_marks, element, &site});
  if (substitution != nullptr) return substitute(*substitution, source().is_repeat);
  if (site.successor) {
    reader().pass(element, tail_of(element));
    if (element.is_token()) recorder_.reshape();
    return write_piece(*site.successor, old_column, site.terminator);
  }
  if (site.space && element.is_node()) {
    out_.begin_piece(Sheet(element, old_column).shape_of(element), old_column);
    later({&Walker::end_respaced});
  }
  write_content(element, &site, site.terminator);
}

void Walker::end_respaced(const Task& /*task*/) { out_.end_piece(); }

void Walker::leave_site(const Task& task) {
  if (!task.site->moved) out_.write_trailing(task.site->trailing, false);
  write_separator(task.site->closing);
  if (task.site->ends_node) out_.close_node();
}

/// Does what `site` asks before its element. False if the element is not to be written.
bool Walker::arrive(const SyntaxElement& element, const Site& site) {
  reached_[site.number] = true;
  if (site.space) out_.new_space(*site.space);
  if (site.leaves_hole()) drop(element, site.keep);
  return !site.leaves_hole();
}

void Walker::drop(const SyntaxElement& element, Keep keep) {
  if (!element.is_trivia()) recorder_.reshape();
  out_.hole(element, reader().column(), keep);
  reader().pass(element, tail_of(element));
}

/// Whether a line end that no edit can take away follows `element`, so that nothing depends on the column of its end.
bool Walker::ends_untouched_line(const SyntaxElement& element) {
  if (!reader().snippet().fills.empty() || !reader().snippet().gaps.empty()) return false;
  const std::optional<SyntaxElement> space = element.next_sibling();
  if (!space || !is_whitespace(*space) || !has_line_end(space->as_token()->text())) return false;
  const std::optional<SyntaxElement> next = space->next_sibling();
  return next && next->range().end <= reader().model().range().end && plan_.find(*next) == nullptr;
}

/// Most of a file is whole lines that nothing changes or shifts, and those need none of `Output`'s steps. Writes the
/// siblings after `written` for as long as they are such lines, and gives the last.
SyntaxElement Walker::share_untouched_lines(SyntaxElement written) {
  if (!pieces_.empty() || !out_.is_at_rest() || !ends_untouched_line(written)) return written;
  // What is inserted before a node goes before its comments, so they are written only with the node.
  for (auto next = code_sibling_after(written); next && is_untouched_line(written, *next);
       next = code_sibling_after(written)) {
    for (auto trivia = written.next_sibling(); trivia != next; trivia = trivia->next_sibling()) {
      recorder_.share(*trivia, trivia->range().start);
    }
    written = *next;
    out_.write(written, written.last_token()->text(), written.range().start);
    reader().skip_to_end_of(written, 0);
  }
  return written;
}

/// Whether no edit touches `next`, the trivia between `before` and it, or the end of its line.
bool Walker::is_untouched_line(const SyntaxElement& before, const SyntaxElement& next) {
  if (next.is_token() || plan_.find(next) != nullptr || !ends_untouched_line(next)) return false;
  for (auto trivia = before.next_sibling(); trivia != next; trivia = trivia->next_sibling()) {
    if (!is_whitespace(*trivia) && plan_.find(*trivia) != nullptr) return false;
  }
  return true;
}

/// Writes an element itself, wherever it now stands.
void Walker::write_content(const SyntaxElement& element, const Site* site, std::optional<SyntaxKind> terminator) {
  const auto node = element.as_node();
  if (!node) return write_token(*element.as_token(), site);
  const bool is_changed = terminator || (site != nullptr && (site->holds_changes || site->dissolves)) ||
                          reader().has_changes_in(element) || source().is_repeat || reader().snippet().has_made_gaps;
  if (site == nullptr && !is_changed && !source().has_other_line_ends && !element.range().empty()) {
    out_.prepare(element, reader().column());
    if (out_.is_undisturbed(reader().column())) {
      const std::string tail =
          ends_untouched_line(element) ? std::string(element.last_token()->text()) : tail_of(element);
      out_.write(element, tail, origin_of(element));
      reader().pass(element, tail);
      return;
    }
  }
  if (site != nullptr && site->dissolves) return visit_children(*node);
  recorder_.open(*node, !is_changed);
  later({.run = &Walker::close_node, .element = element, .site = site, .separator = terminator});
  visit_children(*node);
}

void Walker::close_node(const Task& task) {
  // Only a root ends with trivia.
  pass_until(task.element->range().end);
  write_separator(task.separator);
  out_.close_node();
  reader().leave(*task.element);
  record_marks(task);
}

void Walker::write_token(const SyntaxToken& token, const Site* site) {
  const std::uint32_t old_column = reader().column();
  if (reader().snippet().has_made_gaps) out_.seam();
  out_.prepare(token, old_column);
  if (opens_layout_block(token)) out_.expect_block(old_column);
  if (site != nullptr && site->text) {
    reached_[site->number] = true;
    out_.write_respelled(token, *site->text);
  } else {
    out_.write(token, token.text(), origin_of(token));
  }
  record_marks({.site = site});
  reader().pass(token, token.text());
}

void Walker::write_separator(std::optional<SyntaxKind> kind) {
  if (kind) out_.write_separator(*kind, plan_.tree().language().kinds[*kind]);
}

void Walker::record_marks(const Task& task) {
  if (task.site == nullptr) return;
  for (const std::uint32_t mark : task.site->marks) marks_[mark] = recorder_.last();
}

/// Writes the trivia before `offset`.
void Walker::pass_until(std::uint32_t offset) {
  for (auto token = reader().token_before(offset); token && token->is_trivia(); token = reader().token_before(offset)) {
    write_trivia(*token);
  }
}

void Walker::write_trivia(const SyntaxToken& token) {
  if (const SnippetData::Fill* hole = reader().take_fill(token)) {
    // Only the rewriter replaces trivia, and with a token.
    const SnippetData& filler = data_of(hole->filler);
    const SyntaxElement& replacement = filler.model->first;
    recorder_.borrow(*filler.tree);
    if (is_whitespace(replacement)) {
      out_.final_space(replacement.as_token()->text());
    } else {
      out_.prepare(replacement, reader().column());
      out_.write(replacement, tail_of(replacement), {});
    }
  } else if (!is_whitespace(token)) {
    const Site* site = site_of(token);
    if (source().is_repeat && token.info().category == Category::Comment) return drop(token, Keep::Wider);
    if (site == nullptr || arrive(token, *site)) write_token(token, site);
    return;
  } else if (source().has_other_line_ends && has_line_end(token.text())) {
    out_.new_space(token.text());
  } else {
    out_.old_space(token.text(), origin_of(token));
  }
  reader().pass(token, token.text());
}

void Walker::write_gap_before(const SyntaxElement& element) {
  const SnippetData::KeptGap* kept = reader().take_gap(element);
  if (kept == nullptr) return pass_until(element.range().start);
  const std::uint32_t column = reader().column();
  while (const auto token = reader().token_before(element.range().start)) reader().skip_to_end_of(*token, column);
  write_kept_gap(*kept);
}

void Walker::write_kept_gap(const SnippetData::KeptGap& gap) {
  const std::optional<Setting>& setting = source().setting;
  const TextRange target = setting ? setting->holdings->target().range() : TextRange{};
  const bool has_comments = plan_.is_in_tree(gap.old) && gap.old.range().start > target.start &&
                            gap.old.range().start < target.end && !source().is_repeat &&
                            setting->holdings->claim(setting->hole, {gap.old.range().start, gap.old.range().start});
  out_.seam();
  for (auto token = start_of_gap_before(gap.old); token && token->is_trivia(); token = token->next_token()) {
    const Site* site = plan_.find(*token);
    std::string text(token->text());
    if (is_whitespace(*token)) {
      const std::int64_t column = out_.line().width(last_line(text)) + source().kept_gap_shift;
      if (has_line_end(text))
        text = out_.line().indented(text, static_cast<std::uint32_t>(std::max<std::int64_t>(column, 0)));
      out_.old_space(text, has_comments && text == token->text() ? Origin(token->range().start) : std::nullopt);
    } else if (has_comments && (site == nullptr || !site->taken)) {
      out_.prepare(*token, reader().column());
      out_.write(*token, text, token->range().start);
    } else {
      out_.hole(*token, reader().column(), Keep::Wider);
    }
    reader().set_column(column_after(reader().column(), text, token->language().layout.tab_width));
  }
}

Result<Walked, Diagnostic> walk(const EditPlan& plan) {
  if (plan.error()) return *plan.error();
  return Walker(plan, Line(plan.tree(), 0, {})).write_tree();
}

Result<Walked, Diagnostic> walk_alone(const EditPlan& plan, const Snippet& snippet,
                                      const std::optional<SyntaxNode>& original) {
  Line line(plan.tree(), original ? column_of(*original) : 0, original ? line_indentation(*original) : std::string());
  return Walker(plan, std::move(line)).write_alone(snippet, original);
}

}  // namespace holly::edit_detail
