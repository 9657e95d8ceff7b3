#pragma once

// Formatting is four passes over a `Document`, in the order in which they are declared here.

#include <holly/fmt/detail/document.h>
#include <holly/fmt/style.h>

namespace holly::fmt_detail {

/// Lists the tokens and nodes of `tree`, which must outlive the result.
Document flatten(const SyntaxTree& tree);

/// Freezes the gaps that must stay: outside the range asked for, between fences, and in top-level items that hold one
/// of `errors`. The nodes of those items are dropped, so that no rule meets a broken one.
void freeze(Document& document, const SyntaxTree& tree, const Style& style, const FormatOptions& options,
            std::span<const Diagnostic> errors);

/// Runs the style's rules, which set every gap.
void apply_rules(Document& document, SyntaxKind root, const Style& style, const FormatOptions& options);

/// Works out each column and each group that its width decides, and rewrites the tokens that differ.
Result<SyntaxTree, Diagnostic> render(Document document, const SyntaxTree& tree, const Style& style,
                                      const FormatOptions& options);

/// Whether each group, by its number, would break for its width.
std::vector<bool> find_wide_groups(Document document, const SyntaxTree& tree, const Style& style,
                                   const FormatOptions& options);

inline std::uint32_t max_width(const Style& style, const FormatOptions& options) {
  return options.max_width.value_or(style.max_width);
}

}  // namespace holly::fmt_detail
