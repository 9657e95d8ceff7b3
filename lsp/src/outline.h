#pragma once

#include <holly/registry/registry.h>

#include <cstddef>
#include <string>
#include <vector>

namespace holly::lsp {

/// Editors read nested answers by recursion, so none is deeper than this.
inline constexpr std::size_t max_answer_depth = 48;

struct OutlineEntry {
  std::string name;
  SymbolKind kind;
  TextRange range;
  TextRange name_range;
  std::vector<OutlineEntry> children{};
};

/// The declarations of a file, without parameters and local values.
std::vector<OutlineEntry> outline_of(const SyntaxNode& root, const EditorSupport& editor);

}  // namespace holly::lsp
