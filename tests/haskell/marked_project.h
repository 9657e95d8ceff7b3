#pragma once

#include <holly/haskell/haskell.h>
#include <holly/haskell/names.h>
#include <holly/names/project.h>

#include <catch2/catch.hpp>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace holly::test {

/// A project of Haskell modules, from texts in which each `§` marks the name after it.
struct MarkedProject {
  using Place = std::pair<names::FileId, std::uint32_t>;
  static constexpr std::string_view mark = "§";

  explicit MarkedProject(std::initializer_list<std::string_view> modules) {
    for (const std::string_view module : modules) add(std::string(module));
  }

  void add(std::string text) {
    std::vector<std::uint32_t> offsets;
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos; text.erase(at, mark.size())) {
      offsets.push_back(static_cast<std::uint32_t>(at));
    }
    const Parse file = parse(haskell::language(), text);
    INFO(text);
    REQUIRE(file.ok());
    const names::FileId id = project.set("M" + std::to_string(project.files().size()) + ".hs", file);
    for (const std::uint32_t offset : offsets) marks.emplace_back(id, offset);
  }

  [[nodiscard]] names::Resolution first_marked() const {
    const std::optional<names::Occurrence> name = project.resolve(marks.front().first, marks.front().second);
    REQUIRE(name);
    return name->resolution;
  }

  /// The texts, with `---` between them and a mark at each of `places`, which are sorted.
  [[nodiscard]] std::string shown(const std::vector<Place>& places) const {
    std::string all;
    for (const names::FileId file : project.files()) {
      std::string text = project.parse(file).tree().text();
      for (auto place = places.rbegin(); place != places.rend(); ++place) {
        if (place->first == file) text.insert(place->second, mark);
      }
      all += (all.empty() ? "" : "\n---\n") + text;
    }
    return all;
  }

  names::Project project{haskell::language(), &haskell::name_rules()};
  std::vector<Place> marks;
};

}  // namespace holly::test
