#pragma once

#include <string>
#include <string_view>

// How the names of a grammar file become C++ names.
namespace holly::grammar {

constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_name_character(char c) { return is_upper(c) || is_lower(c) || is_digit(c) || c == '_'; }

/// `AnyExpr`, but not `Anything`.
bool is_union_name(std::string_view name);
/// `link_extern` gives `LinkExtern`.
std::string camel_case(std::string_view name);
/// `LParen` gives `l_paren`.
std::string snake_case(std::string_view name);
/// `branch` gives `branches`.
std::string plural(std::string name);
/// Adds an underscore to a name that C++ or a typed view's own members have taken.
std::string usable_in_cpp(std::string name);

}  // namespace holly::grammar
