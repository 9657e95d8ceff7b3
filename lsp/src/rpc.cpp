#include "rpc.h"

#include <utility>

namespace holly::lsp {
namespace {

Message refused(Json id, ErrorCode code, std::string reason) {
  return {.id = std::move(id), .failure = Failure{code, std::move(reason)}};
}

/// Why `message` is neither a request nor a notification; empty where it is one.
std::string_view find_fault(JsonView message) {
  if (!message.is_object()) return "a message must be an object";
  if (message["jsonrpc"].string() != "2.0") return R"(`jsonrpc` must be "2.0")";
  if (!message["method"].string()) return "`method` must be a string";
  if (!message["id"].is_missing() && !read_id(message["id"])) return "`id` must be an integer or a string";
  return {};
}

bool is_response(JsonView message) {
  return message["method"].is_missing() && !(message["result"].is_missing() && message["error"].is_missing());
}

}  // namespace

Failure invalid_param(std::string_view name, std::string_view expected) {
  return {ErrorCode::InvalidParams, std::string("`").append(name).append("` must be ").append(expected)};
}

std::optional<Json> read_id(JsonView id) {
  if (const auto number = id.integer()) return Json(*number);
  if (const auto text = id.string()) return Json(*text);
  return std::nullopt;
}

std::optional<Message> read_message(Frame frame) {
  if (!frame) return refused({}, ErrorCode::ParseError, frame.error().message);
  Result<ParsedJson> parsed = ParsedJson::parse(*std::move(frame));
  if (!parsed) return refused({}, ErrorCode::ParseError, parsed.error().message);

  const JsonView root = parsed->root();
  if (is_response(root)) return std::nullopt;
  std::optional<Json> id = read_id(root["id"]);
  if (const std::string_view fault = find_fault(root); !fault.empty()) {
    return refused(id.value_or(Json()), ErrorCode::InvalidRequest, std::string(fault));
  }
  return Message{.id = std::move(id),
                 .method = std::string(*root["method"].string()),
                 .params = root["params"],
                 .storage = *std::move(parsed)};
}

Json response(const Json& id, const Outcome<Json>& outcome) {
  Json message = Json::object({{"jsonrpc", "2.0"}, {"id", id}});
  if (outcome) {
    message.set("result", *outcome);
  } else {
    const Failure& failure = outcome.error();
    message.set("error", Json::object({{"code", static_cast<int>(failure.code)}, {"message", failure.message}}));
  }
  return message;
}

void Outbox::notify(std::string_view method, const Json& params) {
  messages_.push_back(Json::object({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}));
}

void Outbox::request(std::string_view method, const Json& params) {
  const std::string id = "holly-" + std::to_string(++requests_sent_);
  messages_.push_back(Json::object({{"jsonrpc", "2.0"}, {"id", id}, {"method", method}}));
  if (!params.is_null()) messages_.back().set("params", params);
}

void Outbox::show(Urgency urgency, std::string_view text) {
  notify("window/showMessage", Json::object({{"type", static_cast<int>(urgency)}, {"message", text}}));
}

void Outbox::log(Urgency urgency, std::string_view text) {
  notify("window/logMessage", Json::object({{"type", static_cast<int>(urgency)}, {"message", text}}));
}

}  // namespace holly::lsp
