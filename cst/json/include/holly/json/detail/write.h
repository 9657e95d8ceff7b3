#pragma once

// The pieces that all of Holly's JSON output is made of.

#include <holly/cst/diagnostic.h>
#include <holly/cst/tree.h>

#include <string>
#include <string_view>

namespace holly::json_detail {

/// `"text"`, with U+FFFD for each byte that is not UTF-8. Gives whether there was no such byte.
bool append_string(std::string& out, std::string_view text);
void append_number(std::string& out, std::uint32_t number);
/// `"range":[0,8]`
void append_range(std::string& out, TextRange range);
/// `"text":"fn"`, or `"hex":"e9"` where `text` is not UTF-8.
void append_text(std::string& out, std::string_view text);
/// `"kind":"Fn","range":[0,8]`
void append_kind_and_range(std::string& out, const SyntaxElement& element);
/// `"severity":"error","code":"syntax","message":"…","hint":"…","range":[0,8]`
void append_diagnostic(std::string& out, const Diagnostic& diagnostic);

}  // namespace holly::json_detail
