#include <fmt/format.h>
#include <fmt/ranges.h>
#include <holly/settings/detail/settings.h>
#include <holly/system/detail/files.h>
#include <safe_toml.h>

#include <array>
#include <limits>

namespace holly::settings_detail {
namespace {

constexpr std::array<SettingKey, 2> common_keys{{{"max_width", Setting::MaxWidth}, {"defines", Setting::Defines}}};

std::optional<std::uint32_t> number_between(const toml::node& value, std::uint32_t least, std::uint32_t most) {
  const std::optional<std::int64_t> number = value.value_exact<std::int64_t>();
  if (!number || *number < least || *number > most) return std::nullopt;
  return static_cast<std::uint32_t>(*number);
}

bool is_word(const toml::node& value, std::string_view word) { return value.value_exact<std::string_view>() == word; }

/// toml++ limits how deep brackets nest, but not dotted keys, and walks the tables that they make by recursion.
std::optional<std::uint32_t> line_with_too_many_dots(std::string_view text) {
  constexpr std::size_t most_dots = 1000;
  std::uint32_t line = 1;
  std::size_t dots = 0;
  for (const char byte : text) {
    if (byte == '.' && ++dots > most_dots) return line;
    if (byte != '\n') continue;
    ++line;
    dots = 0;
  }
  return std::nullopt;
}

class SettingsReader {
 public:
  SettingsReader(const std::string& path, std::span<const LanguageSupport> languages) : languages_(languages) {
    settings_.path = path;
  }

  Result<Settings, SettingsError> read(const toml::table& top) && {
    for (const auto& [key, value] : top) read_top_key(key, value);
    if (error_) return *std::move(error_);
    return std::move(settings_);
  }

 private:
  /// Tables come sorted by key, and the error to show is the first in the file.
  void fail(const toml::source_region& where, std::string message) {
    if (!error_ || where.begin.line < error_->line) error_ = {settings_.path, where.begin.line, std::move(message)};
  }

  void expect(bool holds, const toml::key& key, std::string_view expected) {
    if (!holds) fail(key.source(), fmt::format("`{}` takes {}", key.str(), expected));
  }

  std::vector<const toml::value<std::string>*> strings(const toml::key& key, const toml::node& value) {
    std::vector<const toml::value<std::string>*> found;
    expect(value.is_array(), key, "a list of strings, in brackets");
    if (!value.is_array()) return found;
    for (const toml::node& entry : *value.as_array()) {
      if (entry.is_string() && !entry.as_string()->get().empty()) {
        found.push_back(entry.as_string());
      } else {
        fail(entry.source(), fmt::format("each entry of `{}` must be a string that is not empty", key.str()));
      }
    }
    return found;
  }

  void read_top_key(const toml::key& key, const toml::node& value) {
    if (key == "exclude") return read_exclude(key, value);
    if (key == "rules") return read_rules(key, value);
    std::vector<std::string_view> names;
    for (const LanguageSupport& support : languages_) {
      if (key == support.language->name) return read_language(support, key, value);
      names.push_back(support.language->name);
    }
    fail(key.source(), fmt::format("unknown key `{}`; the top level takes exclude, rules and the tables [{}]",
                                   key.str(), fmt::join(names, "], [")));
  }

  void read_exclude(const toml::key& key, const toml::node& value) {
    for (const toml::value<std::string>* pattern : strings(key, value)) {
      if (settings_.exclude.add(pattern->get())) continue;
      fail(pattern->source(), fmt::format("the pattern `{}` is malformed", pattern->get()));
    }
  }

  void read_rules(const toml::key& key, const toml::node& value) {
    for (const toml::value<std::string>* path : strings(key, value)) {
      settings_.rules.push_back(system_detail::path_from(system_detail::directory_of(settings_.path), path->get()));
    }
  }

  void read_language(const LanguageSupport& support, const toml::key& name, const toml::node& value) {
    expect(value.is_table(), name, fmt::format("a table, which starts with `[{}]`", name.str()));
    if (!value.is_table()) return;
    std::vector<SettingKey> known(support.settings.begin(), support.settings.end());
    known.insert(known.end(), common_keys.begin(), common_keys.end());
    for (const auto& [key, entry] : *value.as_table()) {
      if (const auto found = std::ranges::find(known, key.str(), &SettingKey::name); found != known.end()) {
        read_setting(found->setting, key, entry, settings_.tables[std::string(name.str())]);
      } else {
        fail_unknown(name, key, known);
      }
    }
  }

  void fail_unknown(const toml::key& table, const toml::key& key, std::span<const SettingKey> known) {
    std::vector<std::string_view> names;
    for (const SettingKey& each : known) names.push_back(each.name);
    fail(key.source(), fmt::format("unknown key `{}`; [{}] takes {}", key.str(), table.str(), fmt::join(names, ", ")));
  }

  void read_setting(Setting setting, const toml::key& key, const toml::node& value, LanguageSettings& table) {
    switch (setting) {
      case Setting::MaxWidth:
        table.format.max_width = number_between(value, 0, std::numeric_limits<std::uint32_t>::max());
        return expect(table.format.max_width.has_value(), key, "a number of columns, or 0 for no limit");
      case Setting::Defines:
        for (const toml::value<std::string>* name : strings(key, value)) table.defines.push_back(name->get());
        return;
      case Setting::Indent:
        table.format.indent = to_indentation(value);
        return expect(table.format.indent.has_value(), key,
                      fmt::format("a number from 1 to {}, or \"tab\"", Indentation::max_width));
      case Setting::BlockOpener:
        table.format.block_opener = is_word(value, "same-line") ? BlockOpener::SameLine : BlockOpener::OwnLine;
        return expect(is_word(value, "same-line") || is_word(value, "own-line"), key, R"("own-line" or "same-line")");
      case Setting::FullFormat:
        table.full_format = value.value_exact<bool>().value_or(false);
        return expect(value.is_boolean(), key, "true or false");
    }
  }

  static std::optional<Indentation> to_indentation(const toml::node& value) {
    if (is_word(value, "tab")) return Indentation{.tabs = true};
    const std::optional<std::uint32_t> width = number_between(value, 1, Indentation::max_width);
    if (!width) return std::nullopt;
    return Indentation{.width = static_cast<std::uint8_t>(*width)};
  }

  std::span<const LanguageSupport> languages_;
  Settings settings_;
  std::optional<SettingsError> error_;
};

}  // namespace

Result<Settings, SettingsError> read_settings(std::string_view text, const std::string& path,
                                              std::span<const LanguageSupport> languages) {
  if (const std::optional<std::uint32_t> line = line_with_too_many_dots(text)) {
    return SettingsError{path, *line, "the line has more than 1,000 dots; break it into several"};
  }
  const toml::parse_result parsed = toml::parse(text);
  if (!parsed)
    return SettingsError{path, parsed.error().source().begin.line, std::string(parsed.error().description())};
  return SettingsReader(path, languages).read(parsed.table());
}

}  // namespace holly::settings_detail
