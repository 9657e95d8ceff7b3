#include <holly/cst/utf8.h>
#include <holly/testing/properties.h>
#include <rapidcheck.h>

#include "generators.h"
#include "shrink.h"

namespace holly {
namespace {

using testing_detail::Example;
using testing_detail::Generators;

/// Gives the breach, if the law does not hold of an example.
using Law = std::function<std::optional<Error>(const Example&)>;

void fail_with(const Error& breach, const Example& example) {
  std::string report = breach.message + "\nin: \"" + escape_text(example.text) + "\"";
  for (const TextEdit& edit : example.edits) {
    report += "\nafter " + std::to_string(edit.range.start) + ".." + std::to_string(edit.range.end) + " became \"" +
              escape_text(edit.text) + "\"";
  }
  RC_FAIL(report);
}

void expect(const Language& language, const Law& law, const Example& example) {
  const auto fails = [&](const Example& tried) { return law(tried).has_value(); };
  if (!fails(example)) return;
  const Example small = testing_detail::shrink(language, example, fails);
  fail_with(*law(small), small);
}

std::optional<Error> check_first_reparse(const Language& language, const Example& example) {
  const Parse old = parse(language, example.text);
  // Shrinking can make two edits overlap, which breaches nothing.
  if (!reparse(old, example.edits)) return std::nullopt;
  const Result<Reparse> result = checked_reparse(old, example.edits);
  return result ? std::nullopt : std::optional(result.error());
}

Parse step(const Parse& old, const std::vector<TextEdit>& edits) {
  const Result<Reparse> result = checked_reparse(old, edits);
  if (result) return result->parse;
  const Language& language = old.tree().language();
  const Example example{old.tree().text(), edits};
  expect(language, [&](const Example& tried) { return check_first_reparse(language, tried); }, example);
  fail_with(Error{result.error().message + "\n(only where the old tree is itself from a reparse)"}, example);
  return old;
}

/// A chain of edits. Half are taken back at once, so that the text keeps passing between broken and whole.
void edit_chain(const Language& language, Generators& generate) {
  constexpr int length = 50;
  Parse current = parse(language, generate.program());
  for (int i = 0; i < length; ++i) {
    const std::string before = current.tree().text();
    const std::vector<TextEdit> edits = generate.edits(before);
    current = step(current, edits);
    if (edits.size() > 1 || generate.one_in(2)) continue;
    const TextRange range = edits.front().range;
    const auto inserted = static_cast<std::uint32_t>(edits.front().text.size());
    current = step(current, {{{range.start, range.start + inserted}, before.substr(range.start, range.size())}});
  }
}

}  // namespace

bool check_properties(const Language& language, [[maybe_unused]] const Style* style,
                      const std::vector<std::string>& samples) {
  Generators generate(language, samples);
  const Law text_laws = [&](const Example& example) {
    std::optional<Error> breach = check_round_trip(language, example.text);
#ifdef HOLLY_FORMATTER
    if (!breach && style != nullptr) breach = check_formatting(language, *style, example.text);
#endif
    return breach;
  };
  const auto check_texts = [&](std::string_view title, std::string (Generators::*text)()) {
    return generate.check(title, [&] { expect(language, text_laws, {(generate.*text)()}); });
  };
  bool holds = check_texts("generated programs", &Generators::program);
  holds &= check_texts("respaced programs with comments", &Generators::respaced_program);
  holds &= check_texts("shuffled tokens", &Generators::noise);
  holds &= check_texts("arbitrary bytes", &Generators::bytes);
  holds &= generate.check("a reparse equals a full parse", [&] { edit_chain(language, generate); });
  return holds;
}

}  // namespace holly
