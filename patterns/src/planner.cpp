#include "planner.h"

#include <fmt/format.h>
#include <holly/lexer/decode.h>

#include <algorithm>

#include "capture.h"

namespace holly::patterns_detail {
namespace {

using patterns::Sort;

Sort sort_of(const Reading& reading) { return reading.draft->attempt.sort.sort; }

/// The qualified names under `shape` that will be written, and not kept from the old code.
void find_new_qualified_names(const Shape& shape, const Alignment& alignment, std::vector<const Shape*>& found) {
  if (alignment.of(shape).twin != nullptr && shape.form != Shape::Form::Leaf) return;
  if (!shape.module.empty()) found.push_back(&shape);
  for (const Shape& part : shape.parts) find_new_qualified_names(part, alignment, found);
}

/// The parent of `element`, if that holds no other code but a `;`.
std::optional<SyntaxNode> holder_of_only(const SyntaxElement& element) {
  const std::optional<SyntaxNode> parent = element.parent();
  const auto is_allowed = [&element](const SyntaxElement& child) {
    return child == element || child.is_trivia() || child.info().text == ";";
  };
  return parent && std::ranges::all_of(parent->children(), is_allowed) ? parent : std::nullopt;
}

}  // namespace

Planner::Planner(std::span<const patterns::Rule> rules, std::span<const Found> matches, Subject& subject)
    : rules_(rules),
      matches_(matches),
      subject_(subject),
      terms_(subject.terms()),
      unparsed_(subject.parse(), terms_.syntax()) {}

Result<std::optional<Change>> Planner::plan(const Found& match, std::span<const std::string> around) {
  const bool is_removal = Access::data(*rules_[match.rule].replacement)->code == nullptr;
  if (!is_removal && is_done(prepared(match), match.binding)) return std::optional<Change>();
  if (!match.binding.is_certain) return unknown_fixity(match.binding);
  Result<Change> change =
      is_removal ? plan_removal(match.binding) : plan_replacement(prepared(match), match.binding, around);
  if (!change) return change.error();
  if (std::optional<Error> error = unparsed_.in_the_way(match.binding, change->instance.held)) return *std::move(error);
  return std::optional(*std::move(change));
}

const Planner::Prepared& Planner::prepared(const Found& match) {
  if (const auto found = prepared_.find(match.rule); found != prepared_.end()) return found->second;
  const Template& written = *Access::data(*rules_[match.rule].replacement);
  const Reading& code = subject_.in_this_file(*written.code);
  return prepared_.emplace(match.rule, Prepared{&written, &code, {*match.binding.pattern, code}}).first->second;
}

Result<Change> Planner::plan_removal(const Binding& binding) {
  const std::optional<SyntaxElement> statement = statement_at(binding);
  if (!statement) return Error{"only a whole statement can be removed"};
  if (std::optional<Error> error = find_capture(nullptr, nullptr, binding, subject_, {})) return *std::move(error);
  return Change{*statement, {Snippet::nothing(), {}}, {}, {}};
}

Result<Change> Planner::plan_replacement(const Prepared& rule, const Binding& binding,
                                         std::span<const std::string> around) {
  const bool is_statement = sort_of(*rule.code) != Sort::Expression && sort_of(*binding.pattern) == Sort::Expression;
  const std::optional<SyntaxElement> statement = is_statement ? statement_at(binding) : std::nullopt;
  if (is_statement && !statement) return Error{"the replacement is a statement, and this is only a part of one"};
  if (!can_store(rule.written->text)) return Error{"the file is not in UTF-8, and the replacement is not ASCII"};
  if (auto error = find_capture(rule.code, &rule.alignment, binding, subject_, around)) return *std::move(error);

  std::vector<std::string> imports;
  const Result<const Reading*> code = respelt(rule, binding.root().range().start, imports);
  if (!code) return code.error();
  const auto is_match = [this](TextRange range) {
    const auto order = [](TextRange each) { return std::pair(each.start, ~each.end); };
    return std::ranges::binary_search(matches_, order(range), {},
                                      [&](const Found& each) { return order(each.range()); });
  };
  Result<Instance> instance = instantiate(**code, rule.alignment, binding, terms_, is_match);
  if (!instance) return instance.error();
  return Change{statement ? *statement : binding.root().run, *std::move(instance), std::move(imports),
                names_declared_by(*rule.code, terms_)};
}

/// Apart from a rule that changes nothing, this is `x |> f` where the rule turns `f $X` into just that.
bool Planner::is_done(const Prepared& rule, const Binding& binding) {
  const Reading& code = *rule.code;
  if (code.roots.size() != 1) return false;
  if (rule.alignment.is_unchanged(code.root())) return true;
  if (binding.pattern->root().form != Shape::Form::Call || code.root().form != Shape::Form::Node) return false;
  const std::optional<Binding> again = match(code, binding.root(), subject_, {}, Calls::OnlyAsWritten);
  const auto range = [this](const Term& term) { return terms_.bare(term).range(); };
  return again && std::ranges::all_of(code.shapes, [&](const Shape* shape) {
           return !shape->is_hole() ||
                  std::ranges::equal(again->of(*shape).terms(),
                                     binding.of(*source_of(*shape, code, *binding.pattern)).terms(), {}, range, range);
         });
}

Error Planner::unknown_fixity(const Binding& binding) {
  for (const Place& place : binding.places) {
    if (!place.term) continue;
    if (const std::optional<std::string_view> name = terms_.unknown_operator_near(terms_.bare(*place.term))) {
      return {fmt::format("the fixity of `{}` is unknown", *name)};
    }
  }
  return {"it is not certain how the operators here group"};
}

/// The statement or declaration that a match is, or is all of.
std::optional<SyntaxElement> Planner::statement_at(const Binding& binding) {
  const SiblingRun& match = binding.root().run;
  if (sort_of(*binding.pattern) != Sort::Expression) return match.first;
  if (!match.is_single()) return std::nullopt;
  for (const Attempt& attempt : attempts_for(terms_.syntax(), Sort::Statement)) {
    const patterns::SortKinds& sort = attempt.sort;
    // What is read as a whole file can be of any kind.
    if (terms_.syntax().sorts.empty() && sort.fragment == terms_.language().kinds.root()) continue;
    if (sort.parents.contains(match.first.parent()->kind())) return match.first;
    for (auto holder = holder_of_only(match.first); holder; holder = holder_of_only(*holder)) {
      if (sort.kinds.contains(holder->kind())) return holder;
    }
  }
  return std::nullopt;
}

/// The replacement with each qualified name as the file can write it at `offset`.
Result<const Reading*> Planner::respelt(const Prepared& rule, std::uint32_t offset, std::vector<std::string>& imports) {
  std::vector<const Shape*> names;
  for (const Shape& root : rule.code->roots) find_new_qualified_names(root, rule.alignment, names);
  std::vector<TextEdit> edits;
  for (const Shape* const name : names) {
    const std::optional<std::string_view> qualifier = subject_.project().qualifier_for(
        subject_.file(), offset, name->module, terms_.name_of(name->term()), *name->free_in);
    if (!qualifier) imports.push_back(name->module);
    if (!qualifier || *qualifier == name->module) continue;
    const std::uint32_t start = rule.code->written(*name).start;
    const auto size = static_cast<std::uint32_t>(name->module.size() + (qualifier->empty() ? 1 : 0));
    edits.push_back({{start, start + size}, std::string(*qualifier)});
  }
  if (!imports.empty() && subject_.project().rules().add_import == nullptr) {
    return Error{fmt::format("the file does not import `{}`", imports.front())};
  }
  if (edits.empty()) return rule.code;

  const std::string text = apply_edits(rule.written->text, edits);
  std::shared_ptr<const Reading>& reading = respelt_[{&rule, text}];
  if (!reading) {
    const Result<Template, Diagnostic> again = read_template(rule.written->pattern, text);
    if (again && again->code->shapes.size() == rule.written->code->shapes.size()) reading = again->code;
  }
  if (!reading) return Error{"the replacement cannot be written with the names that the file imports"};
  return &subject_.in_this_file(*reading);
}

bool Planner::can_store(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) return true;
  if (!is_utf8_) is_utf8_ = is_valid_utf8(subject_.parse().tree().text());
  return *is_utf8_;
}

}  // namespace holly::patterns_detail
