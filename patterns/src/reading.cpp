#include "reading.h"

#include <fmt/format.h>
#include <holly/names/project.h>
#include <holly/syntax-kinds/detail/automaton.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

using kinds_detail::Automaton;
using kinds_detail::Positions;

/// `positions`, and all that can come at any distance after them.
Positions onward(const Automaton& rule, Positions positions) {
  for (Positions before = 0; positions != before;) {
    before = positions;
    positions |= rule.after(positions);
  }
  return positions;
}

/// What the grammar allows among the children of `parent` wherever it allows `kind`. For a run, also whatever else can
/// be repeated there.
KindSet kinds_in_place_of(SyntaxKind kind, const SyntaxNode& parent, bool is_run) {
  const KindTable& table = parent.language().kinds;
  KindSet kinds{kind};
  if (table.rules() == nullptr) {
    for (std::size_t i = 0; i < table.size(); ++i) {
      if (table[static_cast<SyntaxKind>(i)].is_node()) kinds.insert(static_cast<SyntaxKind>(i));
    }
    return kinds;
  }
  const Automaton rule(*table.rules(), parent.kind());
  kinds_detail::for_each_position(onward(rule, Automaton::rule_of(*table.rules(), parent.kind()).first), [&](int at) {
    const bool repeats = is_run && (onward(rule, rule[at].next) & kinds_detail::position_bit(at)) != 0;
    if (repeats || rule.kinds_at(at).contains(kind)) kinds = kinds | rule.kinds_at(at);
  });
  return kinds;
}

/// Turns a draft's tree into shapes.
class ShapeBuilder {
 public:
  ShapeBuilder(Reading& reading, Terms& terms) : reading_(reading), draft_(*reading.draft), terms_(terms) {
    for (const StandIn& stand_in : draft_.stand_ins) sockets_.push_back(sockets_of(stand_in));
  }

  Shape build(const Term& outer) {
    const Term term = terms_.bare(outer);
    Shape shape{.form = Shape::Form::Leaf, .id = count_++, .outer = outer.run, .inner = term.run, .kind = term.kind};
    const auto is_here = [&](const std::vector<Socket>& sockets) {
      return SiblingRun(sockets.front().element) == term.run;
    };
    if (const auto found = std::ranges::find_if(sockets_, is_here); found != sockets_.end()) {
      make_hole(shape, draft_.stand_ins[static_cast<std::size_t>(found - sockets_.begin())], *found);
    } else if (terms_.is_node(term)) {
      shape.form = terms_.as_application(term, false) ? Shape::Form::Call : Shape::Form::Node;
      shape.is_certain = terms_.is_certain(term);
      reading_.depends_on_fixities = reading_.depends_on_fixities || term.chain != nullptr;
      for (const Term& part : terms_.parts(term)) shape.parts.push_back(build(part));
    }
    return shape;
  }

 private:
  void make_hole(Shape& shape, const StandIn& stand_in, std::vector<Socket> sockets) {
    shape.form = stand_in.is_run ? Shape::Form::Run : Shape::Form::Hole;
    shape.sockets = std::move(sockets);
    if (stand_in.name.empty()) return;
    shape.hole = reading_.find_hole(stand_in.name).value_or(reading_.holes.size());
    if (shape.hole == reading_.holes.size()) reading_.holes.push_back(stand_in.name);
  }

  /// Whether `node` starts with `stand_in`, and holds nothing else that counts.
  [[nodiscard]] bool is_only(const StandIn& stand_in, const SyntaxNode& node) const {
    if (node.range().start != stand_in.range.start || !node.parent()) return false;
    const SyntaxToken last = *node.last_token();
    if (last.range().end <= stand_in.range.end) return true;
    // The mark that ends each entry of a run belongs to the run.
    const bool is_mark =
        stand_in.is_run ? last.info().category == Category::Punctuation : terms_.is_optional(last.kind());
    const std::optional<SyntaxElement> before = code_before(last);
    return is_mark && before && before->range().end == stand_in.range.end;
  }

  [[nodiscard]] std::vector<Socket> sockets_of(const StandIn& stand_in) const {
    std::vector<Socket> sockets;
    SyntaxElement element = *draft_.parse.root().token_at(stand_in.range.start);
    while (true) {
      const SyntaxNode parent = *element.parent();
      sockets.push_back({element, parent.parent() ? kinds_in_place_of(element.kind(), parent, stand_in.is_run)
                                                  : draft_.attempt.sort.kinds});
      if (!is_only(stand_in, parent)) break;
      element = parent;
    }
    std::ranges::reverse(sockets);
    return sockets;
  }

  Reading& reading_;
  const Draft& draft_;
  Terms& terms_;
  /// For each stand-in.
  std::vector<std::vector<Socket>> sockets_;
  std::size_t count_ = 0;
};

void list_shapes(Shape& shape, std::vector<Shape*>& all) {
  all.push_back(&shape);
  for (Shape& part : shape.parts) list_shapes(part, all);
}

/// Asks the resolver which names of the pattern are free, and what its binders see.
void resolve_names(Reading& reading, std::span<Shape* const> shapes, const Terms& terms) {
  names::Project project(terms.language(), reading.syntax.names);
  const names::FileId file = project.set("", reading.draft->parse);
  std::vector<std::pair<const Shape*, names::Occurrence>> declarations;
  for (Shape* const shape : shapes) {
    const bool is_name = shape->form == Shape::Form::Leaf && terms.is_name(shape->kind);
    if (!is_name && !shape->is_hole()) continue;
    const std::uint32_t offset = is_name ? shape->inner.range().end - 1 : shape->inner.range().start;
    const std::optional<names::Occurrence> occurrence = project.resolve(file, offset);
    if (!occurrence) continue;
    if (occurrence->role == names::Role::Declaration) {
      declarations.emplace_back(shape, *occurrence);
    } else if (is_name && occurrence->role == names::Role::Use && !occurrence->resolution.symbol &&
               occurrence->resolution.meaning != names::Meaning::NeedsTypes &&
               !overlap(occurrence->space, names::Space::TypeVariable | names::Space::Qualifier)) {
      shape->free_in = occurrence->space;
      if (!occurrence->qualifier.empty()) shape->module = terms.qualifier_of(shape->term());
    }
  }
  for (const auto& [declarer, declared] : declarations) {
    Binder& binder = reading.binders.emplace_back(Binder{declarer, {}});
    for (const Shape* const shape : shapes) {
      if (shape == declarer || !(shape->is_hole() || shape->free_in)) continue;
      const names::Resolution there = project.look_up(file, shape->inner.range().start, declared.name, declared.space);
      if (there.symbol && there.symbol == declared.resolution.symbol) binder.sees.push_back(shape);
    }
  }
}

/// The first uses of the holes that start at or after `from` and up to `run`, and are used again after it.
std::vector<std::size_t> holes_across(const Reading& reading, const Shape& from, const Shape& run) {
  std::vector<std::size_t> first_uses;
  for (const Shape* const later : std::span(reading.shapes).subspan(run.id + 1)) {
    const std::size_t first = later->hole ? reading.first_uses[*later->hole]->id : SIZE_MAX;
    if (first >= from.id && first <= run.id && std::ranges::count(first_uses, first) == 0) first_uses.push_back(first);
  }
  return first_uses;
}

/// Matching tries each length of a run that is not the last of its list. It stays polynomial by remembering failures,
/// which it can do only together with the repeated holes that they may be due to.
std::optional<Diagnostic> plan_backtracking(const Reading& reading, std::span<Shape* const> shapes) {
  constexpr std::size_t most_across = 2;
  std::vector<Shape*> choices;
  for (Shape* const list : shapes) {
    Shape* previous = nullptr;
    for (Shape& part : list->parts) {
      if (part.form != Shape::Form::Run) continue;
      if (previous != nullptr) choices.push_back(previous);
      previous = &part;
    }
  }
  std::ranges::sort(choices, {}, &Shape::id);
  for (std::size_t earlier = 0; earlier < choices.size(); ++earlier) {
    Shape& run = *choices[earlier];
    std::vector<std::size_t> across = holes_across(reading, *choices.front(), run);
    if (across.size() > most_across) {
      return pattern_error(
          reading.written(run), "this pattern could take too long to match",
          fmt::format("at most {} holes can be used both before and after a run like this", most_across));
    }
    if (across.size() < earlier) run.depends_on = std::move(across);
  }
  return std::nullopt;
}

std::optional<Diagnostic> check_holes(const Reading& reading) {
  for (const Shape* const shape : reading.shapes) {
    if (shape->hole && reading.first_uses[*shape->hole]->form != shape->form) {
      return pattern_error(reading.written(*shape),
                           fmt::format("`{}` is used both as one hole and as a run", reading.holes[*shape->hole]));
    }
    const bool is_called = shape->form == Shape::Form::Call && shape->parts.front().form == Shape::Form::Run;
    if (is_called || (shape->form == Shape::Form::Run && shape->has_parentheses())) {
      return pattern_error(reading.written(is_called ? shape->parts.front() : *shape),
                           "a run can only stand among the entries of a list");
    }
  }
  return std::nullopt;
}

std::size_t size_of(const SyntaxNode& root) {
  std::size_t size = 0;
  for (const SyntaxElement element : root.elements()) size += element.is_trivia() ? 0 : 1;
  return size;
}

}  // namespace

std::optional<std::size_t> Reading::find_hole(std::string_view name) const {
  const auto found = std::ranges::find(holes, name);
  return found == holes.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - holes.begin()));
}

ReadingResult read_shapes(const patterns::Syntax& syntax, std::shared_ptr<const Draft> draft, Terms* code) {
  // Shapes are built and matched by recursion.
  if (size_of(draft->parse.root()) > patterns::max_pattern_size) {
    return pattern_error({}, fmt::format("there are more than {} nodes and tokens", patterns::max_pattern_size));
  }
  const auto reading = std::make_shared<Reading>(Reading{syntax, std::move(draft)});
  const SyntaxNode top = reading->draft->top();
  Terms terms = code != nullptr ? code->for_another_tree() : Terms(syntax, top.tree());
  ShapeBuilder builder(*reading, terms);
  if (reading->draft->attempt.block.open.empty()) {
    reading->roots.push_back(builder.build(top));
  } else {
    // The block may be all of a statement.
    const std::optional<SyntaxNode> inner = top.first_child()->as_node();
    for (const SyntaxNode statement : inner.value_or(top).child_nodes())
      reading->roots.push_back(builder.build(statement));
  }

  std::vector<Shape*> shapes;
  for (Shape& root : reading->roots) list_shapes(root, shapes);
  reading->shapes.assign(shapes.begin(), shapes.end());
  for (const Shape* const shape : shapes) {
    if (shape->hole == reading->first_uses.size()) reading->first_uses.push_back(shape);
  }
  resolve_names(*reading, shapes, terms);
  if (std::optional<Diagnostic> error = check_holes(*reading)) return *std::move(error);
  if (std::optional<Diagnostic> error = plan_backtracking(*reading, shapes)) return *std::move(error);
  return std::shared_ptr<const Reading>(reading);
}

}  // namespace holly::patterns_detail
