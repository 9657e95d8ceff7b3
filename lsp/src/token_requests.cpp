#include <algorithm>
#include <span>
#include <utility>

#include "analysis.h"
#include "requests.h"

namespace holly::lsp {
namespace {

using Numbers = std::vector<std::uint32_t>;

constexpr std::size_t numbers_a_token = 5;

/// Each token's place is given from that of the one before, so an edit changes only the numbers of the tokens near it.
Numbers encode_tokens(const Document& document, TextRange range) {
  const std::vector<Highlight> tokens = highlights(document, range);
  Numbers numbers;
  numbers.reserve(numbers_a_token * tokens.size());
  LineColumn previous;
  for (const auto& [start, length, type, modifiers] : tokens) {
    const std::uint32_t from = start.line == previous.line ? previous.column : 0;
    numbers.insert(numbers.end(), {start.line - previous.line, start.column - from, length, type, modifiers});
    previous = start;
  }
  return numbers;
}

Json numbers_to_json(std::span<const std::uint32_t> numbers) {
  return Json::array(numbers, [](std::uint32_t number) { return Json(number); });
}

/// Brings the buffer's tokens up to date, and gives those that they replace.
Numbers renew_tokens(const Request& request) {
  ++request.buffer.tokens_serial;
  return std::exchange(request.buffer.sent_tokens,
                       encode_tokens(request.document, request.document.parse().root().range()));
}

std::string result_id(const Buffer& buffer) { return std::to_string(buffer.tokens_serial); }

/// At most one edit, of whole tokens.
Json token_edits(const Numbers& before, const Numbers& after) {
  if (before == after) return Json::array();
  const auto whole_tokens = [](std::ptrdiff_t count) {
    return static_cast<std::size_t>(count) / numbers_a_token * numbers_a_token;
  };
  const std::size_t head = whole_tokens(std::ranges::mismatch(before, after).in1 - before.begin());
  const auto old_rest = std::span(before).subspan(head);
  const auto new_rest = std::span(after).subspan(head);
  const std::size_t tail = whole_tokens(
      std::mismatch(old_rest.rbegin(), old_rest.rend(), new_rest.rbegin(), new_rest.rend()).first - old_rest.rbegin());
  return Json::array({Json::object({{"start", head},
                                    {"deleteCount", old_rest.size() - tail},
                                    {"data", numbers_to_json(new_rest.first(new_rest.size() - tail))}})});
}

}  // namespace

Outcome<Json> semantic_tokens_full(const Request& request) {
  renew_tokens(request);
  return Json::object({{"resultId", result_id(request.buffer)}, {"data", numbers_to_json(request.buffer.sent_tokens)}});
}

Outcome<Json> semantic_tokens_delta(const Request& request) {
  if (request.params["previousResultId"].string() != result_id(request.buffer)) return semantic_tokens_full(request);
  const Numbers before = renew_tokens(request);
  return Json::object(
      {{"resultId", result_id(request.buffer)}, {"edits", token_edits(before, request.buffer.sent_tokens)}});
}

Outcome<Json> semantic_tokens_range(const Request& request) {
  const Outcome<TextRange> range = request.range();
  if (!range) return range.error();
  return Json::object({{"data", numbers_to_json(encode_tokens(request.document, *range))}});
}

}  // namespace holly::lsp
