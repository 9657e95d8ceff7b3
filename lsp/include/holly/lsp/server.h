#pragma once

#include <holly/lsp/host.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <cstddef>
#include <span>
#include <string_view>

namespace holly::lsp {

/// The longest message body that the server takes. A longer one is refused, and skipped without being stored.
inline constexpr std::size_t max_message_size = std::size_t{64} << 20U;

/// The bytes to and from one client.
class Connection {
 public:
  virtual ~Connection() = default;

  /// Waits for input, stores as much as has arrived and fits, and gives its size: 0 at the end of the input.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// Sends all of `bytes` at once, without buffering. False where the client has gone.
  virtual bool write(std::string_view bytes) = 0;
};

/// Speaks the Language Server Protocol 3.17, on the calling thread, until the client sends `exit` or goes away. Gives
/// the exit status that the protocol asks for: 0 after a `shutdown` request, otherwise 1. It knows only the client's
/// open buffers.
[[nodiscard]] int serve(std::span<const LanguageSupport> languages, Connection& connection, ParseOptions options = {});

/// The same with the files and settings of `host`, which is asked for the workspace's files on a second thread.
[[nodiscard]] int serve(std::span<const LanguageSupport> languages, Connection& connection, Host& host,
                        ParseOptions options = {});

}  // namespace holly::lsp
