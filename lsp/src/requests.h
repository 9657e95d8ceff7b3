#pragma once

// The protocol's requests, each from its parameters to its result.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "client.h"
#include "documents.h"
#include "rpc.h"

namespace holly::lsp {

/// A document that the client has open.
struct Buffer {
  std::string uri;
  std::optional<std::int64_t> version;
  /// What `Documents` knows it by.
  std::string path{};
  /// Null where the language is not one of ours.
  Document* document = nullptr;
  /// The semantic tokens of the whole text as they were last sent, and how often that has been.
  std::vector<std::uint32_t> sent_tokens{};
  std::uint64_t tokens_serial = 0;
};

/// By URI.
using Buffers = std::map<std::string, Buffer, std::less<>>;

/// What any request has to work with.
struct Context {
  const Client& client;
  Documents& documents;
  const Buffers& buffers;
  Outbox& outbox;
  JsonView params;
};

/// A request about an open document.
struct Request : Context {
  Buffer& buffer;
  const Document& document;

  /// The parameters `position` and `range`.
  [[nodiscard]] Outcome<std::uint32_t> offset() const;
  [[nodiscard]] Outcome<TextRange> range() const;
};

/// What is brought up to date before a request, besides its buffer. One that must see every file waits for that itself.
enum class Needs : std::uint8_t { Nothing, Settings, OtherFiles };

struct Route {
  std::string_view method;
  Outcome<Json> (*handler)(const Request& request);
  Needs needs = Needs::Nothing;
};

/// Null where the server does not know `method`.
const Route* find_route(std::string_view method);

// name_requests.cpp
Outcome<Json> hover_request(const Request& request);
Outcome<Json> definition(const Request& request);
Outcome<Json> references(const Request& request);
Outcome<Json> document_highlight(const Request& request);
Outcome<Json> completion(const Request& request);

// symbol_requests.cpp
Outcome<Json> document_symbols(const Request& request);
Outcome<Json> workspace_symbols(const Context& context);

// token_requests.cpp
Outcome<Json> semantic_tokens_full(const Request& request);
Outcome<Json> semantic_tokens_delta(const Request& request);
Outcome<Json> semantic_tokens_range(const Request& request);

// edit_requests.cpp
Outcome<Json> code_action(const Request& request);
Outcome<Json> execute_command(const Context& context);
Outcome<Json> prepare_rename_request(const Request& request);
Outcome<Json> rename_request(const Request& request);

}  // namespace holly::lsp
