// What it costs to resolve every name, beside the parse, and how a rename grows with its project.

#include <fmt/format.h>
#include <holly/dwscript/names.h>
#include <holly/elm/names.h>
#include <holly/gruel/names.h>
#include <holly/haskell/names.h>
#include <holly/refactor/rename.h>

#include <ctime>

#include "bench.h"

namespace holly::bench {
namespace {

template <class Work>
double processor_seconds_for(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The files are one project, so names are followed into other modules. Each round starts from fresh trees.
Row resolve_all(const Corpus& corpus, const names::Rules& rules) {
  std::vector<Parse> parses;
  std::size_t count = 0;
  const auto parse_all = [&] {
    parses.clear();
    return processor_seconds_for([&] {
      for (const std::string& text : corpus.files) parses.push_back(parse(corpus.language, text));
    });
  };
  const auto resolve = [&] {
    names::Project project(corpus.language, &rules);
    count = 0;
    return processor_seconds_for([&] {
      for (std::size_t index = 0; index < parses.size(); ++index)
        project.set(fmt::format("{}/file", index), parses[index]);
      for (const names::FileId file : project.files()) count += project.occurrences(file).size();
    });
  };
  const auto [parsing, resolving] = alternate(21, parse_all, resolve);
  require(count > corpus.files.size(), "the files have no names");
  return {fmt::format("Resolve every name, {}", corpus.language.name),
          fmt::format("{:.0f} MB/s, {:.0f} ns a name", corpus.bytes() / resolving / 1e6,
                      resolving * 1e9 / static_cast<double>(count)),
          fmt::format("its parse, {:.0f} MB/s", corpus.bytes() / parsing / 1e6),
          resolving / parsing,
          3,
          true};
}

/// Real modules, each of which also imports and uses `Shared.total`.
std::vector<std::string> modules_that_share_a_name(const Corpus& elm, std::size_t size) {
  std::vector<std::string> modules{"module Shared exposing (total)\n\ntotal = 1\n"};
  std::vector<std::string> users;
  for (const std::string& text : elm.files) {
    const TextEdit import = elm::name_rules().add_import(parse(elm.language, text), "Shared");
    users.push_back(apply_edits(text, {&import, 1}) + "\n\nsharedTotal = Shared.total\n");
  }
  for (std::size_t bytes = 0; bytes < size; bytes += modules.back().size())
    modules.push_back(users[modules.size() % users.size()]);
  return modules;
}

/// The time for a byte, to parse the project and rename a name that every file uses.
double rename_everywhere(const Language& language, const std::vector<std::string>& modules) {
  std::size_t bytes = 0;
  const double seconds = processor_seconds_for([&] {
    names::Project project(language, &elm::name_rules());
    for (std::size_t index = 0; index < modules.size(); ++index) {
      project.set(fmt::format("{}/file", index), parse(language, modules[index]));
      bytes += modules[index].size();
    }
    const auto offset = static_cast<std::uint32_t>(modules.front().rfind("total"));
    const ProjectResult result = rename(project, project.files().front(), offset, "grandTotalOfAll");
    require(result && result->size() == modules.size(), "the rename did not reach every file");
  });
  return seconds / static_cast<double>(bytes);
}

Row rename_growth(const Corpus& elm) {
  const std::vector<std::string> small = modules_that_share_a_name(elm, 5'000'000);
  const std::vector<std::string> large = modules_that_share_a_name(elm, 50'000'000);
  const auto [more, less] = alternate(
      3, [&] { return rename_everywhere(elm.language, large); },
      [&] { return rename_everywhere(elm.language, small); });
  return {"Rename in every file of 50 MB of Elm",
          fmt::format("{:.2f} s", more * 50e6),
          fmt::format("5 MB, {:.2f} s", less * 5e6),
          10 * more / less,
          12,
          true};
}

}  // namespace

Rows measure_names(const Inputs& inputs) {
  return {resolve_all(inputs.elm, elm::name_rules()), resolve_all(inputs.haskell, haskell::name_rules()),
          resolve_all(inputs.gruel, gruel::name_rules()), resolve_all(inputs.dwscript, dwscript::name_rules()),
          rename_growth(inputs.elm)};
}

}  // namespace holly::bench
