#pragma once

#include <holly/cst/language.h>
#include <holly/patterns/syntax.h>
#include <holly/refactor/refactor.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace holly {

struct FormatOptions;
struct Style;
namespace names {
struct Rules;
}

/// What a key in a language's table of `holly.toml` chooses.
enum class Setting : std::uint8_t {
  MaxWidth,     ///< `FormatOptions::max_width`. Every language takes it, as `max_width`.
  Defines,      ///< `ParseOptions::defines`. Every language takes it, as `defines`.
  Indent,       ///< `FormatOptions::indent`: a number, or "tab".
  BlockOpener,  ///< `FormatOptions::block_opener`: "own-line" or "same-line".
  FullFormat,   ///< Whether formatting is the `DropIn`'s: true or false.
};

struct SettingKey {
  std::string_view name;
  Setting setting;
};

/// What the language server needs to know of a language besides its names. Later releases may add members at the end.
struct EditorSupport {
  /// What editors call it, besides its name and its extensions.
  std::span<const std::string_view> language_ids{};
  /// The extensions of files that editors take for this language, though they are in another.
  std::span<const std::string_view> foreign_extensions{};
  /// What stands between a module or a type and a name in it, as in `List.map`.
  std::span<const std::string_view> qualifier_marks{};
  /// Whether `node` folds together with the imports beside it. May be null.
  bool (*is_import)(SyntaxNode node) = nullptr;
  /// The text that stands in an outline for a node that declares no name, such as an instance. May be null.
  std::optional<TextRange> (*heading)(SyntaxNode node) = nullptr;
};

/// All that another formatter does, which is more than whitespace.
struct DropIn {
  /// The name of that formatter's command.
  std::string_view name;
  /// As `holly::format`, but it may also repair syntax errors.
  Result<SyntaxTree, Diagnostic> (*format)(const Parse& parse, const FormatOptions& options);
};

/// A language with what the command and the language server can do for it. What it points to must outlive its use.
/// Define it with designated initializers: later releases may add members at the end.
struct LanguageSupport {
  /// Never null.
  const Language* language = nullptr;
  /// Null where the language has no formatter.
  const Style* style = nullptr;
  /// Null where the language has no local bindings to lift.
  Lift lift = nullptr;
  /// The name of the file that marks the top directory of a project, if there is one.
  std::string_view manifest{};
  /// Null where names follow the language's `declaration` and `scopes` alone.
  const names::Rules* names = nullptr;
  /// The keys of its table in `holly.toml`, besides those of every language.
  std::span<const SettingKey> settings{};
  /// Those of its extensions that files of other kinds have too. Under a `manifest`, they are not taken unasked.
  std::span<const std::string_view> shared_extensions{};
  EditorSupport editor{};
  /// Null where Holly stands in for no other formatter.
  const DropIn* drop_in = nullptr;
  /// Null where patterns need no more than the language's grammar.
  const patterns::Syntax* patterns = nullptr;
};

/// What to compile patterns with: `support.patterns`, or else the defaults.
[[nodiscard]] patterns::Syntax pattern_syntax_of(const LanguageSupport& support);

/// The entry of `languages` with this name, in any letter case, or null.
[[nodiscard]] const LanguageSupport* find_language(std::span<const LanguageSupport> languages, std::string_view name);

/// The first entry of `languages` with an extension that ends `path`, in any letter case, or null.
[[nodiscard]] const LanguageSupport* language_for_path(std::span<const LanguageSupport> languages,
                                                       std::string_view path);

}  // namespace holly
