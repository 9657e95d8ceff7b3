#include "extensions.h"

#include <holly/cst/text.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>

#include "characters.h"

namespace holly::haskell {
namespace {

struct Spelling {
  std::string_view name;
  Extension extension;
};

constexpr auto spellings = std::to_array<Spelling>({
    {"Arrows", Extension::Arrows},
    {"CPP", Extension::Cpp},
    {"DoRec", Extension::RecursiveDo},
    {"GHC2024", Extension::LambdaCase},
    {"Haskell98", Extension::NPlusKPatterns},
    {"ImplicitParams", Extension::ImplicitParams},
    {"LambdaCase", Extension::LambdaCase},
    {"LexicalNegation", Extension::LexicalNegation},
    {"MagicHash", Extension::MagicHash},
    {"MultilineStrings", Extension::MultilineStrings},
    {"NegativeLiterals", Extension::NegativeLiterals},
    {"NPlusKPatterns", Extension::NPlusKPatterns},
    {"OrPatterns", Extension::OrPatterns},
    {"OverloadedLabels", Extension::OverloadedLabels},
    {"OverloadedRecordDot", Extension::OverloadedRecordDot},
    {"PatternSynonyms", Extension::PatternSynonyms},
    {"QuasiQuotes", Extension::QuasiQuotes},
    {"RecursiveDo", Extension::RecursiveDo},
    {"RequiredTypeArguments", Extension::RequiredTypeArguments},
    {"StarIsType", Extension::StarIsType},
    {"StaticPointers", Extension::StaticPointers},
    {"TemplateHaskell", Extension::TemplateHaskell},
    {"TemplateHaskellQuotes", Extension::TemplateHaskell},
    {"TransformListComp", Extension::TransformListComp},
    {"UnboxedSums", Extension::UnboxedTuples},
    {"UnboxedTuples", Extension::UnboxedTuples},
});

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

bool is_pragma_name(std::string_view name, std::string_view upper_case) { return equal_in_any_case(name, upper_case); }

bool sets_extensions(std::string_view name) {
  return is_pragma_name(name, "LANGUAGE") || is_pragma_name(name, "OPTIONS_GHC") || is_pragma_name(name, "OPTIONS");
}

void Extensions::read_pragma(std::string_view pragma) {
  pragma.remove_prefix(std::string_view("{-#").size());
  pragma.remove_prefix(run_length(pragma, bytes::whitespace));
  const std::string_view name = pragma.substr(0, run_length(pragma, bytes::word));
  if (!sets_extensions(name)) return;
  const bool holds_flags = !is_pragma_name(name, "LANGUAGE");
  for (std::string_view word = take_pragma_word(pragma); !word.empty(); word = take_pragma_word(pragma)) {
    if (!holds_flags) {
      read_name(word);
    } else if (word.starts_with('X')) {
      read_name(word.substr(1));
    } else if (word == "cpp") {
      read_name("CPP");
    }
  }
}

void Extensions::read_name(std::string_view name) {
  for (const auto& [spelling, extension] : spellings) {
    if (name == spelling) {
      bits_ = (bits_ | on_bit(extension)) & ~off_bit(extension);
    } else if (name.starts_with("No") && name.substr(2) == spelling) {
      bits_ = (bits_ | off_bit(extension)) & ~on_bit(extension);
    }
  }
}

}  // namespace holly::haskell
