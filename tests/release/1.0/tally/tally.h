#pragma once

#include <holly/fmt/format.h>
#include <holly/parser/grammar.h>
#include <holly/tally/ast.h>

namespace tally {

void lex(holly::Lexer& in);
bool statement(holly::Parser& p);
bool expr(holly::Parser& p);

// `language()` is declared in the generated ast.h.
const holly::Style& style();

}  // namespace tally
