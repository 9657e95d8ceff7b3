// Elm through all that elm-format does, the Markdown of its doc comments included.

#include <holly/fmt/format.h>
#include <holly/languages/builtin.h>

#include "targets.h"

namespace holly::fuzz {
namespace {

/// The Markdown's limit of nesting.
constexpr std::size_t deepest_markdown = 64;

const LanguageSupport& elm_support() { return *find_language(builtin_languages(), "elm"); }

/// After a first byte of `|`, the input is the inside of a doc comment.
std::string elm_text(std::string_view input) {
  return input.starts_with('|') ? "{-" + std::string(input) + "-}\na = 1\n" : std::string(input);
}

/// elm-format can need a second run for an operator chain and a third for the `else if` that the first one uncovers.
/// Its Markdown need never settle, and neither need a fence's surroundings.
Breach check_settles(const std::string& formatted) {
  constexpr int most_runs = 4;
  std::string text = formatted;
  for (int run = 0; run < most_runs; ++run) {
    const auto next = elm_support().drop_in->format(parse(*elm_support().language, text), {});
    if (!next) return Error{"its own output is refused: " + next.error().message};
    if (next->text() == text || text.find("{-|") != std::string::npos) return std::nullopt;
    text = next->text();
  }
  return Error{"the output never settles"};
}

Breach check_elm_format(std::string_view input) {
  const std::string text = elm_text(input);
  const Parse file = parse(*elm_support().language, text);
  const auto formatted = elm_support().drop_in->format(file, {});
  if (text.find("holly: off") != std::string::npos) return std::nullopt;
  if (!formatted) {
    // The mode checks its own result, so here is where a wrong rewrite shows.
    return formatted.error().code == "format" && file.ok() ? Breach(Error{formatted.error().message}) : std::nullopt;
  }
  if (apply_edits(text, text_edits(file.tree(), *formatted)) != formatted->text()) {
    return Error{"the edits do not lead to the formatted text"};
  }
  return check_settles(formatted->text());
}

std::string nested_markdown(std::string_view opener, std::string_view closer, std::size_t depth) {
  std::string text = "| ";
  for (std::size_t level = 0; level < depth; ++level) text += opener;
  text += "a";
  for (std::size_t level = 0; level < depth; ++level) text += closer;
  return text;
}

Inputs elm_format_seeds() {
  Inputs seeds;
  for (const Sample& sample : fixture_samples()) {
    if (sample.support == &elm_support()) seeds.push_back(sample.text);
  }
  for (const std::size_t depth : {deepest_markdown / 2, deepest_markdown, deepest_markdown + 1}) {
    for (const char* opener : {">", "- ", "1. ", "> - ", "*a _", "***a __"})
      seeds.push_back(nested_markdown(opener, "", depth));
    seeds.push_back(nested_markdown("[", "]", depth));
    seeds.push_back(nested_markdown("![*", "*](b)", depth));
    seeds.push_back(nested_markdown("\n~~~\n{-| ", " -}", depth));
  }
  return seeds;
}

}  // namespace

constexpr Target elm_format_target{"elm_format", check_elm_format, elm_format_seeds};

}  // namespace holly::fuzz
