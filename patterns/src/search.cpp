#include <fmt/format.h>
#include <holly/cst/utf8.h>
#include <holly/patterns/search.h>

#include <algorithm>

#include "finder.h"
#include "holes.h"

namespace holly::patterns_detail {
namespace {

TextRange range_of_hole(const Binding& binding, const Shape& hole, const Terms& terms) {
  const Place& place = binding.of(hole);
  if (place.term) return terms.bare(*place.term).range();
  if (place.entries.empty()) {
    // It stands after the last thing before it that matched, a token or a hole.
    for (std::size_t id = hole.id; id-- > 0;) {
      const std::span<const Term> before = binding.places[id].terms();
      if (!before.empty() && binding.pattern->shapes[id]->parts.empty())
        return {before.back().range().end, before.back().range().end};
    }
    return {binding.root().range().start, binding.root().range().start};
  }
  // An argument that comes through `|>` stands before the others.
  const TextRange first = place.entries.front().range();
  const TextRange last = place.entries.back().range();
  const TextRange before_last =
      place.entries[place.entries.size() - std::min<std::size_t>(place.entries.size(), 2)].range();
  return {std::min(first.start, last.start), std::max(last.end, before_last.end)};
}

/// The start of `range` on one line, short enough for a message.
std::string quotation(const SyntaxTree& tree, TextRange range) {
  constexpr std::uint32_t longest = 60;
  constexpr std::uint32_t longest_character = 4;
  const std::string text =
      tree.root().text().slice({range.start, std::min(range.end, range.start + longest + longest_character)});
  std::string line;
  std::size_t offset = 0;
  for (; offset < text.size() && offset < longest; offset += decode_utf8(std::string_view(text).substr(offset)).size) {
    if (static_cast<unsigned char>(text[offset]) > ' ') {
      line += text.substr(offset, decode_utf8(std::string_view(text).substr(offset)).size);
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return offset < range.size() ? line + "..." : line;
}

}  // namespace
}  // namespace holly::patterns_detail

namespace holly::patterns {

using namespace patterns_detail;

std::vector<Match> search(const RuleSet& rules, const Parse& file, const SearchOptions& options) {
  std::vector<Match> matches;
  const RuleIndex& index = *Access::data(rules);
  const auto language = index.languages.find(&file.tree().language());
  if (language == index.languages.end()) return matches;
  Subject subject(language->second.syntax(), file, options);
  for (const Found& found : find_matches(index.rules, language->second, subject, options)) {
    if (!found.binding.is_certain) continue;
    Match& match = matches.emplace_back(Match{&index.rules[found.rule], found.range(), {}});
    const std::span<const std::string> names = match.rule->pattern.holes();
    for (std::size_t hole = 0; hole < names.size(); ++hole) {
      const Shape& use = *found.binding.pattern->first_uses[hole];
      match.holes.push_back({names[hole], range_of_hole(found.binding, use, subject.terms())});
    }
  }
  return matches;
}

std::string message_for(const Match& match, const SyntaxTree& tree) {
  HOLLY_REQUIRE(match.rule != nullptr && match.range.end <= tree.text_size(),
                "the match must have been found in `tree`");
  const std::string_view written = match.rule->message;
  std::string message;
  std::uint32_t copied = 0;
  for (const WrittenHole& mention : find_holes(written)) {
    const auto hole = std::ranges::find(match.holes, mention.name, &Hole::name);
    if (hole == match.holes.end()) continue;
    message.append(written.substr(copied, mention.range.start - copied)).append(quotation(tree, hole->range));
    copied = mention.range.end;
  }
  return message.append(written.substr(copied));
}

std::optional<Diagnostic> check_message(const Pattern& pattern, std::string_view message) {
  for (const WrittenHole& mention : find_holes(message)) {
    if (mention.name.empty() || std::ranges::count(pattern.holes(), mention.name) > 0) continue;
    return pattern_error(mention.range, fmt::format("the pattern has no hole `${}`", mention.name));
  }
  return std::nullopt;
}

}  // namespace holly::patterns
