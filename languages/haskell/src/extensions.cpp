#include "extensions.h"

#include <holly/cst/text.h>
#include <holly/lexer/byte_set.h>

#include <algorithm>
#include <array>

#include "header_pragmas.h"

namespace holly::haskell {
namespace {

struct Spelling {
  std::string_view name;
  Extension extension;
};

constexpr auto spellings = std::to_array<Spelling>({
    {"Arrows", Extension::Arrows},
    {"BlockArguments", Extension::BlockArguments},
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
    {"UnicodeSyntax", Extension::UnicodeSyntax},
});

}  // namespace

bool is_pragma_name(std::string_view name, std::string_view upper_case) { return equal_in_any_case(name, upper_case); }

bool sets_extensions(std::string_view name) {
  return is_pragma_name(name, "LANGUAGE") || is_pragma_name(name, "OPTIONS_GHC") || is_pragma_name(name, "OPTIONS");
}

void Extensions::read_pragma(std::string_view pragma) {
  for (const std::string_view name : extensions_in(pragma)) read_name(name);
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
