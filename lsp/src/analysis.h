#pragma once

// What the server can tell about a document, in plain C++ and for any language.

#include <holly/cst/diagnostic.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "document.h"

namespace holly::lsp {

/// What `name` may stand for: one declaration, or several where only types could tell.
std::vector<names::Symbol> declarations_of(const Document& document, const names::Occurrence& name);

struct Hover {
  std::string signature;
  /// May be empty.
  std::string docs;
};

/// `home` is the document that declares `symbol`.
Hover hover(const Document& home, const names::Symbol& symbol);

struct Completion {
  std::string name;
  std::optional<SymbolKind> kind;
  /// The first line of its signature, or else its module.
  std::string detail;
};

struct Completions {
  /// The part of a name that has been typed.
  TextRange range;
  /// Those in scope that hold its letters, the best first.
  std::vector<Completion> items{};
  bool is_cut_short = false;
};

Completions completions(const Document& document, std::uint32_t cursor);

/// The kind of a name's declaration, or where the project lacks that, what its namespace tells.
std::optional<SymbolKind> kind_of(const names::Resolution& resolution, names::Space space);

enum class FoldKind : std::uint8_t { Code, Comment, Imports };

struct Fold {
  /// The line that stays in view.
  std::uint32_t first_line;
  /// The last line to hide for an editor that hides whole lines, and the exact end for the others.
  std::uint32_t last_line;
  std::uint32_t end;
  FoldKind kind = FoldKind::Code;
};

/// At most one fold from each line, in source order, and no two cross. Past `limit`, the longest are kept.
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

/// Each gives nothing for a document that is not formatted, and the first also where the document does not parse.
std::optional<Edits> format_document(const Document& document);
std::optional<Edits> format_range(const Document& document, TextRange range);
/// Formats the statement that the key before the cursor has finished. It changes nothing after that statement.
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

std::vector<Action> quick_fixes(const Document& document, const Lint& lint, TextRange range);
/// Lifts the local binding that is named on the line of `offset`.
std::optional<Action> lift_action(const Document& document, std::uint32_t offset);

}  // namespace holly::lsp
