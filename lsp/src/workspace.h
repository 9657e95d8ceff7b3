#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "client.h"
#include "document.h"
#include "rpc.h"

namespace holly::lsp {

/// The documents that one client has open. A notification that fails changes none of them.
class Workspace {
 public:
  Workspace(std::span<const LanguageSupport> languages, Client client, ParseOptions options);

  [[nodiscard]] std::optional<Failure> open(JsonView params);
  [[nodiscard]] std::optional<Failure> change(JsonView params);
  [[nodiscard]] std::optional<Failure> close(JsonView params);

  /// Serves a request about a document.
  [[nodiscard]] Outcome<Json> answer(std::string_view method, JsonView params) const;

  /// The parameters of `publishDiagnostics` for each document opened, changed or closed since the last call.
  [[nodiscard]] std::vector<Json> take_diagnostics();

 private:
  struct Entry {
    /// Absent where the language is not one of ours.
    std::optional<Document> document;
    std::optional<std::int64_t> version;
  };

  [[nodiscard]] Outcome<std::string_view> read_open_uri(JsonView params) const;
  [[nodiscard]] Json diagnostics_of(std::string_view uri) const;

  std::span<const LanguageSupport> languages_;
  Client client_;
  ParseOptions options_;
  std::map<std::string, Entry, std::less<>> entries_;
  std::set<std::string> unpublished_;
};

}  // namespace holly::lsp
