#include <holly/lua/syntax.h>
#include <holly/parser/grammar.h>

// Lua's strings and comments are bytes, and need not be UTF-8.
void lua::syntax::allow_any_bytes(holly::Language& /*language*/, holly::Grammar& grammar) {
  grammar.allows_legacy_bytes = true;
}
