#pragma once

// What the server can tell about a document, in plain C++ and for any language.

#include <holly/cst/diagnostic.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "document.h"

namespace holly::lsp {

/// Editors read nested answers by recursion, so none is deeper than this.
inline constexpr std::size_t max_answer_depth = 48;

struct Hover {
  TextRange range;
  std::string signature;
  /// May be empty.
  std::string docs;
};

/// The declaration of the name at `offset`.
std::optional<Hover> hover(const Document& document, std::uint32_t offset);

struct OutlineEntry {
  std::string_view name;
  SymbolKind kind;
  TextRange range;
  TextRange name_range;
  std::vector<OutlineEntry> children{};
};

/// The declarations, without parameters and local values.
std::vector<OutlineEntry> outline(const Document& document);

struct Fold {
  /// The line that stays in view.
  std::uint32_t first_line;
  /// The last line to hide for an editor that hides whole lines, and the exact end for the others.
  std::uint32_t last_line;
  std::uint32_t end;
  bool is_comment;
};

/// At most one fold from each line, in source order. Past `limit`, the longest are kept.
std::vector<Fold> folds(const Document& document, std::size_t limit);

/// Ever larger ranges around `offset`, up to the whole text. Never empty.
std::vector<TextRange> selections(const Document& document, std::uint32_t offset);

/// A token, or the part of it that is on one line.
struct Highlight {
  LineColumn start;
  std::uint32_t length;
  /// An index into `highlight_types`.
  std::uint32_t type;
  /// A bit for each of `highlight_modifiers`.
  std::uint32_t modifiers;
};

std::span<const std::string_view> highlight_types();
std::span<const std::string_view> highlight_modifiers();
/// The tokens that share a byte with `range`, in source order.
std::vector<Highlight> highlights(const Document& document, TextRange range);

using Edits = std::vector<TextEdit>;

/// Each gives nothing where the language has no style, and the first also where the document does not parse.
std::optional<Edits> format_document(const Document& document);
std::optional<Edits> format_range(const Document& document, TextRange range);
/// Formats the statement that ends at the cursor, and leaves the line that a typed line end has opened.
std::optional<Edits> format_on_type(const Document& document, std::uint32_t cursor);

inline constexpr std::string_view quick_fix_kind = "quickfix";
inline constexpr std::string_view lift_kind = "refactor.extract";

struct Action {
  std::string title;
  Edits edits{};
  /// The warning that it mends.
  std::optional<Diagnostic> diagnostic{};
  /// Why it cannot be done here, if so.
  std::string refusal{};
};

std::vector<Action> quick_fixes(const Document& document, TextRange range);
/// Lifts the local binding that is named on the line of `offset`.
std::optional<Action> lift_action(const Document& document, std::uint32_t offset);

}  // namespace holly::lsp
