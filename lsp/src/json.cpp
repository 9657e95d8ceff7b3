#include "json.h"

#include <holly/cst/detail/json_string.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

namespace holly::lsp {
namespace {

constexpr std::size_t piece_size = 60000;
constexpr std::string_view replacement_escape = R"(\ufffd)";
constexpr std::size_t escape_size = replacement_escape.size();

enum class Surrogate : std::uint8_t { None, High, Low };

/// Which half of a surrogate pair the escape at the start of `text` is.
Surrogate surrogate_at(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with(R"(\u)")) return Surrogate::None;
  unsigned unit = 0;
  std::from_chars(text.data() + 2, text.data() + escape_size, unit, 16);
  if (unit < 0xD800 || unit > 0xDFFF) return Surrogate::None;
  return unit < 0xDC00 ? Surrogate::High : Surrogate::Low;
}

/// An editor's buffer can hold half a surrogate pair. JSON allows that and nlohmann does not, and dropping the message
/// would put the buffer out of step. U+FFFD has the same width in every position encoding.
void replace_lone_surrogates(std::string& text) {
  const std::string_view view = text;
  for (std::size_t at = view.find('\\'); at != std::string_view::npos; at = view.find('\\', at + 2)) {
    const Surrogate half = surrogate_at(view.substr(at));
    if (half == Surrogate::High && surrogate_at(view.substr(at + escape_size)) == Surrogate::Low) {
      at += escape_size;
    } else if (half != Surrogate::None) {
      std::ranges::copy(replacement_escape, &text[at]);
    }
  }
}

/// At least the number of values in the arrays and objects of `text`.
std::size_t count_values(std::string_view text) {
  std::size_t count = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\\') ++at;
    if (c == '"') in_string = !in_string;
    if (!in_string && (c == ',' || c == '[' || c == '{')) ++count;
  }
  return count;
}

}  // namespace

Json::Json(std::string_view value) {
  text_.clear();
  detail::append_json_string(text_, value);
}

Json Json::object(std::initializer_list<Member> members) {
  Json result;
  result.text_ = "{}";
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

Json Json::array(std::initializer_list<Json> elements) {
  Json result;
  result.text_ = "[]";
  for (const Json& element : elements) result.push(element);
  return result;
}

void Json::set(std::string_view key, const Json& value) {
  start_entry();
  detail::append_json_string(text_, key);
  text_ += ':';
  finish_entry(value, '}');
}

void Json::push(const Json& element) {
  start_entry();
  finish_entry(element, ']');
}

void Json::start_entry() {
  text_.pop_back();
  if (text_.size() > 1 || !earlier_.empty()) text_ += ',';
  if (text_.size() > piece_size) start_piece();
}

void Json::finish_entry(const Json& value, char closer) {
  if (!value.earlier_.empty()) {
    start_piece();
    earlier_.insert(earlier_.end(), value.earlier_.begin(), value.earlier_.end());
  }
  text_.append(value.text_).push_back(closer);
}

void Json::start_piece() {
  earlier_.push_back(std::make_shared<const std::string>(text_));
  text_.clear();
}

std::vector<std::string_view> Json::pieces() const {
  std::vector<std::string_view> all;
  all.reserve(earlier_.size() + 1);
  for (const std::shared_ptr<const std::string>& piece : earlier_) all.emplace_back(*piece);
  all.emplace_back(text_);
  return all;
}

JsonView JsonView::operator[](std::string_view key) const {
  if (!is_object()) return JsonView();
  const auto member = value_->find(key);
  return JsonView(member == value_->end() ? nullptr : &*member);
}

bool JsonView::has_value() const { return value_ != nullptr && !value_->is_null(); }
bool JsonView::is_object() const { return value_ != nullptr && value_->is_object(); }
bool JsonView::is_array() const { return value_ != nullptr && value_->is_array(); }
bool JsonView::is_true() const { return value_ != nullptr && value_->is_boolean() && value_->get<bool>(); }

std::optional<std::string_view> JsonView::string() const {
  if (value_ == nullptr || !value_->is_string()) return std::nullopt;
  return value_->get_ref<const std::string&>();
}

std::optional<std::int64_t> JsonView::integer() const {
  if (value_ == nullptr || !value_->is_number_integer()) return std::nullopt;
  if (value_->is_number_unsigned() && !std::in_range<std::int64_t>(value_->get<std::uint64_t>())) return std::nullopt;
  return value_->get<std::int64_t>();
}

std::vector<JsonView> JsonView::elements() const {
  std::vector<JsonView> views;
  if (!is_array()) return views;
  views.reserve(value_->size());
  for (const nlohmann::json& element : *value_) views.emplace_back(&element);
  return views;
}

Result<ParsedJson> ParsedJson::parse(std::string text) {
  if (text.size() > max_values && count_values(text) > max_values) {
    return Error{"the message is over the limit of " + std::to_string(max_values) + " JSON values"};
  }
  replace_lone_surrogates(text);
  ParsedJson parsed;
  parsed.value_ = std::make_shared<nlohmann::json>(nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false));
  if (parsed.value_->is_discarded()) return Error{"the message is not valid JSON in UTF-8"};
  return parsed;
}

}  // namespace holly::lsp
