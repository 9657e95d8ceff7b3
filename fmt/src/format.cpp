#include <holly/cst/compare.h>
#include <holly/cst/detail/divergence.h>
#include <holly/cst/detail/splice.h>
#include <holly/fmt/detail/parsed_text.h>
#include <holly/fmt/detail/prepared.h>
#include <holly/fmt/format.h>
#include <holly/parser/detail/noticed.h>

#include "fingerprint.h"
#include "passes.h"

namespace holly {
namespace {

using fmt_detail::Damage;
using fmt_detail::Document;
using fmt_detail::GroupState;

/// Forces the groups that are too wide, or just the first on each line, for another run of the rules. Gives false,
/// having changed nothing, if there are none.
bool force_wide_groups(Document& document, std::span<const GroupState> groups, bool first_on_line_only) {
  if (std::ranges::find(groups, GroupState::Broken) == groups.end()) return false;
  bool line_is_done = false;
  for (const fmt_detail::Lead& lead : document.leads) {
    if (lead.gap.min_line_ends != 0) line_is_done = false;
    if (groups[lead.gap.group] == GroupState::Broken && !line_is_done) {
      document.ends_wide_group.set(document.group_ends[lead.gap.group - 1], true);
      line_is_done = first_on_line_only;
    }
  }
  document.group_ends.clear();
  return true;
}

/// Breaking one list a line often makes room for the others. That takes a run for each level of nesting, so after a
/// few runs all that are too wide break at once.
void spread_width_breaks(Document& document, const Style& style, const FormatOptions& options) {
  constexpr int careful_runs = 8;
  for (int run = 0; !document.group_ends.empty(); ++run) {
    Document trial = document;
    if (!force_wide_groups(document, fmt_detail::measure(trial, style, options), run < careful_runs)) return;
    fmt_detail::apply_rules(document, style, options);
  }
}

/// Why `tree` cannot be formatted so, if it cannot.
std::optional<Diagnostic> fault_in_call(const SyntaxTree& tree, const Style& style, const FormatOptions& options) {
  if (&tree.language() != &style.language()) {
    return Diagnostic{.code = "format", .message = "the style is for another language than the tree"};
  }
  if (detail::root_slot(tree).kind() != tree.language().kinds.root()) {
    return Diagnostic{.code = "format",
                      .message = "only a whole file can be formatted, and this tree is a part of one"};
  }
  if (options.indent && (options.indent->width == 0 || options.indent->width > Indentation::max_width)) {
    return Diagnostic{.code = "format", .message = "a level of indentation must be from 1 to 16 columns wide"};
  }
  return std::nullopt;
}

std::optional<Diagnostic> fault_in_call(const Parse& parse, const Style& style, const FormatOptions& options) {
  if (!options.allow_errors && !parse.ok()) return parse.diagnostics().front();
  for (const Diagnostic& error : parser_detail::noticed_errors(parse)) {
    if (error.code == "limit") return error;
  }
  return fault_in_call(parse.tree(), style, options);
}

/// Frees what `value` holds before its scope ends.
template <class T>
void release(T& value) {
  const T taken = std::move(value);
}

Diagnostic too_large() { return {.code = "limit", .message = "the formatted text would pass the limit of 256 MiB"}; }

Indentation indentation(const Style& style, const FormatOptions& options) {
  const Indentation own{.width = style.indent_width};
  return style.indent_is_settable ? options.indent.value_or(own) : own;
}

Damage damage_of(const Parse& parse) {
  return {parser_detail::noticed_errors(parse), parser_detail::first_doubtful_token(parse)};
}

/// The passes that need the tree or its errors. `text` receives the tree's, and must outlive the result.
Document read(const SyntaxTree& tree, std::string& text, const Style& style, const FormatOptions& options,
              const Damage& damage) {
  Document document = fmt_detail::flatten_and_spell(tree, text, style, indentation(style, options));
  fmt_detail::freeze(document, style, options, damage);
  return document;
}

/// The passes that give each atom its place.
void lay_out(Document& document, const Style& style, const FormatOptions& options) {
  if (style.keeps_comment_columns) fmt_detail::tie_comments(document);
  if (style.conditional_part != nullptr) fmt_detail::find_conditionals(document, style);

  fmt_detail::apply_rules(document, style, options);
  if (style.width_breaks_spread) spread_width_breaks(document, style, options);
  fmt_detail::settle_conditionals(document);
  // The result is about to need the memory.
  document.branches = std::vector<fmt_detail::Branch>();

  fmt_detail::measure(document, style, options);
  fmt_detail::align_comments(document);
}

Result<SyntaxTree, Diagnostic> lay_out_as_tree(Document& document, const SyntaxTree& tree, const Style& style,
                                               const FormatOptions& options) {
  lay_out(document, style, options);
  std::optional<SyntaxTree> formatted = fmt_detail::write_tree(document, style, tree);
  if (!formatted) return too_large();
  return *std::move(formatted);
}

Result<SyntaxTree, Diagnostic> format_unchecked(const SyntaxTree& tree, const Style& style,
                                                const FormatOptions& options, const Damage& damage) {
  std::string text;
  Document document = read(tree, text, style, options, damage);
  return lay_out_as_tree(document, tree, style, options);
}

/// How much of the code around a fence is left as it is.
enum class FenceReach : std::uint8_t { OwnLines, TopLevelItem };

/// Nothing where the new text is too large, or does not read back.
std::optional<SyntaxTree> format_checked(const Parse& original, const Style& style, const FormatOptions& options,
                                         FenceReach reach) {
  const Damage damage = damage_of(original);
  std::string text;
  Document document = read(original.tree(), text, style, options, damage);
  if (reach == FenceReach::TopLevelItem) fmt_detail::freeze_fenced_items(document);
  lay_out(document, style, options);
  const std::optional<fmt_detail::WrittenText> written = fmt_detail::write_text(document, style);
  if (!written) return std::nullopt;
  if (written->text == text) return original.tree();
  // A graft keeps all of the second parse alive, which is waste where little has changed.
  std::optional<SyntaxTree> spliced;
  if (fmt_detail::changes_little(document)) spliced = fmt_detail::write_tree(document, style, original.tree());
  release(document);

  const Parse again = parse(style.language(), written->text, original.options());
  if (parser_detail::noticed_errors(again).size() != damage.errors.size()) return std::nullopt;
  if (spliced) return exactly_equal(*spliced, again.tree()) ? spliced : std::nullopt;
  return fmt_detail::graft_unchanged(original.tree(), again.tree(), written->whitespace, style);
}

/// What a parse of the formatted text must share with that of the original, which can then be dropped.
struct Original {
  ParseOptions options;
  std::size_t errors;
  std::uint64_t fingerprint;
};

/// Lays out a file, and gives what `write` makes of it. The old tree, the document and the parse that checks the
/// result are each freed before the next has grown to its full size.
template <class Write>
auto write_without_tree(Parse parsed, std::string_view text, const Style& style, const FormatOptions& options,
                        Write write) {
  HOLLY_REQUIRE(text.size() == parsed.tree().text_size(), "the text must be that of the parse");
  Document document = fmt_detail::flatten(parsed.tree(), text, style, indentation(style, options));
  fmt_detail::freeze(document, style, options, damage_of(parsed));
  Original original{parsed.options(), parser_detail::noticed_errors(parsed).size(), document.fingerprint};
  release(parsed);
  lay_out(document, style, options);
  return std::pair(write(document, style), std::move(original));
}

/// With the count of whitespace, the fingerprint also shows that no comment has taken in a space or a separator.
[[gnu::flatten]] bool reads_back(std::string_view formatted, std::uint64_t whitespace, const Original& original,
                                 const Style& style) {
  const Parse again = parse(style.language(), formatted, original.options);
  fmt_detail::Fingerprint fingerprint(style.trailing_separator);
  fmt_detail::visit_green(detail::root_slot(again.tree()), fingerprint);
  return parser_detail::noticed_errors(again).size() == original.errors && fingerprint.hash() == original.fingerprint &&
         fingerprint.ink() + whitespace == formatted.size();
}

/// Says where `formatted` does not read back.
Diagnostic refusal_of(const SyntaxTree& formatted, const Parse& original) {
  const Parse again = parse(formatted.language(), formatted.text(), original.options());
  const auto error =
      original.ok() && !again.ok() ? std::optional(again.diagnostics().front().range.start) : std::nullopt;
  const auto [range, place] =
      detail::find_divergence(formatted, again.tree(), error, text_edits(original.tree(), formatted));
  return {.code = "format",
          .range = range,
          .message = "formatting would change how this file parses " + place + ", so it is left as it is",
          .hint = "where columns matter, lines that are fenced or out of range may not fit those around them"};
}

}  // namespace

Result<SyntaxTree, Diagnostic> format(const Parse& parse, const Style& style, const FormatOptions& options) {
  if (std::optional<Diagnostic> fault = fault_in_call(parse, style, options)) return *std::move(fault);
  std::optional<SyntaxTree> formatted = format_checked(parse, style, options, FenceReach::OwnLines);
  // Where columns matter, fenced lines may not fit the block around them once that has moved.
  if (!formatted && parse.tree().language().layout.columns_matter()) {
    formatted = format_checked(parse, style, options, FenceReach::TopLevelItem);
  }
  if (formatted) return *std::move(formatted);
  const auto intended = format_unchecked(parse.tree(), style, options, damage_of(parse));
  return intended ? refusal_of(*intended, parse) : intended.error();
}

Result<SyntaxTree, Diagnostic> format(const SyntaxTree& tree, const Style& style, const FormatOptions& options) {
  if (std::optional<Diagnostic> fault = fault_in_call(tree, style, options)) return *std::move(fault);
  return format_unchecked(tree, style, options, {});
}

Result<SyntaxTree, Diagnostic> fmt_detail::format_prepared(const SyntaxTree& tree, const Style& style,
                                                           const FormatOptions& options, const Preparation& prepare) {
  if (std::optional<Diagnostic> fault = fault_in_call(tree, style, options)) return *std::move(fault);
  std::string text;
  Document document = read(tree, text, style, options, {});
  const Result<SyntaxTree, Diagnostic> prepared = prepare(document);
  if (!prepared) return prepared.error();
  if (detail::root_slot(*prepared) == detail::root_slot(tree)) return lay_out_as_tree(document, tree, style, options);
  release(document);
  return format_unchecked(*prepared, style, options, {});
}

// Where the result of either of these does not read back, `format` can try more carefully, or say where the fault is.

Result<std::string, Diagnostic> fmt_detail::format_parsed_text(Parse parsed, std::string_view text, const Style& style,
                                                               const FormatOptions& options) {
  if (std::optional<Diagnostic> fault = fault_in_call(parsed, style, options)) return *std::move(fault);
  auto [written, original] = write_without_tree(std::move(parsed), text, style, options, write_text);
  if (!written) return too_large();
  if (written->text == text || reads_back(written->text, written->whitespace, original, style)) {
    return std::move(written->text);
  }
  const auto formatted = format(parse(style.language(), text, original.options), style, options);
  if (!formatted) return formatted.error();
  return formatted->text();
}

Result<std::vector<TextEdit>, Diagnostic> fmt_detail::formatting_edits(Parse parsed, std::string_view text,
                                                                       const Style& style,
                                                                       const FormatOptions& options) {
  if (std::optional<Diagnostic> fault = fault_in_call(parsed, style, options)) return *std::move(fault);
  auto [written, original] = write_without_tree(std::move(parsed), text, style, options, write_edits);
  if (!written) return too_large();
  if (written->edits.empty() || reads_back(apply_edits(text, written->edits), written->whitespace, original, style)) {
    return std::move(written->edits);
  }
  const Parse again = parse(style.language(), text, original.options);
  const auto formatted = format(again, style, options);
  if (!formatted) return formatted.error();
  return text_edits(again.tree(), *formatted);
}

Result<std::string, Diagnostic> format_text(std::string_view text, const Style& style, const FormatOptions& options) {
  return fmt_detail::format_parsed_text(parse(style.language(), text), text, style, options);
}

}  // namespace holly
