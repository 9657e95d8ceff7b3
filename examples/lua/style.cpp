#include "lua.h"

namespace lua {
namespace {

using holly::Gap;
using holly::Indent;
using holly::Layout;

Indent inside(const Layout& l) { return Indent::level(l[0]); }
Indent outside(const Layout& l) { return Indent::level(l[0], 0); }

// A statement a line.
void statements(Layout& l) {
  const Indent indent = l.kind() == Kind::Chunk ? Indent::margin() : outside(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (l[i - 1].kind == Kind::Eof || l[i].kind == Kind::Eof) continue;
    l.gap(i, l[i].kind == Kind::EmptyStmt ? Gap::none(indent) : Gap::blank_lines(0, 1, indent));
  }
}

// local a <const>, b = f(x, y), t[k], where the author's line ends stay
void words(Layout& l) {
  static constexpr holly::KindSet both{Kind::Dot, Kind::Colon, Kind::ColonColon, Kind::LBracket};
  static constexpr auto touch_next = both | holly::KindSet{Kind::LParen, Kind::Lt};
  static constexpr auto touch_previous =
      both | holly::KindSet{Kind::Comma, Kind::Semicolon, Kind::Gt, Kind::ArgList, Kind::Method, Kind::FunctionBody};
  // The brackets of `t[ [[key]] ]` must not become those of the long string.
  const bool pads_brackets = l.text(l[l.find(Kind::LBracket) + 1]).starts_with('[');
  for (std::size_t i = 1; i < l.size(); ++i) {
    const bool closes = l[i].kind == Kind::RParen || l[i].kind == Kind::RBracket;
    const bool touches = closes || touch_next.contains(l[i - 1].kind) || touch_previous.contains(l[i].kind);
    const bool is_padded = pads_brackets && (l[i - 1].kind == Kind::LBracket || l[i].kind == Kind::RBracket);
    const std::uint8_t spaces = touches && !is_padded ? 0 : 1;
    l.gap(i, closes ? Gap::as_written(outside(l), spaces).closing() : Gap::as_written({}, spaces));
  }
}

// if a then b() else c() end, on one line where the author had it so
void compound(Layout& l) {
  static constexpr holly::KindSet ends{Kind::ElseifKw, Kind::ElseKw, Kind::Else, Kind::UntilKw, Kind::EndKw};
  const holly::Group group = l.group(0, l.size() - 1, l.had_line_end());
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (l[i].kind == Kind::Comma) l.gap(i, Gap::none());
    if (l[i].kind == Kind::Block) l.gap(i, group.gap(1, inside(l)));
    if (ends.contains(l[i].kind)) l.gap(i, group.gap(1, outside(l)).closing());
  }
}

void branch(Layout& l) { l.dissolve(); }

// a + b, with the author's line ends one level in
void binary(Layout& l) { l.parent_kind() == Kind::BinaryExpr ? l.dissolve() : l.gaps(Gap::as_written()); }

// -a, not a. Two minus signs must not start a comment.
void unary(Layout& l) {
  const bool would_fuse = l[0].kind == Kind::Minus && l.first_token_kind(l[1]) == Kind::Minus;
  if (l[0].kind != Kind::NotKw && !would_fuse) holly::tight(l);
}

constexpr holly::KindSet compounds{Kind::DoStmt, Kind::WhileStmt, Kind::RepeatStmt,
                                   Kind::IfStmt, Kind::ForStmt,   Kind::FunctionBody};

constexpr auto rules = holly::layout_rules<kind_table>({
    {{Kind::Chunk, Kind::Block}, statements},
    {compounds, compound},
    {{Kind::If, Kind::ElseIf, Kind::Else}, branch},
    {(Kinds::AnyStmt - compounds) | Kinds::AnySuffixed, words},
    {{Kind::ReturnStmt, Kind::LoopName, Kind::Method, Kind::ParamList, Kind::Param, Kind::LocalName, Kind::Literal,
      Kind::FunctionExpr, Kind::ArgList, Kind::NamedField, Kind::KeyedField},
     words},
    {{Kind::Table}, holly::padded_list},
    {{Kind::UnaryExpr}, unary},
    {{Kind::BinaryExpr}, binary},
});

constexpr holly::Style lua_style{
    .language = language,
    .rules = rules,
    .indent_width = 2,
    .max_width = 120,
    .trailing_separator = Kind::Comma,
    .statements = Kinds::AnyStmt,
    .indent_is_settable = true,
};

}  // namespace

const holly::Style& style() { return lua_style; }

}  // namespace lua
