#pragma once

// The protocol's basic structures, from and to JSON.

#include "document.h"
#include "rpc.h"

namespace holly::lsp {

/// `name` is the parameter's, for the error.
Outcome<LineColumn> read_position(JsonView position, std::string_view name);
Outcome<Range> read_range(JsonView range, std::string_view name);
Outcome<std::string_view> read_uri(JsonView params);
Outcome<std::vector<Change>> read_changes(JsonView changes);

Json to_json(const Document& document, TextRange range);
Json location(const Document& document, TextRange range);
Json to_json(const Document& document, const std::vector<TextEdit>& edits);
Json to_json(const Document& document, const Diagnostic& diagnostic);

}  // namespace holly::lsp
