#pragma once

#include <holly/lsp/host.h>

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "client.h"
#include "documents.h"
#include "requests.h"
#include "rpc.h"

namespace holly::lsp {

/// What one client works on, from `initialize` to `shutdown`.
class Workspace {
 public:
  Workspace(std::span<const LanguageSupport> languages, Host& host, Outbox& outbox, Client client,
            ParseOptions options);

  /// A notification that fails changes nothing, and an unknown one is ignored.
  [[nodiscard]] std::optional<Failure> take_notice(std::string_view method, JsonView params);
  [[nodiscard]] Outcome<Json> answer(std::string_view method, JsonView params);

  /// For each document opened, changed or closed since the last call.
  void publish_diagnostics();

 private:
  [[nodiscard]] std::optional<Failure> open(JsonView params);
  [[nodiscard]] std::optional<Failure> change(JsonView params);
  [[nodiscard]] std::optional<Failure> save(JsonView params);
  [[nodiscard]] std::optional<Failure> close(JsonView params);
  void follow_files(JsonView changes);

  [[nodiscard]] FileSettings settings_of(std::string_view uri, const LanguageSupport& support);
  void renew_settings(const Buffer& buffer);

  [[nodiscard]] Outcome<Buffer*> find_buffer(JsonView params);
  [[nodiscard]] Json diagnostics_of(std::string_view uri);

  std::span<const LanguageSupport> languages_;
  Host& host_;
  Outbox& outbox_;
  Client client_;
  ParseOptions options_;
  Documents documents_;
  Buffers buffers_;
  std::set<std::string> unpublished_;
  /// So that the user hears of it once, and not for each file.
  std::string last_settings_fault_;
};

}  // namespace holly::lsp
