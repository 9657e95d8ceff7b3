#pragma once

// What stands behind the C API's opaque handles.

#include <holly/c/holly.h>
#include <holly/cst/encoding.h>
#include <holly/fmt/format.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <optional>
#include <string>
#include <vector>

struct HollyString {
  std::string bytes;
};

struct HollyOptions {
  holly::ParseOptions parse;
  holly::FormatOptions format;
  bool uses_drop_in = false;
  /// As it was given, so that a call can name a wrong one in its error.
  std::optional<std::string> sort;
};

struct HollyTree {
  const HollyLanguage* language;
  holly::Parse parse;
  /// The tree of `parse`, except where it was read from a dump.
  holly::SyntaxTree tree;
  holly::Encoding encoding = holly::Encoding::Utf8;
  /// They point into `parse`.
  std::vector<HollyDiagnostic> diagnostics;
  std::vector<HollyRange> changed;
};

struct HollyCursor {
  /// Keeps `element` valid.
  holly::SyntaxTree tree;
  holly::SyntaxElement element;
};

namespace holly::c {

// `HollyLanguage` is never defined: its handles are the registry's own entries.
inline const HollyLanguage* to_c(const LanguageSupport* support) {
  return reinterpret_cast<const HollyLanguage*>(support);
}
inline const LanguageSupport& from_c(const HollyLanguage* language) {
  return *reinterpret_cast<const LanguageSupport*>(language);
}

inline HollyRange to_c(TextRange range) { return {range.start, range.end}; }
inline TextRange from_c(HollyRange range) { return {range.start, range.end}; }

/// The names of bundled languages, of their kinds and of diagnostics' codes are string literals, so they end with NUL.
inline const char* literal(std::string_view name) { return name.data(); }

/// It points into `diagnostic`.
inline HollyDiagnostic to_c(const Diagnostic& diagnostic) {
  return {to_c(diagnostic.range), literal(diagnostic.code), diagnostic.message.c_str(), diagnostic.hint.c_str()};
}

/// Whether `range` is a part of the text of `tree`.
inline bool lies_in(TextRange range, const SyntaxTree& tree) {
  return range.start <= range.end && range.end <= tree.text_size();
}

}  // namespace holly::c
