#pragma once

#include <holly/cst/diagnostic.h>
#include <holly/cst/language.h>
#include <holly/cst/tree.h>

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace holly {

namespace parser_detail {
struct ParseData;
}

/// How deep constructs can nest. Chains of operators, `else if`, calls and list entries do not count.
inline constexpr std::uint32_t max_nesting = 1000;

struct ParseOptions {
  /// The names that conditional directives find defined.
  std::vector<std::string> defines;
};

/// A tree with its syntax errors, and what a reparse needs. It is immutable, cheap to copy and safe to share between
/// threads.
class Parse {
 public:
  [[nodiscard]] const SyntaxTree& tree() const HOLLY_BORROWED;
  [[nodiscard]] SyntaxNode root() const& HOLLY_BORROWED { return tree().root(); }
  /// A view of a temporary parse would dangle.
  [[nodiscard]] SyntaxNode root() const&& = delete;
  /// Errors only, by position. Valid while this parse lives. The first call on a broken text looks for their causes,
  /// by parsing the broken declarations again with likely repairs.
  [[nodiscard]] std::span<const Diagnostic> diagnostics() const HOLLY_BORROWED;
  [[nodiscard]] bool ok() const;
  [[nodiscard]] const ParseOptions& options() const HOLLY_BORROWED;

  explicit Parse(std::shared_ptr<const parser_detail::ParseData> data) : data_(std::move(data)) {}

 private:
  friend const parser_detail::ParseData& data_of(const Parse& parse);
  std::shared_ptr<const parser_detail::ParseData> data_;
};

/// Parses any bytes, in linear time, to a tree whose text they are. The one exception is a text over `max_text_size`,
/// which gives an empty tree and a "limit" error.
[[nodiscard]] Parse parse(const Language& language, std::string_view text, ParseOptions options = {});

/// Parses `text` as one construct of the family of `kind`, such as any expression for one kind of expression. That
/// node is the root's child. A kind that cannot stand alone gives an error.
[[nodiscard]] Parse parse_fragment(const Language& language, SyntaxKind kind, std::string_view text);

}  // namespace holly
