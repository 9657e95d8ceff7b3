#include "session.h"

#include <holly/languages/builtin.h>
#include <holly/lsp/server.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "support/support.h"

namespace holly::test {
namespace {

class ScriptedConnection final : public lsp::Connection {
 public:
  explicit ScriptedConnection(const std::vector<std::string>& input) : rest_(input) {}

  std::size_t read(std::span<char> buffer) override {
    for (; current_.empty() && !rest_.empty(); rest_ = rest_.subspan(1), ++arrived) current_ = rest_.front();
    const std::size_t size = current_.copy(buffer.data(), buffer.size());
    current_.remove_prefix(size);
    return size;
  }

  bool write(std::string_view bytes) override {
    written.emplace_back(bytes);
    return true;
  }

  std::vector<std::string> written;
  std::atomic<std::size_t> arrived = 0;

 private:
  std::span<const std::string> rest_;
  std::string_view current_;
};

class ScriptedHost final : public lsp::Host {
 public:
  ScriptedHost(const std::vector<DiskWrite>& writes, const lsp::FileSettings& settings,
               const ScriptedConnection& connection)
      : writes_(writes), settings_(settings), connection_(connection) {}

  [[nodiscard]] std::vector<lsp::FoundFile> find_sources(const std::string& folder,
                                                         const ParseOptions& asked) const override {
    std::vector<lsp::FoundFile> found;
    for (const auto& [path, write] : files()) {
      if (!path.starts_with(folder) || !write->text) continue;
      found.push_back({path, path, language_for_path(builtin_languages(), path), write->text->size(), write->from_input,
                       asked.defines});
    }
    return found;
  }

  [[nodiscard]] Result<std::string> read(const std::string& path) const override {
    const std::string text = files().at(path)->text.value_or("unreadable");
    return text == "unreadable" ? Result<std::string>(Error{"permission denied"}) : text;
  }

  [[nodiscard]] lsp::FileSettings settings(const std::string& /*path*/, const LanguageSupport& /*support*/,
                                           const ParseOptions& asked) override {
    lsp::FileSettings with_defines = settings_;
    with_defines.parse = asked;
    return with_defines;
  }

 private:
  [[nodiscard]] std::map<std::string, const DiskWrite*> files() const {
    std::map<std::string, const DiskWrite*> latest;
    for (const DiskWrite& write : writes_) {
      if (write.from_input < connection_.arrived) latest[write.path] = &write;
    }
    return latest;
  }

  const std::vector<DiskWrite>& writes_;
  const lsp::FileSettings& settings_;
  const ScriptedConnection& connection_;
};

}  // namespace

Json able_to(std::string_view feature, const Json& how) {
  return {{"capabilities", {{"textDocument", {{feature, how}}}}}};
}

const Json& Transcript::response(int id) const {
  const auto answers = [id](const Json& message) { return message.value("id", Json()) == id; };
  REQUIRE(std::ranges::count_if(messages, answers) == 1);
  return *std::ranges::find_if(messages, answers);
}

std::vector<Json> Transcript::notices(std::string_view method) const {
  std::vector<Json> found;
  for (const Json& message : messages) {
    if (message.value("method", "") == method) found.push_back(message.value("params", Json()));
  }
  return found;
}

std::vector<int> Transcript::error_codes() const {
  std::vector<int> codes;
  for (const Json& message : messages) {
    if (message.contains("error")) codes.push_back(message.at("error").at("code"));
  }
  return codes;
}

Transcript converse(const std::vector<std::string>& input, const ParseOptions& options,
                    const std::vector<DiskWrite>& disk, const lsp::FileSettings& settings) {
  ScriptedConnection connection(input);
  ScriptedHost host(disk, settings, connection);
  Transcript transcript;
  on_small_stack([&] { transcript.status = lsp::serve(builtin_languages(), connection, host, options); });
  for (const std::string& bytes : connection.written) {
    const std::string body = bytes.substr(bytes.find('{'));
    REQUIRE(framed(body) == bytes);
    transcript.messages.push_back(Json::parse(body));
  }
  return transcript;
}

std::string framed(std::string_view body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

std::string request(int id, std::string_view method, const Json& params) {
  return framed(Json{{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}.dump());
}

std::string notice(std::string_view method, const Json& params) {
  return framed(Json{{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}.dump());
}

Buffer::Buffer(std::string_view name, std::string text, const Json& initialize)
    : uri_("file:///" + std::string(name)), text_(std::move(text)), initialize_(initialize) {
  const std::string encoding = initialize.value("/capabilities/general/positionEncodings/0"_json_pointer, "utf-16");
  if (encoding != "utf-16") unit_ = encoding == "utf-8" ? ColumnUnit::Bytes : ColumnUnit::Characters;
  send(request(0, "initialize", initialize));
  open(std::string(name), text_);
}

void Buffer::open(const std::string& name, const std::string& text, std::string_view language_id) {
  const Json item = {{"uri", "file:///" + name}, {"languageId", language_id}, {"version", 1}, {"text", text}};
  send(notice("textDocument/didOpen", {{"textDocument", item}}));
}

void Buffer::write(const std::string& name, std::optional<std::string> text) {
  initialize_["rootUri"] = "file:///";
  input_.front() = request(0, "initialize", initialize_);
  // What is written before the session goes on was there from its start.
  constexpr std::size_t opening_messages = 2;
  disk_.push_back({"/" + name, std::move(text), input_.size() == opening_messages ? 0 : input_.size()});
}

TextRange Buffer::find(std::string_view part) const {
  const std::size_t start = text_.find(part);
  INFO(part);
  REQUIRE(start != std::string::npos);
  return {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(start + part.size())};
}

Json Buffer::at(std::string_view context) const {
  const std::size_t bar = context.find('|');
  const auto offset = static_cast<std::uint32_t>(find(std::string(context).erase(bar, 1)).start + bar);
  return range_of({offset, offset}).at("start");
}

Json Buffer::around(std::string_view part) const { return range_of(find(part)); }

Json Buffer::range_of(TextRange range) const {
  const LineIndex lines(text_);
  const auto position = [&](std::uint32_t offset) {
    const auto [line, column] = lines.position(offset, unit_);
    return Json{{"line", line}, {"character", column}};
  };
  return {{"start", position(range.start)}, {"end", position(range.end)}};
}

TextRange Buffer::offsets(const Json& range) const {
  const LineIndex lines(text_);
  const auto offset = [&](const Json& at) { return lines.offset({at.at("line"), at.at("character")}, unit_); };
  return {offset(range.at("start")), offset(range.at("end"))};
}

std::string Buffer::text_in(const Json& range) const {
  const TextRange found = offsets(range);
  return text_.substr(found.start, found.size());
}

std::string Buffer::edited(const Json& edits) const {
  REQUIRE(edits.is_array());
  std::vector<TextEdit> list;
  for (const Json& edit : edits) list.push_back({offsets(edit.at("range")), edit.at("newText")});
  return apply_edits(text_, list);
}

void Buffer::replace(TextRange range, std::string_view text) {
  const Json change = {{"range", range_of(range)}, {"text", text}};
  send(notice("textDocument/didChange", {{"textDocument", {{"uri", uri_}, {"version", input_.size()}}},
                                         {"contentChanges", Json::array({change})}}));
  text_.replace(range.start, range.size(), text);
}

void Buffer::replace(std::string_view part, std::string_view text) { replace(find(part), text); }

Transcript Buffer::after(std::string_view method, Json params) const {
  params["textDocument"] = {{"uri", uri_}};
  std::vector<std::string> input = input_;
  input.push_back(
      request(last_id, std::string(method.starts_with("workspace/") ? "" : "textDocument/").append(method), params));
  return converse(input, {}, disk_, settings);
}

Json Buffer::ask(std::string_view method, Json params) const {
  const Transcript transcript = after(method, std::move(params));
  const Json& response = transcript.response(last_id);
  INFO(response);
  REQUIRE(response.contains("result"));
  return response.at("result");
}

Json Buffer::diagnostics() const {
  const std::vector<Json> published = transcript().notices("textDocument/publishDiagnostics");
  REQUIRE_FALSE(published.empty());
  return published.back().at("diagnostics");
}

}  // namespace holly::test
