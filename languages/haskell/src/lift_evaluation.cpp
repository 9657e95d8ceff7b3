// What the place of a binding decides besides its names: when it is evaluated, whether it may be unlifted, and which
// implicit parameters its calls get. No type is inferred, so these go by signatures and spellings.

#include <algorithm>
#include <unordered_set>

#include "header_pragmas.h"
#include "lift_checks.h"
#include "names_syntax.h"

namespace holly::haskell {
namespace {

using Spellings = std::unordered_set<std::string_view>;

/// The names, anywhere in `file`, whose signature satisfies `matches`.
template <class Matches>
Spellings declared_with(const SyntaxNode& file, const Matches& matches) {
  static constexpr KindSet signatures{Kind::Signature, Kind::ForeignDecl, Kind::FieldDecl};
  Spellings found;
  for (const SyntaxNode node : file.descendants()) {
    if (!signatures.contains(node.kind()) || !matches(node)) continue;
    for (const SyntaxNode name : node.child_nodes()) {
      if (name.kind() == Kind::Name) found.insert(naming::spelling_of(name).name.text);
    }
  }
  return found;
}

SyntaxNode equation_of(const LocalBinding& binding) { return *binding.name.parent()->parent(); }

/// What a constant is defined as, without parentheses. Nothing where it has guards.
std::optional<AnyExpr> value_of(const LocalBinding& binding) {
  std::optional<AnyExpr> value = FunctionDecl::cast(equation_of(binding))->body();
  while (value && value->is<ParenExpr>()) value = value->as<ParenExpr>()->inner();
  return value;
}

bool is_lambda(const std::optional<AnyExpr>& value) {
  return value && (value->is<LambdaExpr>() || value->is<LambdaCaseExpr>());
}

std::optional<Refusal> check_strictness(const LocalBinding& binding, const SyntaxNode& file) {
  if (!HeaderPragmas(file).turn_on("Strict")) return std::nullopt;
  if (const std::optional<AnyExpr> value = value_of(binding); value && value->is<Literal>()) return std::nullopt;
  return refuse_lift(binding, "under `Strict` it is evaluated where it stands, but at the top level it would be lazy",
                     binding.name.range());
}

// Unlifted values

/// The type after the quantifiers, contexts and parentheses of `type`, and after its arrows too if `is_applied`.
AnyType core_of(AnyType type, bool is_applied) {
  for (;;) {
    const bool wraps = type.is<ForallType>() || type.is<QualifiedType>() || type.is<ParenType>();
    if (!wraps && !(is_applied && type.is<FunctionType>())) return type;
    const SyntaxNode node = type;
    for (const SyntaxNode child : node.child_nodes()) type = AnyType::cast(child).value_or(type);
  }
}

template <class Matches>
bool any_code_in(const SyntaxNode& node, const Matches& matches) {
  return std::ranges::any_of(node.tokens(),
                             [&](const SyntaxToken& token) { return !token.is_trivia() && matches(token.text()); });
}

/// Whether `declaration` gives a type an unlifted kind, or makes it a newtype or a synonym of an unlifted one.
bool declares_unlifted_type(const SyntaxNode& declaration) {
  static constexpr KindSet types{Kind::TypeSynonym, Kind::KindSignature, Kind::DataDecl};
  if (!types.contains(declaration.kind())) return false;
  if (any_code_in(declaration, [](std::string_view text) { return text == "UnliftedType" || text == "Unlifted"; })) {
    return true;
  }
  const bool wraps = declaration.kind() == Kind::TypeSynonym || naming::has_child(declaration, {Kind::NewtypeKw});
  // A function is lifted, whatever it takes and gives.
  return wraps && any_code_in(declaration, [](std::string_view text) { return text.ends_with('#'); }) &&
         !any_code_in(declaration, [](std::string_view text) { return text == "->"; });
}

Spellings unlifted_types(const SyntaxNode& file) {
  Spellings found;
  for (const SyntaxNode declaration : file.child_nodes()) {
    if (declares_unlifted_type(declaration)) found.insert(naming::first_name_of(declaration).name.text);
  }
  return found;
}

bool is_unlifted(const SyntaxNode& signature, bool is_applied, const Spellings& own_types) {
  const AnyType type = core_of(*AnyType::cast(*signature.last_child()->as_node()), is_applied);
  const std::string_view head = naming::head_of(type).name.text;
  return type.is<UnboxedType>() || head.ends_with('#') || own_types.contains(head);
}

/// The constructors of `types`.
Spellings constructors_of(const LiftNames& meanings, const Spellings& types) {
  Spellings found;
  for (const names::TopLevel& entry : meanings.project().top_level(meanings.file())) {
    if (entry.symbol.space == names::Space::Constructor && types.contains(entry.owner)) found.insert(entry.symbol.name);
  }
  return found;
}

/// The part of a constant's definition that may make it unlifted. What a lifted constructor is given does not.
std::optional<TextRange> unlifted_part(const SyntaxNode& equation, const Spellings& makers) {
  Preorder walk(equation);
  for (const auto [element, leaving] : walk) {
    if (leaving || element.is_trivia()) continue;
    if (element.kind() == Kind::UnboxedExpr) return element.range();
    if (element.is_token()) {
      const std::string_view text = element.as_token()->text();
      const bool is_magic = text.size() > 1 && text.ends_with('#') && element.kind() != Kind::ConId &&
                            element.kind() != Kind::QualifiedConId;
      if (is_magic || makers.contains(text)) return element.range();
      continue;
    }
    const SyntaxNode node = *element.as_node();
    const SyntaxNode first = node.first_child()->as_node().value_or(node);
    const bool is_boxed = node.kind() == Kind::ApplyExpr && first.kind() == Kind::ConExpr &&
                          !makers.contains(naming::spelling_of(first).name.text);
    if (is_boxed || node.kind() == Kind::Name || node.kind() == Kind::WhereClause) walk.skip_subtree();
  }
  return std::nullopt;
}

std::optional<Refusal> check_unlifted(const LocalBinding& binding, const LiftNames& meanings, const SyntaxNode& file) {
  const Spellings types = unlifted_types(file);
  if (const std::optional<SyntaxNode> signature = signature_of(equation_of(binding))) {
    if (!is_unlifted(*signature, false, types)) return std::nullopt;
    return refuse_lift(binding, "its type is unlifted, which the top level does not allow", signature->range());
  }
  Spellings makers = declared_with(file, [&](const SyntaxNode& each) { return is_unlifted(each, true, types); });
  makers.merge(constructors_of(meanings, types));
  const std::optional<TextRange> part = unlifted_part(equation_of(binding), makers);
  if (!part) return std::nullopt;
  return refuse_lift(binding, "its value may be unlifted, which the top level does not allow; a signature would tell",
                     *part);
}

// Call stacks and other implicit parameters

bool mentions_call_stack(const SyntaxNode& node) {
  return any_code_in(node,
                     [](std::string_view text) { return text.ends_with("HasCallStack") || text == "?callStack"; });
}

bool mentions_implicit_parameter(const SyntaxNode& node) {
  return std::ranges::any_of(node.tokens(), [](const SyntaxToken& token) { return token.kind() == Kind::ImplicitVar; });
}

/// Whether the signature of a function around the binding satisfies `gives`.
template <class Gives>
bool is_given(const LocalBinding& binding, const Gives& gives) {
  return std::ranges::any_of(binding.block().ancestors(), [&gives](const SyntaxNode& outer) {
    const auto signature = outer.kind() == Kind::FunctionDecl ? signature_of(outer) : std::nullopt;
    return signature && gives(*signature);
  });
}

/// Whether `use` may be of a function that takes an implicit parameter: one of `takers`, or a library's.
bool may_take_parameter(const names::Occurrence& use, const Spellings& takers) {
  if (use.space != names::Space::Value) return false;
  if (use.resolution.symbol) return takers.contains(use.name);
  return use.resolution.module != "Prelude";
}

/// A local binding gets the stack of the function around it, and without a signature that of its caller. A top-level
/// one gets none unless its signature asks.
std::optional<Refusal> check_call_stack(const LocalBinding& binding, const LiftNames& meanings,
                                        const SyntaxNode& file) {
  const std::optional<SyntaxNode> signature = signature_of(equation_of(binding));
  if (signature && mentions_call_stack(*signature)) return std::nullopt;
  const bool has_outer_stack = is_given(binding, mentions_call_stack);
  if (signature && !has_outer_stack) return std::nullopt;
  const Spellings takers = declared_with(file, mentions_call_stack);
  for (const names::Occurrence& use : meanings.free_names()) {
    const bool reads = use.resolution.symbol ? takers.contains(use.name) : use.name == "callStack";
    const bool reports = use.name == "error" || use.name == "undefined" || may_take_parameter(use, takers);
    if (!reads && !(has_outer_stack && reports)) continue;
    return refuse_lift(
        binding, quoted_name(use.name) + " may lose its call stack; give the binding a signature with `HasCallStack`",
        use.range);
  }
  return std::nullopt;
}

std::optional<Refusal> check_implicit_parameters(const LocalBinding& binding, const LiftNames& meanings,
                                                 const SyntaxNode& file) {
  if (!mentions_implicit_parameter(binding.top_level_declaration()) &&
      !is_given(binding, mentions_implicit_parameter)) {
    return std::nullopt;
  }
  const Spellings takers = declared_with(file, mentions_implicit_parameter);
  for (const names::Occurrence& use : meanings.free_names()) {
    if (!may_take_parameter(use, takers)) continue;
    return refuse_lift(binding, quoted_name(use.name) + " may take an implicit parameter from around it", use.range);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Refusal> check_evaluation(const LocalBinding& binding, const LiftNames& meanings) {
  const SyntaxNode file = *binding.top_level_declaration().parent();
  if (is_constant(binding) && !is_lambda(value_of(binding))) {
    if (auto refusal = check_unlifted(binding, meanings, file)) return refusal;
    if (auto refusal = check_strictness(binding, file)) return refusal;
  }
  if (auto refusal = check_call_stack(binding, meanings, file)) return refusal;
  return check_implicit_parameters(binding, meanings, file);
}

}  // namespace holly::haskell
