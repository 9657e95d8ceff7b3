#include <holly/lexer/lexer.h>
#include <holly/parser/grammar.h>
#include <holly/refactor/detail/names.h>

namespace holly {

using namespace refactor_detail;

namespace {

std::string_view unescaped(const Language& language, std::string_view name) {
  const std::string_view escape = language.name_escape;
  return name.size() > escape.size() && name.starts_with(escape) ? name.substr(escape.size()) : name;
}

/// The text of `token` with `to` for the name `from`, if it holds that name: alone, or as a part of `M.name` or `M.+`.
std::optional<std::string> respelled(const SyntaxToken& token, std::string_view from, std::string_view to) {
  const Category category = token.info().category;
  const bool is_name = category == Category::Identifier;
  std::string_view rest = token.text();
  const Language& language = token.language();
  if (is_name && same_name(language, unescaped(language, rest), unescaped(language, from))) return std::string(to);
  if ((!is_name && category != Category::Operator) || rest.find('.') == std::string_view::npos) return std::nullopt;

  std::string text;
  bool found = false;
  for (std::size_t dot = 0; dot != std::string_view::npos; rest.remove_prefix(dot + 1)) {
    dot = rest.find('.');
    const bool matches = rest.substr(0, dot) == from && (is_name || dot != std::string_view::npos);
    found = found || matches;
    text.append(matches ? to : rest.substr(0, dot)).append(dot == std::string_view::npos ? "" : ".");
  }
  return found ? std::optional(text) : std::nullopt;
}

/// What `text` is, if it is exactly one token.
const KindInfo* lex_alone(const Language& language, std::string_view text) {
  const lexer_detail::TokenBuffer buffer = lexer_detail::tokenize(text, language.kinds, language.grammar->lex, {});
  const lexer_detail::Token& first = buffer.tokens.front();
  const bool is_whole = !text.empty() && first.start == 0 && first.end == text.size() && buffer.errors.empty();
  return is_whole ? &language.kinds[first.kind] : nullptr;
}

/// A soft keyword passes, since it is a name in most places. Parsing the result finds the others.
std::optional<Refusal> check_class(const Language& language, std::string_view old_name, std::string_view new_name) {
  const KindInfo* from = lex_alone(language, old_name);
  const KindInfo* to = lex_alone(language, new_name);
  if (to != nullptr && to->category == Category::Keyword) return Refusal{quoted_name(new_name) + " is a keyword"};
  if (to != nullptr && to->category == Category::SoftKeyword) return std::nullopt;
  if (to == nullptr || to->category != Category::Identifier) return Refusal{quoted_name(new_name) + " is not a name"};
  if (from == nullptr || from == to || from->category != Category::Identifier) return std::nullopt;
  return Refusal{quoted_name(new_name) + " is " + std::string(to->description) + ", but " + quoted_name(old_name) +
                 " is " + std::string(from->description)};
}

}  // namespace

RefactorResult rename(const Parse& file, std::string_view old_name, std::string_view new_name) {
  if (old_name.empty() || new_name.empty()) return Refusal{"a name cannot be empty"};
  const Language& language = file.tree().language();
  Editor editor(file.tree());
  bool found = false;
  std::optional<TextRange> clash;
  for (const SyntaxToken token : file.root().tokens()) {
    if (auto text = respelled(token, old_name, new_name)) {
      editor.replace_text(token, std::move(*text));
      found = true;
    } else if (!clash && respelled(token, new_name, new_name)) {
      clash = token.range();
    }
  }
  std::vector<Diagnostic> warnings = mentions_in_unparsed_text(file.tree(), old_name);
  if (!found) return Refactoring{file, {}, std::move(warnings)};

  if (auto refusal = refuse_if_broken(file)) return *refusal;
  if (auto refusal = check_class(language, old_name, new_name)) return *refusal;
  if (clash || (old_name == new_name && !language.ignores_case)) {
    return Refusal{quoted_name(new_name) + " is already in the file", clash};
  }
  RefactorResult result = commit_and_check(file, editor);
  if (!result) return Refusal{"with " + quoted_name(new_name) + " for the name, " + result.error().message};
  result->warnings = std::move(warnings);
  return result;
}

}  // namespace holly
