#pragma once

#include <holly/json/dump.h>

#include <string>
#include <vector>

namespace holly::json_detail {

struct FlatElement {
  /// An index into `FlatDump::kind_names`.
  std::uint32_t kind_name = 0;
  TextRange range;
  /// How many nodes are around it.
  std::uint32_t depth = 0;
  /// The length of a token's text, and 0 for a node.
  std::uint32_t text_size = 0;

  [[nodiscard]] bool is_node() const { return text_size == 0; }
};

/// A dump whose JSON has the right shape. No tree can be built while it is read, since the language may come after
/// the root, and a node's kind after its children.
struct FlatDump {
  std::string language;
  std::string encoding;
  std::vector<std::string> kind_names;
  /// In pre-order.
  std::vector<FlatElement> elements;
  /// The text of all tokens.
  std::string text;
};

/// A name from a dump, short and safe enough for a message.
std::string in_backquotes(std::string_view name);
Error damaged(std::string_view cause);

/// Checks the names and ranges of `dump` and builds its tree.
Result<JsonDump> build_tree(const FlatDump& dump, std::span<const Language* const> languages);

}  // namespace holly::json_detail
