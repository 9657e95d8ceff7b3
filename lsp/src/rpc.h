#pragma once

// JSON-RPC 2.0, as the Language Server Protocol uses it.

#include <holly/cst/result.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "framing.h"
#include "json.h"

namespace holly::lsp {

enum class ErrorCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

struct Failure {
  ErrorCode code = ErrorCode::InvalidRequest;
  std::string message;
};

template <class T>
using Outcome = Result<T, Failure>;

/// Says that the parameter `name` is not `expected`.
Failure invalid_param(std::string_view name, std::string_view expected);

/// A request, a notification, or something that was meant as one.
struct Message {
  /// Absent in a notification, and `null` where it could not be read.
  std::optional<Json> id;
  /// Set where the message is to be answered with this and not served.
  std::optional<Failure> failure;
  std::string method;
  JsonView params;
  /// What `params` points into.
  ParsedJson storage;
};

/// Gives nothing for a response, since the server needs no answer to its own requests.
std::optional<Message> read_message(Frame frame);

/// An integer or a string.
std::optional<Json> read_id(JsonView id);

Json response(const Json& id, const Outcome<Json>& outcome);

enum class Urgency : std::uint8_t { Error = 1, Warning = 2 };

/// The messages that the server sends of its own accord, until they are taken.
class Outbox {
 public:
  void notify(std::string_view method, const Json& params);
  /// A request without parameters has `null` for them.
  void request(std::string_view method, const Json& params);
  /// For the user, and for the client's log.
  void show(Urgency urgency, std::string_view text);
  void log(Urgency urgency, std::string_view text);

  [[nodiscard]] std::vector<Json> take() { return std::exchange(messages_, {}); }

 private:
  std::vector<Json> messages_;
  std::uint64_t requests_sent_ = 0;
};

}  // namespace holly::lsp
