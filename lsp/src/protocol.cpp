#include "protocol.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace holly::lsp {
namespace {

/// Editors write "the end" as any large number.
std::optional<std::uint32_t> read_count(JsonView value) {
  const std::optional<std::int64_t> number = value.integer();
  if (!number || *number < 0) return std::nullopt;
  return static_cast<std::uint32_t>(std::min<std::int64_t>(*number, std::numeric_limits<std::uint32_t>::max()));
}

Json to_json(LineColumn position) { return Json::object({{"line", position.line}, {"character", position.column}}); }

/// The same change, with no edit that begins or ends inside a CRLF or a character, where there is no position.
std::vector<TextEdit> align_to_positions(const Lines& lines, const std::vector<TextEdit>& edits) {
  const auto is_inside = [&lines](std::uint32_t at) {
    if (at == 0 || at >= lines.size()) return false;
    return (lines.at(at - 1) == '\r' && lines.at(at) == '\n') ||
           (static_cast<unsigned char>(lines.at(at)) & 0xC0U) == 0x80;
  };
  std::vector<TextEdit> aligned;
  const auto extend_last = [&](std::uint32_t end) {
    TextEdit& last = aligned.back();
    last.text += lines.slice({last.range.end, end});
    last.range.end = end;
  };
  for (std::size_t i = 0; i < edits.size(); ++i) {
    std::uint32_t start = edits[i].range.start;
    while (is_inside(start)) --start;
    if (aligned.empty() || aligned.back().range.end < start) aligned.push_back({{start, start}, ""});
    extend_last(edits[i].range.start);
    aligned.back().text += edits[i].text;
    std::uint32_t end = aligned.back().range.end = edits[i].range.end;
    while (is_inside(end) && (i + 1 == edits.size() || end < edits[i + 1].range.start)) ++end;
    extend_last(end);
  }
  return aligned;
}

}  // namespace

Outcome<LineColumn> read_position(JsonView position, std::string_view name) {
  const std::optional<std::uint32_t> line = read_count(position["line"]);
  const std::optional<std::uint32_t> column = read_count(position["character"]);
  if (!line || !column) return invalid_param(name, "a position, whose `line` and `character` are integers from 0");
  return LineColumn{*line, *column};
}

Outcome<Range> read_range(JsonView range, std::string_view name) {
  const Outcome<LineColumn> start = read_position(range["start"], std::string(name) + ".start");
  if (!start) return start.error();
  const Outcome<LineColumn> end = read_position(range["end"], std::string(name) + ".end");
  if (!end) return end.error();
  if (std::tie(end->line, end->column) < std::tie(start->line, start->column)) {
    return invalid_param(name, "a range that does not end before it starts");
  }
  return Range{*start, *end};
}

Outcome<std::string_view> read_uri(JsonView params) {
  const std::optional<std::string_view> uri = params["textDocument"]["uri"].string();
  if (!uri) return invalid_param("textDocument.uri", "a string");
  return *uri;
}

Outcome<std::vector<Change>> read_changes(JsonView changes) {
  if (!changes.is_array()) return invalid_param("contentChanges", "an array");
  std::vector<Change> result;
  for (const JsonView change : changes.elements()) {
    const std::optional<std::string_view> text = change["text"].string();
    if (!text) return invalid_param("contentChanges[].text", "a string");
    result.push_back({.text = *text});
    if (!change["range"].has_value()) continue;
    const Outcome<Range> range = read_range(change["range"], "contentChanges[].range");
    if (!range) return range.error();
    result.back().range = *range;
  }
  return result;
}

Json to_json(const Document& document, TextRange range) {
  const auto [start, end] = document.lines().positions(range);
  return Json::object({{"start", to_json(start)}, {"end", to_json(end)}});
}

Json location(const Document& document, TextRange range) {
  return Json::object({{"uri", document.uri()}, {"range", to_json(document, range)}});
}

Json to_json(const Document& document, const std::vector<TextEdit>& edits) {
  return Json::array(align_to_positions(document.lines(), edits), [&](const TextEdit& edit) {
    return Json::object({{"range", to_json(document, edit.range)}, {"newText", edit.text}});
  });
}

Json to_json(const Document& document, const Diagnostic& diagnostic) {
  constexpr int error = 1;
  constexpr int warning = 2;
  Json result = Json::object({
      {"range", to_json(document, diagnostic.range)},
      {"severity", diagnostic.severity == Severity::Error ? error : warning},
      {"code", diagnostic.code},
      {"source", "holly"},
      {"message", diagnostic.hint.empty() ? diagnostic.message : diagnostic.message + "\n" + diagnostic.hint},
  });
  if (const std::optional<Note>& note = diagnostic.note) {
    const Json place = Json::object({{"uri", document.uri()}, {"range", to_json(document, note->range)}});
    result.set("relatedInformation", Json::array({Json::object({{"location", place}, {"message", note->message}})}));
  }
  return result;
}

}  // namespace holly::lsp
