#pragma once

#include <holly/cst/result.h>
#include <holly/names/facts.h>
#include <holly/parser/parse.h>

#include <span>

namespace holly::names {

class Project;

/// Some of what a library's module exports. A module that has entries is taken to export nothing else. With no
/// module, they are members of built-in types, which a use of unknown owner could mean.
struct LibraryNames {
  std::string_view module;
  Space space = Space::Value;
  /// Separated by single spaces.
  std::string_view names;
  /// The `T` whose `T(..)` covers them.
  std::string_view owner{};
};

/// What happens where the top level and the imports supply one name several times.
enum class Precedence : std::uint8_t {
  /// The file's own declaration wins, and two imports are ambiguous.
  OwnFirst,
  /// Any two are ambiguous. The module's own name then qualifies its declarations.
  Equal,
  /// The file's own declaration wins, and then the last import.
  LastImport,
};

/// What a directive does to the conditional that it is part of.
enum class Branching : std::uint8_t { None, If, Else, End };

/// A place that a rename changes.
struct Site {
  /// The token that holds the name, or the wildcard that implies it.
  SyntaxToken token;
  Occurrence occurrence;
  std::string_view new_name;
  /// Whether the place also stands for a name that stays, as a pun does.
  bool is_shared = false;
};

/// New text for a token, which may be several tokens.
struct Respelling {
  SyntaxToken token;
  std::string text;
};

/// How a language binds and uses names. Define it as a constant, with designated initializers: later releases may add
/// members at the end. Only `outline`, `described` and `describe` are needed.
struct Rules {
  /// Adds what the top-level node `item` declares, imports and exports. It is called for each in order, and after an
  /// edit for a few alone, so of `out` it may read only `dialect` and `state`. It need not enter bodies.
  void (*outline)(const SyntaxNode& item, Outline& out) = nullptr;
  /// The kinds of nodes and tokens that `describe` is called for, in pre-order.
  KindSet described{};
  /// Adds what `element` binds and uses, leaving out the names that the outline declares. Its result is kept across
  /// edits, so it may read only the top-level declaration around `element`, those that continue it, and the dialect.
  void (*describe)(const SyntaxElement& element, Facts& out) = nullptr;
  /// Whether the top-level node `next` shares scopes with the one before it, as an equation does with its signature.
  bool (*continues)(const SyntaxNode& previous, const SyntaxNode& next) = nullptr;
  /// Whatever else the rules need to know of the file, such as its language extensions. It is called after each edit,
  /// as `module_name` is, so it should read only the head of the file.
  std::uint64_t (*dialect)(const Parse& file) = nullptr;
  /// Adds the imports that the language implies, once `out` holds the whole file.
  void (*imply)(Outline& out) = nullptr;

  /// The name by which other files import this one, or empty.
  std::string (*module_name)(const Parse& file, std::string_view path) = nullptr;
  /// Where modules are named by path: the paths that `module` can mean in the file `importer`, best first.
  std::vector<std::string> (*module_paths)(std::string_view module, std::string_view importer) = nullptr;
  /// The edit after which `file` can write `module.name`.
  TextEdit (*add_import)(const Parse& file, std::string_view module) = nullptr;
  /// A constant that lasts as long as the program, since all projects share one index of it.
  std::span<const LibraryNames> library{};
  Precedence precedence = Precedence::OwnFirst;
  /// Whether it is an error for a local value to hide another, or a top-level one.
  bool forbids_shadowing = false;

  /// Why `symbol` cannot have `new_name`, for a reason that scopes do not show: it is `main`, or code outside uses it.
  std::optional<Error> (*veto)(const Project& project, const Symbol& symbol, std::string_view new_name) = nullptr;
  /// What to write at `site`, where the new name alone is not enough: a pun in full, or a foreign import with its C
  /// name. With an empty result, the name is just respelt; if the site is shared, the rename is then refused.
  std::vector<Respelling> (*respell)(const Site& site) = nullptr;
  /// With this, a rename reads each disabled branch as the code that it is, and changes it too. `Else` is also an
  /// `else if`. Without it, a rename only warns of disabled text.
  Branching (*branching)(const SyntaxToken& directive) = nullptr;
};

}  // namespace holly::names
