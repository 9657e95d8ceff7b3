#include "names_syntax.h"

#include <holly/haskell/values.h>
#include <holly/names/name_in.h>

#include "characters.h"
#include "cpp_macros.h"

namespace holly::haskell::naming {
namespace {

constexpr KindSet plain_names{Kind::VarId, Kind::ConId, Kind::VarSym, Kind::ConSym};
constexpr KindSet qualified_names{Kind::QualifiedVarId, Kind::QualifiedConId, Kind::QualifiedVarSym,
                                  Kind::QualifiedConSym};

/// The type that is left of `type` without its outermost quantifier, context, kind, parentheses or arguments.
std::optional<AnyType> peeled(const AnyType& type) {
  if (const auto quantified = type.as<ForallType>()) return quantified->type();
  if (const auto qualified = type.as<QualifiedType>()) return qualified->type();
  if (const auto kinded = type.as<KindedType>()) return kinded->type();
  if (const auto enclosed = type.as<ParenType>()) return enclosed->inner();
  if (const auto applied = type.as<ApplyType>()) return applied->function();
  return std::nullopt;
}

}  // namespace

bool Spelling::is_capitalised() const {
  return name.text.starts_with(':') || role_of(name.text) == haskell::Role::Large;
}

Spelling split(std::string_view text, std::uint32_t offset) {
  const auto [qualifier, name] = qualified_name(text);
  const auto end = static_cast<std::uint32_t>(offset + text.size());
  return {{qualifier, {offset, static_cast<std::uint32_t>(offset + qualifier.size())}},
          {name, {static_cast<std::uint32_t>(end - name.size()), end}}};
}

Spelling spelling_of(const SyntaxNode& wrapper) {
  const names::Name plain = names::name_in(wrapper, plain_names);
  if (plain.text == ":") return {};
  if (!plain.range.empty()) return {.name = plain};
  const names::Name qualified = names::name_in(wrapper, qualified_names);
  return qualified.range.empty() ? Spelling{} : split(qualified.text, qualified.range.start);
}

Spelling first_name_of(const SyntaxNode& node) {
  static constexpr KindSet names{Kind::Name, Kind::NameRef};
  static constexpr KindSet holders = names | KindSet{Kind::DeclHead};
  std::optional<SyntaxElement> name = find_child(node, holders);
  if (name && name->kind() == Kind::DeclHead) name = find_child(*name->as_node(), names);
  return name ? spelling_of(*name->as_node()) : Spelling{};
}

Spelling head_of(const std::optional<AnyType>& type) {
  for (std::optional<AnyType> part = type; part; part = peeled(*part)) {
    if (part->is<ConType>()) return spelling_of(*part);
    const auto infix = part->as<InfixType>();
    // Which of several operators is outermost depends on their fixities.
    if (infix && infix->operators().count() == 1) return spelling_of(*infix->operators().first());
  }
  return {};
}

[[gnu::flatten]] std::optional<SyntaxElement> find_child(const SyntaxNode& node, const KindSet& kinds) {
  for (const SyntaxElement child : node.children()) {
    if (kinds.contains(child.kind())) return child;
  }
  return std::nullopt;
}

[[gnu::flatten]] SyntaxKind parent_kind(const SyntaxElement& element) {
  const std::optional<SyntaxNode> parent = element.parent();
  return parent ? parent->kind() : SyntaxKind(Kind::Error);
}

std::optional<SyntaxNode> mention_in(const SyntaxNode& declaration, std::string_view name) {
  static constexpr KindSet about_values{Kind::Signature,      Kind::FunctionDecl,     Kind::FixityDecl,
                                        Kind::InlinePragma,   Kind::SpecialisePragma, Kind::SccPragma,
                                        Kind::PatternSynonym, Kind::PatternSignature};
  static constexpr KindSet wrappers{Kind::Name, Kind::NameRef, Kind::Operator};
  if (name.empty() || !about_values.contains(declaration.kind())) return std::nullopt;
  for (const SyntaxNode child : declaration.child_nodes()) {
    const bool is_target = declaration.kind() == Kind::SpecialisePragma && child.kind() == Kind::VarExpr;
    if ((wrappers.contains(child.kind()) || is_target) && spelling_of(child).name.text == name) return child;
    if (child.kind() == Kind::Name && declaration.kind() == Kind::FunctionDecl) break;
  }
  return std::nullopt;
}

std::optional<Forall> scoping_forall(const SyntaxNode& signature) {
  if (signature.kind() != Kind::Signature && signature.kind() != Kind::PatternSignature) return std::nullopt;
  const auto type = signature.last_child()->as_node();
  const auto quantified = type ? ForallType::cast(*type) : std::nullopt;
  return quantified ? quantified->forall() : std::nullopt;
}

std::optional<SyntaxNode> detached_signature(const SyntaxNode& declaration) {
  if (!declaration.parent()) return std::nullopt;
  const std::string_view name = first_name_of(declaration).name.text;
  if (!mention_in(declaration, name)) return std::nullopt;
  std::optional<SyntaxNode> signature;
  bool follows_signature = false;
  bool is_detached = false;
  for (const SyntaxNode other : declaration.parent()->child_nodes()) {
    const bool is_part = mention_in(other, name).has_value();
    if (is_part && scoping_forall(other)) signature = other;
    follows_signature = is_part && (follows_signature || other == signature);
    const bool is_equation = other.kind() == Kind::FunctionDecl || other.kind() == Kind::PatternSynonym;
    is_detached = is_detached || (is_part && is_equation && !follows_signature);
  }
  return is_detached ? signature : std::nullopt;
}

std::string_view keyword_of(const SyntaxToken& directive) {
  std::string_view rest = directive.text().substr(1);
  return take_cpp_token(rest);
}

names::Branching branching_of(const SyntaxToken& directive) {
  if (directive.kind() != Kind::CppDirective) return names::Branching::None;
  const std::string_view keyword = keyword_of(directive);
  if (keyword.starts_with("if")) return names::Branching::If;
  if (keyword.starts_with("el")) return names::Branching::Else;
  return keyword == "endif" ? names::Branching::End : names::Branching::None;
}

SyntaxNode top_level_of(const SyntaxToken& token) {
  SyntaxNode node = *token.parent();
  while (node.parent() && node.parent()->parent()) node = *node.parent();
  return node;
}

names::Name variable_of(const SyntaxNode& node) {
  if (node.kind() == Kind::VarPat) return spelling_of(node).name;
  const bool is_pun = node.kind() == Kind::FieldPat && !has_child(node, {Kind::Equals});
  return is_pun ? first_name_of(node).name : names::Name{};
}

}  // namespace holly::haskell::naming
