#pragma once

#include "support/support.h"

namespace holly::test {

using Messages = std::vector<std::string>;

inline Messages errors_in(const Language& language, std::string_view text) {
  return messages(checked_parse(language, text));
}

/// The text from the start of the first error's note to the end of that line, and the note's message.
inline std::string note_in(const Language& language, std::string_view text) {
  const Parse file = parse(language, text);
  if (file.ok() || !file.diagnostics().front().note) return {};
  const Note& note = *file.diagnostics().front().note;
  const std::string_view rest = text.substr(note.range.start);
  return std::string(rest.substr(0, rest.find('\n'))) + ": " + note.message;
}

}  // namespace holly::test
