#pragma once

#include <holly/lexer/lexer.h>

namespace holly::dwscript {

void lex(Lexer& in);

}  // namespace holly::dwscript
