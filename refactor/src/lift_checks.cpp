#include <holly/cst/line_index.h>
#include <holly/refactor/detail/lift.h>

#include <algorithm>

namespace holly::refactor_detail {
namespace {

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

bool LiftPlan::moves(TextRange range) const {
  if (!binding.holds(range)) return false;
  if (!shared_name || !shared_name->parent()->range().contains(range)) return true;
  const std::optional<SyntaxNode> name = shared_name->parent()->token_at(range.start)->parent();
  return name == shared_name || name->parent() != shared_name->parent() || name->kind() != shared_name->kind();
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

}  // namespace holly::refactor_detail
