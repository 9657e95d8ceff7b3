#pragma once

#include <holly/lexer/detail/token_buffer.h>
#include <holly/parser/grammar.h>
#include <holly/parser/parser.h>

#include <atomic>
#include <memory>
#include <vector>

#include "closers.h"

namespace holly::parser_detail {

using namespace detail;
using namespace lexer_detail;

/// What few edits change. A chain of reparses shares it.
struct Environment {
  ParseOptions options;
  /// The text of each directive, in order.
  std::vector<std::string> directives;
  std::uint32_t dialect = 0;
  /// How a fragment was parsed; null for a file.
  Rule fragment = nullptr;
  /// See `LexContext`.
  bool has_line_feed = true;
};

/// Where a diagnostic was raised; see `Raised`.
struct Origin {
  std::uint32_t offset;
  bool by_lexer;
  SyntaxKind missing;
};

/// The errors with hindsight, which the first thread that asks works out. A copy starts without them.
class ExplainedErrors {
 public:
  ExplainedErrors() = default;
  ExplainedErrors(const ExplainedErrors& /*other*/) noexcept {}
  ExplainedErrors& operator=(const ExplainedErrors&) = delete;
  ~ExplainedErrors() { delete errors_.load(std::memory_order_relaxed); }

  const std::vector<Diagnostic>& of(const ParseData& data);

 private:
  std::atomic<const std::vector<Diagnostic>*> errors_ = nullptr;
};

struct ParseData {
  SyntaxTree tree;
  std::shared_ptr<const Environment> environment;
  Legend legend;
  std::vector<std::uint32_t> directive_offsets{};
  std::vector<TextRange> far_looks{};
  /// The top-level items that were cut at a fence, in order; see fences.h.
  std::vector<TextRange> cuts{};
  /// In order.
  std::vector<OpenToken> open_tokens{};
  CloserIndex closers{};
  /// Two lists in step.
  std::vector<Diagnostic> diagnostics{};
  std::vector<Origin> origins{};
  mutable ExplainedErrors explained{};

  [[nodiscard]] std::size_t directives_before(std::uint32_t offset) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(directive_offsets, offset) - directive_offsets.begin());
  }
  /// Stores `errors` in an order that does not depend on how they were found.
  void set_errors(std::vector<Raised> errors);
};

inline Parse publish(ParseData data) { return Parse(std::make_shared<const ParseData>(std::move(data))); }

/// What comes before a piece of a file, as far as its lexer can tell. By default, nothing.
struct TextAbove {
  bool is_empty = true;
  std::size_t directives = 0;
  /// See `Legend`.
  unsigned lexer_state = 0;
};

/// Lexes a piece of the text of `old`, edited or not.
TokenBuffer tokenize_piece(const ParseData& old, std::string_view text, TextAbove above);

/// Parses a whole file or fragment.
Parse parse_whole(const Language& language, std::string_view text, ParseOptions options, Rule fragment);

}  // namespace holly::parser_detail
