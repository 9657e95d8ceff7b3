// The server has one thread. It takes all the messages that have arrived, serves them in order, and only then waits
// for more. So it sees a cancellation that is queued behind its request, and a burst of changes to a document costs
// one set of diagnostics.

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
  Server(std::span<const LanguageSupport> languages, Connection& connection, ParseOptions options)
      : languages_(languages), connection_(connection), options_(std::move(options)) {}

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
        publish_diagnostics();
        send(response(*message.id, answer(message)));
      } else {
        take_notice(message);
      }
    }
    publish_diagnostics();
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
    workspace_.emplace(languages_, *client, options_);
    return describe_server(*client);
  }

  /// A notification has no answer, so what is wrong with one goes to the client's log.
  void take_notice(const Message& message) {
    if (message.method == "exit") is_running_ = false;
    if (!workspace_) return;
    std::optional<Failure> failure;
    if (message.method == "textDocument/didOpen") failure = workspace_->open(message.params);
    if (message.method == "textDocument/didChange") failure = workspace_->change(message.params);
    if (message.method == "textDocument/didClose") failure = workspace_->close(message.params);
    if (!failure) return;
    constexpr int error = 1;
    const std::string text = message.method + " was ignored: " + failure->message;
    send(notification("window/logMessage", Json::object({{"type", error}, {"message", text}})));
  }

  void publish_diagnostics() {
    if (!workspace_) return;
    for (const Json& params : workspace_->take_diagnostics()) {
      send(notification("textDocument/publishDiagnostics", params));
    }
  }

  void send(const Json& message) { is_running_ = is_running_ && connection_.write(frame(message.text())); }

  std::span<const LanguageSupport> languages_;
  Connection& connection_;
  ParseOptions options_;
  /// There from `initialize` until `shutdown`.
  std::optional<Workspace> workspace_;
  bool is_shut_down_ = false;
  bool is_running_ = true;
};

}  // namespace

int serve(std::span<const LanguageSupport> languages, Connection& connection, ParseOptions options) {
  return Server(languages, connection, std::move(options)).run();
}

}  // namespace holly::lsp
