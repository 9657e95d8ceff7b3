// Finds the fixity of an operator: in its file, its project or a library.

#include <holly/edit/fixity.h>
#include <holly/edit/precedence.h>
#include <holly/syntax-kinds/check.h>

#include <algorithm>
#include <ranges>

#include "fit.h"

namespace holly {
namespace {

/// The fixity that several possible sources give, if they agree.
class Agreement {
 public:
  void add(Fixity fixity) {
    is_disputed_ = is_disputed_ || (fixity_ && *fixity_ != fixity);
    fixity_ = fixity;
  }
  [[nodiscard]] bool has_source() const { return fixity_.has_value(); }
  [[nodiscard]] std::optional<Fixity> fixity() const { return is_disputed_ ? std::nullopt : fixity_; }

 private:
  std::optional<Fixity> fixity_;
  bool is_disputed_ = false;
};

}  // namespace

void ProjectFixities::add(const SyntaxTree& file) {
  if (const FixityRules* rules = edit_detail::fixity_rules(file.language())) add(rules->read(file.root()));
}

void ProjectFixities::add(const FixityFacts& file) {
  for (const FixityFacts::Declared& declared : file.declared) {
    if (!declared.scope) exports_.emplace(declared.name, Export{file.module, declared.fixity});
  }
}

Fixities::Fixities(const SyntaxTree& file, const ProjectFixities* project) : file_(file), project_(project) {
  const FixityRules* rules = edit_detail::fixity_rules(file.language());
  if (rules == nullptr) return;
  facts_ = rules->read(file_.root());
  std::ranges::stable_sort(facts_.declared, {}, &FixityFacts::Declared::name);
}

std::optional<Fixity> Fixities::of(const SyntaxElement& op) const {
  HOLLY_REQUIRE(&op.language() == &file_.language(), "the operator must be of the file's language");
  const FixityRules* rules = edit_detail::fixity_rules(op.language());
  if (rules == nullptr || !rules->operators.contains(op.kind())) return std::nullopt;
  const auto [qualifier, name] = rules->name_of(op);
  if (qualifier.empty() || qualifier == facts_.module) {
    if (const auto own = declared_here(name, op)) return own;
  }
  return imported(name, *rules);
}

std::optional<Fixity> Fixities::declared_here(std::string_view name, const SyntaxElement& op) const {
  const auto name_of = [](const FixityFacts::Declared& declared) { return std::string_view(declared.name); };
  const bool is_in_file = edit_detail::is_in(file_, op);
  std::optional<Fixity> innermost;
  std::uint32_t least_size = UINT32_MAX;
  for (const FixityFacts::Declared& declared : std::ranges::equal_range(facts_.declared, name, {}, name_of)) {
    if (declared.scope && !(is_in_file && declared.scope->contains(op.range()))) continue;
    const std::uint32_t size = declared.scope ? declared.scope->size() : UINT32_MAX;
    if (innermost && size >= least_size) continue;
    innermost = declared.fixity;
    least_size = size;
  }
  return innermost;
}

std::optional<Fixity> Fixities::imported(std::string_view name, const FixityRules& rules) const {
  Agreement direct;
  if (const auto fixity = rules.in_libraries(name, facts_.imports)) direct.add(*fixity);
  if (project_ == nullptr) return direct.fixity();
  // A module that the file does not import may still reach it through one that exports it again.
  Agreement indirect;
  const auto [first, last] = project_->exports_.equal_range(name);
  for (const auto& [_, exported] : std::ranges::subrange(first, last)) {
    const bool is_imported = std::ranges::find(facts_.imports, exported.module) != facts_.imports.end();
    (is_imported ? direct : indirect).add(exported.fixity);
  }
  return direct.has_source() ? direct.fixity() : indirect.fixity();
}

}  // namespace holly
