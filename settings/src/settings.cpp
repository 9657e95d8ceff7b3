#include <holly/settings/detail/settings.h>

#include <algorithm>

namespace holly::settings_detail {
namespace {

/// A define is `NAME` or `NAME=VALUE`.
std::string_view defined_name(std::string_view define) { return define.substr(0, define.find('=')); }

}  // namespace

ParseOptions LanguageSettings::parse_options(ParseOptions call) const {
  std::vector<std::string> kept = defines;
  std::erase_if(kept, [&](const std::string& define) {
    return std::ranges::find(call.defines, defined_name(define), defined_name) != call.defines.end();
  });
  call.defines.insert(call.defines.begin(), kept.begin(), kept.end());
  return call;
}

FormatOptions LanguageSettings::format_options(FormatOptions call) const {
  if (!call.max_width) call.max_width = format.max_width;
  if (!call.indent) call.indent = format.indent;
  if (call.block_opener == FormatOptions{}.block_opener) call.block_opener = format.block_opener;
  return call;
}

const LanguageSettings& Settings::of(const LanguageSupport& support) const {
  static const LanguageSettings defaults;
  const auto table = tables.find(support.language->name);
  return table == tables.end() ? defaults : table->second;
}

}  // namespace holly::settings_detail
