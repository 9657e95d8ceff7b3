#include <holly/names/project.h>
#include <holly/refactor/detail/names.h>

#include "branches.h"

namespace holly {

using namespace refactor_detail;

namespace {

/// The text of `token` with `to` for the name `from`, if it holds that name: alone, or as a part of `M.name` or `M.+`.
std::optional<std::string> respelled(const SyntaxToken& token, std::string_view from, std::string_view to) {
  const Category category = token.info().category;
  const bool is_name = category == Category::Identifier;
  std::string_view rest = token.text();
  if (is_name && names::same_name(token.language(), rest, from)) return std::string(to);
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

}  // namespace

RefactorResult rename(const Parse& file, std::string_view old_name, std::string_view new_name) {
  if (old_name.empty() || new_name.empty()) return Refusal{"a name cannot be empty"};
  const Language& language = file.tree().language();
  Editor editor(file.tree());
  std::vector<TextRange> changed;
  std::optional<TextRange> clash;
  for (const SyntaxToken token : file.root().tokens()) {
    if (auto text = respelled(token, old_name, new_name)) {
      editor.replace_text(token, std::move(*text));
      changed.push_back(token.range());
    } else if (!clash && respelled(token, new_name, new_name)) {
      clash = token.range();
    }
  }
  std::vector<Diagnostic> warnings = mentions_in_unparsed_text(file.tree(), old_name);
  if (changed.empty()) return Refactoring{file, {}, std::move(warnings)};

  if (auto refusal = refuse_if_broken(file)) return *refusal;
  if (auto refusal = check_new_name(language, old_name, new_name)) return *refusal;
  if (auto refusal = check_encoding(file, new_name)) return Refusal{refusal->message, changed.front()};
  if (const auto moved = text_in_moved_blocks(file, changed, old_name, new_name); !moved.empty()) {
    return Refusal{std::string(stuck_disabled_text), moved.front()};
  }
  if (clash || (old_name == new_name && !language.ignores_case)) {
    return Refusal{quoted_name(new_name) + " is already in the file", clash};
  }
  RefactorResult result = commit_and_check(file, editor);
  if (!result) return Refusal{"with " + quoted_name(new_name) + " for the name, " + result.error().message};
  result->warnings = std::move(warnings);
  return result;
}

}  // namespace holly
