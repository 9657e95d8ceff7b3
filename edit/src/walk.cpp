#include "walk.h"

#include <holly/cst/detail/trivia.h>
#include <holly/cst/utf8.h>

#include "lists.h"
#include "output.h"

namespace holly::edit_detail {
namespace {

/// Writes the old tree to an `Output`, entering only the nodes that hold a site or whose lines may shift. Trees can be
/// very deep, so what is still to do is kept on a stack of tasks.
class Walker {
 public:
  explicit Walker(const EditPlan& plan)
      : plan_(plan),
        recorder_(plan.tree(), plan.other_trees()),
        out_(recorder_, plan.tree()),
        marks_(plan.mark_count()),
        reached_(plan.site_count()),
        written_(plan.site_count()) {}

  Walked run() {
    const SyntaxNode root = plan_.tree().root();
    sources_.push_back({.next = root.first_token(), .in_place = true, .has_sites = true});
    recorder_.open(root, false);
    if (const auto first = root.first_child()) later(&Walker::visit_siblings, *first);
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      (this->*task.run)(task);
    }
    pass_until(root.range().end);
    out_.finish();
    out_.close_node();
    record_marks({nullptr, root, plan_.find(root)});
    std::vector<TextEdit> edits = recorder_.finish_edits();
    SyntaxTree tree = plan_.targets().empty() ? plan_.tree() : recorder_.finish_tree();
    return {std::move(tree), std::move(edits), std::move(marks_)};
  }

  /// Whether all that was asked of `target` has been done.
  [[nodiscard]] bool has_done(const SyntaxElement& target) const {
    const Site& site = *plan_.find(target);
    if (site.moved && !target.is_trivia() && !written_[site.number]) return false;
    if (site.taken && !site.moved && !(site.leading.empty() && site.trailing.empty())) return false;
    const bool needs_place = !site.moved || site.is_replaced() || site.space;
    return !needs_place || reached_[site.number];
  }

 private:
  struct Task {
    void (Walker::*run)(const Task&);
    SyntaxElement element;
    const Site* site = nullptr;
    const Insertion* insertion = nullptr;
  };

  /// A text being read: the old tree, or a piece that is being moved or copied into it.
  struct Source {
    /// The first token not yet passed, and its old column.
    std::optional<SyntaxToken> next;
    std::uint32_t column = 0;
    bool in_place = false;
    /// False for a copy from the old tree, inside which edits do not apply.
    bool has_sites = false;
    bool has_other_line_ends = false;
  };

  /// Tasks run in the reverse of the order in which they are put off.
  void later(void (Walker::*run)(const Task&), const SyntaxElement& element, const Site* site = nullptr,
             const Insertion* insertion = nullptr) {
    tasks_.push_back({run, element, site, insertion});
  }

  Source& source() { return sources_.back(); }
  const Site* site_of(const SyntaxElement& element) { return source().has_sites ? plan_.find(element) : nullptr; }
  Origin origin_of(const SyntaxElement& element) {
    return source().in_place ? Origin(element.range().start) : std::nullopt;
  }

  void step_over(const SyntaxElement& element, std::string_view tail) {
    source().next = element.next_token();
    source().column = column_after(source().column, tail, element.language().layout.tab_width);
  }

  /// Writes the trivia before `offset`.
  void pass_until(std::uint32_t offset) {
    while (source().next && source().next->range().start < offset && source().next->is_trivia()) {
      const SyntaxToken token = *source().next;
      if (!is_whitespace(token)) {
        write_token(token, site_of(token));
        continue;
      }
      if (source().has_other_line_ends && has_line_end(token.text())) {
        out_.new_space(token.text());
      } else {
        out_.old_space(token.text(), origin_of(token));
      }
      step_over(token, token.text());
    }
  }

  /// Does what `site` asks before its element. False if the element is not to be written.
  bool arrive(const SyntaxElement& element, const Site& site) {
    reached_[site.number] = true;
    if (site.space) out_.new_space(*site.space);
    if (!site.leaves_hole()) return true;
    out_.hole(element, source().column, site.keep);
    step_over(element, tail_of(element));
    return false;
  }

  void write_token(const SyntaxToken& token, const Site* site) {
    if (site != nullptr && token.is_trivia() && !arrive(token, *site)) return;
    const std::uint32_t old_column = source().column;
    out_.prepare(token, old_column);
    if (opens_layout_block(token)) out_.expect_block(old_column, out_.column());
    if (site != nullptr && site->text) {
      out_.write_respelled(token, *site->text);
    } else {
      out_.write(token, token.text(), origin_of(token));
    }
    record_marks({nullptr, token, site});
    step_over(token, token.text());
  }

  /// Writes an element itself, wherever it now stands.
  void write_content(const SyntaxElement& element, const Site* site, std::optional<SyntaxKind> terminator) {
    const auto node = element.as_node();
    if (!node) {
      write_token(*element.as_token(), site);
      return;
    }
    const bool is_changed = terminator || (site != nullptr && site->holds_changes);
    if (site == nullptr && !is_changed && !source().has_other_line_ends) {
      out_.prepare(element, source().column);
      if (out_.is_undisturbed(source().column)) {
        const std::string tail = tail_of(element);
        out_.write(element, tail, origin_of(element));
        step_over(element, tail);
        return;
      }
    }
    recorder_.open(*node, !is_changed);
    terminators_.push_back(terminator);
    later(&Walker::close_node, element, site);
    if (const auto first = node->first_child()) later(&Walker::visit_siblings, *first);
  }

  void close_node(const Task& task) {
    if (terminators_.back()) out_.write_separator(*terminators_.back());
    terminators_.pop_back();
    out_.close_node();
    record_marks(task);
  }

  void record_marks(const Task& task) {
    if (task.site == nullptr) return;
    for (const Mark mark : task.site->marks) marks_[static_cast<std::size_t>(mark)] = recorder_.last();
  }

  void visit_siblings(const Task& task) {
    const SyntaxElement& element = task.element;
    if (const auto next = code_sibling_after(element)) later(&Walker::visit_siblings, *next);
    // A separator may already have been written, on the way to an insertion.
    if (element.is_trivia() || !source().next || source().next->range().start > element.range().start) return;
    const Site* site = site_of(element);
    if (site == nullptr) {
      pass_until(element.range().start);
      write_content(element, nullptr, {});
      return;
    }
    for (auto each = site->after.rbegin(); each != site->after.rend(); ++each) {
      later(&Walker::insert_after, element, site, &*each);
    }
    later(&Walker::visit_site, element, site);
    for (auto each = site->before.rbegin(); each != site->before.rend(); ++each) {
      later(&Walker::insert_before, element, site, &*each);
    }
  }

  void visit_site(const Task& task) {
    const SyntaxElement& element = task.element;
    const Site& site = *task.site;
    pass_until(element.range().start);
    if (!arrive(element, site)) return;
    const std::uint32_t old_column = source().column;
    later(&Walker::leave_site, element, &site);
    if (!site.moved) out_.write_leading(site.leading, old_column);
    if (site.replacement) {
      step_over(element, tail_of(element));
      if (!site.moved) later(&Walker::record_marks, element, &site);
      write_piece(*site.replacement, old_column, site.terminator);
      return;
    }
    if (site.space && element.is_node()) {
      out_.begin_piece(element, old_column);
      later(&Walker::end_respaced, element);
    }
    write_content(element, &site, site.terminator);
  }

  void end_respaced(const Task& /*task*/) { out_.end_piece(); }

  void leave_site(const Task& task) {
    if (!task.site->moved) out_.write_trailing(task.site->trailing, false);
    if (task.site->closing) out_.write_separator(*task.site->closing);
  }

  void write_piece(const Piece& piece, std::uint32_t old_column, std::optional<SyntaxKind> terminator) {
    const SyntaxElement& element = piece.element;
    const bool is_foreign = !plan_.is_in_tree(element);
    const Site* site = piece.moved || is_foreign ? plan_.find(element) : nullptr;
    if (piece.moved) {
      written_[site->number] = true;
      out_.write_leading(site->leading, old_column);
    }
    sources_.push_back({.next = element.first_token(),
                        .column = out_.begin_piece(element, old_column),
                        .has_sites = piece.moved || is_foreign,
                        .has_other_line_ends = is_foreign && has_other_line_ends(element)});
    later(&Walker::end_piece, element, piece.moved ? site : nullptr);
    write_content(element, site, terminator);
  }

  [[nodiscard]] bool has_other_line_ends(const SyntaxElement& element) const {
    const std::string text = element.text().to_string();
    const TextRange end = find_line_end(text);
    return !end.empty() && text.substr(end.start, end.size()) != out_.with_own_line_ends("\n");
  }

  void end_piece(const Task& task) {
    if (task.site != nullptr) out_.write_trailing(task.site->trailing, true);
    out_.end_piece();
    sources_.pop_back();
  }

  void write_joint(const Joint& joint) {
    out_.new_space(joint.space_before);
    if (!joint.separator) return;
    out_.write_separator(*joint.separator);
    out_.new_space(joint.space_after);
  }

  void insert_before(const Task& task) {
    pass_until(task.site->extent.start);
    later(&Walker::end_insertion_before, task.element, task.site, task.insertion);
    write_piece(task.insertion->piece, source().column, task.insertion->terminator);
  }

  void end_insertion_before(const Task& task) {
    if (task.insertion->closing) out_.write_separator(*task.insertion->closing);
    write_joint(task.insertion->joint);
  }

  void insert_after(const Task& task) {
    const std::uint32_t end = task.site->extent.end;
    pass_until(end);
    const auto separator = source().next;
    if (separator && separator->range().end <= end && separator->parent() == task.element.parent()) {
      write_token(*separator, nullptr);
      pass_until(end);
    }
    write_joint(task.insertion->joint);
    later(&Walker::end_insertion_after, task.element, task.site, task.insertion);
    write_piece(task.insertion->piece, source().column, task.insertion->terminator);
  }

  void end_insertion_after(const Task& task) {
    if (task.insertion->closing) out_.write_separator(*task.insertion->closing);
    if (!task.insertion->space_after.empty()) out_.new_space(task.insertion->space_after);
  }

  const EditPlan& plan_;
  Recorder recorder_;
  Output out_;
  std::vector<Task> tasks_;
  std::vector<Source> sources_;
  /// For each open node, the separator to end it with.
  std::vector<std::optional<SyntaxKind>> terminators_;
  std::vector<Placed> marks_;
  // By the number of a site: whether the walk came to its place, and whether its element was written elsewhere.
  std::vector<bool> reached_;
  std::vector<bool> written_;
};

}  // namespace

Result<Walked> walk(const EditPlan& plan) {
  if (plan.error()) return *plan.error();
  Walker walker(plan);
  Walked walked = walker.run();
  for (const SyntaxElement& target : plan.targets()) {
    if (!walker.has_done(target)) {
      return error_at("two edits overlap, since one lies in what another takes away", target);
    }
  }
  return walked;
}

}  // namespace holly::edit_detail
