#include "code.h"

#include <algorithm>

#include "../cpp_text.h"

namespace holly::grammar::parsing {
namespace {

/// Whether `text` stands in `condition` outside all parentheses.
bool has_outside(std::string_view condition, std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < condition.size(); ++i) {
    depth += condition[i] == '(' ? 1 : condition[i] == ')' ? -1 : 0;
    if (depth == 0 && condition.substr(i).starts_with(text)) return true;
  }
  return false;
}

std::string joined_by(std::vector<std::string> conditions, std::string_view joiner, std::string_view other) {
  std::erase(conditions, "");
  std::string text;
  for (const std::string& condition : conditions) {
    if (!text.empty()) text += joiner;
    text += conditions.size() > 1 && has_outside(condition, other) ? '(' + condition + ')' : condition;
  }
  return text;
}

std::string control(const std::string& head, std::string_view body) {
  constexpr std::size_t longest_line = 100;
  const bool is_simple = std::ranges::count(body, '\n') == 1 && !body.starts_with("if ") && !body.starts_with("while ");
  return is_simple && head.size() + body.size() < longest_line ? fmt::format("{} {}", head, body) : block(head, body);
}

}  // namespace

std::string block(std::string_view head, std::string_view body) {
  return fmt::format("{}{}{{\n{}}}\n", head, head.empty() ? "" : " ", indented(body));
}

std::string if_then(const std::string& condition, std::string_view body) {
  return control("if (" + condition + ')', body);
}
std::string unless(const std::string& condition, std::string_view body) { return if_then(negation(condition), body); }

std::string while_do(const std::string& condition, std::string_view body) {
  return control("while (" + condition + ')', body.empty() ? "continue;\n" : body);
}

std::string if_chain(const std::vector<Branch>& branches) {
  if (branches.size() == 1 && !branches[0].condition.empty()) return if_then(branches[0].condition, branches[0].body);
  std::string text;
  for (const Branch& branch : branches) {
    if (!text.empty()) text += " else ";
    if (!branch.condition.empty()) text += "if (" + branch.condition + ") ";
    text += "{\n" + indented(branch.body) + '}';
  }
  return text + '\n';
}

std::string all_of(std::vector<std::string> conditions) { return joined_by(std::move(conditions), " && ", " || "); }
std::string any_of(std::vector<std::string> conditions) { return joined_by(std::move(conditions), " || ", " && "); }

std::string negation(const std::string& condition) {
  if (has_outside(condition, " ")) return "!(" + condition + ')';
  return condition.starts_with('!') ? condition.substr(1) : '!' + condition;
}

}  // namespace holly::grammar::parsing
