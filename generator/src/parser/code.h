#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

// C++ as text: statements in blocks, and conditions with no more parentheses than a person would write.
namespace holly::grammar::parsing {

/// `head { body }`. A body is whole lines.
std::string block(std::string_view head, std::string_view body);
/// These take one line where the body is short.
std::string if_then(const std::string& condition, std::string_view body);
std::string unless(const std::string& condition, std::string_view body);
std::string while_do(const std::string& condition, std::string_view body);

struct Branch {
  /// Empty for the last `else`.
  std::string condition;
  std::string body;
};
std::string if_chain(const std::vector<Branch>& branches);

/// These leave out empty conditions.
std::string all_of(std::vector<std::string> conditions);
std::string any_of(std::vector<std::string> conditions);
std::string negation(const std::string& condition);

}  // namespace holly::grammar::parsing
