#include "entries.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <holly/cst/line_index.h>
#include <holly/patterns/search.h>
#include <safe_toml.h>

#include <algorithm>
#include <set>

#include "regular_expression.h"

namespace holly::rule_files_detail {
namespace {

using patterns::Condition;
using patterns::Context;
using patterns::Pattern;
using patterns::Replacement;
using patterns::Sort;
using patterns::Syntax;

using Keys = std::initializer_list<std::string_view>;

/// Reads the parts of a rule file. Each function gives nothing for a part that is absent or faulty, and the first fault
/// is kept.
class EntryReader {
 public:
  EntryReader(std::string_view text, std::span<const LanguageSupport> languages)
      : text_(text), lines_(text), languages_(languages) {}

  Result<std::vector<Entry>, Diagnostic> read_file() {
    if (const std::optional<TextRange> line = line_with_too_many_dots())
      return fault_at(*line, "this line has too many dots");
    const toml::parse_result parsed = toml::parse(text_);
    if (!parsed) return fault_at(range_of(parsed.error().source()), std::string(parsed.error().description()));
    allow_keys(parsed.table(), {"rule"});
    std::vector<Entry> entries;
    for (const toml::table* table : tables(parsed.table(), "rule")) {
      if (fault_) break;
      if (std::optional<Entry> entry = read_entry(*table)) entries.push_back(*std::move(entry));
    }
    if (fault_) return *fault_;
    return entries;
  }

 private:
  std::optional<Entry> read_entry(const toml::table& table) {
    allow_keys(table, {"id", "language", "pattern", "replacement", "message", "as", "where", "inside", "not_inside",
                       "has", "examples"});
    require_keys(table, {"id", "language", "pattern", "message"});
    const std::optional<Syntax> syntax = read_language(table);
    const std::optional<Pattern> pattern =
        syntax ? read_pattern(table, "pattern", *syntax, read_sort(table)) : std::nullopt;
    if (!pattern) return std::nullopt;
    return Entry{{.pattern = *pattern,
                  .replacement = read_replacement(table, *pattern),
                  .id = read_id(table, *syntax->language),
                  .message = read_message(table, *pattern),
                  .where = read_conditions(table, *pattern),
                  .inside = read_context(table, "inside", *syntax),
                  .not_inside = read_context(table, "not_inside", *syntax),
                  .has = read_context(table, "has", *syntax)},
                 read_examples(table)};
  }

  std::string read_id(const toml::table& table, const Language& language) {
    std::string id = string(table, "id").value_or("");
    if (id.empty()) fail(table, "id", "a rule's `id` cannot be empty");
    if (!ids_.emplace(language.name, id).second) fail(table, "id", fmt::format("an earlier rule has the id `{}`", id));
    return id;
  }

  std::optional<Syntax> read_language(const toml::table& table) {
    const std::optional<std::string> name = string(table, "language");
    if (!name) return std::nullopt;
    if (const LanguageSupport* support = find_language(languages_, *name)) return pattern_syntax_of(*support);
    std::vector<std::string_view> names;
    for (const LanguageSupport& support : languages_) names.push_back(support.language->name);
    fail(table, "language", fmt::format("unknown language `{}`", *name),
         fmt::format("the languages are {}", fmt::join(names, ", ")));
    return std::nullopt;
  }

  std::optional<Sort> read_sort(const toml::table& table) {
    const std::optional<std::string> name = string(table, "as");
    const std::optional<Sort> sort = name ? patterns::sort_named(*name) : std::nullopt;
    if (name && !sort) fail(table, "as", "`as` takes expression, statement, declaration, type or pattern");
    return sort;
  }

  std::optional<Pattern> read_pattern(const toml::table& table, std::string_view key, const Syntax& syntax,
                                      std::optional<Sort> sort) {
    const std::optional<std::string> text = string(table, key);
    if (!text) return std::nullopt;
    Result<Pattern, Diagnostic> pattern = Pattern::compile(syntax, *text, sort);
    if (pattern) return *std::move(pattern);
    fail_inside(table, key, pattern.error());
    return std::nullopt;
  }

  std::optional<Replacement> read_replacement(const toml::table& table, const Pattern& pattern) {
    const std::optional<std::string> text = string(table, "replacement");
    if (!text) return std::nullopt;
    Result<Replacement, Diagnostic> replacement = Replacement::compile(pattern, *text);
    if (replacement) return *std::move(replacement);
    fail_inside(table, "replacement", replacement.error());
    return std::nullopt;
  }

  std::string read_message(const toml::table& table, const Pattern& pattern) {
    std::string message = string(table, "message").value_or("");
    if (const auto error = patterns::check_message(pattern, message)) fail_inside(table, "message", *error);
    return message;
  }

  std::optional<SyntaxKind> read_kind(const toml::table& table, const Language& language) {
    const std::optional<std::string> name = string(table, "kind");
    const std::optional<SyntaxKind> kind = name ? language.kinds.find(*name) : std::nullopt;
    if (name && !kind) {
      fail(table, "kind", fmt::format("{} has no kind `{}`", language.name, *name),
           "a dump of some code shows its kinds");
    }
    return kind;
  }

  std::vector<Condition> read_conditions(const toml::table& table, const Pattern& pattern) {
    std::vector<Condition> conditions;
    const toml::table* const where = subtable(table, "where");
    if (where == nullptr) return conditions;
    for (const auto& [key, value] : *where) {
      const std::string hole(key.str());
      if (std::ranges::count(pattern.holes(), hole) == 0) {
        fail(range_of(key.source()), fmt::format("the pattern has no hole `${}`", hole));
      } else if (const toml::table* const condition = subtable(*where, hole)) {
        allow_keys(*condition, {"kind", "regex"});
        conditions.push_back({hole, read_kind(*condition, pattern.language()), read_regex(*condition)});
      }
    }
    return conditions;
  }

  std::function<bool(std::string_view)> read_regex(const toml::table& table) {
    const std::optional<std::string> expression = string(table, "regex");
    if (!expression) return {};
    auto regex = compile_regex(*expression);
    if (regex) return *std::move(regex);
    fail(table, "regex", regex.error().message);
    return {};
  }

  /// A string is the name of a kind of node if there is one, and otherwise a pattern. A table says which.
  std::optional<Context> read_context(const toml::table& table, std::string_view key, const Syntax& syntax) {
    const toml::node* const value = table.get(key);
    if (value == nullptr) return std::nullopt;
    const KindTable& kinds = syntax.language->kinds;
    const toml::table* const spelt_out = value->as_table();
    if (spelt_out == nullptr) {
      const std::optional<SyntaxKind> kind = kinds.find(string(table, key).value_or(""));
      if (kind && kinds[*kind].is_node()) return *kind;
      return read_pattern(table, key, syntax, std::nullopt);
    }
    if (spelt_out->contains("kind")) {
      allow_keys(*spelt_out, {"kind"});
      return read_kind(*spelt_out, *syntax.language);
    }
    allow_keys(*spelt_out, {"kind", "pattern", "as"});
    require_keys(*spelt_out, {"pattern"});
    return read_pattern(*spelt_out, "pattern", syntax, read_sort(*spelt_out));
  }

  std::vector<Example> read_examples(const toml::table& table) {
    std::vector<Example> examples;
    for (const toml::table* example : tables(table, "examples")) {
      allow_keys(*example, {"before", "after"});
      require_keys(*example, {"before"});
      examples.push_back(
          {string(*example, "before").value_or(""), string(*example, "after"), range_of(example->source())});
    }
    return examples;
  }

  // Values by their types

  std::optional<std::string> string(const toml::table& table, std::string_view key) {
    const toml::node* const value = table.get(key);
    if (value == nullptr) return std::nullopt;
    if (const auto* const text = value->as_string()) return text->get();
    fail(table, key, fmt::format("`{}` takes a string", key));
    return std::nullopt;
  }

  const toml::table* subtable(const toml::table& table, std::string_view key) {
    const toml::node* const value = table.get(key);
    if (value == nullptr) return nullptr;
    if (!value->is_table()) fail(table, key, fmt::format("`{}` takes a table", key));
    return value->as_table();
  }

  std::vector<const toml::table*> tables(const toml::table& table, std::string_view key) {
    std::vector<const toml::table*> found;
    const toml::node* const value = table.get(key);
    if (value == nullptr) return found;
    const toml::array* const list = value->as_array();
    if (list == nullptr || !(list->empty() || list->is_array_of_tables())) {
      fail(table, key, fmt::format("`{}` takes a list of tables", key));
      return found;
    }
    for (const toml::node& entry : *list) found.push_back(entry.as_table());
    return found;
  }

  void allow_keys(const toml::table& table, Keys keys) {
    for (const auto& [key, value] : table) {
      if (std::ranges::count(keys, key.str()) > 0) continue;
      fail(range_of(key.source()), fmt::format("unknown key `{}`", key.str()),
           fmt::format("the keys here are {}", fmt::join(keys.begin(), keys.end(), ", ")));
    }
  }

  void require_keys(const toml::table& table, Keys keys) {
    for (const std::string_view key : keys) {
      if (!table.contains(key)) fail(range_of(table.source()), fmt::format("the key `{}` is missing", key));
    }
  }

  // Faults

  /// toml++ makes a table for each part of a dotted key, and walks them by recursion.
  [[nodiscard]] std::optional<TextRange> line_with_too_many_dots() const {
    constexpr std::ptrdiff_t most_dots = 200;
    for (std::uint32_t line = 0; line < lines_.line_count(); ++line) {
      const TextRange range = lines_.line_range(line);
      if (std::ranges::count(text_.substr(range.start, range.size()), '.') > most_dots) return range;
    }
    return std::nullopt;
  }

  [[nodiscard]] TextRange range_of(const toml::source_region& region) const {
    const auto offset = [this](toml::source_position place) {
      return lines_.offset({std::max(place.line, 1U) - 1, std::max(place.column, 1U) - 1});
    };
    return {offset(region.begin), std::max(offset(region.begin), offset(region.end))};
  }

  static Diagnostic fault_at(TextRange range, std::string message, std::string hint = {}) {
    return {.code = "rule", .range = range, .message = std::move(message), .hint = std::move(hint)};
  }

  void fail(TextRange range, std::string message, std::string hint = {}) {
    if (!fault_) fault_ = fault_at(range, std::move(message), std::move(hint));
  }

  void fail(const toml::table& table, std::string_view key, std::string message, std::string hint = {}) {
    const toml::node* const value = table.get(key);
    fail(range_of(value != nullptr ? value->source() : table.source()), std::move(message), std::move(hint));
  }

  /// `error` has a range in the string at `key`. Where escapes stand in the way, it is shown for the whole string.
  void fail_inside(const toml::table& table, std::string_view key, const Diagnostic& error) {
    TextRange range = range_of(table.get(key)->source());
    const std::size_t found = text_.substr(range.start, range.size()).find(*string(table, key));
    if (found != std::string_view::npos) {
      const std::uint32_t start = range.start + static_cast<std::uint32_t>(found);
      range = {start + error.range.start, start + error.range.end};
    }
    fail(range, error.message, error.hint);
  }

  std::string_view text_;
  LineIndex lines_;
  std::span<const LanguageSupport> languages_;
  std::set<std::pair<std::string_view, std::string>> ids_;
  std::optional<Diagnostic> fault_;
};

}  // namespace

Result<std::vector<Entry>, Diagnostic> read_entries(std::string_view text, std::span<const LanguageSupport> languages) {
  return EntryReader(text, languages).read_file();
}

}  // namespace holly::rule_files_detail
