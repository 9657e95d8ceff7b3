#pragma once

#include <holly/names/rules.h>
#include <holly/parser/reparse.h>

#include <memory>

namespace holly::names_detail {
class Resolver;
}

namespace holly::names {

/// A name that can be written at some place, and what it would mean there.
struct Visible {
  std::string_view name;
  Space space{};
  Resolution resolution;
};

/// An entry of a file's top level.
struct TopLevel {
  Symbol symbol;
  /// The name of what it is a member of, or empty.
  std::string_view owner;
};

/// What to show for a symbol, as `Language::declaration` gives it.
struct Summary {
  /// The node that declares it, and owns its documentation.
  SyntaxNode node;
  TextRange signature;
};

/// The files of one language that can import each other, and what each name in them means.
///
/// It is lazy. A look-up reads the top-level declaration around it, and the top levels of its file and of the modules
/// that it leads to. What was read is kept until an edit touches it. So even its const functions write, and one thread
/// at a time may use a project and its copies: parse on other threads, and hand the results to that one.
///
/// A `FileId` must be that of a file in the project. What a function returns is valid until the project changes.
class Project {
 public:
  /// Without `rules`, names follow the language's `declaration` and `scopes`, within each file.
  explicit Project(const Language& language, const Rules* rules = nullptr);
  /// A copy shares the files and what was read of them.
  Project(const Project& other);
  Project(Project&& other) noexcept;
  Project& operator=(Project other) noexcept;
  ~Project();

  /// Adds a file, or gives it a new text. Paths are only compared, and `/` separates their parts.
  FileId set(std::string_view path, Parse parse);
  /// Follows an edit, given the `reparse` of the file's present parse. Only the declarations that it changed are read
  /// again, and the file's top level only if they now declare something else.
  void update(FileId file, const Reparse& reparsed);
  void remove(FileId file);

  [[nodiscard]] const Language& language() const;
  [[nodiscard]] const Rules& rules() const;
  [[nodiscard]] std::vector<FileId> files() const;
  [[nodiscard]] std::optional<FileId> find(std::string_view path) const;
  [[nodiscard]] std::string_view path(FileId file) const;
  [[nodiscard]] const Parse& parse(FileId file) const;

  /// The name that holds the byte at `offset`, or else ends there. Of the two in a pun, the variable.
  [[nodiscard]] std::optional<Occurrence> resolve(FileId file, std::uint32_t offset) const;
  /// The names that start in `range`, in order, implied ones included.
  [[nodiscard]] std::vector<Occurrence> occurrences(FileId file, TextRange range = {0, UINT32_MAX}) const;
  /// Those of one spelling.
  [[nodiscard]] std::vector<Occurrence> occurrences(FileId file, std::string_view name) const;
  /// The names that surely mean `symbol`, its declaration included, by file and place. Where a routine's body
  /// repeats a parameter of its declaration, the two count as one.
  [[nodiscard]] std::vector<Occurrence> uses(const Symbol& symbol) const;
  [[nodiscard]] std::vector<Occurrence> uses(const Symbol& symbol, FileId file) const;
  /// What a name that is `Ambiguous` or `NeedsTypes` could mean in the project.
  [[nodiscard]] std::vector<Symbol> candidates(const Occurrence& occurrence) const;
  /// The modules that a name is, or may be, from: the one that declares it, and each whose import can bring it in.
  [[nodiscard]] std::vector<std::string_view> origins(const Occurrence& occurrence) const;

  /// What `name`, after `qualifier` if there is one, would mean if it were written at `offset`.
  [[nodiscard]] Resolution look_up(FileId file, std::uint32_t offset, std::string_view name, Space space,
                                   std::string_view qualifier = {}) const;
  /// The names that can be written at `offset`, innermost first. With a qualifier, those that can follow it: a
  /// module's exports, or a type's members. A library's are among them where an import lists them or the rules do.
  [[nodiscard]] std::vector<Visible> in_scope(FileId file, std::uint32_t offset, std::string_view qualifier = {}) const;

  /// The file's top-level symbols and their members, in order.
  [[nodiscard]] std::vector<TopLevel> top_level(FileId file) const;
  [[nodiscard]] Summary summary(const Symbol& symbol) const;

  [[nodiscard]] std::string_view module_name(FileId file) const;
  /// The file that an import of `module` means in `importer`. Of several, the one whose path shares most with its.
  [[nodiscard]] std::optional<FileId> find_module(FileId importer, std::string_view module) const;
  /// With those that the language implies.
  [[nodiscard]] std::span<const Import> imports(FileId file) const;
  /// The qualifier with which the file can write `name` of `module` at `offset`: empty where the name alone
  /// will do. Nothing where no import brings it in; `Rules::add_import` then gives the edit that is needed.
  [[nodiscard]] std::optional<std::string_view> qualifier_for(FileId file, std::uint32_t offset,
                                                              std::string_view module, std::string_view name,
                                                              Space space) const;

  /// A namesake that `symbol` cannot stand beside, though no use may show it: one that it hides where that is an
  /// error, that a wildcard binds in its scope, or that the same module declares or exports.
  [[nodiscard]] std::optional<Symbol> conflict(const Symbol& symbol) const;

 private:
  std::unique_ptr<names_detail::Resolver> resolver_;
};

/// Whether the two are one name in `language`. Where it ignores case, it does so beyond ASCII too.
[[nodiscard]] bool same_name(const Language& language, std::string_view left, std::string_view right);

}  // namespace holly::names
