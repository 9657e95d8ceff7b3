#include <fmt/format.h>
#include <holly/json/dump.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <charconv>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>

#include "flat_dump.h"

namespace holly {
namespace json_detail {
namespace {

enum class Type : std::uint8_t { Object, Array, String, Offset, Other };

/// What a JSON value is to the dump.
enum class Role : std::uint8_t {
  Dump,
  Version,
  Language,
  Encoding,
  Root,
  Child,
  Kind,
  Range,
  Bound,
  Children,
  Text,
  Hex,
  Ignored,
};

struct RoleInfo {
  /// The key, for the member of an object.
  std::string_view name;
  Type type;
};

/// Indexed by `Role`.
constexpr std::array<RoleInfo, 12> roles{{{"the top level", Type::Object},
                                          {"version", Type::Offset},
                                          {"language", Type::String},
                                          {"encoding", Type::String},
                                          {"root", Type::Object},
                                          {"a child", Type::Object},
                                          {"kind", Type::String},
                                          {"range", Type::Array},
                                          {"an end of a range", Type::Offset},
                                          {"children", Type::Array},
                                          {"text", Type::String},
                                          {"hex", Type::String}}};
constexpr std::array<std::string_view, 4> type_names{"an object", "an array", "a string", "a whole number below 2^32"};
constexpr std::array dump_members{Role::Version, Role::Language, Role::Encoding, Role::Root};
constexpr std::array element_members{Role::Kind, Role::Range, Role::Children, Role::Text, Role::Hex};

const RoleInfo& info(Role role) { return roles[static_cast<std::size_t>(role)]; }

std::optional<std::string> from_hex(std::string_view digits) {
  if (digits.size() % 2 != 0) return std::nullopt;
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2) {
    const char* const first = digits.data() + at;
    unsigned char byte = 0;
    if (std::from_chars(first, first + 2, byte, 16).ptr != first + 2) return std::nullopt;
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

/// Gathers a `FlatDump` from nlohmann's SAX events. After a fault it goes on looking for the version, since what
/// seems to be damage may be a later version's format.
class Collector {
 public:
  bool null() { return other_value(); }
  bool boolean(bool /*value*/) { return other_value(); }
  bool number_integer(std::int64_t /*value*/) { return other_value(); }
  bool number_float(double /*value*/, const std::string& /*spelling*/) { return other_value(); }
  bool binary(nlohmann::json::binary_t& /*value*/) { return other_value(); }

  bool number_unsigned(std::uint64_t value) {
    if (value > UINT32_MAX) return other_value();
    const Role role = take_role(Type::Offset);
    if (role == Role::Version) version_ = value;
    if (role == Role::Bound) add_bound(static_cast<std::uint32_t>(value));
    return !has_unknown_version();
  }

  bool string(std::string& value) {
    switch (take_role(Type::String)) {
      case Role::Language: dump_.language = value; break;
      case Role::Encoding: dump_.encoding = value; break;
      case Role::Kind: element().kind_name = intern_kind(value); break;
      case Role::Text: add_text(value); break;
      case Role::Hex: add_hex(value); break;
      default: break;
    }
    return true;
  }

  bool key(std::string& name) {
    Container& object = open_.back();
    member_ = Role::Ignored;
    if (object.role == Role::Ignored) return true;
    for (const Role role : object.role == Role::Dump ? std::span<const Role>(dump_members) : element_members) {
      if (info(role).name == name) member_ = role;
    }
    if (member_ == Role::Ignored) return true;
    if (object.has(member_)) fail("an object has two of " + in_backquotes(name));
    object.members.set(static_cast<std::size_t>(member_));
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    const Role role = take_role(Type::Object);
    open_.push_back({role, dump_.elements.size()});
    if (is_element(role)) dump_.elements.push_back({.depth = depth_++});
    return true;
  }

  bool end_object() {
    const Container& object = open_.back();
    if (object.role == Role::Dump) require(object, dump_members, "it");
    if (is_element(object.role)) finish_element(object);
    open_.pop_back();
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    const Role role = take_role(Type::Array);
    open_.push_back({role, open_.empty() ? 0 : open_.back().element});
    if (role == Role::Range) bounds_ = 0;
    return true;
  }

  bool end_array() {
    if (open_.back().role == Role::Range && bounds_ != 2) fail("a range must have a start and an end");
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const nlohmann::json::exception& /*error*/) {
    syntax_error_at_ = position;
    return false;
  }

  /// `at_end` is whether all input was read.
  Result<JsonDump> finish(bool at_end, std::span<const Language* const> languages) const {
    if (has_unknown_version()) {
      return Error{fmt::format("the dump has version {}, and this release of Holly reads only version {}", *version_,
                               json_dump_version)};
    }
    if (syntax_error_at_ && at_end) return damaged("its JSON ends too soon");
    if (syntax_error_at_) return damaged(fmt::format("it is not valid JSON at byte {}", *syntax_error_at_));
    if (!at_end) return damaged("a NUL byte follows its JSON");
    if (!fault_.empty()) return damaged(fault_);
    return build_tree(dump_, languages);
  }

 private:
  /// An object or array that has not ended yet.
  struct Container {
    Role role;
    /// The index of the element that it is or belongs to.
    std::size_t element;
    std::bitset<roles.size()> members{};

    [[nodiscard]] bool has(Role member) const { return members[static_cast<std::size_t>(member)]; }
  };

  static bool is_element(Role role) { return role == Role::Root || role == Role::Child; }
  [[nodiscard]] bool has_unknown_version() const { return version_ && *version_ != json_dump_version; }
  FlatElement& element() { return dump_.elements[open_.back().element]; }

  void fail(std::string fault) {
    if (fault_.empty()) fault_ = std::move(fault);
  }

  [[nodiscard]] Role next_role() const {
    if (open_.empty()) return Role::Dump;
    switch (open_.back().role) {
      case Role::Children: return Role::Child;
      case Role::Range: return Role::Bound;
      case Role::Ignored: return Role::Ignored;
      default: return member_;
    }
  }

  /// The role of a value that starts here. One of the wrong type is a fault, and is ignored.
  Role take_role(Type type) {
    const Role role = next_role();
    if (role == Role::Ignored || info(role).type == type) return role;
    fail(fmt::format("{} must be {}", info(role).name, type_names[static_cast<std::size_t>(info(role).type)]));
    return Role::Ignored;
  }

  bool other_value() {
    take_role(Type::Other);
    return true;
  }

  std::uint32_t intern_kind(const std::string& name) {
    const auto [entry, is_new] = kind_indices_.try_emplace(name, static_cast<std::uint32_t>(kind_indices_.size()));
    if (is_new) dump_.kind_names.push_back(name);
    return entry->second;
  }

  void add_bound(std::uint32_t offset) { (bounds_++ == 0 ? element().range.start : element().range.end) = offset; }

  void add_text(std::string_view text) {
    if (text.empty()) return fail("a token is empty");
    if (text.size() > max_text_size - dump_.text.size()) {
      return fail(fmt::format("its text passes the limit of {} MiB", max_text_size >> 20U));
    }
    dump_.text += text;
    element().text_size = static_cast<std::uint32_t>(text.size());
  }

  void add_hex(std::string_view digits) {
    const std::optional<std::string> bytes = from_hex(digits);
    if (!bytes) return fail(in_backquotes(digits) + " is not pairs of hex digits");
    add_text(*bytes);
  }

  void require(const Container& object, std::span<const Role> members, std::string_view subject) {
    for (const Role member : members) {
      if (!object.has(member)) fail(fmt::format("{} has no `{}`", subject, info(member).name));
    }
  }

  void finish_element(const Container& object) {
    --depth_;
    require(object, std::array{Role::Kind, Role::Range}, "an element");
    constexpr std::array contents{Role::Children, Role::Text, Role::Hex};
    if (std::ranges::count_if(contents, [&](Role member) { return object.has(member); }) != 1) {
      fail("an element must have exactly one of `children`, `text` and `hex`");
    }
  }

  FlatDump dump_;
  std::unordered_map<std::string, std::uint32_t> kind_indices_;
  std::vector<Container> open_;
  /// What the last key announced.
  Role member_ = Role::Ignored;
  std::uint32_t depth_ = 0;
  /// How many numbers the open range has so far.
  std::size_t bounds_ = 0;
  std::optional<std::uint64_t> version_;
  std::optional<std::size_t> syntax_error_at_;
  std::string fault_;
};

/// Input that is fetched a piece at a time.
struct Pieces {
  const std::function<std::string_view()>& next;
  std::string_view current{};
  bool ended = false;

  bool at_end() {
    if (current.empty() && !ended) {
      current = next();
      ended = current.empty();
    }
    return ended;
  }
};

/// Shows `Pieces` to nlohmann, which only ever compares an iterator with the end.
struct PieceIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  Pieces* pieces;

  reference operator*() const { return pieces->current.front(); }
  PieceIterator& operator++() {
    pieces->current.remove_prefix(1);
    return *this;
  }
  bool operator==(const PieceIterator& /*end*/) const { return pieces->at_end(); }
};

}  // namespace
}  // namespace json_detail

Result<JsonDump> read_json_dump(const std::function<std::string_view()>& next_piece,
                                std::span<const Language* const> languages) {
  json_detail::Pieces pieces{next_piece};
  json_detail::Collector collector;
  const json_detail::PieceIterator input{&pieces};
  nlohmann::json::sax_parse(input, input, &collector);
  return collector.finish(pieces.ended, languages);
}

Result<JsonDump> read_json_dump(std::string_view json, std::span<const Language* const> languages) {
  return read_json_dump([&json] { return std::exchange(json, {}); }, languages);
}

}  // namespace holly
