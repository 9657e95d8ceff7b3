#pragma once

#include <holly/cst/line_index.h>
#include <holly/parser/parse.h>

#include <cstddef>
#include <limits>

#include "rpc.h"

namespace holly::lsp {

/// What a client says of itself in `initialize`.
struct Client {
  ColumnUnit unit = ColumnUnit::Utf16;
  bool reads_markdown = false;
  bool nests_symbols = false;
  /// Whether it takes the kinds of symbol that came after the protocol's first version.
  bool knows_later_symbol_kinds = false;
  bool folds_lines_only = false;
  std::size_t max_folds = std::numeric_limits<std::size_t>::max();
  bool shows_disabled_actions = false;
  /// From `initializationOptions`.
  std::vector<std::string> defines;
};

/// Reads the parameters of `initialize`.
Outcome<Client> read_client(JsonView params);

/// The answer to `initialize`.
Json describe_server(const Client& client);

}  // namespace holly::lsp
