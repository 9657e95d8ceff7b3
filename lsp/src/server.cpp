// Messages are served on one thread, and only files are read on another. The server takes all the messages that have
// arrived, serves them in order, and only then waits for more. So it sees a cancellation that is queued behind its
// request, and a burst of changes to a document costs one set of diagnostics.

#include <holly/lsp/server.h>

#include <unordered_map>
#include <utility>

#include "framing.h"
#include "rpc.h"
#include "workspace.h"

namespace holly::lsp {
namespace {

constexpr std::size_t read_size = std::size_t{64} << 10U;

/// Fails each request that a later message of the batch cancels. Any other cancellation has come too late.
void apply_cancellations(std::vector<Message>& batch) {
  std::unordered_map<std::string_view, Message*> requests;
  for (Message& message : batch) {
    if (message.failure || message.method == "initialize" || message.method == "shutdown") continue;
    if (message.id) {
      requests[message.id->text()] = &message;
    } else if (message.method == "$/cancelRequest") {
      const auto request = requests.find(read_id(message.params["id"]).value_or(Json()).text());
      if (request == requests.end()) continue;
      request->second->failure = {ErrorCode::RequestCancelled, "the request was cancelled"};
    }
  }
}

class Server {
 public:
  Server(std::span<const LanguageSupport> languages, Connection& connection, Host& host, ParseOptions options)
      : languages_(languages), connection_(connection), host_(host), options_(std::move(options)) {}

  int run() {
    std::string buffer(read_size, '\0');
    FrameReader reader;
    while (is_running_) {
      const std::size_t size = connection_.read(buffer);
      if (size == 0) break;
      serve_batch(reader.feed({buffer.data(), size}));
    }
    return is_shut_down_ ? 0 : 1;
  }

 private:
  void serve_batch(std::vector<Frame> frames) {
    std::vector<Message> batch;
    for (Frame& frame : frames) {
      if (std::optional<Message> message = read_message(std::move(frame))) batch.push_back(std::move(*message));
    }
    apply_cancellations(batch);
    for (const Message& message : batch) {
      if (!is_running_) return;
      if (message.id) {
        send_waiting();
        const Json reply = response(*message.id, answer(message));
        send_waiting();
        send(reply);
      } else {
        take_notice(message);
      }
    }
    send_waiting();
  }

  Outcome<Json> answer(const Message& request) {
    if (request.failure) return *request.failure;
    if (is_shut_down_) return Failure{ErrorCode::InvalidRequest, "the server has been shut down"};
    if (request.method == "initialize") return initialize(request.params);
    if (!workspace_) return Failure{ErrorCode::ServerNotInitialized, "the first request must be `initialize`"};
    if (request.method != "shutdown") return workspace_->answer(request.method, request.params);
    is_shut_down_ = true;
    workspace_.reset();
    return Json();
  }

  Outcome<Json> initialize(JsonView params) {
    if (workspace_) return Failure{ErrorCode::InvalidRequest, "the server is already initialized"};
    const Outcome<Client> client = read_client(params);
    if (!client) return client.error();
    workspace_.emplace(languages_, host_, outbox_, *client, options_);
    if (client->process_id) host_.exit_with(*client->process_id);
    return describe_server(*client);
  }

  /// A notification has no answer, so what is wrong with one goes to the client's log.
  void take_notice(const Message& message) {
    if (message.method == "exit") is_running_ = false;
    if (!workspace_) return;
    if (const std::optional<Failure> failure = workspace_->take_notice(message.method, message.params)) {
      outbox_.log(Urgency::Error, message.method + " was ignored: " + failure->message);
    }
  }

  void send_waiting() {
    if (workspace_) workspace_->publish_diagnostics();
    for (const Json& message : outbox_.take()) send(message);
  }

  void send(const Json& message) { is_running_ = is_running_ && connection_.write(frame(message.pieces())); }

  std::span<const LanguageSupport> languages_;
  Connection& connection_;
  Host& host_;
  ParseOptions options_;
  Outbox outbox_;
  /// There from `initialize` until `shutdown`.
  std::optional<Workspace> workspace_;
  bool is_shut_down_ = false;
  bool is_running_ = true;
};

}  // namespace

int serve(std::span<const LanguageSupport> languages, Connection& connection, ParseOptions options) {
  Host host;
  return serve(languages, connection, host, std::move(options));
}

int serve(std::span<const LanguageSupport> languages, Connection& connection, Host& host, ParseOptions options) {
  return Server(languages, connection, host, std::move(options)).run();
}

}  // namespace holly::lsp
