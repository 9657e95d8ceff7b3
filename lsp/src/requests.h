#pragma once

#include "client.h"
#include "document.h"
#include "rpc.h"

namespace holly::lsp {

/// A request about an open document.
struct Request {
  const Client& client;
  const Document& document;
  std::string_view uri;
  JsonView params;
};

using Handler = Outcome<Json> (*)(const Request& request);

/// Null where the server does not know `method`.
Handler find_handler(std::string_view method);

}  // namespace holly::lsp
