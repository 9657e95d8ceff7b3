#include "header_pragmas.h"

#include <holly/haskell/kinds.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>
#include <ranges>

#include "characters.h"
#include "extensions.h"

namespace holly::haskell {
namespace {

/// Removes the next word from `text`, passing over punctuation and line comments. Empty at the end.
std::string_view take_pragma_word(std::string_view& text) {
  while (!text.empty() && !bytes::word.contains(text.front())) {
    text.remove_prefix(text.starts_with("--") ? std::min(text.find('\n'), text.size()) : 1);
  }
  const std::string_view word = text.substr(0, run_length(text, bytes::word));
  text.remove_prefix(word.size());
  return word;
}

}  // namespace

std::vector<std::string_view> extensions_in(std::string_view pragma) {
  pragma.remove_prefix(std::string_view("{-#").size());
  pragma.remove_prefix(run_length(pragma, bytes::whitespace));
  const std::string_view name = pragma.substr(0, run_length(pragma, bytes::word));
  if (!sets_extensions(name)) return {};
  pragma.remove_prefix(name.size());
  const bool holds_flags = !is_pragma_name(name, "LANGUAGE");
  std::vector<std::string_view> extensions;
  for (std::string_view word = take_pragma_word(pragma); !word.empty(); word = take_pragma_word(pragma)) {
    if (!holds_flags) {
      extensions.push_back(word);
    } else if (word.starts_with('X')) {
      extensions.push_back(word.substr(1));
    } else if (word == "cpp") {
      extensions.emplace_back("CPP");
    }
  }
  return extensions;
}

HeaderPragmas::HeaderPragmas(const SyntaxNode& file) {
  for (const SyntaxElement child : file.children()) {
    if (!child.is_trivia()) break;
    if (child.kind() != Kind::Pragma) continue;
    std::ranges::copy(extensions_in(child.as_token()->text()), std::back_inserter(words_));
  }
}

std::string_view HeaderPragmas::last_word_on(std::string_view extension) const {
  for (const std::string_view word : std::views::reverse(words_)) {
    if (word == extension || (word.starts_with("No") && word.substr(2) == extension)) return word;
  }
  return {};
}

}  // namespace holly::haskell
