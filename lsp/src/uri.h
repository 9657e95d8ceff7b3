#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace holly::lsp {

/// The path of a `file:` URI, as a `Host` takes it. `file:///c%3A/a` is `C:/a`, and `file://host/a` is `//host/a`.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

/// A URI of any scheme without its query and fragment, so that it ends with the file's name.
std::string_view without_query(std::string_view uri);

}  // namespace holly::lsp
