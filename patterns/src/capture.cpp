#include "capture.h"

#include <fmt/format.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

using Names = std::vector<std::string>;

Error captured(std::string_view name) { return {fmt::format("`{}` would be captured by another of that name", name)}; }

class CaptureCheck {
 public:
  CaptureCheck(const Binding& binding, Subject& subject)
      : binding_(binding), pattern_(*binding.pattern), subject_(subject), terms_(subject.terms()) {}

  /// The replacement's own names, against what is declared around the match.
  std::optional<Error> check_place(const Reading& replacement, const Alignment& alignment, const Names& around) {
    std::optional<Error> error;
    for (const Shape& root : replacement.roots) check_free_names(root, alignment, error);
    for (const Shape* const shape : replacement.shapes) {
      const std::string_view name = is_plain_free_name(*shape) ? terms_.name_of(shape->term()) : "";
      if (!name.empty() && has(around, name)) return captured(name);
    }
    if (error || replacement.binders.empty() || !subject_.project().rules().forbids_shadowing) return error;
    for (const std::string& name : names_declared_by(replacement, terms_)) {
      const std::optional<names::Symbol> hidden = look_up(name, names::Space::Value).symbol;
      const bool is_outside =
          hidden && hidden->file == subject_.file() && !binding_.root().range().contains(hidden->range);
      if (is_outside || has(around, name)) return shadows(name);
    }
    return std::nullopt;
  }

  /// Each hole and free name of the replacement, against the binders that it comes under or leaves.
  std::optional<Error> check_binders(const Reading& replacement, const Alignment& alignment) {
    if (replacement.binders.empty() && pattern_.binders.empty()) return std::nullopt;
    for (const Shape* const shape : replacement.shapes) {
      if (!shape->is_hole() && !is_plain_free_name(*shape)) continue;
      Names now = names_seen_by(*shape, replacement);
      if (!shape->is_hole()) {
        if (has(now, terms_.name_of(shape->term()))) return captured(terms_.name_of(shape->term()));
        continue;
      }
      // A hole inside a twin has no link of its own, and is where the pattern first has it.
      const Shape* old = alignment.of(*shape).twin;
      if (old == nullptr) old = source_of(*shape, replacement, pattern_);
      Names before = names_seen_by(*old, pattern_);
      if (std::ranges::count(pattern_.binders, old, &Binder::shape) > 0) add_names(*old, pattern_, before);
      // A binder does not see itself in the replacement either.
      if (std::ranges::count(replacement.binders, shape, &Binder::shape) > 0) add_names(*shape, replacement, now);
      for (const Term& code : binding_.of(*old).terms()) {
        if (std::optional<Error> error = check_code(code.range(), before, now)) return error;
      }
    }
    return std::nullopt;
  }

  /// The code after a statement, against what the statement declares for it.
  std::optional<Error> check_later_statements(const Reading* replacement) {
    const SyntaxElement& statement = binding_.root().run.last;
    if (pattern_.draft->attempt.sort.sort != patterns::Sort::Statement) return std::nullopt;
    return check_code({statement.range().end, statement.parent()->range().end}, names_left_by(pattern_),
                      replacement != nullptr ? names_left_by(*replacement) : Names());
  }

 private:
  static bool is_plain_free_name(const Shape& shape) { return shape.free_in && shape.module.empty(); }

  static Error shadows(std::string_view name) { return {fmt::format("`{}` would shadow another of that name", name)}; }

  [[nodiscard]] bool has(const Names& names, std::string_view name) const {
    return std::ranges::any_of(
        names, [&](const std::string& each) { return names::same_name(terms_.language(), each, name); });
  }

  names::Resolution look_up(std::string_view name, names::Space space) {
    return subject_.project().look_up(subject_.file(), binding_.root().range().start, name, space);
  }

  /// What has a twin was matched here, and so is known not to be local.
  void check_free_names(const Shape& shape, const Alignment& alignment, std::optional<Error>& error) {
    if (error || alignment.of(shape).twin != nullptr) return;
    for (const Shape& part : shape.parts) check_free_names(part, alignment, error);
    if (!is_plain_free_name(shape)) return;
    const std::string_view name = terms_.name_of(shape.term());
    if (subject_.may_be_local(name) && subject_.is_local(look_up(name, *shape.free_in), name)) {
      error = Error{fmt::format("`{}` would mean a local name here", name)};
    }
  }

  /// Whether the code in `range` uses a name that is bound for it only `before`, or only `now`.
  std::optional<Error> check_code(TextRange range, const Names& before, const Names& now) {
    if (before == now) return std::nullopt;
    const names::Project& project = subject_.project();
    for (const names::Occurrence& name : project.occurrences(subject_.file(), range)) {
      const bool is_bound_now = has(now, name.name);
      if (is_bound_now == has(before, name.name) || !name.qualifier.empty() || name.space == names::Space::Field)
        continue;
      const std::optional<names::Symbol>& symbol = name.resolution.symbol;
      if (!symbol || symbol->file != subject_.file() || !range.contains(symbol->range)) {
        return is_bound_now ? captured(name.name) : Error{fmt::format("`{}` would lose its declaration", name.name)};
      }
      if (is_bound_now && project.rules().forbids_shadowing) return shadows(name.name);
    }
    return std::nullopt;
  }

  Names names_seen_by(const Shape& shape, const Reading& reading) {
    Names names;
    for (const Binder& binder : reading.binders) {
      if (std::ranges::count(binder.sees, &shape) > 0) add_names(*binder.shape, reading, names);
    }
    return names;
  }

  /// Those that no scope inside the statement hides.
  Names names_left_by(const Reading& reading) {
    Names names;
    for (const Binder& binder : reading.binders) {
      const auto hides = [&](const Shape* shape) {
        return terms_.language().scopes.contains(shape->kind) &&
               shape->inner.range().contains(binder.shape->inner.range());
      };
      if (std::ranges::none_of(reading.shapes, hides)) add_names(*binder.shape, reading, names);
    }
    return names;
  }

  /// A binder that is a hole declares whatever its code does.
  void add_names(const Shape& binder, const Reading& reading, Names& names) {
    if (!binder.is_hole()) {
      names.emplace_back(terms_.name_of(binder.term()));
      return;
    }
    for (const Term& code : binding_.of(*source_of(binder, reading, pattern_)).terms()) {
      const bool is_one_name = terms_.sole_name(code).has_value();
      for (const names::Occurrence& name : subject_.project().occurrences(subject_.file(), code.range())) {
        if (is_one_name || name.role == names::Role::Declaration) names.emplace_back(name.name);
      }
    }
  }

  const Binding& binding_;
  const Reading& pattern_;
  Subject& subject_;
  Terms& terms_;
};

}  // namespace

std::vector<std::string> names_declared_by(const Reading& replacement, const Terms& terms) {
  Names names;
  for (const Binder& binder : replacement.binders) {
    if (!binder.shape->is_hole()) names.emplace_back(terms.name_of(binder.shape->term()));
  }
  return names;
}

std::optional<Error> find_capture(const Reading* replacement, const Alignment* alignment, const Binding& binding,
                                  Subject& subject, std::span<const std::string> around) {
  CaptureCheck check(binding, subject);
  if (replacement != nullptr) {
    if (auto error = check.check_place(*replacement, *alignment, {around.begin(), around.end()})) return error;
    if (auto error = check.check_binders(*replacement, *alignment)) return error;
  }
  return check.check_later_statements(replacement);
}

}  // namespace holly::patterns_detail
