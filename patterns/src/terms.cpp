#include "terms.h"

#include <holly/edit/precedence.h>
#include <holly/names/project.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

using patterns::ApplyOperator;
using patterns::LiteralValue;

const FixityRules* fixity_rules(const Language& language) {
  return language.precedence != nullptr ? language.precedence->fixities : nullptr;
}

Term term_for(const std::vector<ChainOperation>& chain, std::size_t index) {
  const SiblingRun whole = chain[index].whole();
  const SyntaxNode node = *whole.first.parent();
  Term term(index + 1 == chain.size() ? SiblingRun(node) : whole, node.kind());
  term.chain = &chain;
  term.operation = index;
  return term;
}

/// The first and the last child that `term` takes in, where it is a flat node or a part of one.
SiblingRun extent_of(const Term& term) {
  if (!term.run.is_single()) return term.run;
  const SyntaxNode node = *term.run.first.as_node();
  return {*node.first_child(), *node.last_child()};
}

/// The first operand of a node that nests to the right, its operator, and all the rest as one.
std::vector<Term> head_and_rest(const Term& term) {
  const SiblingRun extent = extent_of(term);
  std::vector<Term> found{Term(extent.first)};
  while (found.back().run.last != extent.last) {
    const SiblingRun rest(*code_after(found.back().run.last), extent.last);
    const bool follows_operator = found.back().run.last.is_token();
    found.push_back(follows_operator && !rest.is_single() ? Term(rest, term.kind) : Term(rest.first));
  }
  return found;
}

}  // namespace

Terms::Terms(const patterns::Syntax& syntax, SyntaxTree file, const ProjectFixities* project)
    : syntax_(syntax),
      optional_tokens_(syntax.optional_tokens == KindSet{} ? syntax.language->separators : syntax.optional_tokens),
      file_(std::move(file)),
      project_(project) {}

Terms Terms::for_another_tree() {
  fixities();
  Terms other(syntax_, file_, project_);
  other.fixities_ = fixities_;
  return other;
}

const Fixities& Terms::fixities() {
  if (!fixities_) fixities_ = std::make_shared<const Fixities>(file_, project_);
  return *fixities_;
}

bool Terms::is_chain(SyntaxKind kind) const {
  const FixityRules* const rules = fixity_rules(language());
  return rules != nullptr && rules->chains.contains(kind);
}

bool Terms::is_name(SyntaxKind kind) const {
  const KindInfo& info = language().kinds[kind];
  return info.category == Category::Identifier || (info.category == Category::Operator && info.text.empty());
}

Term Terms::bare(Term term) const {
  while (term.run.is_single() && is_node(term)) {
    const std::optional<SyntaxNode> inner = inside_parentheses(*term.run.first.as_node());
    if (!inner) break;
    term = Term(*inner);
  }
  return term;
}

std::vector<Term> Terms::children(const SyntaxNode& node) const {
  constexpr std::size_t usual_count = 4;
  std::vector<Term> found;
  found.reserve(usual_count);
  std::optional<SyntaxElement> qualifier;
  for (const SyntaxElement child : node.children()) {
    if (child.is_trivia()) continue;
    if (syntax_.qualifiers.contains(child.kind())) {
      if (!qualifier) qualifier = child;
    } else if (!qualifier) {
      found.emplace_back(child);
    } else if (is_name(child.kind())) {
      found.emplace_back(SiblingRun(*qualifier, child), child.kind());
      qualifier.reset();
    }
  }
  const auto is_dropped = [this](const Term& term) { return is_optional(term.kind); };
  if (language().lists_with_gaps.contains(node.kind())) {
    // Where an entry is left out, only the separators tell which.
    const auto entries = std::ranges::count_if(found, [this](const Term& term) { return is_node(term); });
    if (std::ranges::count_if(found, is_dropped) >= entries) return found;
  }
  std::erase_if(found, is_dropped);
  return found;
}

Term Terms::grouped(const Term& term) {
  if (term.chain != nullptr || !is_chain(term.kind)) return term;
  const SyntaxNode node = *term.run.first.as_node();
  // One operator needs no fixity, unless a minus stands before it.
  const std::optional<SyntaxElement> first = node.first_child();
  const std::optional<SyntaxElement> op = code_after(*first);
  const bool has_one_operator = op && code_after(*op) == node.last_child();
  if (has_one_operator && !fixity_rules(language())->negations.contains(first->kind())) return term;

  const auto [entry, is_new] = chains_.try_emplace({node.range().start, node.range().end});
  if (is_new) entry->second = group_chain(node, fixities());
  return entry->second.empty() ? term : term_for(entry->second, entry->second.size() - 1);
}

std::vector<Term> Terms::parts(const Term& term) {
  if (const Term group = grouped(term); group.chain != nullptr) {
    const ChainOperation& operation = (*group.chain)[group.operation];
    const auto side = [&](const SiblingRun& run, std::optional<std::size_t> index) {
      return index ? term_for(*group.chain, *index) : Term(run.first);
    };
    return {side(operation.left, operation.left_operation), Term(operation.op),
            side(operation.right, operation.right_operation)};
  }
  if (syntax_.right_nested.contains(term.kind)) return head_and_rest(term);
  if (term.run.is_single()) return children(*term.run.first.as_node());
  std::vector<Term> found{Term(term.run.first)};
  while (found.back().run.first != term.run.last) found.emplace_back(*code_after(found.back().run.first));
  return found;
}

std::vector<Term> Terms::terms_at(const SyntaxNode& node) {
  if (inside_parentheses(node)) return {};
  std::vector<Term> found{grouped(Term(node))};
  if (const std::vector<ChainOperation>* const chain = found.front().chain) {
    for (std::size_t index = chain->size() - 1; index-- > 0;) found.push_back(term_for(*chain, index));
  }
  while (syntax_.right_nested.contains(node.kind())) {
    const Term rest = head_and_rest(found.back()).back();
    if (rest.run.is_single()) break;
    found.push_back(rest);
  }
  while (const std::optional<Application> application = as_application(found.back(), false)) {
    if (application->function.run.is_single()) break;
    found.push_back(application->function);
  }
  return found;
}

std::optional<Application> Terms::as_application(const Term& term, bool through_operator) {
  if (is_call(term)) {
    const SiblingRun call = extent_of(term);
    if (call.is_single()) return std::nullopt;
    const SiblingRun function(call.first, *code_before(call.last));
    return Application{function.is_single() ? Term(call.first) : Term(function, term.kind), Term(call.last)};
  }
  const PrecedenceRules* const precedence = language().precedence;
  const bool is_binary = is_chain(term.kind) || (precedence != nullptr && precedence->binary.contains(term.kind));
  if (!through_operator || !is_binary || syntax_.apply_operators.empty()) return std::nullopt;
  const std::vector<Term> sides = parts(term);
  if (sides.size() != 3) return std::nullopt;
  for (const ApplyOperator& op : syntax_.apply_operators) {
    if (sides[1].run.first.text() != op.spelling) continue;
    return Application{sides[op.function_is_left ? 0 : 2], sides[op.function_is_left ? 2 : 0], true};
  }
  return std::nullopt;
}

bool Terms::is_certain(const Term& term) {
  if (const Term group = grouped(term); group.chain != nullptr) return (*group.chain)[group.operation].is_certain;
  const FixityRules* const rules = fixity_rules(language());
  if (rules == nullptr || !rules->negations.contains(term.kind)) return true;
  // In `-a ^ 2`, the minus negates more than its node holds.
  const std::optional<SyntaxElement> next = code_after(term.run.first);
  if (!next || !is_chain(next->parent()->kind())) return true;
  const std::optional<Fixity> fixity = fixities().of(*next);
  return fixity && fixity->precedence <= rules->negation.precedence;
}

std::optional<std::string_view> Terms::unknown_operator_near(const Term& term) {
  const Term group = grouped(term);
  if (group.chain == nullptr || is_certain(group)) return std::nullopt;
  const ChainOperation& operation = (*group.chain)[group.operation];
  for (const std::optional<SyntaxElement>& op :
       {std::optional(operation.op), code_before(operation.left.first), code_after(operation.right.last)}) {
    if (op && !fixities().of(*op)) return fixity_rules(language())->name_of(*op).name;
  }
  for (std::optional<SyntaxElement> op = code_after(operation.left.first); op && op->range().start < term.range().end;
       op = code_after(*code_after(*op))) {
    if (!fixities().of(*op)) return fixity_rules(language())->name_of(*op).name;
  }
  return std::nullopt;
}

std::string_view Terms::unqualified(std::string_view token) const {
  if (syntax_.unqualified != nullptr) token = syntax_.unqualified(token);
  const std::string_view escape = language().name_escape;
  return token.starts_with(escape) ? token.substr(escape.size()) : token;
}

std::string_view Terms::name_of(const Term& name) const { return unqualified(name.run.last.as_token()->text()); }

std::string Terms::qualifier_of(const Term& name) const {
  const std::string_view token = name.run.last.as_token()->text();
  const std::size_t size = syntax_.unqualified != nullptr ? syntax_.unqualified(token).size() : token.size();
  if (size == name.range().size()) return {};
  std::string text = text_of(name.run);
  text.resize(text.size() - size - 1);
  return text;
}

std::optional<Term> Terms::sole_name(Term term) {
  for (term = bare(term); is_node(term);) {
    if (is_chain(term.kind) || is_call(term)) return std::nullopt;
    const std::vector<Term> inner = parts(term);
    if (inner.size() != 1) return std::nullopt;
    term = inner.front();
  }
  return is_name(term.kind) ? std::optional(term) : std::nullopt;
}

bool Terms::same_leaf(const Term& left, const Term& right) const {
  if (is_name(left.kind)) {
    return is_name(right.kind) && names::same_name(language(), name_of(left), name_of(right)) &&
           qualifier_of(left) == qualifier_of(right);
  }
  if (left.kind != right.kind) return false;
  const SyntaxToken ours = *left.run.first.as_token();
  const SyntaxToken theirs = *right.run.first.as_token();
  if (!ours.info().text.empty() || ours.text() == theirs.text()) return true;
  const std::optional<LiteralValue> value = syntax_.value != nullptr ? syntax_.value(ours) : std::nullopt;
  return value && value == syntax_.value(theirs);
}

bool Terms::same(const Term& left, const Term& right) {
  // A name is the same as a parameter and as an expression, whose nodes differ.
  if (left.kind != right.kind) {
    const std::optional<Term> ours = sole_name(left);
    const std::optional<Term> theirs = ours ? sole_name(right) : std::nullopt;
    if (theirs) return same_leaf(*ours, *theirs);
  }
  std::vector<std::pair<Term, Term>> waiting{{left, right}};
  while (!waiting.empty()) {
    const Term ours = bare(waiting.back().first);
    const Term theirs = bare(waiting.back().second);
    waiting.pop_back();
    if (!is_node(ours)) {
      if (!same_leaf(ours, theirs)) return false;
      continue;
    }
    if (ours.kind != theirs.kind) return false;
    const std::optional<Application> our_call = as_application(ours, false);
    const std::optional<Application> their_call = as_application(theirs, false);
    if (our_call && their_call) {
      waiting.emplace_back(our_call->function, their_call->function);
      waiting.emplace_back(our_call->argument, their_call->argument);
      continue;
    }
    const std::vector<Term> our_parts = parts(ours);
    const std::vector<Term> their_parts = parts(theirs);
    if (our_parts.size() != their_parts.size()) return false;
    for (std::size_t i = 0; i < our_parts.size(); ++i) waiting.emplace_back(our_parts[i], their_parts[i]);
  }
  return true;
}

std::optional<SyntaxElement> code_before(const SyntaxElement& element) {
  std::optional<SyntaxElement> sibling = element.previous_sibling();
  while (sibling && sibling->is_trivia()) sibling = sibling->previous_sibling();
  return sibling;
}

std::optional<SyntaxElement> code_after(const SyntaxElement& element) {
  std::optional<SyntaxElement> sibling = element.next_sibling();
  while (sibling && sibling->is_trivia()) sibling = sibling->next_sibling();
  return sibling;
}

std::string text_of(const SiblingRun& run) {
  return run.is_single() ? run.first.text().to_string() : run.first.parent()->text().slice(run.range());
}

}  // namespace holly::patterns_detail
