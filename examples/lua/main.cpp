#include <holly/cli/cli.h>

#include "lua.h"

// `function M.area(r)` assigns and declares nothing, but it belongs in an editor's outline.
static std::optional<holly::TextRange> heading(holly::SyntaxNode node) {
  const auto function = lua::FunctionStmt::cast(node);
  if (!function || !function->base()) return std::nullopt;
  const auto body = function->method() ? function->method()->body() : function->body();
  if (!body) return std::nullopt;
  return holly::TextRange{function->base()->syntax().range().start, body->syntax().range().start};
}

int main(int argc, char** argv) {
  // With this a hole in a pattern can stand for statements: `while $TEST do $$$BODY end`.
  constexpr std::array<std::string_view, 1> statement_ending{"()"};
  const holly::patterns::Syntax patterns{.language = &lua::language(), .entry_endings = statement_ending};
  const holly::LanguageSupport support{
      .language = &lua::language(), .style = &lua::style(), .editor = {.heading = heading}, .patterns = &patterns};
  return holly::run_command(argc, argv, {&support, 1});
}
