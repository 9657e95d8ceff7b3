#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/style.h>

#include "preprocessor.h"

namespace holly::dwscript {
namespace {

constexpr std::uint8_t max_blank_lines = 2;

/// A new line, `levels` in from the one on which the node starts, after the author's blank lines.
Gap new_line(const Layout& l, int levels) { return Gap::blank_lines(0, max_blank_lines, Indent::level(l[0], levels)); }

// Within a line.

/// The spacing that every rule starts from: `Name<T>(a, b: Integer): TFoo.TBar;`.
void phrase(Layout& l) {
  static constexpr KindSet touch_previous{
      Kind::Comma,       Kind::Semicolon,      Kind::Colon,       Kind::Dot,          Kind::DotDot,
      Kind::RParen,      Kind::RBracket,       Kind::LBracket,    Kind::ArgList,      Kind::ParamList,
      Kind::ArrayBounds, Kind::IndexParamList, Kind::TypeArgList, Kind::TypeParamList};
  static constexpr KindSet touch_next{Kind::LParen, Kind::LBracket, Kind::Dot, Kind::DotDot, Kind::Qualifier};
  for (std::size_t i = 1; i < l.size(); ++i) {
    const SyntaxKind left = l[i - 1].kind;
    if (touch_previous.contains(l[i].kind) || touch_next.contains(left)) {
      l.gap(i, Gap::none());
    } else if (left == Kind::Attribute) {
      l.gap(i, Gap::as_written(Indent::level(l[0], 0)));
    } else if (left == Kind::Comma) {
      l.gap(i, Gap::as_written());
    }
  }
}

/// The author's line end before the child at `index`, or else one where the children up to `last` would not fit.
void break_to_fit(Layout& l, std::size_t index, std::size_t last, std::uint8_t spaces = 1) {
  const bool as_written = l.had_line_end_between(l[index - 1], l[index]);
  l.gap(index, as_written ? Gap::as_written({}, spaces) : l.fill(last).gap(spaces, {}));
}

// total := a + b
void assignment(Layout& l) {
  static constexpr KindSet operators{Kind::Assign,     Kind::Eq,          Kind::PlusAssign, Kind::MinusAssign,
                                     Kind::StarAssign, Kind::SlashAssign, Kind::CaretAssign};
  phrase(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (l[i - 1].kind == Kind::Comma) l.gap(i, Gap::as_written(Indent::under(l[0])));
    // A value that the author started on a line of its own stays there, unless it fits on the line above.
    if (!operators.contains(l[i - 1].kind) || !l.had_line_end_between(l[i - 1], l[i])) continue;
    l.gap(i, l.group(i, i, false).gap(1, {}));
  }
}

// a + b, a not in b. An operand holds all the tighter operators, so the loosest breaks first.
void binary_expr(Layout& l) {
  const std::size_t right = l.size() - 1;
  l.gap(1, Gap::as_written());
  if (l.had_line_end_between(l[0], l[1])) {
    l.gap(right, Gap::as_written());
  } else {
    break_to_fit(l, right, right);
  }
}

// if a then b else if c then d else e
void if_expr(Layout& l) {
  l.gaps(Gap::as_written());
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (l[i].kind == Kind::ElseIfValue) break_to_fit(l, i, i);
    if (l[i].kind == Kind::ElseKw) break_to_fit(l, i, i + 1);
  }
}

// (a), or with lines of their own for the brackets where the author gave them those around several lines
void paren_expr(Layout& l) {
  tight(l);
  if (l[1].one_line() || !l.had_line_end_between(l[0], l[1])) return;
  l.gap(1, Gap::line(Indent::level(l[0])));
  l.gap(2, Gap::line(Indent::level(l[0], 0)).closing());
}

// -a, not a, - -a
void unary_expr(Layout& l) {
  static constexpr KindSet words{Kind::NotKw, Kind::OldKw, Kind::AwaitKw};
  static constexpr KindSet signs{Kind::Plus, Kind::Minus, Kind::PlusPlus, Kind::MinusMinus};
  if (!words.contains(l[0].kind) && !signs.contains(l.first_token_kind(l[1]))) tight(l);
}

// list.Count
void member_expr(Layout& l) {
  // The compiler reads `1.` as the start of a float.
  const bool after_digits =
      l[0].kind == Kind::Literal && l.text(l[0]).find_first_not_of("0123456789_") == std::string_view::npos;
  if (l[0].kind == Kind::CallExpr) {
    break_to_fit(l, 1, 2, 0);
  } else {
    l.gap(1, Gap::as_written({}, after_digits ? 1 : 0));
  }
  l.gap(2, Gap::none());
}

// <TKey, TValue>
void angle_list(Layout& l) {
  phrase(l);
  l.gap(1, Gap::none());
  const std::size_t closer = l.size() - 1;
  // The compiler needs the space in `> >`.
  const bool keeps_space = l.last_token_kind(l[closer - 1]) == Kind::Greater && !l.touched_previous(l[closer]);
  l.gap(closer, keeps_space ? Gap::space() : Gap::none());
}

// const a, b: Integer
void param(Layout& l) {
  phrase(l);
  for (std::size_t i = 2; i < l.size(); ++i) {
    if (l[i - 1].kind == Kind::Comma) l.gap(i, Gap::space(Indent::level(l[0], 0)));
  }
}

// exit(1), exit 1
void exit_stmt(Layout& l) {
  phrase(l);
  if (l[1].kind == Kind::ParenExpr) l.gap(1, Gap::none());
}

// property Size: Integer read FSize write SetSize;
void property_decl(Layout& l) {
  static constexpr KindSet clauses{Kind::IndexClause, Kind::ReadClause, Kind::WriteClause, Kind::DefaultClause,
                                   Kind::DescriptionClause};
  phrase(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (clauses.contains(l[i].kind)) break_to_fit(l, i, i);
  }
}

// Lists.

bool is_separator(const Box& box) { return box.kind == Kind::Comma || box.kind == Kind::Semicolon; }

/// Puts the brackets of a list, of which the first is at `opener`, on lines apart from its entries if the author broke
/// the list or it does not fit.
Group open_and_close(Layout& l, std::size_t opener) {
  const std::size_t closer = l.size() - 1;
  const Group group = l.group(opener, closer, l.had_line_end(l[opener], l[closer]));
  l.gap(opener + 1, group.gap(0, Indent::level(l[opener])));
  l.gap(closer, group.gap(0, Indent::level(l[opener], 0)).closing());
  return group;
}

// (a, b), or an entry a line
void entry_list(Layout& l) {
  tight(l);
  if (l.size() == 2 && !Layout::has_comments(l[0], l[1])) return;
  const Group group = open_and_close(l, 0);
  for (std::size_t i = 2; i + 1 < l.size(); ++i) {
    if (is_separator(l[i - 1])) l.gap(i, group.gap(1, Indent::level(l[0]), max_blank_lines));
  }
}

/// Keeps the author's rows of entries, and starts another where one would pass the column limit.
void fill_rows(Layout& l, std::size_t end) {
  for (std::size_t i = 2; i < end; ++i) {
    if (!is_separator(l[i - 1])) continue;
    const Group row = l.group(i, i, l.had_line_end_between(l[i - 2], l[i]));
    l.gap(i, row.gap(1, Indent::level(l[0]), max_blank_lines));
  }
}

// [1, 2, 3], whose rows may mean something, as in a table
void filled_list(Layout& l) {
  phrase(l);
  if (l.size() == 2 && !Layout::has_comments(l[0], l[1])) return;
  const bool has_keyword = l[0].kind == Kind::EnumKw || l[0].kind == Kind::FlagsKw;
  open_and_close(l, has_keyword ? 1 : 0);
  fill_rows(l, l.size() - 1);
}

// uses Lists, Shapes;
void uses_clause(Layout& l) {
  phrase(l);
  l.gap(1, Gap::as_written());
  fill_rows(l, l.size());
}

// Lines.

/// An empty statement is a `;`, before which nothing stands.
bool is_extra_semicolon(const Layout& l, std::size_t index) {
  return l[index].kind == Kind::EmptyStmt && l.last_token_kind(l[index - 1]) == Kind::Semicolon;
}

/// A comment that the author indented under the last declaration of a section stays with that section.
void keep_comments_in_section(Layout& l, std::size_t index) {
  static constexpr KindSet sections{Kind::VarSection, Kind::ConstSection, Kind::ResourceStringSection,
                                    Kind::TypeSection};
  const Box& above = l[index - 1];
  if (sections.contains(above.kind) && !above.one_line()) l.indent_last_comments(index, Indent::level(above));
}

/// Gives each child that is one of `items` a line, one level in, and the words that divide or close them a line level
/// with the first.
void indent_items(Layout& l, const KindSet& items) {
  static constexpr KindSet closers{Kind::EndKw, Kind::UntilKw, Kind::ExceptClause, Kind::FinallyClause,
                                   Kind::EnsureClause};
  phrase(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (closers.contains(l[i].kind)) l.gap(i, new_line(l, 0).closing());
    if (!items.contains(l[i].kind)) continue;
    l.gap(i, is_extra_semicolon(l, i) ? Gap::none() : new_line(l, 1));
    keep_comments_in_section(l, i);
    if (l[i - 1].kind == Kind::CaseBranch) l.indent_last_comments(i, Indent::level(l[0], 2));
  }
}

// begin a; b; end
void block(Layout& l) {
  static constexpr KindSet items =
      Kinds::AnyBlockItem | KindSet{Kind::CaseBranch, Kind::ElseBranch, Kind::ExceptionHandler, Kind::Condition};
  indent_items(l, items);
}

/// Puts a `begin`, or the `else` after an `end`, level with the statement that it belongs to, or on the line before.
void place_block_word(Layout& l, std::size_t index) {
  const bool comment_ends_line =
      Layout::has_comments(l[index - 1], l[index]) && l.had_line_end_between(l[index - 1], l[index]);
  if (l.options().block_opener == BlockOpener::OwnLine || comment_ends_line) return l.gap(index, new_line(l, 0));
  l.gap(index, Gap::space(Indent::level(l[0], 0)));
}

// else a; b;
void else_branch(Layout& l) {
  block(l);
  if (l.size() == 2 && l[1].kind == Kind::Block) place_block_word(l, 1);
}

// if a then b else c
void control(Layout& l) {
  if (l.kind() == Kind::ElseIfClause || l.kind() == Kind::ElseClause) return l.dissolve();
  phrase(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    const bool is_else = l.first_token_kind(l[i]) == Kind::ElseKw;
    if (l[i].kind == Kind::Block || (is_else && l[i - 1].kind == Kind::Block)) {
      place_block_word(l, i);
    } else if (is_else) {
      l.gap(i, new_line(l, 0));
      l.indent_last_comments(i, Indent::level(l[0]));
    } else if (Kinds::AnyStmt.contains(l[i].kind)) {
      l.gap(i, new_line(l, 1));
    }
    // After a condition of several lines, the block still counts from the first.
    if (l[i].kind == Kind::Block && l.options().block_opener == BlockOpener::SameLine) l.rebase(l[i], l[0]);
  }
}

// 1, 2: a;
void case_branch(Layout& l) {
  control(l);
  for (std::size_t i = 2; i < l.size(); ++i) {
    if (l[i - 1].kind == Kind::Comma) l.gap(i, Gap::as_written(Indent::level(l[0], 0)));
  }
}

/// The body holds the whitespace after `asm`.
void asm_stmt(Layout& l) {
  tight(l);
  l.gap(l.find(Kind::EndKw), Gap::as_written(Indent::level(l[0], 0)));
}

// var a: Integer; b: String;
void section(Layout& l) {
  static constexpr KindSet declarations{Kind::VarDecl, Kind::ConstDecl, Kind::TypeDecl};
  const std::size_t last = l.size() - 1;
  const bool stays_on_line = !declarations.contains(l[last - 1].kind) &&
                             !l.had_line_end_between(l[last - 1], l[last]) &&
                             l.first_token_kind(l[last]) != Kind::LBracket;
  indent_items(l, stays_on_line ? KindSet{} : declarations);
}

// class(TShape) private FSize: Integer; end
void type_with_members(Layout& l) {
  static constexpr KindSet members = Kinds::AnyMember | KindSet{Kind::Guid};
  indent_items(l, members);
  for (std::size_t i = 2; i < l.size(); ++i) {
    if (l[i - 1].kind != Kind::VisibilitySection) continue;
    // A comment or an include under a visibility word with no members stands for them.
    if (l[i - 1].one_line() && l[i].kind == Kind::VisibilitySection) l.gap(i, new_line(l, 1).closing());
    l.indent_last_comments(i, Indent::level(l[0], 2), l[i - 1]);
  }
  const std::size_t last = l.size() - 1;
  if (l[last].kind == Kind::EndKw && !members.contains(l[last - 1].kind) &&
      !l.had_line_end_between(l[last - 1], l[last])) {
    l.gap(last, Gap::space(Indent::level(l[0], 0)));
  }
  const std::size_t ancestors = l.find(Kind::AncestorList);
  if (l[ancestors - 1].kind != Kind::ClassTrait) l.gap(ancestors, Gap::none());
}

// procedure Run; overload; var i: Integer; begin end;
void routine(Layout& l) {
  static constexpr KindSet parts = Kinds::AnyDecl | KindSet{Kind::RequireClause, Kind::Block};
  phrase(l);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (!parts.contains(l[i].kind)) continue;
    l.gap(i, new_line(l, l[i].kind == Kind::RoutineDecl ? 1 : 0));
    keep_comments_in_section(l, i);
  }
}

/// The statements of `initialization` and `finalization` are one level in.
void source_file(Layout& l) {
  bool indented = false;
  for (std::size_t i = 1; i < l.size(); ++i) {
    static constexpr KindSet section_ends{Kind::SectionHeader, Kind::UnitEnd, Kind::UnitEndWithoutDot, Kind::Eof};
    const bool ends_section = section_ends.contains(l[i].kind);
    const Gap line = Gap::blank_lines(0, max_blank_lines, Indent::margin(indented && !ends_section ? 1 : 0));
    l.gap(i, is_extra_semicolon(l, i) ? Gap::none() : line);
    keep_comments_in_section(l, i);
    if (!ends_section) continue;
    if (indented) l.indent_last_comments(i, Indent::margin(1));
    const SyntaxKind keyword = l.first_token_kind(l[i]);
    indented = keyword == Kind::InitializationKw || keyword == Kind::FinalizationKw;
  }
}

constexpr auto rules = layout_rules<kind_table>({
    {{Kind::SourceFile}, source_file},
    {{Kind::ProgramHeader, Kind::UnitHeader, Kind::SectionHeader, Kind::UnitEnd, Kind::QualifiedName}, phrase},
    {{Kind::UnitEndWithoutDot}, phrase},
    {{Kind::UsesClause}, uses_clause},

    {{Kind::VarSection, Kind::ConstSection, Kind::ResourceStringSection, Kind::TypeSection}, section},
    {{Kind::VarDecl, Kind::ConstDecl, Kind::FieldDecl, Kind::AssignStmt}, assignment},
    {{Kind::TypeDecl, Kind::ExternalName, Kind::Deprecation, Kind::Attribute, Kind::TypeParam}, phrase},
    {{Kind::RecordConstraint, Kind::OperatorDecl, Kind::OperandList, Kind::ClassOperatorDecl}, phrase},
    {{Kind::TypeParamList, Kind::TypeArgList}, angle_list},

    {{Kind::RoutineDecl, Kind::AnonymousRoutine}, routine},
    {{Kind::ParamList, Kind::IndexParamList, Kind::ArgList}, entry_list},
    {{Kind::Param}, param},
    {{Kind::Qualifier, Kind::Modifier, Kind::Condition}, phrase},
    {{Kind::RequireClause, Kind::EnsureClause}, block},

    {{Kind::NamedType, Kind::ArrayType, Kind::ArrayBounds, Kind::SetType, Kind::EnumValue, Kind::FunctionType}, phrase},
    {{Kind::ClassOfType, Kind::ClassTrait, Kind::AncestorList, Kind::Guid}, phrase},
    {{Kind::ClassType, Kind::RecordType, Kind::InterfaceType, Kind::HelperType}, type_with_members},
    {{Kind::VisibilitySection, Kind::AnonymousRecord, Kind::AnonymousClass}, type_with_members},
    {{Kind::PropertyDecl}, property_decl},
    {{Kind::IndexClause, Kind::ReadClause, Kind::WriteClause, Kind::DefaultClause, Kind::DescriptionClause}, phrase},

    {{Kind::Block, Kind::CaseStmt, Kind::RepeatStmt, Kind::TryStmt, Kind::ExceptClause, Kind::FinallyClause}, block},
    {{Kind::IfStmt, Kind::ElseIfClause, Kind::ElseClause, Kind::ExceptionHandler}, control},
    {{Kind::ForStmt, Kind::ForInStmt, Kind::WhileStmt, Kind::WithStmt}, control},
    {{Kind::CaseBranch}, case_branch},
    {{Kind::ElseBranch}, else_branch},
    {{Kind::ExprStmt, Kind::RaiseStmt, Kind::BreakStmt, Kind::ContinueStmt, Kind::EmptyStmt}, phrase},
    {{Kind::ExitStmt}, exit_stmt},
    {{Kind::AsmStmt}, asm_stmt},

    {{Kind::Literal, Kind::NameRef, Kind::GenericRef, Kind::CallExpr, Kind::IndexExpr}, phrase},
    {{Kind::ParenExpr}, paren_expr},
    {{Kind::NewExpr, Kind::NewArrayExpr, Kind::InheritedExpr, Kind::Range, Kind::FieldValue}, phrase},
    {{Kind::MemberExpr}, member_expr},
    {{Kind::UnaryExpr}, unary_expr},
    {{Kind::BinaryExpr, Kind::NotInExpr}, binary_expr},
    {{Kind::IfExpr, Kind::ElseIfValue}, if_expr},
    {{Kind::ArrayLiteral, Kind::RecordLiteral, Kind::EnumType}, filled_list},
    {{Kind::LambdaExpr}, block},
});

ConditionalPart conditional_part(std::string_view directive) {
  const DirectiveKind kind = classify_directive(directive);
  if (kind == DirectiveKind::EndIf) return ConditionalPart::Closer;
  if (ends_branch(kind)) return ConditionalPart::Branch;
  return opens_conditional(kind) ? ConditionalPart::Opener : ConditionalPart::None;
}

constexpr Style dwscript_style{
    .language = language,
    .rules = rules,
    .max_width = 100,
    .max_blank_lines = max_blank_lines,
    .statements = Kinds::AnyStmt | (Kinds::AnyMember - KindSet{Kind::VisibilitySection}) |
                  KindSet{Kind::VarDecl, Kind::ConstDecl, Kind::TypeDecl, Kind::CaseBranch, Kind::ExceptionHandler},
    .breaks_only_to_fit = true,
    .indent_is_settable = true,
    .keeps_comment_columns = true,
    .conditional_part = conditional_part,
};

}  // namespace

const Style& style() { return dwscript_style; }

}  // namespace holly::dwscript
