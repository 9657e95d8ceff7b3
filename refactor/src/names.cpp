#include <holly/cst/text.h>
#include <holly/cst/utf8.h>
#include <holly/refactor/detail/names.h>

#include <algorithm>

namespace holly::refactor_detail {
namespace {

bool is_word_byte(char c) {
  return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

std::string quoted_name(std::string_view name) { return '`' + escape_text(name) + '`'; }

bool same_name(const Language& language, std::string_view left, std::string_view right) {
  return language.ignores_case ? equal_in_any_case(left, right) : left == right;
}

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto start = text.begin(); (start = std::find_if(start, text.end(), is_word_byte)) != text.end();) {
    const auto end = std::find_if_not(start, text.end(), is_word_byte);
    words.emplace_back(start, end);
    start = end;
  }
  return words;
}

Diagnostic refactor_warning(TextRange range, std::string message, std::string hint) {
  return {Severity::Warning, "refactor", range, std::move(message), std::move(hint)};
}

std::vector<Diagnostic> mentions_in_unparsed_text(const SyntaxTree& tree, std::string_view name) {
  std::vector<Diagnostic> warnings;
  for (const SyntaxToken token : tree.root().tokens()) {
    const Category category = token.info().category;
    if (category != Category::Directive && category != Category::OtherTrivia && category != Category::OtherToken)
      continue;
    for (const std::string_view word : words_in(token.text())) {
      if (!same_name(tree.language(), word, name)) continue;
      const auto start = token.range().start + static_cast<std::uint32_t>(word.data() - token.text().data());
      warnings.push_back(refactor_warning({start, start + static_cast<std::uint32_t>(word.size())},
                                          quoted_name(name) + " also occurs in text that is disabled or not parsed",
                                          "that text is left as it is, so check it by hand"));
      break;
    }
  }
  return warnings;
}

std::optional<Refusal> refuse_if_broken(const Parse& file) {
  if (file.ok()) return std::nullopt;
  const Diagnostic& first = file.diagnostics().front();
  return Refusal{"the file has a syntax error: " + first.message, first.range};
}

}  // namespace holly::refactor_detail
