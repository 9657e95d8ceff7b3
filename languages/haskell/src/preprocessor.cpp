#include "preprocessor.h"

#include <algorithm>

#include "characters.h"
#include "cpp_condition.h"

namespace holly::haskell {
namespace {

constexpr auto directive_names =
    std::to_array<std::string_view>({"if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif", "define",
                                     "undef", "include", "error", "warning", "line", "pragma"});

/// Removes the `#` and the word after it from `directive`, and gives that word.
std::string_view take_directive_name(std::string_view& directive) {
  directive.remove_prefix(1);
  return take_cpp_token(directive);
}

std::string_view directive_name(std::string_view directive) { return take_directive_name(directive); }

/// Appends a line to `text`, up to the `-}` that brings `depth` to 0.
void read_comment_line(CppReader& reader, std::string& text, std::size_t& depth) {
  char previous = '\0';
  while (const std::optional<char> byte = reader.next()) {
    text += *byte;
    const bool opens = previous == '{' && *byte == '-';
    const bool closes = previous == '-' && *byte == '}';
    if (opens) ++depth;
    if (closes && --depth == 0) return;
    previous = opens ? '\0' : *byte;
  }
  text += '\n';
}

}  // namespace

Preprocessor::Preprocessor(std::span<const std::string> defines) {
  for (const std::string& definition : defines) {
    const std::size_t equals = definition.find('=');
    macros_.define(equals == std::string::npos ? definition + " 1" : std::string(definition).replace(equals, 1, " "));
  }
}

bool Preprocessor::is_directive(std::string_view text) {
  if (!text.starts_with('#')) return false;
  const std::size_t name_start = 1 + run_length(text.substr(1), blanks);
  text.remove_prefix(name_start);
  const bool is_line_marker = name_start > 1 && run_length(text, bytes::digit) > 0;
  const std::string_view name = text.substr(0, run_length(text, bytes::word));
  return is_line_marker || std::ranges::find(directive_names, name) != directive_names.end();
}

bool Preprocessor::needs_preprocessor(std::string_view directive) {
  const std::string_view name = directive_name(directive);
  return run_length(name, bytes::letter) > 0 && name != "line" && name != "pragma";
}

bool Preprocessor::read(std::string_view directive) {
  const std::string_view name = take_directive_name(directive);
  if (name == "endif") return conditionals_.close();
  if (name == "else") return conditionals_.next_branch(true);
  if (name.starts_with("elif")) return conditionals_.next_branch(holds(name.substr(2), directive));
  if (name.starts_with("if")) {
    conditionals_.open(holds(name, directive));
  } else if (name == "define" && live()) {
    macros_.define(directive);
  } else if (name == "undef" && live()) {
    macros_.undefine(take_cpp_token(directive));
  }
  return true;
}

PreprocessedComment Preprocessor::read_comment(CppReader& reader) {
  const std::size_t outer = conditionals_.depth();
  PreprocessedComment comment;
  std::size_t depth = 0;
  do {
    if (is_directive(reader.rest())) {
      const std::string directive = reader.read_line();
      const std::string_view name = directive_name(directive);
      const bool leaves_outer_branch = conditionals_.depth() <= outer && (name.starts_with("el") || name == "endif");
      if (leaves_outer_branch || name == "define" || name == "undef") comment.has_lasting_effect = true;
      read(directive);
    } else if (live()) {
      read_comment_line(reader, comment.text, depth);
    } else {
      reader.skip_line();
    }
  } while (depth > 0 && reader.next_line());
  comment.is_closed = depth == 0;
  if (conditionals_.depth() != outer) comment.has_lasting_effect = true;
  return comment;
}

bool Preprocessor::holds(std::string_view keyword, std::string_view condition) const {
  if (keyword == "if") return condition_holds(macros_, condition);
  return (macros_.find(take_cpp_token(condition)) != nullptr) == (keyword == "ifdef");
}

}  // namespace holly::haskell
