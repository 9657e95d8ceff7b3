#pragma once

// The server's only contact with nlohmann/json, which reads for it. Built without exceptions, that library aborts on a
// wrong type, and it recurses to copy a value. Nothing here can lead it to either.

#include <holly/cst/result.h>
#include <holly/syntax-kinds/check.h>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holly::lsp {

/// A value to send, held as its text. A long text is in pieces that copies share, so that an answer of many megabytes
/// is not moved as it grows, nor as it is wrapped in other values.
class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  /// `null`.
  Json() = default;
  Json(bool value) : text_(value ? "true" : "false") {}
  Json(std::integral auto value) : text_(std::to_string(value)) {}
  /// Bytes that are not UTF-8 become U+FFFD.
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}

  static Json object(std::initializer_list<Member> members = {});
  static Json array(std::initializer_list<Json> elements = {});
  static Json array(const auto& elements, const auto& to_json) {
    Json result = array();
    for (const auto& element : elements) result.push(to_json(element));
    return result;
  }

  /// Adds to an object.
  void set(std::string_view key, const Json& value);
  /// Adds to an array.
  void push(const Json& element);

  /// Of a value that is neither an object nor an array.
  [[nodiscard]] const std::string& text() const {
    HOLLY_REQUIRE(earlier_.empty(), "a long value has pieces instead");
    return text_;
  }
  /// Of any value, in order.
  [[nodiscard]] std::vector<std::string_view> pieces() const;
  [[nodiscard]] bool is_null() const { return earlier_.empty() && text_ == "null"; }

 private:
  void start_entry();
  void finish_entry(const Json& value, char closer);
  void start_piece();

  /// The text before `text_`.
  std::vector<std::shared_ptr<const std::string>> earlier_;
  std::string text_ = "null";
};

/// A part of a received value, which may be missing or of any type. Valid while its `ParsedJson` lives.
class JsonView {
 public:
  /// A missing one.
  JsonView() = default;
  explicit JsonView(const nlohmann::json* value) : value_(value) {}

  /// Missing unless this is an object with that member.
  JsonView operator[](std::string_view key) const;

  [[nodiscard]] bool is_missing() const { return value_ == nullptr; }
  /// Whether it is there and not `null`.
  [[nodiscard]] bool has_value() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] bool is_array() const;
  [[nodiscard]] bool is_true() const;
  [[nodiscard]] std::optional<std::string_view> string() const;
  [[nodiscard]] std::optional<std::int64_t> integer() const;
  /// None unless this is an array.
  [[nodiscard]] std::vector<JsonView> elements() const;

 private:
  const nlohmann::json* value_ = nullptr;
};

/// A received value.
class ParsedJson {
 public:
  /// A short text can hold many values, each of which costs far more memory than its bytes.
  static constexpr std::size_t max_values = 4'000'000;

  static Result<ParsedJson> parse(std::string text);

  [[nodiscard]] JsonView root() const { return JsonView(value_.get()); }

 private:
  std::shared_ptr<const nlohmann::json> value_;
};

}  // namespace holly::lsp
