#include <holly/languages/builtin.h>

#include <vector>

#ifdef HOLLY_GRUEL
#include <holly/gruel/gruel.h>
#endif
#ifdef HOLLY_GRUEL_STYLE
#include <holly/gruel/style.h>
#endif
#ifdef HOLLY_GRUEL_LIFT
#include <holly/gruel/lift.h>
#endif
#ifdef HOLLY_ELM
#include <holly/elm/elm.h>
#endif
#ifdef HOLLY_ELM_STYLE
#include <holly/elm/style.h>
#endif
#ifdef HOLLY_ELM_LIFT
#include <holly/elm/lift.h>
#endif
#ifdef HOLLY_DWSCRIPT
#include <holly/dwscript/dwscript.h>
#endif
#ifdef HOLLY_DWSCRIPT_STYLE
#include <holly/dwscript/style.h>
#endif
#ifdef HOLLY_DWSCRIPT_LIFT
#include <holly/dwscript/lift.h>
#endif
#ifdef HOLLY_HASKELL
#include <holly/haskell/haskell.h>
#endif
#ifdef HOLLY_HASKELL_STYLE
#include <holly/haskell/style.h>
#endif
#ifdef HOLLY_HASKELL_LIFT
#include <holly/haskell/lift.h>
#endif

namespace holly {

std::span<const LanguageSupport> builtin_languages() {
  static const std::vector<LanguageSupport> languages{
#ifdef HOLLY_GRUEL
      {
          .language = &gruel::language(),
#ifdef HOLLY_GRUEL_STYLE
          .style = &gruel::style(),
#endif
#ifdef HOLLY_GRUEL_LIFT
          .lift = &gruel::lift,
#endif
          .manifest = "gruel.json",
      },
#endif
#ifdef HOLLY_ELM
      {
          .language = &elm::language(),
#ifdef HOLLY_ELM_STYLE
          .style = &elm::style(),
#endif
#ifdef HOLLY_ELM_LIFT
          .lift = &elm::lift,
#endif
          .manifest = "elm.json",
      },
#endif
#ifdef HOLLY_DWSCRIPT
      {
          .language = &dwscript::language(),
#ifdef HOLLY_DWSCRIPT_STYLE
          .style = &dwscript::style(),
#endif
#ifdef HOLLY_DWSCRIPT_LIFT
          .lift = &dwscript::lift,
#endif
      },
#endif
#ifdef HOLLY_HASKELL
      {
          .language = &haskell::language(),
#ifdef HOLLY_HASKELL_STYLE
          .style = &haskell::style(),
#endif
#ifdef HOLLY_HASKELL_LIFT
          .lift = &haskell::lift,
#endif
      },
#endif
  };
  return languages;
}

}  // namespace holly
