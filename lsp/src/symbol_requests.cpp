#include <algorithm>

#include "matching.h"
#include "protocol.h"
#include "requests.h"

namespace holly::lsp {
namespace {

constexpr std::size_t max_workspace_symbols = 1000;

int number_of(SymbolKind kind, const Client& client) {
  const auto if_known = [&](int later, SymbolKind otherwise) {
    return client.knows_later_symbol_kinds ? later : number_of(otherwise, client);
  };
  switch (kind) {
    case SymbolKind::Module: return 2;
    case SymbolKind::Type:
    case SymbolKind::Class: return 5;
    case SymbolKind::Method: return 6;
    case SymbolKind::Property: return 7;
    case SymbolKind::Field: return 8;
    case SymbolKind::Constructor: return 9;
    case SymbolKind::Enum: return 10;
    case SymbolKind::Interface: return 11;
    case SymbolKind::Function: return 12;
    case SymbolKind::Constant: return 14;
    case SymbolKind::EnumMember: return if_known(22, SymbolKind::Constant);
    case SymbolKind::Struct: return if_known(23, SymbolKind::Class);
    case SymbolKind::Operator: return if_known(25, SymbolKind::Function);
    case SymbolKind::Variable:
    case SymbolKind::Parameter: break;
  }
  return 13;
}

Json nested_symbols(const Request& request, const std::vector<OutlineEntry>& entries) {
  return Json::array(entries, [&](const OutlineEntry& entry) {
    return Json::object({{"name", entry.name},
                         {"kind", number_of(entry.kind, request.client)},
                         {"range", to_json(request.document, entry.range)},
                         {"selectionRange", to_json(request.document, entry.name_range)},
                         {"children", nested_symbols(request, entry.children)}});
  });
}

/// An entry of an outline, at any depth.
struct FlatSymbol {
  const Document* document;
  const OutlineEntry* entry;
  std::string_view container;
  Fit fit;
};

void flatten(const Document& document, const std::vector<OutlineEntry>& entries, std::string_view container,
             std::string_view query, std::vector<FlatSymbol>& out) {
  for (const OutlineEntry& entry : entries) {
    if (const std::optional<Fit> fit = fit_of(entry.name, query)) out.push_back({&document, &entry, container, *fit});
    flatten(document, entry.children, entry.name, query, out);
  }
}

Json describe_symbol(const Client& client, const FlatSymbol& flat, TextRange range) {
  Json symbol = Json::object({{"name", flat.entry->name},
                              {"kind", number_of(flat.entry->kind, client)},
                              {"location", location(*flat.document, range)}});
  if (!flat.container.empty()) symbol.set("containerName", flat.container);
  return symbol;
}

}  // namespace

Outcome<Json> document_symbols(const Request& request) {
  if (request.client.nests_symbols) return nested_symbols(request, request.document.outline());
  std::vector<FlatSymbol> found;
  flatten(request.document, request.document.outline(), "", "", found);
  return Json::array(found,
                     [&](const FlatSymbol& flat) { return describe_symbol(request.client, flat, flat.entry->range); });
}

Outcome<Json> workspace_symbols(const Context& context) {
  const std::optional<std::string_view> query = context.params["query"].string();
  if (!query) return invalid_param("query", "a string");
  context.documents.catch_up();
  std::vector<FlatSymbol> found;
  for (const auto& [path, document] : context.documents.all()) flatten(document, document.outline(), "", *query, found);
  std::ranges::stable_sort(found, {}, &FlatSymbol::fit);
  found.resize(std::min(found.size(), max_workspace_symbols));
  return Json::array(
      found, [&](const FlatSymbol& flat) { return describe_symbol(context.client, flat, flat.entry->name_range); });
}

}  // namespace holly::lsp
