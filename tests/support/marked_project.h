#pragma once

#include <holly/names/project.h>

#include <algorithm>
#include <initializer_list>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.h"

namespace holly::test {

/// A project of the files M0, M1 and so on, from texts in which each `§` marks the name after it.
struct MarkedProject {
  using Place = std::pair<names::FileId, std::uint32_t>;
  static constexpr std::string_view mark = "§";

  MarkedProject(const Language& language, const names::Rules& rules, std::initializer_list<std::string_view> texts)
      : project(language, &rules) {
    for (const std::string_view text : texts) add(std::string(text));
  }

  void add(std::string text) {
    std::vector<std::uint32_t> offsets;
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos; text.erase(at, mark.size())) {
      offsets.push_back(static_cast<std::uint32_t>(at));
    }
    const Parse file = parse(project.language(), text);
    INFO(text);
    REQUIRE(file.ok());
    const std::string stem = "M" + std::to_string(project.files().size());
    const names::FileId id = project.set(stem + std::string(project.language().extensions.front()), file);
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
      for (const Place& place : std::views::reverse(places)) {
        if (place.first == file) text.insert(place.second, mark);
      }
      all += (all.empty() ? "" : "\n---\n") + text;
    }
    return all;
  }

  /// Checks that the marks are on all the places of one symbol, and on nothing else.
  void check_one_symbol() const {
    INFO(shown(marks));
    const names::Resolution meant = first_marked();
    std::vector<Place> places;
    if (meant.meaning == names::Meaning::Declared) {
      for (const names::Occurrence& use : project.uses(*meant.symbol)) places.emplace_back(use.file, use.range.start);
    }
    places.erase(std::ranges::unique(places).begin(), places.end());
    CHECK(shown(places) == shown(marks));
  }

  names::Project project;
  std::vector<Place> marks;
};

}  // namespace holly::test
