#include "tally.h"

namespace tally {
namespace {

using holly::Gap;
using holly::Indent;
using holly::Layout;

// One statement a line, and a blank line around each function.
void source_file(Layout& l) {
  for (std::size_t i = 2; i + 1 < l.size(); ++i) {
    const bool at_function = l[i - 1].kind == Kind::Function || l[i].kind == Kind::Function;
    l.gap(i, Gap::blank_lines(at_function ? 1 : 0, 1, Indent::margin()));
  }
}

// {} or a statement a line
void block(Layout& l) {
  const std::size_t close = l.size() - 1;
  for (std::size_t i = 1; i < close; ++i) l.gap(i, Gap::blank_lines(0, i == 1 ? 0 : 1, Indent::level(l[0])));
  const Indent outside = Indent::level(l[0], 0);
  l.gap(close, (close == 1 ? Gap::none(outside) : Gap::line(outside)).closing());
}

// fn double(x) {
void function(Layout& l) { l.gap(l.find(Kind::ParamList), Gap::none()); }

// let x = 1;
void simple_statement(Layout& l) { l.gap(l.find(Kind::Semicolon), Gap::none()); }

// a + b, where a line end before the operator stays
void binary(Layout& l) { l.gap(1, Gap::as_written()); }

constexpr auto rules = holly::layout_rules<kind_table>({
    {{Kind::SourceFile}, source_file},
    {{Kind::Block}, block},
    {{Kind::ParamList, Kind::ArgList}, holly::bracketed_list},
    {{Kind::Function}, function},
    {{Kind::LetStmt, Kind::ReturnStmt, Kind::ExprStmt}, simple_statement},
    {{Kind::BinaryExpr}, binary},
    {{Kind::IfStmt}, holly::spaced},
    {{Kind::Param, Kind::Literal, Kind::Template, Kind::NameRef, Kind::ParenExpr, Kind::NegateExpr, Kind::CallExpr},
     holly::tight},
});

constexpr holly::Style tally_style{
    .language = language,
    .rules = rules,
    .max_width = 80,
    .trailing_separator = Kind::Comma,
    .statements = Kinds::AnyStmt,
};

}  // namespace

const holly::Style& style() { return tally_style; }

}  // namespace tally
