#include <holly/cst/line_index.h>
#include <holly/refactor/detail/lift.h>

#include <algorithm>
#include <unordered_set>

namespace holly::refactor_detail {
namespace {

/// The places where some binders are in scope, by name.
class Coverage {
 public:
  template <class Wanted>
  Coverage(const Scopes& scopes, const Wanted& wanted) {
    for (const Scopes::Local& local : scopes.locals) {
      if (wanted(local)) spans_.push_back({local.binder.name, local.scope.start, local.scope.end});
    }
    std::ranges::sort(spans_);
    for (std::size_t i = 1; i < spans_.size(); ++i) {
      if (spans_[i].name == spans_[i - 1].name) spans_[i].reach = std::max(spans_[i].reach, spans_[i - 1].reach);
    }
  }

  [[nodiscard]] bool covers(const Occurrence& use) const {
    const auto after = std::ranges::upper_bound(spans_, Span{use.name, use.range.start, UINT32_MAX});
    return after != spans_.begin() && after[-1].name == use.name && after[-1].reach >= use.range.end;
  }

 private:
  struct Span {
    std::string_view name;
    std::uint32_t start;
    /// The furthest end of this scope and those of its name that start before it.
    std::uint32_t reach;

    friend auto operator<=>(const Span&, const Span&) = default;  // NOLINT(modernize-use-nullptr)
  };

  std::vector<Span> spans_;
};

TextRange extent_of(const LocalBinding& binding) {
  return {binding.parts.front().range().start, binding.parts.back().range().end};
}

/// The candidates for which `range_of` touches `line`.
template <class RangeOf>
std::vector<LocalBinding> on_line(std::span<const LocalBinding> candidates, TextRange line, const RangeOf& range_of) {
  std::vector<LocalBinding> found;
  std::ranges::copy_if(candidates, std::back_inserter(found),
                       [&](const LocalBinding& binding) { return range_of(binding).touches(line); });
  return found;
}

}  // namespace

bool LocalBinding::holds(TextRange range) const {
  const auto part = std::ranges::upper_bound(parts, range.start, {}, [](const SyntaxNode& n) { return n.range().end; });
  return part != parts.end() && part->range().contains(range);
}

SyntaxNode LocalBinding::top_level_declaration() const {
  SyntaxNode node = parts.front();
  while (node.parent()->parent()) node = *node.parent();
  return node;
}

Refusal refuse_lift(const LocalBinding& binding, std::string_view reason, TextRange where) {
  return {"cannot lift " + quoted_name(binding.name.text()) + ": " + std::string(reason), where};
}

Result<LocalBinding, Refusal> choose_binding(const Parse& file, const LiftTarget& target,
                                             std::span<const LocalBinding> candidates) {
  if (auto refusal = refuse_if_broken(file)) return *refusal;
  const std::string name = quoted_name(target.name);
  if (candidates.empty()) return Refusal{"no local binding is called " + name};
  const LineIndex lines(file.tree().text());
  std::vector<LocalBinding> found(candidates.begin(), candidates.end());
  if (target.line) {
    const TextRange line = lines.line_range(*target.line);
    found = on_line(candidates, line, [](const LocalBinding& binding) { return binding.name.range(); });
    if (found.empty()) found = on_line(candidates, line, extent_of);
    if (found.empty())
      found = on_line(candidates, line, [](const LocalBinding& b) { return b.block().parent()->range(); });
    if (found.empty() || *target.line >= lines.line_count()) {
      return Refusal{"no local binding called " + name + " is at line " + std::to_string(*target.line + 1)};
    }
  }
  if (found.size() == 1) return found.front();

  constexpr std::size_t most_listed = 10;
  std::string message = "several local bindings are called " + name + "; choose one by its line: ";
  for (std::size_t i = 0; i < std::min(found.size(), most_listed); ++i) {
    message += (i == 0 ? "" : ", ") + std::to_string(lines.position(found[i].name.range().start).line + 1);
  }
  return Refusal{message + (found.size() > most_listed ? ", ..." : ""), found.front().name.range()};
}

std::vector<Occurrence> free_names(const LocalBinding& binding, const Scopes& scopes) {
  const Coverage own(scopes, [&binding](const Scopes::Local& local) { return binding.holds(local.binder.range); });
  std::vector<Occurrence> free;
  std::ranges::copy_if(scopes.uses, std::back_inserter(free),
                       [&](const Occurrence& use) { return binding.holds(use.range) && !own.covers(use); });
  return free;
}

std::optional<Refusal> check_scopes(const LocalBinding& binding, const Scopes& scopes) {
  const std::string_view name = binding.name.text();
  std::unordered_set<std::string_view> visible;
  for (const auto& [binder, scope] : scopes.locals) {
    if (binding.holds(binder.range) || !scope.contains(binding.name.range())) continue;
    if (binder.name == name) {
      return refuse_lift(binding, "it hides another local name, which would capture its uses", binder.range);
    }
    visible.insert(binder.name);
  }
  for (const Occurrence& use : free_names(binding, scopes)) {
    if (visible.contains(use.name))
      return refuse_lift(binding, "it uses the local name " + quoted_name(use.name), use.range);
  }
  for (const Occurrence& global : scopes.globals) {
    if (global.name == name) return refuse_lift(binding, "it would clash with a top-level name", global.range);
  }
  const Coverage local(scopes, [name](const Scopes::Local& each) { return each.binder.name == name; });
  for (const Occurrence& use : scopes.uses) {
    if (use.name == name && !local.covers(use)) {
      return refuse_lift(binding, "it would clash with an imported name that the file uses", use.range);
    }
  }
  return std::nullopt;
}

}  // namespace holly::refactor_detail
