// What a file declares for other declarations and other units.

#include <holly/cst/find.h>
#include <holly/names/project.h>

#include <algorithm>
#include <vector>

#include "names.h"
#include "symbols.h"

namespace holly::dwscript::naming {
namespace {

/// The values of `Outline::state`.
constexpr std::uint32_t in_public_part = 0;
constexpr std::uint32_t in_private_part = 1;

constexpr KindSet outlined = declarations | types_with_members | KindSet{Kind::EnumType, Kind::UsesClause};

/// Whether the value of `var Now := Now` has a name that is spelt like the variable, and so must not find it.
bool mentions_namesake(const SyntaxNode& declaration, const SyntaxToken& name) {
  const auto is_namesake = [&](const SyntaxNode& node) {
    return node.kind() == Kind::NameRef && node.range().size() == name.range().size() &&
           names::same_name(node.language(), node.first_token()->text(), name.text());
  };
  return std::ranges::any_of(declaration.descendants(), is_namesake);
}

/// Reads one top-level node. It enters bodies too, since `x.Name` can mean a member of a type that is written there.
class ItemOutline {
 public:
  explicit ItemOutline(names::Outline& out) : out_(out) {}

  void read(const SyntaxNode& node) {
    while (!open_types_.empty() && open_types_.back().end <= node.range().start) open_types_.pop_back();
    if (declarations.contains(node.kind())) {
      declaration(node);
    } else if (types_with_members.contains(node.kind())) {
      open_types_.push_back({node.range().end, owner_for(node)});
    } else if (const auto type = EnumType::cast(node)) {
      enumeration(*type);
    } else if (const auto clause = UsesClause::cast(node)) {
      imports(*clause);
    }
  }

 private:
  struct OpenType {
    std::uint32_t end;
    std::uint32_t number;
  };

  std::uint32_t declare(names::Declared declared) {
    declared.is_exported = out_.state == in_public_part;
    return out_.declare(declared);
  }

  void declaration(const SyntaxNode& node) {
    const Home home = home_of(node);
    if (home == Home::Block) return;
    const RoutineParts routine = parts_of(node);
    if (routine.is_qualified()) return;
    names::Declared declared{.space = node.kind() == Kind::TypeDecl ? Space::Type : Space::Value,
                             .kind = symbol_kind(node).value_or(SymbolKind::Variable)};
    if (home == Home::Type) {
      declared.owner = open_types_.back().number;
      declared.needs_owner = true;
    }
    const bool is_global_variable = home == Home::TopLevel && node.kind() == Kind::VarDecl;
    for (const SyntaxElement child : node.children()) {
      if (child.kind() != Kind::Ident) continue;
      const SyntaxToken name = *child.as_token();
      declared.name = name;
      declared.visible_from = is_global_variable && mentions_namesake(node, name) ? node.range().end : 0;
      latest_ = declare(declared);
    }
    if (routine.has_parameters && !routine.name.range.empty() && !routine.has_body) parameters(node);
  }

  void parameters(const SyntaxNode& routine) {
    const SyntaxNode list = *std::ranges::find(routine.child_nodes(), Kind::ParamList, &SyntaxNode::kind);
    const Space space = has_modifier(routine, Kind::OverloadKw) ? repeated_parameters : implied_parameters;
    for (const Param parameter : ParamList::cast(list)->params()) {
      for (const SyntaxToken name : parameter.names()) {
        declare({.name = name, .space = space, .kind = SymbolKind::Parameter, .owner = latest_, .needs_owner = true});
      }
    }
  }

  std::uint32_t owner_for(const SyntaxNode& type) {
    const bool has_name = outlined_declaration_of(type).has_value();
    const std::uint32_t owner =
        has_name ? latest_ : declare({.name = {"", type.range()}, .space = Space::Type, .kind = SymbolKind::Type});
    out_.declarations[owner].lends_members = type.kind() == Kind::HelperType;
    return owner;
  }

  void enumeration(const EnumType& type) {
    const std::uint32_t owner = owner_for(type);
    const bool needs_owner = type.keyword() || block_around(type);
    for (const EnumValue value : type.values()) {
      declare({.name = value.name(), .kind = SymbolKind::EnumMember, .owner = owner, .needs_owner = needs_owner});
    }
  }

  void imports(const UsesClause& clause) {
    for (const QualifiedName unit : clause.units()) {
      const std::string_view name = out_.keep(dotted(unit));
      out_.imports.push_back(
          {.module = name, .qualifier = name, .plain = names::Reach::All, .range = unit.syntax().range()});
    }
  }

  names::Outline& out_;
  std::vector<OpenType> open_types_;
  /// The entry of the last name that `declaration` met.
  std::uint32_t latest_ = 0;
};

}  // namespace

void outline(const SyntaxNode& item, names::Outline& out) {
  if (const auto section = SectionHeader::cast(item)) {
    out.state = section->keyword()->kind() == Kind::InterfaceKw ? in_public_part : in_private_part;
  } else if (const auto header = UnitHeader::cast(item); header && header->name()) {
    const names::Name name(out.keep(dotted(*header->name())), header->name()->syntax().range());
    out.declare({.name = name, .space = Space::Module, .kind = SymbolKind::Module});
  } else {
    ItemOutline reader(out);
    reader.read(item);
    for (const SyntaxElement& inner : find_all(item, outlined)) reader.read(*inner.as_node());
  }
}

}  // namespace holly::dwscript::naming
