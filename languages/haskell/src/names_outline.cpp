// What the declarations at the top level, or in a quotation of declarations, declare.

#include "names_parts.h"
#include "symbols.h"

namespace holly::haskell::naming {
namespace {

/// What a constructor or a field belongs to.
struct Parent {
  std::optional<std::uint32_t> type{};
  /// For a data instance, whose family may be declared in another module.
  std::string_view family{};
};

class Declarer {
 public:
  explicit Declarer(names::Outline& out) : out_(out) {}

  void declaration(const SyntaxNode& node) {
    switch (node.kind()) {
      case Kind::FunctionDecl: return function(first_name_of(node).name);
      case Kind::Signature: return signature(*Signature::cast(node));
      case Kind::PatternDecl: return pattern_binding(*PatternDecl::cast(node));
      case Kind::ForeignDecl: return has_child(node, {Kind::ImportKw}) ? function(first_name_of(node).name) : void();
      case Kind::TypeSynonym:
      case Kind::FamilyDecl:
      case Kind::DataDecl: return constructors(node, {.type = type(node)});
      case Kind::DataInstance: return data_instance(*DataInstance::cast(node));
      case Kind::ClassDecl: return type_class(*ClassDecl::cast(node));
      case Kind::InstanceDecl: return instance(*InstanceDecl::cast(node));
      case Kind::PatternSignature: return synonym_signature(*PatternSignature::cast(node));
      case Kind::PatternSynonym: return synonym(*PatternSynonym::cast(node));
      default: return;
    }
  }

 private:
  std::optional<std::uint32_t> declare(const names::Declared& declared) {
    return declared.name.range.empty() ? std::nullopt : std::optional(out_.declare(declared));
  }

  void function(const names::Name& name) { declare({.name = name, .kind = kind_of_function(name.text)}); }

  void signature(const Signature& signature) {
    for (const Name name : signature.names()) function(spelling_of(name).name);
  }

  void pattern_binding(const PatternDecl& binding) {
    if (!binding.pattern()) return;
    for_each_subpattern(*binding.pattern(), [this](const SyntaxNode& part) { declare({.name = variable_of(part)}); });
  }

  std::optional<std::uint32_t> type(const SyntaxNode& node, std::optional<std::uint32_t> owner = {}) {
    const std::optional<Declaration> declared = declaration_of(node);
    if (!declared) return std::nullopt;
    return declare({.name = declared->name, .space = Space::Type, .kind = declared->kind, .owner = owner});
  }

  void data_instance(const DataInstance& instance) {
    constructors(instance, {.family = head_of(instance.head()).name.text});
  }

  void constructors(const SyntaxNode& data, const Parent& parent) {
    // The constructors of `type data` are types.
    const Space space = data.first_child()->kind() == Kind::TypeKw ? Space::Type : Space::Constructor;
    for (const SyntaxNode child : data.child_nodes()) {
      if (Kinds::AnyConstructor.contains(child.kind())) constructor(child, space, parent);
      const auto body = GadtBody::cast(child);
      if (!body) continue;
      for (const GadtConstructor signature : body->constructors()) constructor(signature, space, parent);
    }
  }

  void constructor(const SyntaxNode& node, Space space, const Parent& parent) {
    const std::optional<RecordType> record = record_of(node);
    for (const SyntaxNode name : node.child_nodes()) {
      if (name.kind() != Kind::Name) continue;
      const auto index = declare({.name = spelling_of(name).name,
                                  .space = space,
                                  .kind = SymbolKind::EnumMember,
                                  .owner = parent.type,
                                  .listed_under = parent.family});
      if (!record) continue;
      for (const FieldDecl fields : record->fields()) {
        for (const Name label : fields.names()) field(label, index, parent);
      }
    }
  }

  static std::optional<RecordType> record_of(const SyntaxNode& constructor) {
    if (constructor.kind() != Kind::RecordConstructor && constructor.kind() != Kind::GadtConstructor) return {};
    for (const SyntaxNode part : constructor.descendants()) {
      if (const auto record = RecordType::cast(part)) return record;
    }
    return std::nullopt;
  }

  void field(const SyntaxNode& label, std::optional<std::uint32_t> constructor, const Parent& parent) {
    declare({.name = spelling_of(label).name,
             .space = is_on(out_, Dialect::NoFieldSelectors) ? Space::Field : variable_or_field,
             .kind = SymbolKind::Field,
             .owner = parent.type,
             .also_in = constructor,
             .listed_under = parent.family});
  }

  void type_class(const ClassDecl& declaration) {
    const std::optional<std::uint32_t> owner = type(declaration);
    if (!declaration.body()) return;
    for (const SyntaxNode member : declaration.body()->syntax().child_nodes()) {
      if (member.kind() == Kind::FamilyDecl) type(member, owner);
      if (!declares_methods(member)) continue;
      for (const Name name : Signature::cast(member)->names()) {
        declare({.name = spelling_of(name).name, .kind = SymbolKind::Method, .owner = owner});
      }
    }
  }

  void instance(const InstanceDecl& declaration) {
    if (!declaration.body()) return;
    for (const SyntaxNode member : declaration.body()->syntax().child_nodes()) {
      if (const auto data = DataInstance::cast(member)) data_instance(*data);
    }
  }

  std::optional<std::uint32_t> synonym_name(const names::Name& name) {
    return declare({.name = name, .space = Space::Constructor, .kind = SymbolKind::Constructor});
  }

  void synonym_signature(const PatternSignature& signature) {
    for (const Name name : signature.names()) synonym_name(spelling_of(name).name);
  }

  void synonym(const PatternSynonym& synonym) {
    const std::optional<std::uint32_t> index = synonym_name(first_name_of(synonym).name);
    if (!has_child(synonym, {Kind::LBrace})) return;
    for (const VarPat label : synonym.parameters()) field(label, index, {});
  }

  names::Outline& out_;
};

}  // namespace

void outline_declaration(const SyntaxNode& declaration, names::Outline& out) { Declarer(out).declaration(declaration); }

std::vector<names::Declared> declared_in_quote(const SyntaxNode& quote) {
  names::Outline quoted;
  for (const SyntaxNode declaration : quote.child_nodes()) outline_declaration(declaration, quoted);
  return std::move(quoted.declarations);
}

}  // namespace holly::haskell::naming
