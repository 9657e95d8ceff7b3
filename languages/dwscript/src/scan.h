#pragma once

// The scans for the longer tokens. Each starts at its token's first byte, unless it says otherwise.

#include <holly/lexer/lexer.h>

namespace holly::dwscript {

// scan_literals.cpp

SyntaxKind scan_number(Lexer& in);
/// A run of quoted pieces and character codes.
SyntaxKind scan_string(Lexer& in);
/// Moves past one quoted piece and reports nothing. False where it is not closed.
bool skip_quoted_piece(Lexer& in);

// scan_opaque.cpp: text that the parser never looks into.

/// Moves past a comment, if one starts at the cursor. Gives its kind, `Invalid` if it is not closed, or else `Eof`.
SyntaxKind skip_comment(Lexer& in);
/// Moves past `{$...}`. False where it is not closed.
bool skip_directive(Lexer& in);
/// From just after a directive, moves over a branch that is not compiled and the conditionals inside it.
void skip_disabled_branch(Lexer& in);

// scan_asm.cpp

/// From just after `asm`, moves to the end of the last text before its `end`.
void skip_asm_body(Lexer& in);

}  // namespace holly::dwscript
