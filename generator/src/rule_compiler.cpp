#include "rule_compiler.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "names.h"

namespace holly::grammar {
namespace {

using kinds_detail::end_of_rule;
using kinds_detail::for_each_position;
using kinds_detail::position_bit;
using kinds_detail::Positions;

bool overlap(const KindSet& left, const KindSet& right) { return left - right != left; }

/// Everything that a match can reach from `start` without passing any of `avoided`.
Positions reachable(const Rule& rule, Positions start, Positions avoided) {
  Positions reached = 0;
  for (Positions fresh = start & ~avoided; fresh != 0;) {
    reached |= fresh;
    Positions next = 0;
    for_each_position(fresh, [&](int position) { next |= rule.positions[position].next; });
    fresh = next & ~avoided & ~reached;
  }
  return reached;
}

/// Whether every match that passes one of `cause` also passes one of `effect`.
bool implies(const Rule& rule, Positions cause, Positions effect) {
  const Positions causes_reached = reachable(rule, rule.first, effect) & cause;
  return (reachable(rule, causes_reached, effect) & end_of_rule) == 0;
}

/// A fixed token needs no argument if it is there exactly when one of the factory's other arguments is.
Supply supply_of_fixed_token(const Rule& rule, const Field& token) {
  if (token.required || token.repeats) return Supply::Implied;
  Positions causes = 0;
  for (const Field& other : rule.fields) {
    if (other.supply != Supply::Implied && implies(rule, other.positions, token.positions)) causes |= other.positions;
  }
  return implies(rule, token.positions, causes) ? Supply::Implied : Supply::Flag;
}

/// Glushkov's construction: each term gives the positions where it can start and end, and links those inside it.
class RuleCompiler {
 public:
  RuleCompiler(const Definition& definition, const SymbolTable& symbols) : definition_(definition), symbols_(symbols) {}

  std::variant<Rule, Error> compile() {
    rule_.name = definition_.name;
    rule_.source = definition_.source;
    const Ends whole = add(definition_.body, {});
    link(whole.last, end_of_rule);
    rule_.first = whole.first | (whole.can_be_empty ? end_of_rule : 0);

    for (std::size_t i = 0; i < drafts_.size(); ++i) describe(rule_.fields[i], drafts_[i]);
    for (Field& field : rule_.fields) {
      if (field.supply != Supply::Argument) field.supply = supply_of_fixed_token(rule_, field);
      const auto has_its_name = [&](const Field& other) { return other.name == field.name; };
      if (std::count_if(rule_.fields.begin(), rule_.fields.end(), has_its_name) > 1) {
        fail({definition_.line, fmt::format("`{}` has two accessors named `{}`: label one", rule_.name, field.name)});
      }
    }
    if (error_) return *error_;
    return std::move(rule_);
  }

 private:
  struct Ends {
    Positions first = 0;
    Positions last = 0;
    bool can_be_empty = false;
  };

  /// The label of an enclosing group. Inside a sequence it passes over fixed tokens, which are the separators.
  struct Label {
    std::string_view text;
    bool inside_sequence = false;
  };

  struct FieldDraft {
    std::vector<const Symbol*> symbols;
    bool labelled = false;
  };

  void fail(Error error) {
    if (!error_) error_ = std::move(error);
  }

  void link(Positions from, Positions to) {
    for_each_position(from, [&](int position) { rule_.positions[position].next |= to; });
  }

  Ends add(const Term& term, Label label) {
    if (!term.label.empty()) label = {term.label, false};
    Ends ends;
    if (term.form == Term::Form::Sequence) {
      ends = add_sequence(term, {label.text, true});
    } else if (term.form == Term::Form::Choice) {
      ends = add_choice(term, label);
    } else {
      ends.first = ends.last = add_symbol(term, label, 0);
    }
    if (term.repeats) link(ends.last, ends.first);
    ends.can_be_empty = ends.can_be_empty || term.optional;
    return ends;
  }

  Ends add_sequence(const Term& sequence, Label label) {
    Ends whole{.can_be_empty = true};
    for (const Term& term : sequence.parts) {
      const Ends part = add(term, label);
      link(whole.last, part.first);
      if (whole.can_be_empty) whole.first |= part.first;
      whole.last = part.can_be_empty ? whole.last | part.last : part.last;
      whole.can_be_empty = whole.can_be_empty && part.can_be_empty;
    }
    return whole;
  }

  Ends add_choice(const Term& choice, Label label) {
    Ends whole;
    Positions plain = 0;
    for (const Term& term : choice.parts) {
      if (term.is_symbol() && term.label.empty() && !term.optional && !term.repeats) {
        plain |= add_symbol(term, {label.text, false}, plain);
        continue;
      }
      const Ends part = add(term, label);
      whole = {whole.first | part.first, whole.last | part.last, whole.can_be_empty || part.can_be_empty};
    }
    return {whole.first | plain, whole.last | plain, whole.can_be_empty};
  }

  /// The symbol joins one of `siblings`, the plain alternatives before it, if that is of the same field.
  Positions add_symbol(const Term& term, Label label, Positions siblings) {
    const auto found = symbols_.find(term);
    if (const auto* error = std::get_if<Error>(&found)) {
      fail(*error);
      return 0;
    }
    const Symbol& symbol = **std::get_if<const Symbol*>(&found);
    if (error_) return 0;
    const std::size_t index = field_for(symbol, label.inside_sequence && symbol.is_fixed ? "" : label.text);
    Field& field = rule_.fields[index];

    Positions position = field.positions & siblings;
    if (position == 0) {
      if (rule_.positions.size() == kinds_detail::max_positions) {
        fail({term.line,
              fmt::format("`{}` has more than {} symbols: split it, or label a choice, which then counts as one",
                          rule_.name, kinds_detail::max_positions)});
        return 0;
      }
      position = position_bit(static_cast<int>(rule_.positions.size()));
      rule_.positions.push_back({.kinds = {}, .field = index});
    }
    KindSet& kinds = rule_.positions[kinds_detail::leftmost(position)].kinds;
    kinds = kinds | symbol.kinds;
    field.kinds = field.kinds | symbol.kinds;
    field.positions |= position;
    return position;
  }

  std::size_t field_for(const Symbol& symbol, std::string_view label) {
    const std::string name =
        label.empty() ? snake_case(symbol.name.substr(is_union_name(symbol.name) ? 3 : 0)) : std::string(label);
    std::size_t index = 0;
    while (index < drafts_.size() && rule_.fields[index].name != name) ++index;
    if (index == drafts_.size()) {
      rule_.fields.emplace_back().name = name;
      drafts_.emplace_back();
    }
    drafts_[index].symbols.push_back(&symbol);
    drafts_[index].labelled = drafts_[index].labelled || !label.empty();
    return index;
  }

  void describe(Field& field, const FieldDraft& draft) {
    for (const Symbol* symbol : draft.symbols) {
      (symbol->is_token ? field.has_tokens : field.has_nodes) = true;
      if (symbol->kinds != field.kinds) continue;
      if (!symbol->is_token) field.view = symbol->name;
      if (symbol->is_fixed) field.fixed_token = symbol->name;
    }
    if (!field.fixed_token.empty()) field.supply = Supply::Implied;
    Positions after = 0;
    for_each_position(field.positions, [&](int position) { after |= rule_.positions[position].next; });
    field.repeats = (reachable(rule_, after, 0) & field.positions) != 0;
    field.required = (reachable(rule_, rule_.first, field.positions) & end_of_rule) == 0;
    field.told_by_kind = std::none_of(rule_.fields.begin(), rule_.fields.end(), [&](const Field& other) {
      return &other != &field && overlap(other.kinds, field.kinds);
    });
    field.name = usable_in_cpp(field.repeats && !draft.labelled ? plural(field.name) : field.name);
  }

  const Definition& definition_;
  const SymbolTable& symbols_;
  Rule rule_;
  /// One for each of `rule_.fields`.
  std::vector<FieldDraft> drafts_;
  std::optional<Error> error_;
};

}  // namespace

void SymbolTable::add(Symbol symbol, const std::string& fixed_text) {
  if (!fixed_text.empty()) names_by_text_.emplace(fixed_text, symbol.name);
  std::string name = symbol.name;
  by_name_.emplace(std::move(name), std::move(symbol));
}

std::variant<const Symbol*, Error> SymbolTable::find(const Term& term) const {
  if (term.form == Term::Form::Look) return Error{term.line, "a node needs a child"};
  if (!term.is_symbol()) {
    return Error{term.line,
                 fmt::format("expected a name in CamelCase, found `{}`: a node's rule names a helper only as "
                             "`@helper(Child)`, and has no `Node{{...}}`",
                             term.text)};
  }
  std::string_view name = term.text;
  if (term.form == Term::Form::Literal) {
    const auto [first, last] = names_by_text_.equal_range(term.text);
    if (first == last) return Error{term.line, fmt::format("the token '{}' is not declared", term.text)};
    if (std::next(first) != last) {
      return Error{term.line, fmt::format("'{}' is both `{}` and `{}`: write the name", term.text, first->second,
                                          std::next(first)->second)};
    }
    name = first->second;
  }
  const auto found = by_name_.find(std::string(name));
  if (found == by_name_.end()) return Error{term.line, fmt::format("`{}` is not defined", name)};
  if (found->second.is_trivia) return Error{term.line, fmt::format("`{}` is trivia, which no rule can name", name)};
  return &found->second;
}

std::variant<Rule, Error> compile_rule(const Definition& definition, const SymbolTable& symbols) {
  return RuleCompiler(definition, symbols).compile();
}

}  // namespace holly::grammar
