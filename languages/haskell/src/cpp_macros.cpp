#include "cpp_macros.h"

#include <algorithm>

#include "characters.h"

namespace holly::haskell {
namespace {

std::size_t character_constant_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && text[length] != '\'') length += text[length] == '\\' ? 2 : 1;
  return std::min(length + 1, text.size());
}

std::size_t cpp_token_length(std::string_view text) {
  static constexpr auto pairs = std::to_array<std::string_view>({"||", "&&", "==", "!=", "<=", ">=", "<<", ">>"});
  if (text.empty()) return 0;
  if (bytes::word.contains(text.front())) return run_length(text, bytes::word);
  if (text.front() == '\'') return character_constant_length(text);
  return std::ranges::find(pairs, text.substr(0, 2)) != pairs.end() ? 2 : 1;
}

std::vector<std::string_view> cpp_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  for (std::string_view token = take_cpp_token(text); !token.empty(); token = take_cpp_token(text)) {
    tokens.push_back(token);
  }
  return tokens;
}

}  // namespace

std::string_view take_cpp_token(std::string_view& text) {
  static constexpr ByteSet spacing = bytes::whitespace | ByteSet("\f\v");
  text.remove_prefix(run_length(text, spacing));
  const std::string_view token = text.substr(0, cpp_token_length(text));
  text.remove_prefix(token.size());
  return token;
}

void Macros::define(std::string_view definition) {
  const std::string_view name = take_cpp_token(definition);
  Macro macro;
  if (definition.starts_with('(')) {
    macro.parameters.emplace();
    for (std::string_view token; token != ")" && !definition.empty();) {
      token = take_cpp_token(definition);
      if (run_length(token, bytes::word) > 0) macro.parameters->emplace_back(token);
    }
  }
  macro.body = definition;
  macros_[std::string(name)] = std::move(macro);
}

// Without a build to ask, the newest compiler and libraries are assumed, on a 64-bit machine.
const Macro* Macros::find(std::string_view name) const {
  static const Macro compiler_version{std::nullopt, "914"};
  static const Macro word_size{std::nullopt, "64"};
  static const Macro is_recent{std::nullopt, "1"};
  if (const auto found = macros_.find(name); found != macros_.end()) return found->second ? &*found->second : nullptr;
  if (name == "__GLASGOW_HASKELL__") return &compiler_version;
  if (name == "WORD_SIZE_IN_BITS") return &word_size;
  return name.starts_with("MIN_VERSION_") || name.starts_with("MIN_TOOL_VERSION_") ? &is_recent : nullptr;
}

MacroExpander::MacroExpander(const Macros& macros, std::string_view text)
    : macros_(macros), tokens_(cpp_tokens(text)), budget_(8192 + 256 * text.size()) {
  std::ranges::reverse(tokens_);
}

std::string_view MacroExpander::peek() {
  while (!tokens_.empty() && expand_next()) continue;
  return tokens_.empty() ? std::string_view() : tokens_.back();
}

std::string_view MacroExpander::take() {
  if (tokens_.empty()) return {};
  const std::string_view token = tokens_.back();
  tokens_.pop_back();
  return token;
}

std::vector<std::vector<std::string_view>> MacroExpander::take_arguments() {
  if (tokens_.empty() || tokens_.back() != "(") return {};
  take();
  std::vector<std::vector<std::string_view>> arguments(1);
  for (std::size_t depth = 1; !tokens_.empty();) {
    const std::string_view token = take();
    if (token == "(") ++depth;
    if (token == ")" && --depth == 0) break;
    if (token == "," && depth == 1) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(token);
    }
  }
  return arguments;
}

// The replacement goes back among the tokens to read, so the macros in it are expanded in their turn.
bool MacroExpander::expand_next() {
  const auto spend = [this](std::size_t cost) { return (budget_ -= std::min(budget_, cost)) != 0; };
  const Macro* macro = macros_.find(tokens_.back());
  const bool has_arguments = tokens_.size() > 1 && tokens_[tokens_.size() - 2] == "(";
  if (macro == nullptr || (macro->parameters && !has_arguments) || !spend(1 + macro->body.size())) return false;
  take();

  static const std::vector<std::string> no_parameters;
  const std::vector<std::string>& parameters = macro->parameters ? *macro->parameters : no_parameters;
  std::vector<std::vector<std::string_view>> arguments;
  if (macro->parameters) arguments = take_arguments();
  const std::vector<std::string_view> body = cpp_tokens(macro->body);
  for (auto token = body.rbegin(); token != body.rend() && spend(parameters.size()); ++token) {
    const auto index = static_cast<std::size_t>(std::ranges::find(parameters, *token) - parameters.begin());
    if (index == parameters.size()) {
      tokens_.push_back(*token);
    } else if (index < arguments.size() && spend(arguments[index].size())) {
      tokens_.insert(tokens_.end(), arguments[index].rbegin(), arguments[index].rend());
    }
  }
  return true;
}

}  // namespace holly::haskell
