#pragma once

#include <holly/cst/diagnostic.h>
#include <holly/cst/encoding.h>
#include <holly/cst/result.h>
#include <holly/cst/tree.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace holly {

/// The version of the dumps that this release writes.
inline constexpr std::uint32_t json_dump_version = 1;

/// The whole tree as one line of JSON, in linear time. `encoding` is that of the file that the tree came from.
[[nodiscard]] std::string dump_json(const SyntaxTree& tree, std::span<const Diagnostic> diagnostics = {},
                                    Encoding encoding = Encoding::Utf8);

/// The same, handed to `write` a piece at a time, since a dump is many times the size of its text.
void dump_json(const SyntaxTree& tree, std::span<const Diagnostic> diagnostics, Encoding encoding,
               const std::function<void(std::string_view)>& write);

/// What a dump holds. `encode(tree.text(), encoding)` is the original file.
struct JsonDump {
  SyntaxTree tree;
  Encoding encoding = Encoding::Utf8;
};

/// Builds the tree of a dump in one of `languages`, in linear time, or says what is wrong with it. Keys may come in any
/// order, and unknown ones are passed over.
[[nodiscard]] Result<JsonDump> read_json_dump(std::string_view json, std::span<const Language* const> languages);

/// The same for a dump that comes in pieces. Each must stay valid until the next call, and an empty one is the end.
[[nodiscard]] Result<JsonDump> read_json_dump(const std::function<std::string_view()>& next_piece,
                                              std::span<const Language* const> languages);

}  // namespace holly
