#include <holly/cst/utf8.h>
#include <holly/testing/name_laws.h>
#include <holly/testing/properties.h>
#include <rapidcheck.h>

#include "generators.h"

namespace holly {
namespace {

void fail_in(const Error& breach, const names::Project& project, names::FileId file) {
  RC_FAIL(breach.message + "\nin: \"" + escape_text(project.parse(file).tree().text()) + "\"");
}

void rename_any_name(names::Project project, testing_detail::Generators& generate) {
  const names::FileId file = project.set("sample", parse(project.language(), generate.program()));
  std::vector<std::uint32_t> places;
  for (const names::Occurrence& name : project.occurrences(file)) {
    if (name.resolution.meaning == names::Meaning::Declared) places.push_back(name.range.start);
  }
  if (places.empty()) return;
  const Result<bool> result = check_rename(project, file, generate.any_of(places));
  if (!result) fail_in(result.error(), project, file);
}

void follow_edits(names::Project project, testing_detail::Generators& generate) {
  constexpr int length = 8;
  const names::FileId file = project.set("sample", parse(project.language(), generate.program()));
  for (int step = 0; step <= length; ++step) {
    if (const std::optional<Error> breach = check_updated(project, file)) fail_in(*breach, project, file);
    const std::string text = project.parse(file).tree().text();
    const Result<Reparse> edited = reparse(project.parse(file), generate.edits(text));
    RC_ASSERT(static_cast<bool>(edited));
    project.update(file, *edited);
  }
}

/// Every question can be asked of any text, and a name lies inside it.
void ask_everything(names::Project project, testing_detail::Generators& generate) {
  const std::string text = generate.noise();
  const names::FileId file = project.set("sample", parse(project.language(), text));
  for (const names::Occurrence& name : project.occurrences(file)) {
    RC_ASSERT(name.range.start < name.range.end && name.range.end <= text.size());
    static_cast<void>(project.candidates(name));
    if (const std::optional<names::Symbol>& symbol = name.resolution.symbol) {
      RC_ASSERT(project.summary(*symbol).signature.end <= text.size());
      static_cast<void>(project.conflict(*symbol));
    }
  }
  static_cast<void>(project.in_scope(file, generate.below(text.size() + 1)));
}

}  // namespace

bool check_name_properties(const Language& language, const names::Rules* rules,
                           const std::vector<std::string>& samples) {
  testing_detail::Generators generate(language, samples);
  const names::Project empty(language, rules);
  bool holds =
      generate.check("a rename keeps every meaning, and can be undone", [&] { rename_any_name(empty, generate); });
  holds &= generate.check("names follow edits", [&] { follow_edits(empty, generate); });
  holds &= generate.check("names in shuffled tokens", [&] { ask_everything(empty, generate); });
  return holds;
}

}  // namespace holly
