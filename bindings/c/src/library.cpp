// The calls that need no tree: the version, strings, languages and options.

#include <holly/languages/builtin.h>

#include <algorithm>
#include <cstdint>

#include "handles.h"

using namespace holly;
using namespace holly::c;

const char* holly_version() { return HOLLY_VERSION; }

const char* holly_string_data(const HollyString* string) { return string->bytes.c_str(); }

size_t holly_string_size(const HollyString* string) { return string->bytes.size(); }

void holly_string_free(HollyString* string) { delete string; }

const HollyLanguage* holly_language_at(size_t index) {
  return index < builtin_languages().size() ? to_c(&builtin_languages()[index]) : nullptr;
}

const HollyLanguage* holly_language_named(const char* name) { return to_c(find_language(builtin_languages(), name)); }

const HollyLanguage* holly_language_for_path(const char* path) {
  return to_c(language_for_path(builtin_languages(), path));
}

const char* holly_language_name(const HollyLanguage* language) { return literal(from_c(language).language->name); }

bool holly_language_can_format(const HollyLanguage* language) { return from_c(language).style != nullptr; }

HollyOptions* holly_options_new() { return new HollyOptions(); }

void holly_options_define(HollyOptions* options, const char* name) { options->parse.defines.emplace_back(name); }

void holly_options_set_max_width(HollyOptions* options, uint32_t columns) { options->format.max_width = columns; }

void holly_options_set_range(HollyOptions* options, HollyRange range) { options->format.range = from_c(range); }

void holly_options_set_allow_errors(HollyOptions* options, bool allow) { options->format.allow_errors = allow; }

void holly_options_set_trailing_commas(HollyOptions* options, bool all) {
  options->format.trailing_commas = all ? TrailingCommas::All : TrailingCommas::Default;
}

void holly_options_set_indent(HollyOptions* options, uint32_t columns, bool tabs) {
  // A number that is too large must stay so, for `holly_format` to refuse.
  const auto width = static_cast<uint8_t>(std::min<uint32_t>(columns, UINT8_MAX));
  options->format.indent = Indentation{.width = width, .tabs = tabs};
}

void holly_options_set_opener_on_same_line(HollyOptions* options, bool same_line) {
  options->format.block_opener = same_line ? BlockOpener::SameLine : BlockOpener::OwnLine;
}

void holly_options_set_drop_in(HollyOptions* options, bool drop_in) { options->uses_drop_in = drop_in; }

void holly_options_set_sort(HollyOptions* options, const char* sort) {
  options->sort = sort != nullptr ? std::optional<std::string>(sort) : std::nullopt;
}

void holly_options_free(HollyOptions* options) { delete options; }
