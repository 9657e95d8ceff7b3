#pragma once

#include <holly/syntax-kinds/kind.h>

namespace holly {

/// Which doc comment describes the whole module, besides any whose kind says so.
enum class ModuleDoc : std::uint8_t {
  MarkedOnly,
  FirstDetachedBlock,  ///< The file's first doc block, where a blank line follows it.
  AfterHeader,         ///< The doc comment that follows the module header.
  BeforeHeader,        ///< The doc comment that precedes the module header.
};

/// How a language attaches doc comments.
struct DocRules {
  /// The nodes that a doc comment can describe.
  KindSet targets{};
  /// Whether a blank line may stand between a doc comment and its target.
  bool allows_blank_line = false;
  /// Whether ordinary line comments directly under a doc line continue it.
  bool continues_in_line_comments = false;
  ModuleDoc module_doc = ModuleDoc::MarkedOnly;
  /// The module header's node.
  SyntaxKind header{};
  /// Doc comments that describe what precedes them.
  KindSet backward{};
  /// Doc comments that describe no declaration, such as section headings.
  KindSet standalone{};
};

}  // namespace holly
