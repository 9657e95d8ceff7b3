#include <holly/fmt/style.h>
#include <holly/gruel/gruel.h>
#include <holly/gruel/style.h>

namespace holly::gruel {
namespace {

Indent inside(const Layout& l) { return Indent::level(l[0]); }
Indent level_with_start(const Layout& l) { return Indent::level(l[0], 0); }

/// Closes an empty pair of brackets at once, and gives whether it was one.
bool close_if_empty(Layout& l) {
  if (l.size() == 2) l.gap(1, Gap::none(level_with_start(l)).closing());
  return l.size() == 2;
}

// pub fn f(a: i32) -> i32 {}, let x: i32 = 1;
void words(Layout& l) {
  static constexpr KindSet touch_left{Kind::Colon,        Kind::Semicolon, Kind::ParamList, Kind::TypeList,
                                      Kind::TuplePattern, Kind::LParen,    Kind::RParen,    Kind::RBracket};
  static constexpr KindSet touch_right{Kind::LParen, Kind::LBracket};
  static constexpr KindSet bodies{Kind::Block, Kind::ArmList, Kind::FieldList, Kind::VariantList, Kind::FnList};
  const bool directives_take_lines = !Kinds::AnyType.contains(l.kind()) || l.parent_kind() == Kind::ExprStmt;
  for (std::size_t i = 1; i < l.size(); ++i) {
    const bool is_pattern = l[i].kind == Kind::TuplePattern && l.kind() != Kind::PathPattern;
    if (l[i - 1].kind == Kind::Directive && directives_take_lines) {
      l.gap(i, Gap::line(level_with_start(l)));
    } else if ((touch_left.contains(l[i].kind) && !is_pattern) || touch_right.contains(l[i - 1].kind)) {
      l.gap(i, Gap::none());
    } else if (bodies.contains(l[i].kind) || l[i].kind == Kind::ElseKw) {
      l.gap(i, Gap::space(level_with_start(l)));
      l.rebase(l[i], l[0]);
    }
  }
}

// A statement or a member a line.
void body(Layout& l) {
  if (close_if_empty(l)) return;
  for (std::size_t i = 1; i + 1 < l.size(); ++i) l.gap(i, Gap::blank_lines(0, i == 1 ? 0 : 1, inside(l)));
  l.gap(l.size() - 1, Gap::line(level_with_start(l)).closing());
}

/// Whether the comma after a list's only entry is what makes it a tuple.
bool is_one_tuple(const Layout& l) {
  static constexpr KindSet tuples{Kind::TupleExpr, Kind::TupleType, Kind::TuplePattern};
  return tuples.contains(l.kind()) && l.parent_kind() != Kind::PathPattern && l.size() == 4;
}

bool takes_trailing_comma(const Layout& l) {
  const bool compiler_rejects_it = l.kind() == Kind::ParamList || l.kind() == Kind::ArrayExpr ||
                                   (l.kind() == Kind::ArgList && l.parent_kind() == Kind::CallExpr);
  return !compiler_rejects_it || l.options().trailing_commas == TrailingCommas::All;
}

// (a, b) or { a, b }: on one line, or an entry a line. Methods follow the entries of a struct or an enum.
void comma_list(Layout& l) {
  if (close_if_empty(l)) return;
  const std::size_t closer = l.size() - 1;
  const std::size_t end_of_entries = std::min(l.find(Kind::Fn), closer);
  const Group group = l.group(0, closer, l.had_line_end() || l.kind() == Kind::ArmList || end_of_entries < closer);
  const std::uint8_t padding = l[0].kind == Kind::LBrace ? 1 : 0;
  l.gap(1, group.gap(padding, inside(l)));
  for (std::size_t i = 2; i < closer; ++i) {
    l.gap(i, l[i].kind == Kind::Comma ? Gap::none() : group.gap(1, inside(l), 1));
  }
  l.gap(closer, group.gap(padding, level_with_start(l)).closing());
  if (!is_one_tuple(l)) l.trailing_separator(end_of_entries, takes_trailing_comma(l));
}

// (a), a[i]
void bracketed(Layout& l) {
  tight(l);
  l.gap(l.size() - 1, Gap::none(level_with_start(l)).closing());
}

// a + b, with the author's line breaks one level in
void binary(Layout& l) {
  if (l.parent_kind() == Kind::BinaryExpr) {
    l.dissolve();
  } else {
    l.gaps(Gap::as_written());
  }
}

// -a, &mut a. Two ampersands must not become `&&`.
void unary(Layout& l) {
  const bool would_fuse = l[0].kind == Kind::Amp && l.first_token_kind(l[1]) == Kind::Amp;
  if (!would_fuse) l.gap(1, Gap::none());
}

// a.b, with the author's line break before the dot. `t.0 .1` must not become a float.
void field(Layout& l) {
  const bool would_fuse = l.last_token_kind(l[0]) == Kind::Int && l.back().kind == Kind::Int;
  l.gap(1, Gap::as_written({}, would_fuse ? 1 : 0));
  l.gap(2, Gap::none());
}

// 1 .. n, 1.., ..n
void range(Layout& l) {
  if (l.size() == 2) tight(l);
}

void source_file(Layout& l) {
  for (std::size_t i = 2; i + 1 < l.size(); ++i) l.gap(i, Gap::blank_lines(1, 1, Indent::margin()));
}

constexpr KindSet one_token{Kind::PrimitiveType, Kind::NeverType, Kind::WildcardPattern,
                            Kind::RestPattern,   Kind::Literal,   Kind::NameRef,
                            Kind::SelfExpr,      Kind::BreakExpr, Kind::ContinueExpr};

constexpr auto rules = layout_rules<kind_table>({
    {{Kind::SourceFile}, source_file},
    {Kinds::AnyItem | Kinds::AnyParam | Kinds::AnyStmt | Kinds::AnyArm, words},
    {{Kind::Field, Kind::Variant, Kind::FieldInit, Kind::FieldPattern, Kind::PathPattern, Kind::ArrayType,
      Kind::StructType, Kind::EnumType, Kind::InterfaceType, Kind::FnExpr, Kind::ComptimeExpr, Kind::CheckedExpr,
      Kind::IfExpr, Kind::WhileExpr, Kind::LoopExpr, Kind::MatchExpr},
     words},
    {{Kind::Block, Kind::FnList}, body},
    {{Kind::ParamList, Kind::FieldList, Kind::VariantList, Kind::TypeList, Kind::TupleType, Kind::TuplePattern,
      Kind::FieldPatternList, Kind::TupleExpr, Kind::ArrayExpr, Kind::ArgList, Kind::FieldInitList, Kind::ArmList},
     comma_list},
    {{Kind::ParenExpr, Kind::IndexExpr}, bracketed},
    {{Kind::BinaryExpr}, binary},
    {{Kind::UnaryExpr}, unary},
    {{Kind::FieldExpr}, field},
    {{Kind::RangeExpr}, range},
    {{Kind::BindingPattern, Kind::StructExpr, Kind::ReturnExpr}, spaced},
    {one_token | KindSet{Kind::Directive, Kind::NamedType, Kind::LiteralPattern, Kind::CallExpr, Kind::IntrinsicCall,
                         Kind::PathExpr},
     tight},
});

constexpr Style gruel_style{
    .language = language,
    .rules = rules,
    .spaces_before_comment = 2,
    .doc_marker = "///",
    .trailing_separator = Kind::Comma,
    .statements = Kinds::AnyStmt | KindSet{Kind::Fn, Kind::MatchArm},
    .keeps_comment_columns = true,
};

}  // namespace

const Style& style() { return gruel_style; }

}  // namespace holly::gruel
