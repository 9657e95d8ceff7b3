#include <holly/cst/utf8.h>
#include <holly/testing/properties.h>
#include <rapidcheck.h>

#include "generators.h"

namespace holly {
namespace {

void expect_no(const std::optional<Error>& breach, std::string_view text) {
  if (breach) RC_FAIL(breach->message + "\nin: \"" + escape_text(text) + "\"");
}

Parse step(const Parse& old, const std::vector<TextEdit>& edits) {
  const Result<Reparse> result = checked_reparse(old, edits);
  if (result) return result->parse;
  std::string report = result.error().message;
  for (const TextEdit& edit : edits) {
    report += "\nafter " + std::to_string(edit.range.start) + ".." + std::to_string(edit.range.end) + " became \"" +
              escape_text(edit.text) + "\"";
  }
  expect_no(Error{report}, old.tree().text());
  return old;
}

/// A chain of edits. Half are taken back at once, so that the text keeps passing between broken and whole.
void edit_chain(const Language& language, const testing_detail::Generators& generate) {
  constexpr int length = 50;
  Parse current = parse(language, generate.program());
  for (int i = 0; i < length; ++i) {
    const std::string before = current.tree().text();
    const std::vector<TextEdit> edits = generate.edits(before);
    current = step(current, edits);
    if (edits.size() > 1 || *rc::gen::arbitrary<bool>()) continue;
    const TextRange range = edits.front().range;
    const auto inserted = static_cast<std::uint32_t>(edits.front().text.size());
    current = step(current, {{{range.start, range.start + inserted}, before.substr(range.start, range.size())}});
  }
}

}  // namespace

bool check_properties(const Language& language, [[maybe_unused]] const Style* style,
                      const std::vector<std::string>& samples) {
  const testing_detail::Generators generate(language, samples);
  const auto check_text = [&](const std::string& text) {
    expect_no(check_round_trip(language, text), text);
#ifdef HOLLY_FORMATTER
    if (style != nullptr) expect_no(check_formatting(language, *style, text), text);
#endif
  };
  const std::string name = std::string(language.name) + ": ";
  bool holds = rc::check(name + "generated programs", [&] { check_text(generate.program()); });
  holds &= rc::check(name + "respaced programs with comments", [&] { check_text(generate.respaced_program()); });
  holds &= rc::check(name + "shuffled tokens", [&] { check_text(generate.noise()); });
  holds &= rc::check(name + "arbitrary bytes", [&] { check_text(*rc::gen::arbitrary<std::string>()); });
  holds &= rc::check(name + "a reparse equals a full parse", [&] { edit_chain(language, generate); });
  return holds;
}

}  // namespace holly
