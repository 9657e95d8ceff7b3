#include <holly/refactor/rename.h>
#include <holly/testing/name_laws.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace holly {
namespace {

using names::FileId;
using names::Occurrence;
using names::Project;

using DeclaredAt = std::pair<FileId, std::uint32_t>;

/// What a name means, whatever its spelling and place: symbols are numbered in the order of their declarations.
using Sense = std::tuple<FileId, names::Space, names::Meaning, std::size_t>;

std::vector<Sense> senses_in(const Project& project) {
  std::vector<Occurrence> all;
  std::map<DeclaredAt, std::size_t> numbers;
  const auto place_of = [](const Occurrence& name) -> std::optional<DeclaredAt> {
    if (name.resolution.meaning != names::Meaning::Declared) return std::nullopt;
    return DeclaredAt{name.resolution.symbol->file, name.resolution.symbol->range.start};
  };
  for (const FileId file : project.files()) {
    for (const Occurrence& name : project.occurrences(file)) {
      all.push_back(name);
      if (const auto place = place_of(name)) numbers[*place];
    }
  }
  std::size_t count = 0;
  for (auto& [place, number] : numbers) number = ++count;
  std::vector<Sense> senses;
  for (const Occurrence& name : all) {
    const auto place = place_of(name);
    senses.emplace_back(name.file, name.space, name.resolution.meaning, place ? numbers[*place] : 0);
  }
  return senses;
}

std::vector<std::string_view> tokens_in(const Project& project) {
  std::vector<std::string_view> tokens;
  for (const FileId file : project.files()) {
    for (const SyntaxToken token : project.parse(file).root().tokens()) {
      if (!token.is_trivia()) tokens.push_back(token.text());
    }
  }
  return tokens;
}

Result<Project, ProjectRefusal> renamed(const Project& project, DeclaredAt place, std::string_view new_name) {
  const ProjectResult result = rename(project, place.first, place.second, new_name);
  if (!result) return result.error();
  Project after = project;
  for (const auto& [file, refactoring] : *result) after.set(project.path(file), refactoring.parse);
  return after;
}

std::string fresh_name_like(std::string_view name) {
  const bool is_operator = name.find_first_not_of("!#$%&*+-./:<=>?@\\^|~") == std::string_view::npos;
  return std::string(name) + (is_operator ? "?%?" : "Fresh9");
}

std::optional<DeclaredAt> declaration_called(const Project& project, FileId file, std::string_view name) {
  for (const Occurrence& each : project.occurrences(file, name)) {
    if (each.role == names::Role::Declaration) return DeclaredAt{file, each.range.start};
  }
  return std::nullopt;
}

}  // namespace

Result<bool> check_rename(const Project& project, FileId file, std::uint32_t offset) {
  const Result<Occurrence, ProjectRefusal> name = prepare_rename(project, file, offset);
  if (!name) return false;
  const names::Symbol symbol = *name->resolution.symbol;
  const std::string fresh = fresh_name_like(symbol.name);
  const Result<Project, ProjectRefusal> after = renamed(project, {file, offset}, fresh);
  if (!after) return false;
  const auto breach = [&](const std::string& what) {
    return Error{"after renaming `" + std::string(symbol.name) + "` at " + std::to_string(offset) + ", " + what};
  };

  const bool was_written_out = tokens_in(*after).size() != tokens_in(project).size();
  std::vector<Sense> expected = senses_in(project);
  std::vector<Sense> found = senses_in(*after);
  if (was_written_out) {
    // The two names of a pun may now come in the other order.
    std::ranges::sort(expected);
    std::ranges::sort(found);
  }
  if (found != expected) return breach("some name resolves differently");

  const std::optional<DeclaredAt> moved = declaration_called(*after, symbol.file, fresh);
  if (!moved) return breach("nothing declares the new name");
  // A rename refuses to bring back a clash that the program had from the start.
  const Result<Project, ProjectRefusal> back = renamed(*after, *moved, symbol.name);
  if (!back && back.error().message.find("would clash") != std::string::npos) return true;
  if (!back) return breach("renaming back is refused: " + back.error().message);
  const auto same = [&](std::string_view left, std::string_view right) {
    return names::same_name(project.language(), left, right);
  };
  if (!was_written_out && !std::ranges::equal(tokens_in(*back), tokens_in(project), same)) {
    return breach("renaming back gives other tokens");
  }
  return true;
}

std::optional<Error> check_updated(const Project& project, FileId file) {
  Project fresh = project;
  for (const FileId each : project.files()) fresh.set(project.path(each), project.parse(each));
  const auto traits = [](const Occurrence& name) {
    const auto& [meaning, symbol, module, import, wildcard] = name.resolution;
    return std::tuple(name.name, name.qualifier, name.range, name.space, name.role, meaning, symbol, module, import,
                      wildcard, symbol ? symbol->kind : SymbolKind{});
  };
  const std::vector<Occurrence> expected = fresh.occurrences(file);
  const std::vector<Occurrence> found = project.occurrences(file);
  const auto [ours, theirs] = std::ranges::mismatch(expected, found, {}, traits, traits);
  if (ours != expected.end() || theirs != found.end()) {
    const Occurrence& name = ours != expected.end() ? *ours : *theirs;
    return Error{"`" + std::string(name.name) + "` at " + std::to_string(name.range.start) + " is out of date"};
  }
  if (!std::ranges::equal(fresh.imports(file), project.imports(file), {}, &names::Import::range,
                          &names::Import::range)) {
    return Error{"the places of the imports are out of date"};
  }
  return std::nullopt;
}

}  // namespace holly
