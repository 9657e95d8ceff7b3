// Mentions of names in expressions, patterns, pragmas and the bodies of classes and instances.

#include "names_parts.h"
#include "symbols.h"

namespace holly::haskell::naming {
namespace {

using names::Role;

Space term_space(const Spelling& spelling) { return spelling.is_capitalised() ? Space::Constructor : Space::Value; }

/// The name in a signature, an equation or a pragma which says what that `declaration` is about: a method of the class
/// around it, or else something declared beside it, whatever the imports bring in.
void describe_subject(const Spelling& spelling, const SyntaxNode& declaration, Role role, Facts& out) {
  names::Use use{.space = term_space(spelling), .role = role, .lookup = Lookup::Own};
  if (parent_kind(declaration) == Kind::MemberBlock) {
    use.lookup = Lookup::Member;
    use.owner = class_of(*declaration.parent());
  }
  add_use(spelling, use, out);
}

/// A fixity or a deprecation covers both the type and the term of one name, unless a keyword chooses.
void describe_in_both_spaces(const Spelling& spelling, const SyntaxNode& declaration, Facts& out) {
  const Space term = spelling.is_capitalised() ? Space::Constructor : variable_or_field;
  const bool is_local = local_blocks.contains(parent_kind(declaration));
  const std::optional<SyntaxElement> keyword = find_child(declaration, {Kind::TypeKw, Kind::DataKw, Kind::Comma});
  if (!keyword || keyword->kind() != Kind::TypeKw) {
    add_use(spelling, {.space = term, .lookup = Lookup::Own, .if_found = true}, out);
  }
  if (!is_local && (!keyword || keyword->kind() != Kind::DataKw)) {
    add_use(spelling, {.space = Space::Type, .lookup = Lookup::Own, .if_found = true}, out);
  }
}

// {-# MINIMAL (==) | (/=) #-}
void describe_in_formula(const SyntaxNode& name, Facts& out) {
  for (const SyntaxNode pragma : name.ancestors()) {
    if (pragma.kind() == Kind::MinimalPragma) return describe_subject(spelling_of(name), pragma, Role::Use, out);
  }
}

// {-# SPECIALISE f :: … #-} is about a local function, a method, or any top-level or imported one.
void describe_specialised(const Spelling& spelling, const SyntaxNode& pragma, Facts& out) {
  if (parent_kind(pragma) == Kind::MemberBlock) return describe_subject(spelling, pragma, Role::Use, out);
  add_use(spelling, {}, out);
}

/// The constructor that tells whose fields a record's labels are, as a link. An update has none.
TextRange constructor_of(const SyntaxNode& record) {
  const std::optional<SyntaxNode> first = record.first_child()->as_node();
  const bool is_constructor = first && (first->kind() == Kind::NameRef || first->kind() == Kind::ConExpr);
  return is_constructor ? spelling_of(*first).name.range : TextRange{};
}

// x = 1    x    corner.x = 1. The variable of a pun in a pattern is bound with the rest of the pattern.
void describe_field(const SyntaxNode& field, TextRange constructor, Facts& out) {
  Spelling label;
  for (const SyntaxNode child : field.child_nodes()) {
    if (child.kind() != Kind::NameRef) continue;
    label = spelling_of(child);
    const Lookup lookup = constructor.empty() ? Lookup::Scope : Lookup::Member;
    add_use(label, {.space = Space::Field, .lookup = lookup, .owner = constructor}, out);
  }
  if (field.kind() == Kind::FieldBinding && !has_child(field, {Kind::Equals})) out.use({.name = label.name});
}

}  // namespace

// map    Just. A required type argument is written as a term.
void describe_term(const SyntaxNode& name, Facts& out) {
  const Spelling spelling = spelling_of(name);
  if (parent_kind(name) == Kind::SpecialisePragma) return describe_specialised(spelling, *name.parent(), out);
  const bool is_variable = name.kind() == Kind::VarExpr;
  names::Use use{.space = is_variable ? Space::Value : Space::Constructor};
  if (is_on(out, Dialect::RequiredTypeArguments)) use.fallback = is_variable ? Space::TypeVariable : Space::Type;
  add_use(spelling, use, out);
}

void describe_operator(const SyntaxNode& name, Facts& out) {
  const Spelling spelling = spelling_of(name);
  switch (parent_kind(name)) {
    case Kind::FixityDecl: return describe_in_both_spaces(spelling, *name.parent(), out);
    case Kind::InfixType: {
      const bool is_variable = has_child(name, {Kind::VarId});
      return is_variable ? describe_type_variable(name, out) : describe_type_name(name, out);
    }
    default: return add_use(spelling, {.space = term_space(spelling)}, out);
  }
}

void describe_reference(const SyntaxNode& name, Facts& out) {
  const Spelling spelling = spelling_of(name);
  switch (parent_kind(name)) {
    case Kind::ConPat:
    case Kind::RecordPat:
    case Kind::CompletePragma: return add_use(spelling, {.space = Space::Constructor}, out);
    // `r.x` needs the field `x` to be in scope.
    case Kind::FieldExpr:
    case Kind::ProjectionExpr: return add_use(spelling, {.space = Space::Field}, out);
    case Kind::DefaultDecl: return add_use(spelling, {.space = Space::Type}, out);
    case Kind::RoleDecl: return add_use(spelling, {.space = Space::Type, .lookup = Lookup::Own}, out);
    case Kind::NameQuote: {
      if (name.parent()->first_child()->kind() == Kind::Tick)
        return add_use(spelling, {.space = term_space(spelling)}, out);
      const bool is_variable = has_child(name, {Kind::VarId});
      return add_use(spelling, {.space = is_variable ? Space::TypeVariable : Space::Type}, out);
    }
    case Kind::AnnPragma: {
      const Space space = has_child(*name.parent(), {Kind::TypeKw}) ? Space::Type : term_space(spelling);
      return add_use(spelling, {.space = space, .lookup = Lookup::Own}, out);
    }
    case Kind::Warning: return describe_in_both_spaces(spelling, *name.parent(), out);
    case Kind::InlinePragma: return describe_subject(spelling, *name.parent(), Role::Use, out);
    case Kind::SccPragma:
      // In an expression, the word is only a label.
      if (parent_kind(*name.parent()) != Kind::SccExpr) describe_subject(spelling, *name.parent(), Role::Use, out);
      return;
    case Kind::MinimalPragma:
    case Kind::AllFormula:
    case Kind::EitherFormula:
    case Kind::ParenFormula: return describe_in_formula(name, out);
    default: return;
  }
}

// The `Name`s that declare nothing: those of an instance's methods, a default method, a kind and a foreign export.
void describe_declared_name(const SyntaxNode& name, Facts& out) {
  const std::optional<SyntaxNode> declaration = name.parent();
  if (!declaration) return;
  if (declaration->kind() == Kind::KindSignature) {
    add_use(spelling_of(name), {.space = Space::Type, .lookup = Lookup::Own}, out);
  } else if (declaration->kind() == Kind::ForeignDecl) {
    if (has_child(*declaration, {Kind::ExportKw})) add_use(spelling_of(name), {}, out);
  } else if (parent_kind(*declaration) == Kind::MemberBlock && !declares_methods(*declaration)) {
    describe_subject(spelling_of(name), *declaration, Role::Definition, out);
  }
}

// P {x = 1, y, ..}    p {x = 1}
void describe_record(const SyntaxNode& record, Facts& out) {
  const TextRange constructor = constructor_of(record);
  for (const SyntaxElement child : record.children()) {
    if (child.kind() == Kind::FieldBinding || child.kind() == Kind::FieldPat) {
      describe_field(*child.as_node(), constructor, out);
    } else if (child.kind() == Kind::DotDot && record.kind() == Kind::RecordExpr) {
      out.gatherings.push_back({.owner = constructor, .wildcard = child.range(), .except = labels_in(record)});
    }
  }
}

TextRange class_of(const SyntaxNode& members) {
  const std::optional<SyntaxNode> declaration = members.parent();
  if (!declaration) return {};
  const auto instance = InstanceDecl::cast(*declaration);
  return (instance ? head_of(instance->head()) : first_name_of(*declaration)).name.range;
}

std::vector<std::string_view> labels_in(const SyntaxNode& record) {
  std::vector<std::string_view> labels;
  for (const SyntaxNode field : record.child_nodes()) {
    if (field.kind() == Kind::FieldBinding || field.kind() == Kind::FieldPat) {
      labels.push_back(first_name_of(field).name.text);
    }
  }
  return labels;
}

}  // namespace holly::haskell::naming
