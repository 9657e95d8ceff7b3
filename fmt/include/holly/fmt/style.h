#pragma once

#include <holly/cst/language.h>
#include <holly/fmt/layout.h>

#include <array>
#include <initializer_list>
#include <utility>

namespace holly {

/// Sets the gaps between the children of one node.
using LayoutRule = void (*)(Layout&);

/// The rule for some kinds of node.
struct KindRule {
  KindSet kinds;
  LayoutRule rule;
};

namespace fmt_detail {

/// A kind's name as a template argument, which compilers print.
template <std::size_t Size>
struct Named {
  consteval explicit Named(std::string_view name) { name.copy(text, Size); }
  char text[Size + 1]{};
};

// Neither is constexpr. A call stops the constant evaluation, and the compiler prints its name with the kind's.
template <Named Kind>
void error_this_kind_has_no_rule() {}
template <Named Kind>
void error_this_kind_has_two_rules() {}

template <const KindTable& Table, std::size_t Index>
constexpr void check_rule_count(int count) {
  constexpr auto kind = static_cast<SyntaxKind>(Index);
  constexpr Named<Table[kind].name.size()> name(Table[kind].name);
  if (count == 0 && Table[kind].is_node() && kind != CommonKind::Error) error_this_kind_has_no_rule<name>();
  if (count > 1) error_this_kind_has_two_rules<name>();
}

template <const KindTable& Table, std::size_t... Index>
constexpr void check_rule_counts(const std::array<int, Table.size()>& counts, std::index_sequence<Index...> /*all*/) {
  // A list, since clang limits the length of a fold.
  static_cast<void>(std::initializer_list<bool>{(check_rule_count<Table, Index>(counts[Index]), true)...});
}

}  // namespace fmt_detail

/// A style's rules, indexed by kind. It does not compile unless each kind of node has exactly one, and the error names
/// the kind.
///
///     constexpr auto rules = layout_rules<kind_table>({{{Kind::Block}, block}, {{Kind::Call, Kind::Index}, tight}});
template <const KindTable& Table>
consteval std::array<LayoutRule, Table.size()> layout_rules(std::initializer_list<KindRule> rules) {
  std::array<LayoutRule, Table.size()> by_kind{};
  std::array<int, Table.size()> counts{};
  for (std::size_t i = 0; i < Table.size(); ++i) {
    for (const KindRule& rule : rules) {
      if (!rule.kinds.contains(static_cast<SyntaxKind>(i))) continue;
      by_kind[i] = rule.rule;
      ++counts[i];
    }
  }
  fmt_detail::check_rule_counts<Table>(counts, std::make_index_sequence<Table.size()>());
  return by_kind;
}

/// The rule that puts one space between all children.
void spaced(Layout& layout);
/// The rule that puts nothing between them.
void tight(Layout& layout);
/// The rule for `(a, b)`: two brackets around entries with a separator between each two. They stay on one line unless
/// the author broke it or it is too wide. Then each entry takes a line, and the last gets any `trailing_separator`.
void bracketed_list(Layout& layout);
/// The same with a space inside each bracket: `{ a, b }`.
void padded_list(Layout& layout);

/// What a directive is to conditional compilation.
enum class ConditionalPart : std::uint8_t { None, Opener, Branch, Closer };

/// How a language is formatted. Define it as a constant, with designated initializers.
struct Style {
  const Language& (*language)();
  /// From `layout_rules`.
  std::span<const LayoutRule> rules;
  /// The columns of one level, and between tab stops.
  std::uint8_t indent_width = 4;
  /// The column limit where the caller gives none; 0 is no limit.
  std::uint32_t max_width = 0;
  /// How many of the author's blank lines stay around comments, and between top-level items without a rule.
  std::uint8_t max_blank_lines = 1;
  /// The spaces before a comment that follows code on its line.
  std::uint8_t spaces_before_comment = 1;
  /// A doc comment that starts with this, such as "///", gets a space after it if it has none.
  std::string_view doc_marker{};
  /// The token that `Layout::trailing_separator` adds and drops.
  SyntaxKind trailing_separator{};
  /// The nodes that a range of lines selects, besides the top-level items.
  KindSet statements{};
  /// The block comments whose boxes end a line, as those of line comments do.
  KindSet comments_that_end_lines{};
  /// For a style in which a broken list changes the layout of the code around it. The rules run again with each group
  /// that was too wide forced, until all others fit.
  bool width_breaks_spread = false;
  /// Leaves a line as it is where no breaks would bring it within the column limit.
  bool breaks_only_to_fit = false;
  /// Whether `FormatOptions::indent` takes the place of `indent_width`.
  bool indent_is_settable = false;
  /// Keeps comments in a column where the author put them in one, and moves a block comment's lines together.
  bool keeps_comment_columns = false;
  /// For a language with conditional directives. One that the author wrote on one line stays there, and is spaced as
  /// the code in it. The directives of any other line up, or stay where they are beside disabled lines.
  ConditionalPart (*conditional_part)(std::string_view directive) = nullptr;
};

}  // namespace holly
