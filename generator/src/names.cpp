#include "names.h"

namespace holly::grammar {
namespace {

constexpr char case_distance = 'a' - 'A';

constexpr std::string_view taken_names =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class"
    " co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype"
    " default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int"
    " long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t"
    " while xor xor_eq"
    " assert errno linux stderr stdin stdout unix"
    " as can_cast cast is syntax view_kind view_kinds ";

}  // namespace

bool is_union_name(std::string_view name) { return name.size() > 3 && name.starts_with("Any") && is_upper(name[3]); }

std::string camel_case(std::string_view name) {
  std::string result;
  bool starts_word = true;
  for (const char c : name) {
    if (c != '_') result += starts_word && is_lower(c) ? static_cast<char>(c - case_distance) : c;
    starts_word = c == '_';
  }
  return result;
}

std::string snake_case(std::string_view name) {
  std::string result;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (!is_upper(name[i])) {
      result += name[i];
      continue;
    }
    const bool before_lower = i + 1 < name.size() && is_lower(name[i + 1]);
    if (i > 0 && name[i - 1] != '_' && (!is_upper(name[i - 1]) || before_lower)) result += '_';
    result += static_cast<char>(name[i] + case_distance);
  }
  return result;
}

std::string plural(std::string name) {
  if (name.ends_with('s') || name.ends_with('x') || name.ends_with("ch") || name.ends_with("sh")) return name + "es";
  const bool consonant_y = name.size() > 1 && name.ends_with('y') &&
                           std::string_view("aeiou").find(name[name.size() - 2]) == std::string_view::npos;
  if (!consonant_y) return name + 's';
  name.pop_back();
  return name + "ies";
}

std::string usable_in_cpp(std::string name) {
  if (taken_names.find(' ' + name + ' ') != std::string_view::npos) name += '_';
  return name;
}

}  // namespace holly::grammar
