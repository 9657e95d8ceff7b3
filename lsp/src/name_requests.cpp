#include <fmt/format.h>

#include <algorithm>

#include "analysis.h"
#include "protocol.h"
#include "requests.h"

namespace holly::lsp {
namespace {

std::string code_block(std::string_view language, std::string_view code) {
  std::string fence = "```";
  while (code.find(fence) != std::string_view::npos) fence += '`';
  return std::string(fence).append(language).append("\n").append(code).append("\n").append(fence);
}

std::optional<names::Occurrence> name_at(const Request& request, std::uint32_t offset) {
  return request.document.project().resolve(request.document.id(), offset);
}

bool is_declared_in_its_file(const std::optional<names::Occurrence>& name) {
  return name && name->resolution.meaning == names::Meaning::Declared && name->resolution.symbol &&
         name->resolution.symbol->file == name->file;
}

bool declares(const names::Occurrence& name) {
  return name.role == names::Role::Declaration || name.role == names::Role::Definition;
}

/// Where no declaration settles which names are one: the same spelling, from the same place as far as that is known.
bool is_alike(const names::Occurrence& left, const names::Occurrence& right) {
  return left.resolution.meaning == right.resolution.meaning && left.resolution.module == right.resolution.module &&
         overlap(left.space, right.space);
}

/// The places in `file` that mean what `name` does, each once.
std::vector<names::Occurrence> uses_in(const names::Project& project, names::FileId file,
                                       const names::Occurrence& name) {
  std::vector<names::Occurrence> found;
  if (name.resolution.meaning == names::Meaning::Declared && name.resolution.symbol) {
    found = project.uses(*name.resolution.symbol, file);
  } else {
    found = project.occurrences(file, name.name);
    std::erase_if(found, [&name](const names::Occurrence& other) { return !is_alike(name, other); });
  }
  found.erase(std::ranges::unique(found, {}, &names::Occurrence::range).begin(), found.end());
  return found;
}

int completion_kind(std::optional<SymbolKind> kind, const Client& client) {
  constexpr int value = 12;
  if (!kind) return value;
  const auto if_known = [&](int later, int otherwise) {
    return client.knows_later_completion_kinds ? later : otherwise;
  };
  switch (*kind) {
    case SymbolKind::Method: return 2;
    case SymbolKind::Operator:
    case SymbolKind::Function: return 3;
    case SymbolKind::Constructor: return 4;
    case SymbolKind::Field: return 5;
    case SymbolKind::Type:
    case SymbolKind::Class: return 7;
    case SymbolKind::Interface: return 8;
    case SymbolKind::Module: return 9;
    case SymbolKind::Property: return 10;
    case SymbolKind::Enum: return 13;
    case SymbolKind::EnumMember: return if_known(20, 4);
    case SymbolKind::Constant: return if_known(21, value);
    case SymbolKind::Struct: return if_known(22, 7);
    case SymbolKind::Variable:
    case SymbolKind::Parameter: break;
  }
  return 6;
}

}  // namespace

Outcome<Json> hover_request(const Request& request) {
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  const std::optional<names::Occurrence> name = name_at(request, *offset);
  if (!name) return Json();
  const std::vector<names::Symbol> symbols = declarations_of(request.document, *name);
  if (symbols.size() != 1) return Json();

  const auto [signature, docs] = hover(request.documents.of(request.document, symbols.front().file), symbols.front());
  const bool markdown = request.client.reads_markdown;
  std::string text = markdown ? code_block(request.document.support().language->name, signature) : signature;
  if (!docs.empty()) text.append("\n\n").append(docs);
  return Json::object({{"contents", Json::object({{"kind", markdown ? "markdown" : "plaintext"}, {"value", text}})},
                       {"range", to_json(request.document, name->range)}});
}

Outcome<Json> definition(const Request& request) {
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  if (!is_declared_in_its_file(name_at(request, *offset))) request.documents.catch_up();
  const std::optional<names::Occurrence> name = name_at(request, *offset);
  if (!name) return Json();
  const std::vector<names::Symbol> symbols = declarations_of(request.document, *name);
  if (symbols.empty()) return Json();
  return Json::array(symbols, [&](const names::Symbol& symbol) {
    return location(request.documents.of(request.document, symbol.file), symbol.range);
  });
}

Outcome<Json> references(const Request& request) {
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  request.documents.settle();
  const std::optional<names::Occurrence> name = name_at(request, *offset);
  if (!name) return Json();

  const bool wants_declaration = request.params["context"]["includeDeclaration"].is_true();
  const names::Project& project = request.document.project();
  Json locations = Json::array();
  for (const auto& [path, document] : request.documents.all()) {
    if (&document.project() != &project) continue;
    for (const names::Occurrence& use : uses_in(project, document.id(), *name)) {
      if (wants_declaration || use.role != names::Role::Declaration) locations.push(location(document, use.range));
    }
  }
  return locations;
}

Outcome<Json> document_highlight(const Request& request) {
  constexpr int read = 2;
  constexpr int write = 3;
  const Outcome<std::uint32_t> offset = request.offset();
  if (!offset) return offset.error();
  const std::optional<names::Occurrence> name = name_at(request, *offset);
  if (!name) return Json();
  return Json::array(uses_in(request.document.project(), name->file, *name), [&](const names::Occurrence& use) {
    return Json::object({{"range", to_json(request.document, use.range)}, {"kind", declares(use) ? write : read}});
  });
}

Outcome<Json> completion(const Request& request) {
  const Outcome<std::uint32_t> cursor = request.offset();
  if (!cursor) return cursor.error();
  const Completions found = completions(request.document, *cursor);
  const Json range = to_json(request.document, found.range);
  std::size_t rank = 0;
  const Json items = Json::array(found.items, [&](const Completion& each) {
    Json item = Json::object({{"label", each.name},
                              {"kind", completion_kind(each.kind, request.client)},
                              {"sortText", fmt::format("{:04}", rank++)},
                              {"textEdit", Json::object({{"range", range}, {"newText", each.name}})}});
    if (!each.detail.empty()) item.set("detail", each.detail);
    return item;
  });
  return Json::object({{"isIncomplete", found.is_cut_short}, {"items", items}});
}

}  // namespace holly::lsp
