#pragma once

// A language whose lexer needs every sort of state:
//
//     a / b  /a b/           a division, and a regular expression
//     "a ${ b; "c" } d"      a string that holds statements
//     <<END; b               a heredoc, whose body starts below its line
//     { a; b }  (* a *)      a block, and a comment that nests

#include <holly/cst/language.h>

namespace holly::test::script {

const Language& language();
/// The same with a lexer that keeps "a slash divides here" in a variable, which a reparse cannot restore.
const Language& forgetful_language();

}  // namespace holly::test::script
