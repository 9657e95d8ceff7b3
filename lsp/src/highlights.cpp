#include <algorithm>
#include <array>

#include "analysis.h"

namespace holly::lsp {
namespace {

constexpr auto types = std::to_array<std::string_view>(
    {"namespace", "type", "class", "enum", "interface", "struct", "parameter", "variable", "property", "enumMember",
     "function", "method", "macro", "keyword", "comment", "string", "number", "operator", "typeParameter"});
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

/// A library's value is left to the editor's own colours, since only its type could tell whether it is a function.
std::optional<Look> look_of(const names::Occurrence& name) {
  const std::optional<SymbolKind> kind = kind_of(name.resolution, name.space);
  if (!kind) return std::nullopt;
  Look look = name.space == names::Space::TypeVariable ? Look{type("typeParameter")} : look_of(*kind);
  if (name.role == names::Role::Declaration || name.role == names::Role::Definition) {
    look.modifiers |= modifier("declaration");
  }
  return look;
}

std::optional<Look> look_of(const SyntaxToken& token) {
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
    default: return std::nullopt;
  }
}

/// Every editor takes tokens of one line, and few take longer ones.
void add_by_line(const Lines& lines, TextRange token, Look look, std::vector<Highlight>& out) {
  const Range whole = lines.positions(token);
  for (std::uint32_t line = whole.start.line; line <= whole.end.line; ++line) {
    const LineColumn start = line == whole.start.line ? whole.start : LineColumn{line, 0};
    const LineColumn end = line == whole.end.line ? whole.end : lines.position(lines.line_range(line).end);
    if (end.column > start.column) out.push_back({start, end.column - start.column, look.type, look.modifiers});
  }
}

/// The names that are spelt in the code of `range`, one for each place. Of the two in a pun, that is the variable.
std::vector<names::Occurrence> written_names(const Document& document, TextRange range) {
  std::vector<names::Occurrence> names = document.project().occurrences(document.id(), range);
  std::size_t kept = 0;
  for (const names::Occurrence& name : names) {
    if (name.role == names::Role::Implied || name.role == names::Role::Doc) continue;
    if (kept == 0 || names[kept - 1].range.end <= name.range.start) {
      names[kept++] = name;
    } else if (name.resolution.is_local() && !names[kept - 1].resolution.is_local()) {
      names[kept - 1] = name;
    }
  }
  names.resize(kept);
  return names;
}

/// A token can hold several names, as `Map.empty` does, and a module's name can be several tokens.
void add_names_in(const Lines& lines, TextRange token, std::span<const names::Occurrence> ahead,
                  std::vector<Highlight>& out) {
  for (const names::Occurrence& name : ahead) {
    if (name.range.start >= token.end) return;
    const TextRange part{std::max(name.range.start, token.start), std::min(name.range.end, token.end)};
    if (const std::optional<Look> look = look_of(name)) add_by_line(lines, part, *look, out);
  }
}

}  // namespace

std::optional<SymbolKind> kind_of(const names::Resolution& resolution, names::Space space) {
  using names::Space;
  if (resolution.wildcard && resolution.meaning == names::Meaning::Declared) return SymbolKind::Variable;
  if (resolution.symbol) return resolution.symbol->kind;
  if (space == Space::Type || space == Space::TypeVariable) return SymbolKind::Type;
  if (space == Space::Constructor) return SymbolKind::EnumMember;
  if (space == Space::Field) return SymbolKind::Field;
  if ((space | Space::Qualifier) == Space::Qualifier) return SymbolKind::Module;
  return std::nullopt;
}

std::span<const std::string_view> highlight_types() { return types; }
std::span<const std::string_view> highlight_modifiers() { return modifiers; }

std::vector<Highlight> highlights(const Document& document, TextRange range) {
  std::vector<Highlight> found;
  if (range.empty()) return found;
  const SyntaxNode root = document.parse().root();
  const TextRange whole_tokens{root.token_at(range.start)->range().start, root.token_at(range.end - 1)->range().end};
  const std::vector<names::Occurrence> written = written_names(document, whole_tokens);
  std::span<const names::Occurrence> ahead = written;
  for (auto token = root.token_at(range.start); token && token->range().start < range.end;
       token = token->next_token()) {
    while (!ahead.empty() && ahead.front().range.end <= token->range().start) ahead = ahead.subspan(1);
    if (token->info().category == Category::Identifier) {
      add_names_in(document.lines(), token->range(), ahead, found);
    } else if (const std::optional<Look> look = look_of(*token)) {
      add_by_line(document.lines(), token->range(), *look, found);
    }
  }
  return found;
}

}  // namespace holly::lsp
