#include "instance.h"

#include <holly/cst/comments.h>
#include <holly/edit/precedence.h>

#include <algorithm>

#include "gaps.h"

namespace holly::patterns_detail {
namespace {

Snippet snippet_of(const SiblingRun& run) { return run.is_single() ? Snippet(run.first) : Snippet::operand(run); }

/// Old code, and the part of the replacement that it stands in for.
struct Graft {
  SiblingRun hole;
  Snippet snippet;
};

class Instantiator {
 public:
  Instantiator(const Reading& replacement, const Alignment& alignment, const Binding& binding, Terms& terms,
               const std::function<bool(TextRange)>& is_match)
      : replacement_(replacement), alignment_(alignment), binding_(binding), terms_(terms), is_match_(is_match) {}

  Result<Instance> run() && {
    Snippet snippet = of_roots();
    if (error_) return *std::move(error_);
    return Instance{std::move(snippet), std::move(held_), std::move(moved_comments_)};
  }

 private:
  Snippet of_roots() {
    const std::span<const Shape> roots = replacement_.roots;
    if (roots.size() > 1) {
      Snippet statements = Snippet::entries({roots.front().outer.first, roots.back().outer.last});
      for (const Shape& root : roots) fill_fresh(statements, root, nullptr);
      return statements;
    }
    const Shape& root = roots.front();
    if (root.has_parentheses() || alignment_.of(root).frame != alignment_.of(root).slot || !can_edit_in_place(root)) {
      return whole(root, nullptr);
    }
    Snippet old = snippet_of(binding_.root().run);
    edit_in_place(old, root, true);
    return old;
  }

  // The replacement's own code

  /// `shape` with the parentheses that the replacement gives it.
  Snippet whole(const Shape& shape, const Shape* parent) {
    std::optional<Graft> graft = graft_for(shape, parent);
    if (graft && graft->hole == shape.outer) return std::move(graft->snippet);
    Snippet snippet = snippet_of(shape.outer);
    apply(snippet, shape, std::move(graft));
    return snippet;
  }

  /// `shape` without any, for a place that needs none or has its own.
  Snippet unparenthesized(const Shape& shape) {
    Shape bare = shape;
    bare.outer = bare.inner;
    if (bare.form == Shape::Form::Hole) return hole_as(bare, terms_.bare(*binding_.of(*alignment_.of(bare).twin).term));
    return whole(bare, nullptr);
  }

  void fill_fresh(Snippet& snippet, const Shape& shape, const Shape* parent) {
    apply(snippet, shape, graft_for(shape, parent));
  }

  void apply(Snippet& snippet, const Shape& shape, std::optional<Graft> graft) {
    if (graft) {
      snippet.fill(graft->hole, std::move(graft->snippet));
    } else {
      fill_parts(snippet, shape, shape.parts.size());
    }
  }

  void fill_parts(Snippet& snippet, const Shape& shape, std::size_t count) {
    for (const Shape& part : std::span(shape.parts).first(count)) fill_fresh(snippet, part, &shape);
    keep_gaps(snippet, shape, count, alignment_, binding_, terms_);
  }

  // Old code

  /// Nothing where `shape` is the replacement's own, though its parts may not be.
  std::optional<Graft> graft_for(const Shape& shape, const Shape* parent) {
    const Link& link = alignment_.of(shape);
    if (shape.form == Shape::Form::Run) {
      take_comments_of_run_along(*link.twin);
      return Graft{shape.outer, entries_of(binding_.of(*link.twin).entries)};
    }
    if (shape.form == Shape::Form::Hole) return Graft{shape.inner, hole_as(shape, code_for_hole(shape, parent))};
    if (shape.form == Shape::Form::Leaf) return graft_for_leaf(shape);
    if (link.twin != nullptr) {
      Graft graft = old_code(shape, *link.twin);
      held_.push_back({binding_.of(*link.twin).term->range()});
      return graft;
    }
    if (can_edit_in_place(shape)) {
      Graft graft = old_code(shape, *link.frame);
      edit_in_place(graft.snippet, shape, false);
      return graft;
    }
    if (shape.form == Shape::Form::Call) return graft_for_call(shape);
    return link.frame != nullptr ? graft_under_decorations(shape, *link.frame) : std::nullopt;
  }

  /// The code that `old` matched, with the author's parentheses where both sides have some.
  Graft old_code(const Shape& shape, const Shape& old) {
    const Term& outer = *binding_.of(old).term;
    const Term inner = terms_.bare(outer);
    if (shape.has_parentheses() && old.has_parentheses() && outer.run != inner.run)
      return {shape.outer, snippet_of(outer.run)};
    return {shape.inner, snippet_of(inner.run)};
  }

  /// A keyword keeps the author's letter case.
  std::optional<Graft> graft_for_leaf(const Shape& leaf) {
    const Shape* const twin = alignment_.of(leaf).twin;
    if (twin == nullptr || !leaf.inner.is_single()) return std::nullopt;
    const Term& old = *binding_.of(*twin).term;
    if (!old.run.is_single() || old.kind != leaf.kind || text_of(old.run) == text_of(leaf.inner)) return std::nullopt;
    return Graft{leaf.inner, Snippet(old.run.first)};
  }

  /// New children for a declaration whose annotation or `pub` the pattern passed over.
  std::optional<Graft> graft_under_decorations(const Shape& shape, const Shape& frame) {
    const Term old = terms_.bare(*binding_.of(frame).term);
    const std::span<const Term> first = binding_.of(frame.parts.front()).terms();
    if (first.empty() || !terms_.syntax().decorations.contains(terms_.parts(old).front().kind) ||
        first.front().range().start == old.range().start) {
      return std::nullopt;
    }
    const SyntaxNode fresh = *shape.inner.first.as_node();
    Snippet children = Snippet::entries({*fresh.first_child(), *fresh.last_child()});
    fill_parts(children, shape, shape.parts.size());
    Graft graft = old_code(shape, frame);
    graft.snippet.fill({first.front().run.first, *old.run.first.as_node()->last_child()}, std::move(children));
    return graft;
  }

  // Holes

  /// The author's parentheses stay with the code if it still needs them, or if it never did and its place is alike.
  Term code_for_hole(const Shape& hole, const Shape* parent) {
    const Shape& old = *alignment_.of(hole).twin;
    const Term& outer = *binding_.of(old).term;
    const Term inner = terms_.bare(outer);
    if (outer.run == inner.run || parent == nullptr || hole.has_parentheses() || old.has_parentheses()) return inner;
    // The editor writes a hole's comments once only if each use holds the same code.
    if (hole.hole && std::ranges::count(replacement_.shapes, hole.hole, &Shape::hole) > 1) return inner;
    const SyntaxNode node = *inner.run.first.as_node();
    if (needs_parentheses(node, hole.inner.first, &terms_.fixities())) return is_match_(inner.range()) ? inner : outer;
    const Shape* const old_parent = alignment_.parent_in_pattern(old);
    const bool is_alike = old_parent != nullptr && old_parent->kind == parent->kind;
    return is_alike && !needs_parentheses(node, outer.run.first, &terms_.fixities()) ? outer : inner;
  }

  /// `code` as what the grammar wants where `hole` stands. An expression may have to become a statement, or a
  /// parameter an expression.
  Snippet hole_as(const Shape& hole, const Term& code) {
    const auto accepts_code = [&code](const Socket& socket) { return socket.accepts.contains(code.kind); };
    const auto socket = std::ranges::find_if(hole.sockets, accepts_code);
    if (socket == hole.sockets.end()) return reread(hole.sockets.front(), code);
    held_.push_back({code.range()});
    take_comments_along(hole, code);
    if (socket == hole.sockets.begin()) return snippet_of(code.run);
    Snippet around(hole.sockets.front().element);
    around.fill(socket->element, snippet_of(code.run));
    return around;
  }

  /// Where other code takes a hole's old place, the gaps there stay, but not the comments that the hole owns.
  void take_comments_along(const Shape& hole, const Term& code) {
    const Shape& old = *alignment_.of(hole).twin;
    const SiblingRun& outer = binding_.of(old).term->run;
    if (alignment_.is_displaced(old)) move_comments_beside(outer, outer.range(), code.run.first);
  }

  /// Those between the entries move with the text of the run.
  void take_comments_of_run_along(const Shape& old) {
    const std::span<const Term> entries = binding_.of(old).entries;
    if (entries.empty() || !alignment_.is_displaced(old)) return;
    const TextRange whole{entries.front().range().start, entries.back().range().end};
    for (const Term* end : {&entries.front(), &entries.back()}) move_comments_beside(end->run, whole, end->run.first);
  }

  /// Gives `heir` the comments that `owner` has in the match, but outside the text that is `held`.
  void move_comments_beside(const SiblingRun& owner, TextRange held, const SyntaxElement& heir) {
    const SiblingRun& match = binding_.root().run;
    if (!owner.is_single() || owner.first.is_token() || owner.first == match.first) return;
    for (Comment comment : comments_of(*owner.first.as_node())) {
      const TextRange range = comment.token.range();
      const bool is_beside =
          comment.kind != CommentKind::Directive && match.range().contains(range) && !held.contains(range);
      if (!is_beside || std::ranges::count(moved_comments_, comment.token, &Comment::token) > 0) continue;
      comment.owner = *heir.as_node();
      moved_comments_.push_back(comment);
    }
  }

  Snippet reread(const Socket& socket, const Term& code) {
    const std::optional<Term> name = terms_.sole_name(code);
    if (socket.element.is_token() && name && name->run.is_single()) return Snippet(name->run.first);
    const Parse again = parse_fragment(terms_.language(), socket.element.kind(), text_of(code.run));
    const SyntaxNode root = again.root();
    if (again.ok() && comments_in(root).empty() && socket.accepts.contains(root.first_child()->kind())) {
      return Snippet(*root.first_child());
    }
    // It may be right all the same, as a declaration among statements is. If not, the new text will not parse.
    held_.push_back({code.range()});
    return snippet_of(code.run);
  }

  Snippet entries_of(std::span<const Term> entries) {
    if (entries.empty()) return Snippet::nothing();
    const auto is_apart = [&](const Term& entry) {
      return entry.run.first.parent() != entries.front().run.first.parent();
    };
    if (std::ranges::any_of(entries, is_apart)) {
      error_ = Error{"the arguments of the run do not stand side by side"};
      return Snippet::nothing();
    }
    const SiblingRun run(entries.front().run.first, entries.back().run.last);
    held_.push_back({run.range()});
    return entries.size() == 1 && !run.is_single() ? Snippet::operand(run) : Snippet::entries(run);
  }

  // Calls

  /// The code of `call`, if its last argument comes through an operator such as `$`.
  std::optional<Application> with_operator(const Shape& call) {
    if (call.form != Shape::Form::Call) return std::nullopt;
    const std::optional<Application> code = terms_.as_application(terms_.bare(*binding_.of(call).term), true);
    return code && code->has_operator ? code : std::nullopt;
  }

  /// The author's `$` stays before an argument that stays last.
  std::optional<Graft> graft_for_call(const Shape& shape) {
    for (const Shape* const call : binding_.pattern->shapes) {
      const std::optional<Application> code = with_operator(*call);
      if (!code || binding_.of(call->parts.back()).terms().empty()) continue;
      const bool is_same = alignment_.are_twins(shape.parts.back(), call->parts.back());
      if (!is_same && (call != alignment_.of(shape).frame || !alignment_.keeps_last_argument(shape, *call))) continue;
      if (std::ranges::count(operators_kept_, call) > 0) continue;
      operators_kept_.push_back(call);

      Graft graft{shape.inner, snippet_of(terms_.bare(*binding_.of(*call).term).run)};
      graft.snippet.fill(code->function.run, without_last_argument(shape));
      if (is_same) {
        held_.push_back({code->argument.range()});
      } else {
        graft.snippet.fill(code->argument.run, unparenthesized(shape.parts.back()));
      }
      return graft;
    }
    const bool has_arguments =
        std::ranges::any_of(std::span(shape.parts).subspan(1), [this](const Shape& part) { return !is_empty(part); });
    return has_arguments ? std::nullopt : std::optional(Graft{shape.inner, whole(shape.parts.front(), nullptr)});
  }

  Snippet without_last_argument(const Shape& call) {
    const Shape& last = call.parts.back();
    std::span<const Term> rest_of_run;
    if (last.form == Shape::Form::Run) rest_of_run = binding_.of(*alignment_.of(last).twin).entries;
    if (!rest_of_run.empty()) rest_of_run = rest_of_run.first(rest_of_run.size() - 1);
    std::size_t count = call.parts.size() - 1;
    while (rest_of_run.empty() && count > 1 && is_empty(call.parts[count - 1])) --count;
    if (rest_of_run.empty() && count == 1) return whole(call.parts.front(), nullptr);

    const Shape& end = rest_of_run.empty() ? call.parts[count - 1] : last;
    Snippet start = Snippet::operand({call.parts.front().outer.first, end.outer.last});
    fill_parts(start, call, count);
    if (!rest_of_run.empty()) start.fill(last.outer, entries_of(rest_of_run));
    return start;
  }

  [[nodiscard]] bool is_empty(const Shape& shape) const {
    return shape.form == Shape::Form::Run && binding_.of(*alignment_.of(shape).twin).entries.empty();
  }

  // Old code with some parts filled anew

  /// Whether `shape` is its frame with other code in some places, none of which changes how the whole binds.
  bool can_edit_in_place(const Shape& shape) {
    const Shape* const frame = alignment_.of(shape).frame;
    if (frame == nullptr || frame->parts.size() != shape.parts.size()) return false;
    if (with_operator(*frame) && !alignment_.keeps_last_argument(shape, *frame)) return false;
    if (terms_.is_chain(shape.kind) && !alignment_.is_unchanged(shape.parts[1])) return false;
    return std::ranges::all_of(shape.parts, [&](const Shape& part) {
      if (alignment_.is_unchanged(part)) return true;
      const Shape& slot = *alignment_.of(part).slot;
      if (part.form == Shape::Form::Run || slot.form == Shape::Form::Run) return false;
      if (terms_.is_node(part.term()) && terms_.is_node(slot.term())) return true;
      return terms_.is_name(part.kind) && terms_.is_name(slot.kind) && shape.parts.size() > 1 &&
             part.inner.is_single() && binding_.of(slot).term->run.is_single();
    });
  }

  void edit_in_place(Snippet& old, const Shape& shape, bool stays) {
    const Shape& frame = *alignment_.of(shape).frame;
    const bool has_operator = with_operator(frame).has_value();
    if (has_operator) operators_kept_.push_back(&frame);
    for (const Shape& part : shape.parts) {
      const Shape& slot = *alignment_.of(part).slot;
      const Place& code = binding_.of(slot);
      const bool has_same_parentheses = part.has_parentheses() == slot.has_parentheses();
      if (alignment_.is_unchanged(part)) {
        for (const Term& term : code.terms()) held_.push_back({term.range(), stays});
      } else if (has_same_parentheses && alignment_.of(part).frame == &slot && can_edit_in_place(part)) {
        edit_in_place(old, part, stays);
      } else if (has_same_parentheses && part.has_parentheses()) {
        old.fill(terms_.bare(*code.term).run, unparenthesized(part));
      } else if (has_operator && &part == &shape.parts.back()) {
        old.fill(code.term->run, unparenthesized(part));
      } else {
        old.fill(code.term->run, whole(part, &shape));
      }
    }
  }

  const Reading& replacement_;
  const Alignment& alignment_;
  const Binding& binding_;
  Terms& terms_;
  const std::function<bool(TextRange)>& is_match_;
  std::vector<Held> held_;
  std::vector<Comment> moved_comments_;
  /// The pattern's calls whose operator has been used.
  std::vector<const Shape*> operators_kept_;
  std::optional<Error> error_;
};

}  // namespace

Result<Instance> instantiate(const Reading& replacement, const Alignment& alignment, const Binding& binding,
                             Terms& terms, const std::function<bool(TextRange)>& is_match) {
  return Instantiator(replacement, alignment, binding, terms, is_match).run();
}

}  // namespace holly::patterns_detail
