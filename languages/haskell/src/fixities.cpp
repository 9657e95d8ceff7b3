// The fixities that one module declares.

#include <holly/cst/detail/green_walk.h>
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

FixityRules::Name name_of_operator(SyntaxElement op) {
  // Most are one token, which is far quicker to see than the field.
  const std::optional<SyntaxElement> first = op.as_node()->first_child();
  const auto name = first && first->range() == op.range() ? first->as_token() : Operator::cast(*op.as_node())->name();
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

/// What one quick pass over green storage finds. Names are too many to make a red view of each.
struct Mentions {
  struct Binder {
    std::string_view name;
    std::uint32_t offset;
  };

  explicit Mentions(const SyntaxNode& root) {
    detail::GreenPreorder walk(root);
    std::uint32_t offset = root.range().start;
    while (const detail::Slot* const slot = walk.next()) {
      note(*slot, offset);
      if (slot->node_count() > 1) {
        walk.enter(*slot);
      } else {
        offset += slot->length();
      }
    }
  }

  std::unordered_set<std::string_view> operators;
  std::vector<Binder> binders;
  std::vector<std::uint32_t> fixity_declarations;

 private:
  void note(const detail::Slot& slot, std::uint32_t offset) {
    switch (slot.kind()) {
      case Kind::Operator: operators.insert(qualified_name(name_in(slot)).name); break;
      case Kind::Name:
      case Kind::VarPat: binders.push_back({name_in(slot), offset}); break;
      case Kind::FixityDecl: fixity_declarations.push_back(offset); break;
      default: break;
    }
  }

  static std::string_view name_in(const detail::Slot& node) {
    static constexpr KindSet names{Kind::VarId,           Kind::ConId,          Kind::VarSym,
                                   Kind::ConSym,          Kind::QualifiedVarId, Kind::QualifiedConId,
                                   Kind::QualifiedVarSym, Kind::QualifiedConSym};
    for (const detail::Slot& child : node.data()) {
      if (child.is_token() && names.contains(child.kind())) return child.text();
    }
    return {};
  }
};

class FixityReader {
 public:
  FixityFacts read(const SyntaxNode& root) {
    const Mentions mentions(root);
    const auto node_at = [&root](std::uint32_t offset) { return *root.token_at(offset)->parent(); };
    for (const std::uint32_t offset : mentions.fixity_declarations) declare_fixity(node_at(offset));
    for (const auto& [name, offset] : mentions.binders) {
      if (!name.empty() && mentions.operators.contains(name)) declare_default(name, node_at(offset));
    }
    if (root.kind() == Kind::SourceFile) {
      for (const SyntaxNode item : root.child_nodes()) read_item(item);
    }
    return std::move(facts_);
  }

 private:
  /// Another file or a pattern may put any top-level name in backticks.
  void read_item(const SyntaxNode& item) {
    switch (item.kind()) {
      case Kind::ModuleHeader: facts_.module = text_of(ModuleHeader::cast(item)->name()); return;
      case Kind::Import: facts_.imports.push_back(text_of(Import::cast(item)->name())); return;
      case Kind::Signature:
      case Kind::InstanceDecl: return;
      case Kind::FunctionDecl:
        if (const auto name = FunctionDecl::cast(item)->name()) declare_top_level(*name);
        return;
      default:
        for (const SyntaxElement& name : find_all(item, {Kind::Name})) {
          if (!local_scope(*name.as_node())) declare_top_level(*Name::cast(*name.as_node()));
        }
    }
  }

  static std::string text_of(const std::optional<ModuleName>& name) {
    return name ? name->syntax().text().to_string() : std::string();
  }

  void declare_fixity(const SyntaxNode& node) {
    const FixityDecl declaration = *FixityDecl::cast(node);
    for (const Operator op : declaration.operators()) {
      declare(name_of_operator(op.syntax()).name, fixity_declared_by(declaration), local_scope(node));
    }
  }

  void declare_default(std::string_view name, const SyntaxNode& binder) {
    if (binder.kind() == Kind::VarPat || !is_in_instance(binder)) declare(name, default_fixity, local_scope(binder));
  }

  void declare_top_level(const Name& name) {
    if (const std::optional<SyntaxToken> token = name.name()) declare(token->text(), default_fixity, std::nullopt);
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
