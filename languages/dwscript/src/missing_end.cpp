#include "missing_end.h"

#include <holly/cst/walk.h>
#include <holly/dwscript/kinds.h>

#include <vector>

namespace holly::dwscript {
namespace {

constexpr KindSet blocks{Kind::Block,          Kind::CaseStmt,   Kind::TryStmt,       Kind::ClassType,
                         Kind::RecordType,     Kind::HelperType, Kind::InterfaceType, Kind::AnonymousRecord,
                         Kind::AnonymousClass, Kind::LambdaExpr, Kind::AsmStmt};
/// Words that often stand level with the block that they are in.
constexpr KindSet dividers{Kind::ElseKw,    Kind::ExceptKw,    Kind::FinallyKw, Kind::EnsureKw,
                           Kind::PrivateKw, Kind::ProtectedKw, Kind::PublicKw,  Kind::PublishedKw};

/// The width of the last line of `whitespace`, if it holds a line end.
std::optional<std::size_t> indent_after(const SyntaxToken& whitespace) {
  const std::size_t line_end = whitespace.text().find_last_of("\r\n");
  if (whitespace.kind() != Kind::Whitespace || line_end == std::string_view::npos) return std::nullopt;
  std::size_t width = 0;
  for (const char byte : whitespace.text().substr(line_end + 1)) width += byte == '\t' ? 4 : 1;
  return width;
}

std::size_t indent_of_line(const SyntaxElement& element) {
  for (auto token = element.previous_token(); token; token = token->previous_token()) {
    if (const auto indent = indent_after(*token)) return *indent;
  }
  return 0;
}

/// Follows the indentation through an unclosed block, to the first block in it whose lines stop before its `end`.
class Search {
 public:
  explicit Search(const SyntaxNode& unclosed) : indent_(indent_of_line(unclosed)) {
    for (const auto [element, leaving] : Preorder(unclosed)) {
      if (leaving) {
        leave_node();
      } else if (const auto token = element.as_token()) {
        read(*token);
      } else {
        enter_node(element.kind());
      }
      if (found_) break;
    }
  }

  /// The end of the last token that belongs in that block.
  [[nodiscard]] std::optional<std::uint32_t> place() const { return found_; }

 private:
  struct Block {
    std::size_t depth;
    std::size_t indent;
    bool has_indented_line = false;
    /// Where the code ends before the first line that is back at the block's own indentation.
    std::optional<std::uint32_t> last_inside{};
  };

  void enter_node(SyntaxKind kind) {
    if (blocks.contains(kind) || open_.empty()) {
      // A `begin` at the end of a long condition belongs with the line that the statement starts on.
      const bool follows_statement = kind == Kind::Block && !starts_line_ && !node_indents_.empty();
      open_.push_back({node_indents_.size(), follows_statement ? node_indents_.back() : indent_});
    }
    node_indents_.push_back(indent_);
  }

  void leave_node() {
    node_indents_.pop_back();
    if (open_.back().depth != node_indents_.size()) return;
    if (open_.size() == 1 && open_.back().has_indented_line) found_ = code_end_;
    open_.pop_back();
  }

  void read(const SyntaxToken& token) {
    if (const auto indent = indent_after(token)) {
      indent_ = *indent;
      starts_line_ = true;
    }
    if (token.is_trivia()) return;
    if (starts_line_ && !dividers.contains(token.kind())) start_line(token.kind());
    starts_line_ = false;
    code_end_ = token.range().end;
  }

  void start_line(SyntaxKind first) {
    Block& block = open_.back();
    if (indent_ > block.indent) {
      block.has_indented_line = true;
      return;
    }
    if (!block.last_inside && block.has_indented_line) block.last_inside = code_end_;
    if (first == Kind::EndKw && indent_ < block.indent) found_ = block.last_inside.value_or(code_end_);
    if (open_.size() == 1) found_ = block.last_inside;
  }

  std::vector<Block> open_;
  /// For each node that is open, the indentation of the line on which it starts.
  std::vector<std::size_t> node_indents_;
  std::size_t indent_;
  bool starts_line_ = false;
  std::uint32_t code_end_ = 0;
  std::optional<std::uint32_t> found_;
};

}  // namespace

void locate_missing_end(const SyntaxNode& root, Diagnostic& error) {
  if (error.missing_closer != Kind::EndKw) return;
  const std::optional<SyntaxToken> opener = root.token_at(error.range.start);
  const std::optional<std::uint32_t> place = opener ? Search(*opener->parent()).place() : std::nullopt;
  if (!place) return;
  error.range = {*place, *place};
  error.message = "expected `end`";
  error.hint = "a block is never closed, and the indentation suggests that it ends here";
}

}  // namespace holly::dwscript
