#include <holly/refactor/detail/lift.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>

namespace holly::refactor_detail {
namespace {

using names::Meaning;
using names::Occurrence;
using names::Space;

/// Where what `name` means is bound, if that is surely a local place.
std::optional<TextRange> local_binder_of(const Occurrence& name) {
  const names::Resolution& meant = name.resolution;
  if (meant.wildcard && meant.meaning == Meaning::Declared) return meant.wildcard;
  return meant.symbol && meant.symbol->is_local ? std::optional(meant.symbol->range) : std::nullopt;
}

bool lists_name(const names::Import& import, std::string_view name) {
  return import.plain == names::Reach::Listed && std::ranges::any_of(import.list, [name](const names::Listed& entry) {
           return (entry.name == name && overlap(entry.space, Space::Value)) ||
                  std::ranges::find(entry.members, name) != entry.members.end();
         });
}

/// The values spelt `name` in the top-level declaration that starts at `offset`.
std::vector<Occurrence> namesakes_at(const names::Project& project, names::FileId file, std::uint32_t offset,
                                     std::string_view name) {
  SyntaxNode holder = *project.parse(file).root().token_at(offset)->parent();
  while (holder.parent() && holder.parent()->parent()) holder = *holder.parent();
  std::vector<Occurrence> found = project.occurrences(file, holder.range());
  std::erase_if(found,
                [name](const Occurrence& each) { return each.name != name || !overlap(each.space, Space::Value); });
  return found;
}

}  // namespace

LiftNames::LiftNames(const Parse& file, const names::Rules& rules, const LiftPlan& plan)
    : plan_(plan), project_(file.tree().language(), &rules), file_(project_.set("", file)) {
  const std::optional<Occurrence> name = project_.resolve(file_, plan.binding.name.range().start);
  HOLLY_REQUIRE(name && name->resolution.symbol, "the rules of the language must declare the binding");
  symbol_ = *name->resolution.symbol;
  for (const SyntaxNode& part : plan.binding.parts) {
    for (const Occurrence& each : project_.occurrences(file_, part.range())) {
      const std::optional<TextRange> binder = local_binder_of(each);
      if (plan.moves(each.range) && !(binder && plan.moves(*binder))) free_names_.push_back(each);
    }
  }
}

std::optional<Refusal> LiftNames::check_before() const {
  for (const Occurrence& use : free_names_) {
    if (!local_binder_of(use) || use.space == Space::TypeVariable) continue;
    const std::string verb = use.role == names::Role::Implied ? "it implicitly uses" : "it uses";
    return refuse_lift(plan_.binding, verb + " the local name " + quoted_name(use.name), use.range);
  }
  if (auto refusal = check_top_level()) return refusal;
  return check_namesakes();
}

std::optional<Refusal> LiftNames::check_top_level() const {
  for (const names::TopLevel& entry : project_.top_level(file_)) {
    if (entry.symbol.name != symbol_.name || !overlap(entry.symbol.space, Space::Value)) continue;
    return refuse_lift(plan_.binding, "it would clash with a top-level name", entry.symbol.range);
  }
  for (const names::Import& import : project_.imports(file_)) {
    if (import.range.empty() || !lists_name(import, symbol_.name)) continue;
    return refuse_lift(plan_.binding, "it would clash with an imported name", import.range);
  }
  return std::nullopt;
}

std::optional<Refusal> LiftNames::check_namesakes() const {
  for (const Occurrence& other : project_.occurrences(file_, symbol_.name)) {
    const names::Resolution& meant = other.resolution;
    if (meant.symbol == symbol_ || !other.qualifier.empty() || other.role == names::Role::Definition) continue;
    const bool is_value = overlap(other.space, Space::Value);
    if (is_value && local_binder_of(other)) {
      if (!project_.rules().forbids_shadowing) continue;
      return refuse_lift(plan_.binding, "another local name would shadow it, which the language forbids", other.range);
    }
    const bool is_imported_field = other.space == Space::Field && meant.meaning == Meaning::Outside;
    if (is_value || is_imported_field) {
      return refuse_lift(plan_.binding, "it would clash with an imported name that the file uses", other.range);
    }
  }
  return std::nullopt;
}

// The declaration that held the binding starts where it did, and keeps its other names in their order.
std::optional<Refusal> LiftNames::check_after(const Parse& lifted) const {
  const std::uint32_t start = plan_.binding.top_level_declaration().range().start;
  std::vector<Occurrence> before = namesakes_at(project_, file_, start, symbol_.name);
  std::erase_if(before, [this](const Occurrence& name) { return plan_.moves(name.range); });
  names::Project changed(project_.language(), &project_.rules());
  const std::vector<Occurrence> after = namesakes_at(changed, changed.set("", lifted), start, symbol_.name);
  if (after.size() != before.size()) {
    return refuse_lift(plan_.binding, "a use of it would be lost", plan_.binding.name.range());
  }
  for (std::size_t i = 0; i < before.size(); ++i) {
    const names::Resolution& meant = after[i].resolution;
    if (before[i].resolution.symbol != symbol_ || !meant.is_local()) continue;
    if (meant.wildcard) return refuse_lift(plan_.binding, "a record wildcard may capture its uses", before[i].range);
    const auto binder = std::ranges::find(after, meant.symbol->range, &Occurrence::range);
    const TextRange place = before[binder == after.end() ? i : static_cast<std::size_t>(binder - after.begin())].range;
    return refuse_lift(plan_.binding, "it hides another local name, which would capture its uses", place);
  }
  return std::nullopt;
}

}  // namespace holly::refactor_detail
