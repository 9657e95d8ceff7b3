// Code that does not see the variables that are bound before it: what transforms a comprehension, and the arrows in
// a `proc`.

#include <algorithm>

#include "names_parts.h"

namespace holly::haskell::naming {
namespace {

/// Has the arrow `code` looked up from outside the nearest `proc` around it.
void leave_proc(const std::optional<AnyExpr>& code, Facts& out) {
  if (!code) return;
  for (const SyntaxNode proc : code->syntax().ancestors()) {
    if (proc.kind() == Kind::ProcExpr) return out.enclaves.push_back({code->syntax().range(), proc.range().start});
  }
}

/// Where the `by` or `using` of `transform` starts, or else where that ends. Where a build file and not a pragma turns
/// TransformListComp on, the parser has taken the word for a variable.
std::uint32_t start_of_clause(const SyntaxNode& transform, std::string_view keyword) {
  Preorder walk(transform);
  for (const auto [element, leaving] : walk) {
    if (!leaving && element.kind() == Kind::Comprehension) walk.skip_subtree();
    if (element.is_token() && element.as_token()->text() == keyword) return element.range().start;
  }
  return transform.range().end;
}

/// Whether `part`, which lies in a command with only commands around it, is one too or can hold some.
bool is_part_of_command(const SyntaxNode& part) {
  static constexpr KindSet with_commands{Kind::InfixExpr,  Kind::ParenExpr,   Kind::ArrowFormExpr,  Kind::ApplyExpr,
                                         Kind::LambdaExpr, Kind::LetExpr,     Kind::IfExpr,         Kind::CaseExpr,
                                         Kind::DoExpr,     Kind::Alternative, Kind::LambdaCaseExpr, Kind::GuardedBody,
                                         Kind::BindStmt,   Kind::RecStmt};
  if (!with_commands.contains(part.kind())) return false;
  const SyntaxNode parent = *part.parent();
  const auto is_first = [&] { return *parent.child_nodes().begin() == part; };
  switch (parent.kind()) {
    case Kind::ApplyExpr: return is_first();
    case Kind::ArrowFormExpr:
    case Kind::IfExpr:
    case Kind::CaseExpr: return !is_first();
    case Kind::GuardedBody: return part.range().end == parent.range().end;
    default: return true;
  }
}

}  // namespace

// then f    then f by key    then group by key using f. Only `key` sees the variables of the comprehension.
void describe_transform(const SyntaxNode& transform, Facts& out) {
  const std::uint32_t comprehension = transform.parent()->range().start;
  const auto [start, end] = transform.range();
  const std::uint32_t grouping = start_of_clause(transform, "using");
  out.enclaves.push_back({{start, std::min(start_of_clause(transform, "by"), grouping)}, comprehension});
  out.enclaves.push_back({{grouping, end}, comprehension});
}

// f -< x    x >- f. With a double tail, `f` does see the variables of the `proc`.
void describe_arrow_application(const ArrowApplyExpr& application, Facts& out) {
  if (has_child(application, {Kind::LeftTail})) leave_proc(application.left(), out);
  if (has_child(application, {Kind::RightTail})) leave_proc(application.right(), out);
}

// (| f command |)
void describe_arrow_form(const ArrowFormExpr& form, Facts& out) { leave_proc(form.form(), out); }

// command `f` command
void describe_command_operators(const SyntaxNode& proc, Facts& out) {
  Preorder walk(proc);
  for (const auto [element, leaving] : walk) {
    if (leaving || element.is_token() || element == proc) continue;
    if (element.kind() == Kind::Operator) out.enclaves.push_back({element.range(), proc.range().start});
    if (!is_part_of_command(*element.as_node())) walk.skip_subtree();
  }
}

}  // namespace holly::haskell::naming
