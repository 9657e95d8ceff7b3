#pragma once

// Lets {fmt} print nodes, tokens, typed views, trees, kinds and ranges. Each takes a string's width and alignment.

#include <fmt/format.h>
#include <holly/cst/tree.h>
#include <holly/cst/utf8.h>

#include <type_traits>

// Released programs had this through {fmt} 9, and later versions leave it out.
#include <algorithm>

// Lists of nodes are printed with `fmt::join`, which version 11 moved there.
#if FMT_VERSION >= 110000
#include <fmt/ranges.h>
#endif

namespace holly::detail {

/// Prints the string that `Self::to_text` makes of a value.
template <class Self>  // NOLINTNEXTLINE(bugprone-crtp-constructor-accessibility): only the formatters below use it.
struct FormatterOfText : ::fmt::formatter<std::string_view> {
  template <class T, class Context>
  auto format(const T& value, Context& context) const {
    return ::fmt::formatter<std::string_view>::format(static_cast<const Self&>(*this).to_text(value), context);
  }
};

}  // namespace holly::detail

/// `3..7`
template <>
struct fmt::formatter<holly::TextRange> : holly::detail::FormatterOfText<formatter<holly::TextRange>> {
  static std::string to_text(holly::TextRange range) { return fmt::format("{}..{}", range.start, range.end); }
};

/// A kind's name. Get the `KindInfo` from `element.info()` or from `kind_table[kind]`.
template <>
struct fmt::formatter<holly::KindInfo> : holly::detail::FormatterOfText<formatter<holly::KindInfo>> {
  static std::string_view to_text(const holly::KindInfo& kind) { return kind.name; }
};

/// `#12`: a bare kind knows no language, and so no name.
template <>
struct fmt::formatter<holly::SyntaxKind> : holly::detail::FormatterOfText<formatter<holly::SyntaxKind>> {
  static std::string to_text(holly::SyntaxKind kind) { return fmt::format("#{}", static_cast<unsigned>(kind)); }
};

/// The text itself.
template <>
struct fmt::formatter<holly::SyntaxText> : holly::detail::FormatterOfText<formatter<holly::SyntaxText>> {
  static std::string to_text(const holly::SyntaxText& text) { return text.to_string(); }
};

/// The whole text.
template <>
struct fmt::formatter<holly::SyntaxTree> : holly::detail::FormatterOfText<formatter<holly::SyntaxTree>> {
  static std::string to_text(const holly::SyntaxTree& tree) { return tree.text(); }
};

/// A node, token or typed view. `{}` gives its text; `{:?}` gives `CallExpr@3..7`, and a token's text after that.
template <class Element>
struct fmt::formatter<Element, char, std::enable_if_t<std::is_convertible_v<Element, holly::SyntaxElement>>>
    : holly::detail::FormatterOfText<formatter<Element>> {
  constexpr auto parse(format_parse_context& context) {
    describes_ = context.begin() != context.end() && *context.begin() == '?';
    return describes_ ? context.begin() + 1 : formatter<std::string_view>::parse(context);
  }

  [[nodiscard]] std::string to_text(const holly::SyntaxElement& element) const {
    if (!describes_) return element.text().to_string();
    const auto token = element.as_token();
    if (!token) return fmt::format("{}@{}", element.info(), element.range());
    return fmt::format("{}@{} \"{}\"", element.info(), element.range(), holly::escape_text(token->text()));
  }

 private:
  bool describes_ = false;
};
