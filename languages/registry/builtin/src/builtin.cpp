#include <holly/languages/builtin.h>

#include <array>
#include <vector>

#include "editors.h"

#ifdef HOLLY_HAS_GRUEL
#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>
#include <holly/gruel/patterns.h>
#ifdef HOLLY_HAS_FMT
#include <holly/gruel/style.h>
#endif
#endif
#ifdef HOLLY_HAS_ELM
#include <holly/elm/elm.h>
#include <holly/elm/lift.h>
#include <holly/elm/names.h>
#include <holly/elm/patterns.h>
#ifdef HOLLY_HAS_FMT
#include <holly/elm/elm_format.h>
#include <holly/elm/style.h>
#endif
#endif
#ifdef HOLLY_HAS_DWSCRIPT
#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>
#include <holly/dwscript/patterns.h>
#ifdef HOLLY_HAS_FMT
#include <holly/dwscript/style.h>
#endif
#endif
#ifdef HOLLY_HAS_HASKELL
#include <holly/haskell/haskell.h>
#include <holly/haskell/lift.h>
#include <holly/haskell/names.h>
#include <holly/haskell/patterns.h>
#endif

#ifdef HOLLY_HAS_FMT
#define HOLLY_STYLE(language) (&language::style())
#else
#define HOLLY_STYLE(language) nullptr
#endif

namespace holly {

std::span<const LanguageSupport> builtin_languages() {
#if defined(HOLLY_HAS_ELM) && defined(HOLLY_HAS_FMT)
  static constexpr std::array<SettingKey, 1> elm_keys{{{"elm_format", Setting::FullFormat}}};
  static constexpr DropIn elm_format{"elm-format", elm::elm_format};
  constexpr const DropIn* elm_drop_in = &elm_format;
#elif defined(HOLLY_HAS_ELM)
  constexpr std::span<const SettingKey> elm_keys;
  constexpr const DropIn* elm_drop_in = nullptr;
#endif
#ifdef HOLLY_HAS_DWSCRIPT
  static constexpr std::array<SettingKey, 2> dwscript_keys{
      {{"indent", Setting::Indent}, {"begin", Setting::BlockOpener}}};
  static constexpr std::array<std::string_view, 1> dwscript_shared{".inc"};
#endif
  static const std::vector<LanguageSupport> languages{
#ifdef HOLLY_HAS_GRUEL
      {.language = &gruel::language(),
       .style = HOLLY_STYLE(gruel),
       .manifest = "gruel.json",
       .names = &gruel::name_rules(),
       .editor = editors::gruel_support,
       .patterns = &gruel::pattern_syntax()},
#endif
#ifdef HOLLY_HAS_ELM
      {.language = &elm::language(),
       .style = HOLLY_STYLE(elm),
       .lift = elm::lift,
       .manifest = "elm.json",
       .names = &elm::name_rules(),
       .settings = elm_keys,
       .editor = editors::elm_support,
       .drop_in = elm_drop_in,
       .patterns = &elm::pattern_syntax()},
#endif
#ifdef HOLLY_HAS_DWSCRIPT
      {.language = &dwscript::language(),
       .style = HOLLY_STYLE(dwscript),
       .names = &dwscript::name_rules(),
       .settings = dwscript_keys,
       .shared_extensions = dwscript_shared,
       .editor = editors::dwscript_support,
       .patterns = &dwscript::pattern_syntax()},
#endif
#ifdef HOLLY_HAS_HASKELL
      {.language = &haskell::language(),
       .lift = haskell::lift,
       .names = &haskell::name_rules(),
       .editor = editors::haskell_support,
       .patterns = &haskell::pattern_syntax()},
#endif
  };
  return languages;
}

}  // namespace holly
