#include <algorithm>
#include <array>

#include "analysis.h"

namespace holly::lsp {
namespace {

constexpr auto types = std::to_array<std::string_view>(
    {"namespace", "type", "class", "enum", "interface", "struct", "parameter", "variable", "property", "enumMember",
     "function", "method", "macro", "keyword", "comment", "string", "number", "operator"});
constexpr auto modifiers = std::to_array<std::string_view>({"declaration", "readonly", "documentation"});

/// A name that `names` lacks does not compile.
consteval std::uint32_t index_in(std::span<const std::string_view> names, std::string_view name) {
  std::uint32_t index = 0;
  while (names[index] != name) ++index;
  return index;
}
consteval std::uint32_t type(std::string_view name) { return index_in(types, name); }
consteval std::uint32_t modifier(std::string_view name) { return 1U << index_in(modifiers, name); }

struct Look {
  std::uint32_t type;
  std::uint32_t modifiers = 0;
};

Look look_of(SymbolKind kind) {
  switch (kind) {
    case SymbolKind::Module: return {type("namespace")};
    case SymbolKind::Function: return {type("function")};
    case SymbolKind::Method:
    case SymbolKind::Constructor: return {type("method")};
    case SymbolKind::Constant: return {type("variable"), modifier("readonly")};
    case SymbolKind::Parameter: return {type("parameter")};
    case SymbolKind::Field:
    case SymbolKind::Property: return {type("property")};
    case SymbolKind::Type: return {type("type")};
    case SymbolKind::Class: return {type("class")};
    case SymbolKind::Struct: return {type("struct")};
    case SymbolKind::Interface: return {type("interface")};
    case SymbolKind::Enum: return {type("enum")};
    case SymbolKind::EnumMember: return {type("enumMember")};
    case SymbolKind::Operator: return {type("operator")};
    case SymbolKind::Variable: break;
  }
  return {type("variable")};
}

/// A name that the file does not declare is left to the editor's own colours.
std::optional<Look> look_of_name(const Document& document, const SyntaxToken& name) {
  const Symbol* symbol = document.symbols().resolve(name);
  if (symbol == nullptr) return std::nullopt;
  Look look = look_of(symbol->kind);
  if (document.symbols().is_declared_by(name)) look.modifiers |= modifier("declaration");
  return look;
}

std::optional<Look> look_of(const Document& document, const SyntaxToken& token) {
  const KindInfo& info = token.info();
  switch (info.category) {
    case Category::Comment: {
      const bool is_plain = info.comment == CommentKind::Line || info.comment == CommentKind::Block;
      return Look{type("comment"), is_plain ? 0 : modifier("documentation")};
    }
    case Category::OtherTrivia:
      return token.kind() == CommonKind::ByteOrderMark ? std::nullopt : std::optional(Look{type("comment")});
    case Category::Directive: return Look{type("macro")};
    case Category::Keyword:
    case Category::SoftKeyword: return Look{type("keyword")};
    case Category::Operator: return Look{type("operator")};
    case Category::Number: return Look{type("number")};
    case Category::String: return Look{type("string")};
    case Category::Identifier: return look_of_name(document, token);
    default: return std::nullopt;
  }
}

/// Every editor takes tokens of one line, and few take longer ones.
void add_by_line(const Document& document, TextRange token, Look look, std::vector<Highlight>& out) {
  const Range whole = document.positions(token);
  for (std::uint32_t line = whole.start.line; line <= whole.end.line; ++line) {
    const LineColumn start = line == whole.start.line ? whole.start : LineColumn{line, 0};
    const LineColumn end =
        line == whole.end.line ? whole.end : document.position(document.lines().line_range(line).end);
    if (end.column > start.column) out.push_back({start, end.column - start.column, look.type, look.modifiers});
  }
}

}  // namespace

std::span<const std::string_view> highlight_types() { return types; }
std::span<const std::string_view> highlight_modifiers() { return modifiers; }

std::vector<Highlight> highlights(const Document& document, TextRange range) {
  std::vector<Highlight> found;
  if (range.empty()) return found;
  for (auto token = document.parse().root().token_at(range.start); token && token->range().start < range.end;
       token = token->next_token()) {
    if (const std::optional<Look> look = look_of(document, *token)) add_by_line(document, token->range(), *look, found);
  }
  return found;
}

}  // namespace holly::lsp
