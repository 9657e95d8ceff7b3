#include "names.h"

#include <holly/cst/text.h>
#include <holly/dwscript/names.h>

#include <array>

#include "preprocessor.h"

namespace holly::dwscript {
namespace naming {

[[gnu::flatten]] SyntaxNode holder_of(const SyntaxNode& declaration) {
  static constexpr KindSet sections{Kind::VarSection, Kind::ConstSection, Kind::ResourceStringSection,
                                    Kind::TypeSection, Kind::VisibilitySection};
  SyntaxNode holder = declaration.parent().value_or(declaration);
  while (sections.contains(holder.kind()) && holder.parent()) holder = *holder.parent();
  return holder;
}

Home home_of(const SyntaxNode& declaration) {
  const SyntaxKind holder = holder_of(declaration).kind();
  if (holder == Kind::SourceFile) return Home::TopLevel;
  return types_with_members.contains(holder) ? Home::Type : Home::Block;
}

std::optional<TypeDecl> outlined_declaration_of(const SyntaxNode& type) {
  const std::optional<TypeDecl> declaration = TypeDecl::cast(*type.parent());
  const bool is_outlined = declaration && declaration->name() && home_of(*declaration) != Home::Block;
  return is_outlined ? declaration : std::nullopt;
}

std::optional<SyntaxNode> block_around(const EnumType& type) {
  for (const SyntaxNode ancestor : type.syntax().ancestors()) {
    if (declarations.contains(ancestor.kind()) && home_of(ancestor) == Home::Block) return holder_of(ancestor);
  }
  return std::nullopt;
}

[[gnu::flatten]] RoutineParts parts_of(const SyntaxNode& routine) {
  static constexpr KindSet keywords{Kind::ProcedureKw, Kind::FunctionKw, Kind::MethodKw, Kind::ConstructorKw,
                                    Kind::DestructorKw};
  RoutineParts parts;
  if (routine.kind() != Kind::RoutineDecl) return parts;
  for (const SyntaxElement child : routine.children()) {
    if (child.is_trivia()) continue;
    const SyntaxKind kind = child.kind();
    if (keywords.contains(kind)) parts.keyword = child.range();
    if (kind == Kind::Qualifier) parts.owner = child.first_token()->range();
    if (kind == Kind::Ident) parts.name = *child.as_token();
    if (kind == Kind::Colon) parts.colon = child.range();
    parts.has_parameters |= kind == Kind::ParamList;
    parts.has_result |= Kinds::AnyType.contains(kind);
    parts.has_body |= kind == Kind::Block;
  }
  return parts;
}

bool has_modifier(const SyntaxNode& declaration, SyntaxKind keyword) {
  for (const SyntaxNode child : declaration.child_nodes()) {
    if (child.kind() == Kind::Modifier && child.first_token()->kind() == keyword) return true;
  }
  return false;
}

bool has_prefix_letter(std::string_view name, char letter) {
  return name.size() > 1 && name[0] == letter && lower_case(name[1]) != name[1];
}

bool is_named_like_an_interface(const NamedType& type) {
  return has_prefix_letter(names::Name(type.parts().last()).text, 'I');
}

std::string dotted(const QualifiedName& name) {
  std::string text;
  for (const SyntaxToken part : name.parts()) text.append(text.empty() ? "" : ".").append(part.text());
  return text;
}

namespace {

/// A unit is known by its header, and a file without one by its own name.
std::string module_name(const Parse& file, std::string_view path) {
  const auto first = SourceFile::cast(file.root())->items().first();
  if (const auto header = first ? first->as<UnitHeader>() : std::nullopt; header && header->name()) {
    return dotted(*header->name());
  }
  const std::string_view file_name = path.substr(path.find_last_of('/') + 1);
  return std::string(file_name.substr(0, file_name.rfind('.')));
}

names::Branching branching(const SyntaxToken& directive) {
  const DirectiveKind kind = classify_directive(directive.text());
  if (opens_conditional(kind)) return names::Branching::If;
  if (kind == DirectiveKind::EndIf) return names::Branching::End;
  return ends_branch(kind) ? names::Branching::Else : names::Branching::None;
}

/// What `x.Name` can be where `x` is of one of the compiler's own types.
constexpr std::array<names::LibraryNames, 4> built_in_members{{
    // Objects, classes, exceptions and enumerations.
    {.names = "Create Destroy Free ClassName ClassParent ClassType Message StackTrace Name QualifiedName Value ByName"},
    // Arrays and sets.
    {.names = "Add Clear Contains Copy Count Delete DimCount Exclude Filter ForEach High Include IndexOf Insert Join "
              "Keys Length Low Map Move Peek Pop Push Remove Reverse SetLength Sort Swap"},
    // Strings.
    {.names = "After AfterLast Before BeforeLast Between CompareText CompareTo DeleteLeft DeleteRight Dupe EndsWith "
              "EqualsText Format Left LowerCase Matches Normalize PadLeft PadRight QuotedString Replace Right Split "
              "StartsWith ToBoolean ToFloat ToFloatDef ToHtml ToInteger ToIntegerDef ToJSON ToLower ToUpper ToXML Trim "
              "TrimLeft TrimRight UpperCase"},
    // Numbers.
    {.names =
         "Abs ArcCos ArcSin ArcTan Ceiling Clamp Compare Cos Exp Factorial Floor Fraction Int IsFinite IsNaN IsOdd "
         "IsPrime Ln Log10 Log2 Max Min Power Round Sign Sin Sqr Sqrt Tan TestBit ToBin ToHexString ToString "
         "Truncate"},
}};

constexpr names::Rules rules{
    .outline = outline,
    .described = described,
    .describe = describe,
    .module_name = module_name,
    .library = built_in_members,
    .precedence = names::Precedence::LastImport,
    .veto = veto,
    .branching = branching,
};

}  // namespace
}  // namespace naming

const names::Rules& name_rules() { return naming::rules; }

}  // namespace holly::dwscript
