// The fixities that one module declares.

#include <holly/cst/find.h>
#include <holly/haskell/ast.h>
#include <holly/haskell/values.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_set>

#include "precedence.h"

namespace holly::haskell {
namespace {

/// That of a name which is defined without a declaration.
constexpr Fixity default_fixity{9, Associativity::Left};

/// Most names are their node's only token, which is far quicker to see than the field.
template <class View>
std::optional<SyntaxToken> name_in(const SyntaxNode& node) {
  const std::optional<SyntaxElement> first = node.first_child();
  const bool is_alone = first && first->range() == node.range() && first->info().text.empty();
  return is_alone ? first->as_token() : View::cast(node)->name();
}

FixityRules::Name name_of_operator(SyntaxElement op) {
  const auto name = name_in<Operator>(*op.as_node());
  if (!name) return {};
  const QualifiedName parts = qualified_name(name->text());
  return {parts.qualifier, parts.name};
}

Fixity fixity_declared_by(const FixityDecl& declaration) {
  Fixity fixity = default_fixity;
  const auto digits = declaration.precedence();
  if (const auto value = digits ? int_value(*digits) : std::nullopt) {
    fixity.precedence = static_cast<std::uint8_t>(std::min<std::uint64_t>(value->magnitude, fixity.precedence));
  }
  const SyntaxKind keyword = declaration.syntax().first_token()->kind();
  if (keyword == Kind::InfixrKw) fixity.associativity = Associativity::Right;
  if (keyword == Kind::InfixKw) fixity.associativity = Associativity::None;
  return fixity;
}

/// Where a name that `binder` declares can be used, if that is not the whole module.
std::optional<TextRange> local_scope(const SyntaxNode& binder) {
  constexpr KindSet scopes{Kind::FunctionDecl, Kind::LambdaExpr,  Kind::LetExpr,       Kind::Alternative,
                           Kind::DoExpr,       Kind::GuardedBody, Kind::Comprehension, Kind::ProcExpr};
  for (const SyntaxNode node : binder.ancestors()) {
    // A function's own name belongs to the scope around it.
    if (binder.kind() == Kind::Name && node == binder.parent()) continue;
    if (node.kind() == Kind::WhereClause && node.parent()) return node.parent()->range();
    if (scopes.contains(node.kind())) return node.range();
  }
  return std::nullopt;
}

/// The methods of an instance are its class's names.
bool is_in_instance(const SyntaxNode& name) {
  const auto declaration = name.parent();
  const auto block = declaration ? declaration->parent() : std::nullopt;
  return block && block->kind() == Kind::MemberBlock && block->parent() &&
         block->parent()->kind() == Kind::InstanceDecl;
}

class FixityReader {
 public:
  FixityFacts read(const SyntaxNode& root) {
    static constexpr KindSet noted{Kind::ModuleHeader, Kind::Import, Kind::Operator,
                                   Kind::Name,         Kind::VarPat, Kind::FixityDecl};
    note(root);
    for (const SyntaxElement& node : find_all(root, noted)) note(*node.as_node());
    for (const SyntaxNode& binder : binders_) declare_default(binder);
    return std::move(facts_);
  }

 private:
  void note(const SyntaxNode& node) {
    switch (node.kind()) {
      case Kind::ModuleHeader: facts_.module = text_of(ModuleHeader::cast(node)->name()); break;
      case Kind::Import: facts_.imports.push_back(text_of(Import::cast(node)->name())); break;
      case Kind::Operator: used_as_operators_.insert(name_of_operator(node).name); break;
      case Kind::Name:
      case Kind::VarPat: binders_.push_back(node); break;
      case Kind::FixityDecl:
        for (const Operator op : FixityDecl::cast(node)->operators()) {
          declare(name_of_operator(op.syntax()).name, fixity_declared_by(*FixityDecl::cast(node)), local_scope(node));
        }
        break;
      default: break;
    }
  }

  static std::string text_of(const std::optional<ModuleName>& name) {
    return name ? name->syntax().text().to_string() : std::string();
  }

  void declare_default(const SyntaxNode& binder) {
    const bool is_variable = binder.kind() == Kind::VarPat;
    const auto name = is_variable ? name_in<VarPat>(binder) : name_in<Name>(binder);
    if (!name) return;
    const bool is_used = used_as_operators_.contains(name->text());
    if (is_variable ? !is_used : repeats_last(name->text(), is_used) || is_in_instance(binder)) return;
    const std::optional<TextRange> scope = local_scope(binder);
    if (is_used || !scope) declare(name->text(), default_fixity, scope);
  }

  /// As each equation of a function does. Only a name that is used as an operator matters in more than one scope.
  [[nodiscard]] bool repeats_last(std::string_view name, bool is_used) const {
    return !is_used && !facts_.declared.empty() && facts_.declared.back().name == name && !facts_.declared.back().scope;
  }

  /// The first for a name and a scope counts, and fixity declarations come first.
  void declare(std::string_view name, Fixity fixity, const std::optional<TextRange>& scope) {
    const TextRange range = scope.value_or(TextRange{});
    if (seen_.emplace(name, range.start, range.end).second)
      facts_.declared.push_back({std::string(name), fixity, scope});
  }

  FixityFacts facts_;
  std::vector<SyntaxNode> binders_;
  std::unordered_set<std::string_view> used_as_operators_;
  std::set<std::tuple<std::string_view, std::uint32_t, std::uint32_t>> seen_;
};

}  // namespace

constinit const FixityRules fixity_rules{
    .chains = {Kind::InfixExpr, Kind::InfixPat, Kind::InfixType},
    .operators = {Kind::Operator},
    .negations = {Kind::NegateExpr},
    .negation = {6, Associativity::Left},
    .read = [](SyntaxNode root) { return FixityReader().read(root); },
    .name_of = name_of_operator,
    .in_libraries = library_fixity,
};

}  // namespace holly::haskell
