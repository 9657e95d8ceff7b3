#pragma once

// The one place where text is escaped for JSON. The language server needs it in a build without the JSON dump too.

#include <string>
#include <string_view>

namespace holly::detail {

/// `"text"`, with U+FFFD for each byte that is not UTF-8. Gives whether there was no such byte.
bool append_json_string(std::string& out, std::string_view text);

}  // namespace holly::detail
