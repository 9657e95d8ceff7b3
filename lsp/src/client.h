#pragma once

#include <holly/cst/line_index.h>
#include <holly/registry/registry.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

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
  /// Otherwise an action is a command, which has the server ask the client to apply an edit.
  bool takes_action_literals = false;
  bool shows_disabled_actions = false;
  bool applies_edits = false;
  bool prepares_renames = false;
  /// Whether it takes the kinds of completion that came after the protocol's first version.
  bool knows_later_completion_kinds = false;
  bool watches_files = false;
  bool refreshes_highlights = false;

  /// The process that the server should not outlive.
  std::optional<std::uint64_t> process_id;
  /// The paths of the workspace's folders.
  std::set<std::string> folders;
  /// From `initializationOptions`.
  std::vector<std::string> defines;
};

/// The command that stands for a code action, where the client takes no literals.
inline constexpr std::string_view apply_action_command = "holly.applyAction";

/// How the names end of the files that settings may come from.
inline constexpr auto settings_endings = std::to_array<std::string_view>({".toml", ".gitignore"});

/// Reads the parameters of `initialize`.
Outcome<Client> read_client(JsonView params);
/// The paths in a list of objects with a `uri`, without those of other schemes than `file`.
std::vector<std::string> read_paths(JsonView list);

/// The answer to `initialize`.
Json describe_server(const Client& client);
/// The parameters of `client/registerCapability` that have the client report changes to sources and settings.
Json describe_watchers(std::span<const LanguageSupport> languages);

}  // namespace holly::lsp
