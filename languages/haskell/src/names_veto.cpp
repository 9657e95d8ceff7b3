// Why a name must stay, for reasons that scopes do not show.

#include <holly/names/detail/place.h>
#include <holly/names/project.h>

#include <algorithm>
#include <array>
#include <utility>

#include "header_pragmas.h"
#include "names_parts.h"
#include "symbols.h"

namespace holly::haskell::naming {
namespace {

using names::FileId;
using names::Occurrence;
using names::Project;
using names::Symbol;
using names_detail::place_of;

SyntaxToken token_at(const Project& project, FileId file, TextRange range) {
  return *project.parse(file).root().token_at(range.start);
}

std::vector<FileId> files_that_see(const Project& project, const Symbol& symbol) {
  return symbol.is_local ? std::vector{symbol.file} : project.files();
}

/// The parser takes these for names where their syntax does not follow, but GHC does not.
bool is_reserved(std::string_view word, const HeaderPragmas& pragmas) {
  static constexpr auto keywords = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"by", "TransformListComp"},
      {"group", "TransformListComp"},
      {"using", "TransformListComp"},
      {"mdo", "RecursiveDo"},
      {"rec", "RecursiveDo"},
      {"rec", "Arrows"},
      {"proc", "Arrows"},
      {"pattern", "PatternSynonyms"},
      {"static", "StaticPointers"},
  });
  // In parentheses it would open an unboxed tuple.
  if (word.starts_with('#')) return pragmas.turn_on("UnboxedTuples") || pragmas.turn_on("UnboxedSums");
  return word == "foreign" || word == "@" || std::ranges::any_of(keywords, [&](const auto& keyword) {
           return keyword.first == word && pragmas.turn_on(keyword.second);
         });
}

std::optional<Error> unusable_name(const Project& project, const Symbol& symbol, std::string_view new_name) {
  const auto is_magic = [](std::string_view name) {
    return name.ends_with('#') && kind_of_function(name) != SymbolKind::Operator;
  };
  for (const FileId file : files_that_see(project, symbol)) {
    const HeaderPragmas pragmas(project.parse(file).root());
    const bool lacks_hash = is_magic(new_name) && !is_magic(symbol.name) && !pragmas.turn_on("MagicHash");
    if ((!lacks_hash && !is_reserved(new_name, pragmas)) || project.uses(symbol, file).empty()) continue;
    return Error{(lacks_hash ? "that needs MagicHash in " : "that is a keyword in ") + std::string(project.path(file))};
  }
  return std::nullopt;
}

/// A library's `T(..)` most likely brings in a constructor `T`.
std::optional<Error> imported_with_type(const Project& project, const Symbol& symbol, std::string_view new_name) {
  if (symbol.space != Space::Constructor) return std::nullopt;
  const auto is_whole_type = [new_name](const names::Listed& entry) {
    return entry.all_members && entry.name == new_name;
  };
  for (const FileId file : files_that_see(project, symbol)) {
    for (const names::Import& import : project.imports(file)) {
      if (import.plain != names::Reach::Listed || std::ranges::none_of(import.list, is_whole_type)) continue;
      const bool is_declared = project.look_up(file, import.range.start, new_name, Space::Type).symbol.has_value();
      if (is_declared || project.uses(symbol, file).empty()) continue;
      return Error{"the import at " + place_of(project, file, import.range) +
                   " may bring in a constructor of that name; list the ones that it needs"};
    }
  }
  return std::nullopt;
}

std::optional<Error> entry_point(const Project& project, const Symbol& symbol) {
  if (symbol.is_local || symbol.name != "main" || project.module_name(symbol.file) != "Main") return std::nullopt;
  return Error{"the program starts at `main`"};
}

std::optional<Error> quoted_declaration(const Project& project, const Symbol& symbol) {
  for (const SyntaxNode quote : token_at(project, symbol.file, symbol.range).ancestors()) {
    if (quote.kind() != Kind::DeclQuote) continue;
    const auto is_symbol = [&](const names::Declared& declared) { return declared.name.range == symbol.range; };
    if (std::ranges::none_of(declared_in_quote(quote), is_symbol)) break;
    return Error{"a Template Haskell quote declares it, so code may use it wherever the quote is spliced"};
  }
  return std::nullopt;
}

/// By the custom of the lens libraries, a splice that is given a type makes a function `x` for its field `_x`.
std::optional<Error> source_of_generated_name(const Project& project, const Symbol& symbol) {
  if (symbol.kind != SymbolKind::Field || !symbol.name.starts_with('_')) return std::nullopt;
  const SyntaxNode data = top_level_of(token_at(project, symbol.file, symbol.range));
  const std::optional<Occurrence> type = project.resolve(symbol.file, first_name_of(data).name.range.start);
  if (data.kind() != Kind::DataDecl || !type || !type->resolution.symbol) return std::nullopt;
  for (const Occurrence& use : project.uses(*type->resolution.symbol)) {
    if (top_level_of(token_at(project, use.file, use.range)).kind() != Kind::SpliceDecl) continue;
    return Error{"the splice at " + place_of(project, use.file, use.range) + " may make other names from it"};
  }
  return std::nullopt;
}

/// A top-level signature shares its type variables only with the equations that directly follow it.
std::optional<Error> detached_type_variable(const Project& project, const Symbol& symbol) {
  if (symbol.space != Space::TypeVariable) return std::nullopt;
  const auto signature = detached_signature(top_level_of(token_at(project, symbol.file, symbol.range)));
  if (!signature) return std::nullopt;
  return Error{"the signature at " + place_of(project, symbol.file, signature->range()) +
               " has a `forall`, and stands apart from its equations"};
}

/// Whether the Prelude or an import list surely supplies the type, and not just an import that may.
bool is_known_import(const Project& project, const Occurrence& type) {
  const std::optional<std::uint32_t> index = type.resolution.import;
  return type.resolution.module == "Prelude" ||
         (index && project.imports(type.file)[*index].qualified == names::Reach::Listed);
}

/// Under DataKinds, which a build file can turn on, a `T` in a type is the constructor unless there is such a type.
std::optional<Error> possibly_promoted(const Project& project, const Symbol& symbol) {
  if (symbol.space != Space::Constructor) return std::nullopt;
  // No constructor can be promoted in its own declaration, so `data V = Text Text` shows that the type exists.
  const SyntaxNode declaration = top_level_of(token_at(project, symbol.file, symbol.range));
  const auto is_library_type = [&symbol](const Occurrence& use) {
    return use.name == symbol.name && use.role == names::Role::Use && use.space == Space::Type &&
           use.resolution.meaning == names::Meaning::Outside;
  };
  if (std::ranges::any_of(project.occurrences(symbol.file, declaration.range()), is_library_type)) return std::nullopt;

  for (const FileId file : project.files()) {
    for (const Occurrence& use : project.occurrences(file, symbol.name)) {
      if (!is_library_type(use) || is_known_import(project, use)) continue;
      const names::Resolution constructor =
          project.look_up(file, use.range.start, use.name, Space::Constructor, use.qualifier);
      if (constructor.symbol != symbol) continue;
      return Error{"the name at " + place_of(project, file, use.range) +
                   " may be this constructor or a library's type; give it a tick, or import the type by name"};
    }
  }
  return std::nullopt;
}

std::optional<Error> star_operator(const Project& /*project*/, const Symbol& symbol) {
  if (symbol.space != Space::Type || symbol.name != "*") return std::nullopt;
  return Error{"in a type, `*` may also be the kind of types"};
}

/// `import {-# SOURCE #-} M` reads `M.hs-boot`, which Holly does not.
std::optional<Error> declared_in_boot_file(const Project& project, const Symbol& symbol) {
  if (symbol.is_local) return std::nullopt;
  for (const FileId file : project.files()) {
    for (const names::Import& import : project.imports(file)) {
      if (import.range.empty() || import.module != project.module_name(symbol.file)) continue;
      const SyntaxNode node = top_level_of(token_at(project, file, import.range));
      if (!has_child(node, {Kind::SourcePragma}) || project.uses(symbol, file).empty()) continue;
      return Error{"the import at " + place_of(project, file, import.range) + " takes it from an `.hs-boot` file"};
    }
  }
  return std::nullopt;
}

/// The `..` of each top-level binding such as `Config {..} = load`.
std::vector<TextRange> top_level_wildcards(const Parse& file) {
  std::vector<TextRange> wildcards;
  for (const SyntaxNode item : file.root().child_nodes()) {
    const auto binding = PatternDecl::cast(item);
    if (!binding || !binding->pattern()) continue;
    for_each_subpattern(*binding->pattern(), [&](const SyntaxNode& part) {
      if (const auto dots = find_child(part, {Kind::DotDot})) wildcards.push_back(dots->range());
    });
  }
  return wildcards;
}

/// The variables of such a wildcard are in no outline, since only another module can tell their names.
std::optional<Error> bound_by_top_level_wildcard(const Project& project, const Symbol& symbol,
                                                 std::string_view new_name) {
  if (symbol.is_local || !overlap(symbol.space, Space::Value)) return std::nullopt;
  for (const FileId file : project.files()) {
    for (const TextRange wildcard : top_level_wildcards(project.parse(file))) {
      const auto field_called = [&](std::string_view name) {
        const names::Resolution meant = project.look_up(file, wildcard.start, name, Space::Value);
        return meant.wildcard && meant.meaning == names::Meaning::Declared ? meant.symbol : std::nullopt;
      };
      if (field_called(symbol.name) != symbol && (file != symbol.file || !field_called(new_name))) continue;
      return Error{"the wildcard at " + place_of(project, file, wildcard) + " declares a variable for each field"};
    }
  }
  return std::nullopt;
}

/// The branches of `[r | a <- x | b <- y]` do not see each other, and yet may not bind one name.
std::optional<Error> bound_in_parallel_branch(const Project& project, const Symbol& symbol, std::string_view new_name) {
  for (const SyntaxNode whole : token_at(project, symbol.file, symbol.range).ancestors()) {
    if (whole.kind() != Kind::Comprehension) continue;
    const auto seen_by_result = [&](std::string_view name) {
      return project.look_up(symbol.file, whole.range().start, name, Space::Value).symbol;
    };
    const std::optional<Symbol> other = seen_by_result(new_name);
    if (seen_by_result(symbol.name) != symbol || !other || !other->is_local) continue;
    const auto [first, second] = std::minmax(symbol.range.start, other->range.start);
    const TextRange between{first, second};
    const auto parts_them = [between](const SyntaxElement& child) {
      return child.kind() == Kind::Bar && between.contains(child.range());
    };
    if (!whole.range().contains(other->range) || std::ranges::none_of(whole.children(), parts_them)) continue;
    return Error{"a parallel branch binds that name at " + place_of(project, symbol.file, other->range)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Error> veto(const Project& project, const Symbol& symbol, std::string_view new_name) {
  for (const auto check : {entry_point, quoted_declaration, source_of_generated_name, detached_type_variable,
                           possibly_promoted, star_operator, declared_in_boot_file}) {
    if (std::optional<Error> reason = check(project, symbol)) return reason;
  }
  for (const auto check : {imported_with_type, bound_by_top_level_wildcard, bound_in_parallel_branch, unusable_name}) {
    if (std::optional<Error> reason = check(project, symbol, new_name)) return reason;
  }
  return std::nullopt;
}

}  // namespace holly::haskell::naming
