// The target for the language server. An input that begins with `{` has a message body on each line, so that changing
// one does not break its header. Any other is the server's input as it stands.

#include <holly/languages/builtin.h>
#include <holly/lsp/server.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "targets.h"

namespace holly::fuzz {
namespace {

using Json = nlohmann::json;

std::string framed(std::string_view body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

std::string framed_lines(std::string_view lines) {
  std::string bytes;
  while (!lines.empty()) bytes += framed(take_until('\n', lines));
  return bytes;
}

using Place = std::pair<unsigned, unsigned>;
Place place(const Json& range, const char* end) { return {range.at(end).at("line"), range.at(end).at("character")}; }
bool holds(const Json& outer, const Json& inner) {
  return place(outer, "start") <= place(inner, "start") && place(inner, "end") <= place(outer, "end");
}

/// Whether each range under `value` is the right way round and inside what should hold it, and no edits overlap.
bool has_sound_ranges(const Json& value) {
  if (!value.is_structured()) return true;
  if (value.contains("end") && place(value, "end") < place(value, "start")) return false;
  if (value.contains("selectionRange") && !holds(value["range"], value["selectionRange"])) return false;
  if (value.contains("parent") && !holds(value["parent"]["range"], value["range"])) return false;
  const auto overlap = [](const Json& edit, const Json& next) {
    return edit.contains("newText") && place(next["range"], "start") < place(edit["range"], "end");
  };
  if (value.is_array() && std::adjacent_find(value.begin(), value.end(), overlap) != value.end()) return false;
  return std::all_of(value.begin(), value.end(), has_sound_ranges);
}

class CheckedConnection final : public lsp::Connection {
 public:
  explicit CheckedConnection(std::string_view input) : rest_(input) {}

  std::size_t read(std::span<char> buffer) override {
    constexpr std::size_t piece_size = 251;
    const std::size_t size = rest_.copy(buffer.data(), std::min(buffer.size(), piece_size));
    rest_.remove_prefix(size);
    return size;
  }

  bool write(std::string_view bytes) override {
    const std::string_view body = bytes.substr(std::min(bytes.find('{'), bytes.size()));
    const Json message = Json::parse(body, nullptr, /*allow_exceptions=*/false);
    if (framed(body) != bytes || message.count("result") + message.count("error") + message.count("method") != 1) {
      breach = Error{"the server sent what is no message: " + std::string(bytes)};
    } else if (!has_sound_ranges(message)) {
      breach = Error{"the server sent a bad range: " + std::string(body)};
    } else if (!message.contains("method")) {
      last_id = message["id"];
    }
    return !breach;
  }

  Breach breach;
  Json last_id = nullptr;

 private:
  std::string_view rest_;
};

Breach check_lsp(std::string_view input) {
  const bool is_lines = input.starts_with('{');
  const std::string bytes = is_lines
                                ? framed_lines(input) + framed(R"({"jsonrpc":"2.0","id":"last","method":"shutdown"})")
                                : std::string(input);
  CheckedConnection connection(bytes);
  static_cast<void>(lsp::serve(builtin_languages(), connection));
  if (connection.breach) return connection.breach;
  const bool may_exit = input.find("exit") != std::string_view::npos || input.find("\\u") != std::string_view::npos;
  if (is_lines && !may_exit && connection.last_id != "last") return Error{"the server stopped answering"};
  return std::nullopt;
}

/// Opens the sample, changes it, and asks two of the questions that the server answers.
std::string session(const Sample& sample, std::size_t number) {
  constexpr auto questions = std::to_array<std::string_view>(
      {"formatting", "rangeFormatting", "onTypeFormatting", "hover", "documentSymbol", "foldingRange", "selectionRange",
       "semanticTokens/full", "semanticTokens/range", "codeAction", "definition", "references", "documentHighlight",
       "completion", "prepareRename", "rename", "semanticTokens/full/delta"});
  std::string lines;
  const auto add = [&lines](Json message) {
    message["jsonrpc"] = "2.0";
    lines += message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
  };
  const Json capabilities = Json::parse(R"({"general":{"positionEncodings":["utf-8"]},"textDocument":{
    "hover":{"contentFormat":["markdown"]},"documentSymbol":{"hierarchicalDocumentSymbolSupport":true},
    "foldingRange":{"rangeLimit":3},"codeAction":{"disabledSupport":true,"codeActionLiteralSupport":{}}}})");
  const Json document = {{"uri", "a"}};
  const Json position = {{"line", number % 7}, {"character", number % 9}};
  const Json range = {{"start", position}, {"end", position}};
  const Json item = {{"uri", "a"}, {"languageId", sample.support->language->name}, {"text", sample.text}};
  const Json changes = Json::array({{{"range", range}, {"text", " "}}});
  const Json params = {{"textDocument", document}, {"position", position}, {"positions", {position}}, {"range", range},
                       {"newName", "fresh"},       {"query", "a"},         {"previousResultId", "0"}};

  add({{"id", 0}, {"method", "initialize"}, {"params", {{"capabilities", number % 2 == 0 ? capabilities : Json()}}}});
  add({{"method", "textDocument/didOpen"}, {"params", {{"textDocument", item}}}});
  for (const std::size_t id : {number, number + 3}) {
    add({{"id", id}, {"method", "textDocument/" + std::string(questions[id % questions.size()])}, {"params", params}});
    add({{"method", "textDocument/didChange"}, {"params", {{"textDocument", document}, {"contentChanges", changes}}}});
  }
  add({{"id", "symbols"}, {"method", "workspace/symbol"}, {"params", params}});
  add({{"method", "$/cancelRequest"}, {"params", {{"id", number}}}});
  return lines;
}

Inputs lsp_seeds() {
  Inputs seeds;
  for (const Sample& sample : fixture_samples()) seeds.push_back(session(sample, seeds.size()));
  if (!seeds.empty())
    seeds.push_back("Content-Type: application/json; charset=utf-8\r\n" + framed_lines(seeds.front()));
  return seeds;
}

}  // namespace

constexpr Target lsp_target{"lsp", check_lsp, lsp_seeds};

}  // namespace holly::fuzz
