#include "finder.h"

#include <holly/parser/detail/noticed.h>

#include <algorithm>
#include <set>

namespace holly::patterns_detail {
namespace {

using patterns::Context;
using patterns::Pattern;
using patterns::Rule;
using patterns::SortKinds;

auto outer_first(TextRange range) { return std::pair(range.start, ~range.end); }

/// Finds matches in one top-level node at a time.
class Finder {
 public:
  Finder(std::span<const Rule> rules, Subject& subject) : rules_(rules), subject_(subject), terms_(subject.terms()) {}

  void find_under(const SyntaxNode& top, const PatternIndex& index, std::string_view text, std::vector<Found>& found) {
    contexts_.clear();
    calls_taken_.clear();
    for (const Candidate& candidate : index.candidates(top, terms_, text)) {
      const Rule& rule = rules_[candidate.pattern];
      for (Binding& binding : matches_at(candidate.node, rule.pattern, rule.where)) {
        if (!holds_an_error(binding.root().range()) && is_in_context(rule, binding, top)) {
          found.push_back({candidate.pattern, std::move(binding)});
        }
      }
    }
  }

 private:
  /// The places where a context holds. For a kind of node there are no bindings.
  struct ContextMatch {
    TextRange range;
    std::optional<Binding> binding;
  };

  std::vector<Binding> matches_at(const SyntaxNode& node, const Pattern& pattern,
                                  std::span<const patterns::Condition> conditions) {
    std::vector<Binding> bindings;
    const Reading& compiled = *Access::data(pattern);
    if (!is_of_sort(node, compiled.draft->attempt.sort)) return bindings;
    const Reading& reading = subject_.in_this_file(compiled);
    for (const Term& term : terms_.terms_at(node)) {
      if (calls_taken_.contains({&reading, term.range().start, term.range().end})) continue;
      std::optional<Binding> binding = match(reading, term, subject_, conditions);
      if (!binding) continue;
      take_whole_call(reading, term);
      bindings.push_back(*std::move(binding));
    }
    return bindings;
  }

  [[nodiscard]] bool is_of_sort(const SyntaxNode& node, const SortKinds& sort) const {
    if (!sort.kinds.contains(node.kind())) return false;
    if (sort.parents == KindSet{} || !terms_.syntax().sorts.front().kinds.contains(node.kind())) return true;
    return sort.parents.contains(node.parent()->kind());
  }

  /// `f $$$ARGS` matches `f a b` once, and not `f a` and `f` as well.
  void take_whole_call(const Reading& reading, const Term& term) {
    const Shape& root = reading.root();
    if (root.form != Shape::Form::Call || std::ranges::count(root.parts, Shape::Form::Run, &Shape::form) == 0) return;
    for (std::optional<Application> call = terms_.as_application(term, true); call;) {
      const Term function = terms_.bare(call->function);
      calls_taken_.emplace(&reading, function.range().start, function.range().end);
      call = terms_.as_application(function, false);
    }
  }

  [[nodiscard]] bool holds_an_error(TextRange range) const {
    const std::span<const Diagnostic> errors = parser_detail::noticed_errors(subject_.parse());
    const auto next =
        std::ranges::lower_bound(errors, range.start, {}, [](const Diagnostic& e) { return e.range.start; });
    return next != errors.end() && next->range.start < range.end;
  }

  bool is_in_context(const Rule& rule, const Binding& binding, const SyntaxNode& top) {
    const TextRange range = binding.root().range();
    const auto is_inside = [&](const Context& context) {
      if (const auto* const kind = std::get_if<SyntaxKind>(&context)) return is_under(binding.root(), *kind);
      return std::ranges::any_of(places_of(context, top), [&](const ContextMatch& outer) {
        return outer.range.contains(range) && outer.range != range && agree(binding, outer);
      });
    };
    const auto has = [&](const Context& context) {
      const std::span<const ContextMatch> places = places_of(context, top);
      auto inner =
          std::ranges::lower_bound(places, range.start, {}, [](const ContextMatch& m) { return m.range.start; });
      for (; inner != places.end() && inner->range.start < range.end; ++inner) {
        if (range.contains(inner->range) && inner->range != range && agree(binding, *inner)) return true;
      }
      return false;
    };
    return (!rule.inside || is_inside(*rule.inside)) && (!rule.not_inside || !is_inside(*rule.not_inside)) &&
           (!rule.has || has(*rule.has));
  }

  static bool is_under(const Term& term, SyntaxKind kind) {
    return std::ranges::any_of(term.run.first.ancestors(),
                               [kind](const SyntaxNode& node) { return node.kind() == kind; });
  }

  /// In order. They are looked for once a top-level node, and only if a rule's own pattern matches there.
  std::span<const ContextMatch> places_of(const Context& context, const SyntaxNode& top) {
    const auto [entry, is_new] = contexts_.try_emplace(&context);
    std::vector<ContextMatch>& places = entry->second;
    if (!is_new) return places;
    if (const auto* const kind = std::get_if<SyntaxKind>(&context)) {
      for (const SyntaxElement element : top.elements()) {
        if (element.kind() == *kind) places.push_back({element.range(), std::nullopt});
      }
      return places;
    }
    const auto& pattern = std::get<Pattern>(context);
    PatternIndex index;
    index.add(*Access::data(pattern), 0);
    for (const Candidate& candidate : index.candidates(top, terms_)) {
      for (Binding& binding : matches_at(candidate.node, pattern, {})) {
        const TextRange range = binding.root().range();
        if (binding.is_certain) places.push_back({range, std::move(binding)});
      }
    }
    std::ranges::sort(places, {}, [](const ContextMatch& place) { return outer_first(place.range); });
    return places;
  }

  /// Whether the holes that the two have in common hold the same code.
  bool agree(const Binding& binding, const ContextMatch& context) {
    const auto same = [this](const Term& left, const Term& right) { return terms_.same(left, right); };
    for (std::size_t hole = 0; context.binding && hole < binding.pattern->holes.size(); ++hole) {
      const std::optional<std::size_t> other = context.binding->pattern->find_hole(binding.pattern->holes[hole]);
      if (other && !std::ranges::equal(binding.of_hole(hole).terms(), context.binding->of_hole(*other).terms(), same)) {
        return false;
      }
    }
    return true;
  }

  std::span<const Rule> rules_;
  Subject& subject_;
  Terms& terms_;
  std::map<const Context*, std::vector<ContextMatch>> contexts_;
  std::set<std::tuple<const Reading*, std::uint32_t, std::uint32_t>> calls_taken_;
};

/// The first child of `root` that ends after `offset`, without a scan of those before it.
std::optional<SyntaxElement> child_at(const SyntaxNode& root, std::uint32_t offset) {
  std::optional<SyntaxElement> element = root.token_at(std::min(offset, root.range().end));
  while (element && element->parent() != root) element = element->parent();
  return element;
}

}  // namespace

std::vector<Found> find_matches(std::span<const Rule> rules, const PatternIndex& index, Subject& subject,
                                const patterns::SearchOptions& options) {
  const SyntaxNode root = subject.parse().root();
  const TextRange wanted = options.range.value_or(root.range());
  HOLLY_REQUIRE(options.text.empty() || options.text.size() == root.range().size(), "`text` must be the file's");
  Finder finder(rules, subject);
  std::vector<Found> found;
  for (auto top = child_at(root, wanted.start); top && top->range().start < wanted.end; top = top->next_sibling()) {
    if (top->is_token()) continue;
    const bool is_hopeless =
        !options.text.empty() && !index.may_match(options.text.substr(top->range().start, top->range().size()));
    if (!is_hopeless) finder.find_under(*top->as_node(), index, options.text, found);
  }
  std::erase_if(found, [wanted](const Found& each) { return !wanted.contains(each.range().start); });
  std::ranges::stable_sort(found, {},
                           [](const Found& each) { return std::pair(outer_first(each.range()), each.rule); });
  return found;
}

}  // namespace holly::patterns_detail
