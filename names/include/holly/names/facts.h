#pragma once

// What a language tells the resolver: plain data, in which a scope is a range of text and one name refers to another
// by its range. See docs/names.md.

#include <holly/names/symbol.h>

#include <forward_list>
#include <string>
#include <vector>

namespace holly::names {

/// A spelling and its place. The text is a view of a token, a constant or what `keep` gave. A fact whose name has an
/// empty range is ignored, so a token that broken code lacks needs no test.
struct Name {
  Name() = default;
  Name(std::string_view spelling, TextRange place) : text(spelling), range(place) {}
  Name(const SyntaxToken& token) : text(token.text()), range(token.range()) {}
  Name(const std::optional<SyntaxToken>& token) : Name(token ? Name(*token) : Name()) {}

  std::string_view text;
  TextRange range;
};

// The top level of a file

/// A top-level declaration or a member. Those of one spelling, namespace and owner are parts of one symbol.
struct Declared {
  /// A type without a name has an empty text, and any range of its own by which facts can refer to it.
  Name name;
  Space space = Space::Value;
  SymbolKind kind = SymbolKind::Variable;
  /// The index of the declaration that it is a member of: an earlier one of the same top-level node.
  std::optional<std::uint32_t> owner{};
  /// A second such index. A Haskell field belongs to its type, and also to its constructor.
  std::optional<std::uint32_t> also_in{};
  /// Whether a member is found only through its owner, as a method is, and not alone, as Elm's variant is.
  bool needs_owner = false;
  /// Whether other files can see it, where the file has no export list.
  bool is_exported = true;
  /// Whether its members also extend other types, as those of a Pascal helper do.
  bool lends_members = false;
  /// The `T` whose `T(..)` covers it in a list, where that is not its owner.
  std::string_view listed_under{};
  /// Where it comes into force, if only later code sees it. It is then a symbol of its own, and hides earlier ones.
  std::uint32_t visible_from = 0;
};

/// An entry of an import or export list: `name`, `T(A, B)` or `T(..)`.
struct Listed {
  std::string_view name;
  Space space = Space::Value;
  std::string_view qualifier{};
  bool all_members = false;
  std::vector<std::string_view> members{};
  /// What its members can be, where it is a library's and nothing else tells.
  Space member_space = Space::Value | Space::Constructor | Space::Field;
};

/// How much of what a module exports an import brings in.
enum class Reach : std::uint8_t { Nothing, Listed, Unlisted, All };

struct Import {
  std::string_view module;
  /// What is written before its names: its alias, or else the module's name. Declare an alias too, in `Space::Alias`.
  std::string_view qualifier{};
  /// The names that can be used alone, and after the qualifier.
  Reach plain = Reach::Nothing;
  Reach qualified = Reach::All;
  std::vector<Listed> list{};
  /// Empty for an import that the language implies.
  TextRange range{};
};

/// What other declarations and other files can see of a file. Declare the name in its header too, in `Space::Module`.
struct Outline {
  std::vector<Declared> declarations;
  std::vector<Import> imports;
  /// The export list, if there is one. Its entries are looked up in the file, so they can be imported names.
  std::optional<std::vector<Listed>> exports;
  /// Each `M` of `module M` in that list: all that is in scope both alone and after this qualifier is exported.
  std::vector<std::string_view> reexports;
  std::forward_list<std::string> texts;
  /// What `Rules::dialect` gave for the file.
  std::uint64_t dialect = 0;
  /// For the rules to carry from one top-level node to the next, such as which section of a unit they are in.
  std::uint32_t state = 0;

  /// Gives its index, for its members' `owner`.
  std::uint32_t declare(const Declared& declared) {
    declarations.push_back(declared);
    return static_cast<std::uint32_t>(declarations.size() - 1);
  }
  /// Stores a spelling that no single token holds.
  std::string_view keep(std::string text) { return texts.emplace_front(std::move(text)); }
};

// The inside of one top-level declaration. A link is the exact range of a name in that declaration: of a use, a
// binder or an entry of the outline. Where several have the range, it means the first that was added.

/// A parameter or a local binding. Of the scopes around a use, the one that starts last wins, and then the shorter.
/// Binders of one spelling and namespace with equal scopes are parts of one symbol, so a `let` that hides an earlier
/// one has the rest of its block for a scope.
struct Binder {
  Name name;
  TextRange scope;
  Space space = Space::Value;
  SymbolKind kind = SymbolKind::Variable;
  /// Where in `scope` it comes into force, if not at the start.
  std::uint32_t visible_from = 0;
  /// A second range that sees it, such as a comprehension's result. Of several there, the last in the text wins.
  TextRange also{};
  /// Whether it is only a use where the name is bound already, as an implicit type variable is. It lies in `scope`.
  bool unless_bound = false;
  /// Whether the language declares it and the text does not, as with `Self`. Its range is that of what implies it.
  bool is_implied = false;
};

/// Where a use is looked for.
enum class Lookup : std::uint8_t {
  /// In the scopes around it, the top level and the imports. With a qualifier, in the imports that have that one.
  Scope,
  /// In the scopes around it and the file's own top level, as the name in a fixity declaration is.
  Own,
  /// Among the exports of the module that `qualifier` names in full, as an entry of an import list is.
  Export,
  /// Among the members of `owner` and of what that extends. Where there is no owner, or it is a value of unknown
  /// type, among all members in the project: one of that spelling is taken, and several need types. A listing that
  /// the owner lacks is looked for in scope.
  Member,
  /// Among the members of what `owner` extends, and not its own.
  Inherited,
  /// Nowhere, as only types could tell.
  Typed,
};

/// A mention of a name. In `Space::Module` alone it names a module in full. Add a qualifier as a use of its own, in
/// `Space::Qualifier`.
struct Use {
  Name name;
  Space space = Space::Value;
  std::string_view qualifier{};
  Role role = Role::Use;
  Lookup lookup = Lookup::Scope;
  /// A link, or empty.
  TextRange owner{};
  /// Where else to look, beyond local binders, if it is unbound: as for a constructor that stands in a type.
  Space fallback = Space::None;
  /// Whether it counts only if the project declares it, as where one word names a type and any constructor so called.
  bool if_found = false;
};

/// Puts the members of `owner`, a link, in scope: a class in its method's body, or a record's fields after `P{..}`.
/// They are ranked as binders are, and yield to those of an equal scope.
struct Opening {
  TextRange owner;
  TextRange scope;
  TextRange also{};
  /// The uses that it can supply.
  Space space = Space::Any;
  /// The `..`, if it is a wildcard. Its names then count as local, and an unknown owner may bind any.
  TextRange wildcard{};
  /// The members that it leaves out.
  std::vector<std::string_view> except{};
};

/// The `..` of a construction such as `P{..}`. It implies two uses for each field of `owner`, a link, that has a
/// local value of its name: of the field, and of that value.
struct Gathering {
  TextRange owner;
  TextRange wildcard;
  std::vector<std::string_view> except{};
};

/// Gives what is declared at the link `heir` the members of what the link `base` means: a class those of its ancestor,
/// `Self` those of its class, a constant those of the module that it holds. Earlier bases are searched first.
struct Extension {
  TextRange heir;
  TextRange base;
};

/// Code that stands inside a construct but is looked up from outside it, as the `f` of Haskell's `proc x -> f -< x` is.
/// It does not see the binders and openings whose scopes start from `construct_start` up to its own start.
struct Enclave {
  TextRange range;
  std::uint32_t construct_start = 0;
};

/// All that the rules say about one top-level declaration, in any order.
struct Facts {
  std::vector<Binder> binders;
  std::vector<Use> uses;
  std::vector<Opening> openings;
  std::vector<Gathering> gatherings;
  std::vector<Extension> extensions;
  std::forward_list<std::string> texts;
  /// What `Rules::dialect` gave for the file.
  std::uint64_t dialect = 0;
  /// The range of the declaration, with those that continue it.
  TextRange range;
  std::vector<Enclave> enclaves;

  void bind(const Binder& binder) { binders.push_back(binder); }
  void use(const Use& mention) { uses.push_back(mention); }
  /// Stores a spelling that no single token holds.
  std::string_view keep(std::string text) { return texts.emplace_front(std::move(text)); }
};

}  // namespace holly::names
