#include "framing.h"

#include <holly/lsp/server.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "text.h"

namespace holly::lsp {
namespace {

/// Of a longer header line only the end is kept.
constexpr std::size_t max_line_size = 1024;

/// What follows `name`. The rest of a damaged message may stand before it on the line, but not a longer name.
std::optional<std::string_view> value_after(std::string_view name, std::string_view line) {
  const std::size_t at = line.rfind(name);
  if (at == std::string_view::npos || (at > 0 && line[at - 1] == '-')) return std::nullopt;
  return trim(line.substr(at + name.size()));
}

std::optional<std::uint64_t> read_number(std::string_view digits) {
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

}  // namespace

std::vector<Frame> FrameReader::feed(std::string_view bytes) {
  while (!bytes.empty()) {
    if (missing_ > 0) {
      read_body(bytes);
    } else {
      read_header(bytes);
    }
  }
  return std::exchange(frames_, {});
}

void FrameReader::read_header(std::string_view& bytes) {
  const std::size_t end = bytes.find('\n');
  line_ += bytes.substr(0, end);
  if (line_.size() > max_line_size) line_.erase(0, line_.size() - max_line_size);
  if (end == std::string_view::npos) {
    bytes = {};
    return;
  }
  bytes.remove_prefix(end + 1);
  const std::string line = lower_case(trim(line_));
  line_.clear();
  if (!line.empty()) {
    read_field(line);
  } else if (header_.begun) {
    begin_body();
  }
}

void FrameReader::read_field(std::string_view line) {
  header_.begun = true;
  if (const auto length = value_after("content-length:", line)) {
    header_.length = read_number(*length);
  } else if (const auto type = value_after("content-type:", line)) {
    std::string_view charset = value_after("charset=", *type).value_or("utf-8");
    if (charset.starts_with('"')) charset.remove_prefix(1);
    header_.is_utf8 = charset.starts_with("utf-8") || charset.starts_with("utf8");
  }
}

void FrameReader::begin_body() {
  const Header header = std::exchange(header_, {});
  missing_ = header.length.value_or(0);
  if (!header.length) {
    refuse("the header has no valid Content-Length");
  } else if (missing_ > max_message_size) {
    refuse("the message is over the limit of " + std::to_string(max_message_size >> 20U) + " MiB");
  } else if (!header.is_utf8) {
    refuse("the message's charset is not UTF-8");
  } else if (missing_ == 0) {
    refuse("the message is empty");
  } else {
    body_.emplace();
  }
}

void FrameReader::read_body(std::string_view& bytes) {
  const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(missing_, bytes.size()));
  if (body_) *body_ += bytes.substr(0, size);
  bytes.remove_prefix(size);
  missing_ -= size;
  if (missing_ == 0 && body_) frames_.emplace_back(*std::exchange(body_, std::nullopt));
}

void FrameReader::refuse(std::string reason) { frames_.emplace_back(Error{std::move(reason)}); }

std::string frame(std::span<const std::string_view> body) {
  std::size_t size = 0;
  for (const std::string_view piece : body) size += piece.size();
  std::string message = "Content-Length: " + std::to_string(size) + "\r\n\r\n";
  message.reserve(message.size() + size);
  for (const std::string_view piece : body) message += piece;
  return message;
}

}  // namespace holly::lsp
