#include "analysis.h"

namespace holly::lsp {
namespace {

bool has_body_of_code(SymbolKind kind) {
  using enum SymbolKind;
  return kind == Function || kind == Method || kind == Constructor || kind == Operator || kind == Variable ||
         kind == Constant;
}

bool is_listed(const Symbol& symbol, const Symbol* parent) {
  const bool is_value = symbol.kind == SymbolKind::Variable || symbol.kind == SymbolKind::Constant;
  const bool is_local = parent == nullptr ? symbol.scope != 0 : has_body_of_code(parent->kind);
  return symbol.kind != SymbolKind::Parameter && !(is_value && is_local);
}

/// A list of entries that is still being filled.
struct Level {
  std::vector<OutlineEntry>* entries;
  /// The symbol whose children they are, which is null for the file, and that of the last of them.
  const Symbol* owner;
  const Symbol* last = nullptr;
};

}  // namespace

std::vector<OutlineEntry> outline(const Document& document) {
  const std::span<const Symbol> symbols = document.symbols().symbols();
  std::vector<OutlineEntry> top;
  std::vector<Level> levels{{&top, nullptr}};
  for (const Symbol& symbol : symbols) {
    if (!is_listed(symbol, symbol.parent ? &symbols[*symbol.parent] : nullptr)) continue;
    const auto holds_symbol = [&](const Symbol& owner) {
      return owner.node != symbol.node && owner.node.range().contains(symbol.node.range());
    };
    while (levels.size() > 1 && !holds_symbol(*levels.back().owner)) levels.pop_back();

    Level& level = levels.back();
    if (level.last != nullptr && continues(*level.last, symbol)) {
      level.entries->back().range.end = symbol.node.range().end;
    } else {
      level.entries->push_back({symbol.name.text(), symbol.kind, symbol.node.range(), symbol.name.range()});
    }
    level.last = &symbol;
    // An entry is two levels of JSON.
    if (levels.size() < max_answer_depth / 2) levels.push_back({&level.entries->back().children, &symbol});
  }
  return top;
}

}  // namespace holly::lsp
