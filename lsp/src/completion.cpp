// What is being typed is read from the line's text, since half a name seldom parses as the whole one will.

#include <algorithm>
#include <set>
#include <utility>

#include "analysis.h"
#include "matching.h"

namespace holly::lsp {
namespace {

constexpr std::size_t max_completions = 500;

bool is_in_word(char byte) {
  const char lower = lower_case(byte);
  return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
         static_cast<unsigned char>(byte) >= 0x80;
}

/// Takes the word that ends `text` off it.
std::string_view take_last_word(std::string_view& text) {
  const auto size = static_cast<std::size_t>(std::find_if_not(text.rbegin(), text.rend(), is_in_word) - text.rbegin());
  const std::string_view word = text.substr(text.size() - size);
  text.remove_suffix(size);
  return word;
}

bool take_last_mark(std::string_view& text, std::span<const std::string_view> marks) {
  const auto mark = std::ranges::find_if(marks, [text](std::string_view each) { return text.ends_with(each); });
  if (mark != marks.end()) text.remove_suffix(mark->size());
  return mark != marks.end();
}

bool is_a_name(const Document& document, std::uint32_t offset) {
  const std::optional<SyntaxToken> token = document.parse().root().token_at(offset);
  return token && token->range().contains(offset) && token->info().category == Category::Identifier;
}

/// The project as it will be once a name stands at `cursor`. Without one, an unfinished construct ends before the
/// cursor, and so does its scope.
std::optional<names::Project> with_name_at(const Document& document, std::uint32_t cursor) {
  const Result<Reparse> typed = reparse(document.parse(), TextEdit{{cursor, cursor}, "x "});
  if (!typed) return std::nullopt;
  names::Project draft = document.project();
  draft.update(document.id(), *typed);
  return draft;
}

/// The members of the top-level symbol that the name at `offset` means, as at the end of `module.Type`.
std::vector<names::Visible> members_of_name_at(const names::Project& project, names::FileId file,
                                               std::uint32_t offset) {
  const std::optional<names::Occurrence> name = project.resolve(file, offset);
  if (!name || name->resolution.meaning != names::Meaning::Declared) return {};
  const names::Symbol& owner = *name->resolution.symbol;
  if (project.look_up(owner.file, owner.range.start, owner.name, owner.space).symbol != owner) return {};
  return project.in_scope(owner.file, owner.range.start, owner.name);
}

/// The names that can follow `before`, which is the line up to `offset`.
std::vector<names::Visible> names_after(const names::Project& project, const Document& document, std::uint32_t offset,
                                        std::string_view before) {
  const std::span<const std::string_view> marks = document.support().editor.qualifier_marks;
  const std::size_t line_start = offset - before.size();
  if (!take_last_mark(before, marks)) return project.in_scope(document.id(), offset);

  // In `a.B.C.`, the qualifier may be `a.B.C`, `B.C` or `C`.
  std::vector<std::string_view> qualifiers;
  for (std::string_view rest = before; !take_last_word(rest).empty();) {
    qualifiers.push_back(before.substr(rest.size()));
    if (qualifiers.size() == max_answer_depth || !take_last_mark(rest, marks)) break;
  }
  const bool is_path = qualifiers.size() > 1;
  for (; !qualifiers.empty(); qualifiers.pop_back()) {
    std::vector<names::Visible> found = project.in_scope(document.id(), offset, qualifiers.back());
    if (!found.empty()) return found;
  }
  if (!is_path) return {};
  return members_of_name_at(project, document.id(), static_cast<std::uint32_t>(line_start + before.size() - 1));
}

bool is_in_code(const Document& document, std::uint32_t cursor) {
  if (cursor == 0) return true;
  const SyntaxToken token = *document.parse().root().token_at(cursor - 1);
  if (token.is_trivia()) return token.kind() == CommonKind::Whitespace;
  return token.info().category != Category::String && token.info().category != Category::Number;
}

std::string detail_of(const names::Project& project, const names::Resolution& resolution) {
  constexpr std::uint32_t max_size = 120;
  if (!resolution.symbol) return std::string(resolution.module);
  const auto [node, signature] = project.summary(*resolution.symbol);
  const std::string text = node.text().slice({signature.start, std::min(signature.end, signature.start + max_size)});
  return text.substr(0, text.find_first_of("\r\n"));
}

}  // namespace

Completions completions(const Document& document, std::uint32_t cursor) {
  const std::uint32_t line = document.lines().line_of(cursor);
  std::string_view before =
      document.lines().line_text(line).substr(0, cursor - document.lines().line_range(line).start);
  const std::string_view typed = take_last_word(before);
  Completions result{.range = {cursor - static_cast<std::uint32_t>(typed.size()), cursor}};
  if (!is_in_code(document, cursor)) return result;

  const std::optional<names::Project> draft =
      is_a_name(document, result.range.start) ? std::nullopt : with_name_at(document, cursor);
  const names::Project& project = draft ? *draft : document.project();
  const std::vector<names::Visible> visible = names_after(project, document, result.range.start, before);
  std::vector<std::pair<Fit, const names::Visible*>> fitting;
  std::set<std::string_view> seen;
  for (const names::Visible& each : visible) {
    const std::optional<names::Symbol>& symbol = each.resolution.symbol;
    const bool is_being_typed = symbol && symbol->file == document.id() && symbol->range.contains(result.range.start);
    if (is_being_typed || std::ranges::none_of(each.name, is_in_word)) continue;
    const std::optional<Fit> fit = fit_of(each.name, typed);
    if (fit && seen.insert(each.name).second) fitting.emplace_back(*fit, &each);
  }
  // Among equals, the innermost stays first.
  std::ranges::sort(fitting);
  result.is_cut_short = fitting.size() > max_completions;
  fitting.resize(std::min(fitting.size(), max_completions));
  for (const auto& [fit, each] : fitting) {
    result.items.push_back(
        {std::string(each->name), kind_of(each->resolution, each->space), detail_of(project, each->resolution)});
  }
  return result;
}

}  // namespace holly::lsp
