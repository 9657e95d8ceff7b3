#pragma once

#include <holly/fmt/detail/document.h>

#include <functional>

namespace holly::fmt_detail {

/// Gives the tree to format in place of the one whose tokens `document` lists, or that very tree.
using Preparation = std::function<Result<SyntaxTree, Diagnostic>(const Document& document)>;

/// `format`, without a check, for what `prepare` makes of `tree`. Searching the document is several times as quick as
/// a walk of the tree, and a tree that `prepare` leaves alone is walked only once.
[[nodiscard]] Result<SyntaxTree, Diagnostic> format_prepared(const SyntaxTree& tree, const Style& style,
                                                             const FormatOptions& options, const Preparation& prepare);

}  // namespace holly::fmt_detail
