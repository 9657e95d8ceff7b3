#pragma once

#include <holly/lexer/detail/token_buffer.h>
#include <holly/parser/grammar.h>
#include <holly/parser/parse.h>

#include <atomic>
#include <memory>
#include <vector>

namespace holly::parser_detail {

using namespace detail;
using namespace lexer_detail;

/// What only a full parse can change. A chain of reparses shares it.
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
  /// The steps that the tree's bookmarks name.
  std::vector<Rule> steps;
  std::vector<std::uint32_t> directive_offsets{};
  std::vector<TextRange> far_looks{};
  /// Two lists in step.
  std::vector<Diagnostic> diagnostics{};
  std::vector<Origin> origins{};
  mutable ExplainedErrors explained{};

  /// Stores `errors` in an order that does not depend on how they were found.
  void set_errors(std::vector<Raised> errors);
};

inline Parse publish(ParseData data) { return Parse(std::make_shared<const ParseData>(std::move(data))); }

/// Lexes a file, or the piece of one that follows its first `directives_before` directives.
TokenBuffer tokenize_piece(const Language& language, const Environment& environment, std::string_view text,
                           bool at_file_start, std::size_t directives_before);

/// Parses a whole file or fragment.
Parse parse_whole(const Language& language, std::string_view text, ParseOptions options, Rule fragment);

}  // namespace holly::parser_detail
