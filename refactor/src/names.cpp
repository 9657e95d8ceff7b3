#include <holly/cst/text.h>
#include <holly/cst/utf8.h>
#include <holly/lexer/decode.h>
#include <holly/lexer/lexer.h>
#include <holly/names/project.h>
#include <holly/parser/grammar.h>
#include <holly/refactor/detail/names.h>

#include <algorithm>

namespace holly::refactor_detail {
namespace {

bool is_word_byte(char c) {
  return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// What `text` is, if it is exactly one token.
const KindInfo* lex_alone(const Language& language, std::string_view text) {
  const lexer_detail::TokenBuffer buffer = lexer_detail::tokenize(text, language.kinds, language.grammar->lex, {});
  const lexer_detail::Token& first = buffer.tokens.front();
  const bool is_whole = !text.empty() && first.start == 0 && first.end == text.size() && buffer.errors.empty();
  return is_whole ? &language.kinds[first.kind] : nullptr;
}

}  // namespace

std::string quoted_name(std::string_view name) { return '`' + escape_text(name) + '`'; }

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto start = text.begin(); (start = std::find_if(start, text.end(), is_word_byte)) != text.end();) {
    const auto end = std::find_if_not(start, text.end(), is_word_byte);
    words.emplace_back(start, end);
    start = end;
  }
  return words;
}

std::optional<TextRange> find_name(const Language& language, std::string_view text, std::string_view name) {
  const auto range_at = [](std::size_t start, std::size_t size) {
    return TextRange{static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(start + size)};
  };
  if (name.empty()) return std::nullopt;
  if (language.ignores_case) {
    for (const std::string_view word : words_in(text)) {
      if (names::same_name(language, word, name)) return range_at(word.data() - text.data(), word.size());
    }
    return std::nullopt;
  }
  for (std::size_t at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    const bool joins_before = at > 0 && is_word_byte(text[at - 1]) && is_word_byte(name.front());
    const bool joins_after = end < text.size() && is_word_byte(text[end]) && is_word_byte(name.back());
    if (!joins_before && !joins_after) return range_at(at, name.size());
  }
  return std::nullopt;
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
    const std::optional<TextRange> found = find_name(tree.language(), token.text(), name);
    if (!found) continue;
    warnings.push_back(refactor_warning({token.range().start + found->start, token.range().start + found->end},
                                        quoted_name(name) + " also occurs in text that is disabled or not parsed",
                                        "that text is left as it is, so check it by hand"));
  }
  return warnings;
}

std::optional<Refusal> refuse_if_broken(const Parse& file) {
  if (file.ok()) return std::nullopt;
  const Diagnostic& first = file.diagnostics().front();
  return Refusal{"the file has a syntax error: " + first.message, first.range};
}

// A soft keyword passes, since it is a name in most places. Parsing the result finds the others.
std::optional<Refusal> check_new_name(const Language& language, std::string_view old_name, std::string_view new_name) {
  const KindInfo* from = lex_alone(language, old_name);
  const KindInfo* to = lex_alone(language, new_name);
  if (from != nullptr && from->category == Category::Operator) {
    if (to != nullptr && to->category == Category::Operator) return std::nullopt;
    return Refusal{quoted_name(new_name) + " is not an operator"};
  }
  if (to != nullptr && to->category == Category::Keyword) return Refusal{quoted_name(new_name) + " is a keyword"};
  if (to != nullptr && to->category == Category::SoftKeyword) return std::nullopt;
  if (to == nullptr || to->category != Category::Identifier) return Refusal{quoted_name(new_name) + " is not a name"};
  if (from == nullptr || from == to || from->category != Category::Identifier) return std::nullopt;
  return Refusal{quoted_name(new_name) + " is " + std::string(to->description) + ", but " + quoted_name(old_name) +
                 " is " + std::string(from->description)};
}

std::optional<Refusal> check_encoding(const Parse& file, std::string_view new_name) {
  const bool is_ascii =
      std::ranges::all_of(new_name, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
  if (is_ascii || !is_valid_utf8(new_name) || is_valid_utf8(file.tree().text())) return std::nullopt;
  return Refusal{"the file is in a code page, not in UTF-8, so " + quoted_name(new_name) + " cannot be written in it"};
}

}  // namespace holly::refactor_detail
