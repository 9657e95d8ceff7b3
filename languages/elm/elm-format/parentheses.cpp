// elm-format's parentheses go by the shape of the code, not by precedence: those around a chain of operators inside
// another stay whatever the operators, and `Just x :: rest` gains some.

#include "rewrites.h"

namespace holly::elm::rewrites {
namespace {

SyntaxNode first_node_of(const SyntaxNode& node) { return *node.child_nodes().begin(); }
bool starts_parent(const SyntaxNode& node) { return !node.previous_sibling(); }
bool ends_parent(const SyntaxNode& node) { return !node.next_sibling(); }

/// The trivia directly inside a pair of parentheses.
struct Padding {
  bool comments_before = false;
  bool comments_after = false;
  bool has_line_end = false;

  explicit Padding(const SyntaxNode& parentheses) {
    bool is_after = false;
    for (const SyntaxElement child : parentheses.children()) {
      is_after = is_after || child.is_node();
      has_line_end = has_line_end || is_line_end(child);
      if (comment_kinds.contains(child.kind())) (is_after ? comments_after : comments_before) = true;
    }
  }

  [[nodiscard]] bool has_comments() const { return comments_before || comments_after; }
};

/// What is in `parentheses`, and in any further ones that have no comments.
SyntaxNode content_of(const SyntaxNode& parentheses) {
  SyntaxNode inner = first_node_of(parentheses);
  while (parenthesized_kinds.contains(inner.kind()) && !Padding(inner).has_comments()) inner = first_node_of(inner);
  return inner;
}

/// Whether spaces separate its parts, with no brackets around them.
bool is_phrase(const SyntaxNode& node) {
  switch (node.kind()) {
    case Kind::CallExpr:
    case Kind::BinaryExpr:
    case Kind::ConsPattern:
    case Kind::AliasPattern:
    case Kind::FunctionType: return true;
    case Kind::ConstructorPattern:
    case Kind::NamedType: return node.last_child()->is_node();
    default: return open_ended_kinds.contains(node.kind());
  }
}

/// Whether `operand` is the last of its chain, and follows `<|`.
bool ends_left_pipe(const SyntaxNode& operand) {
  if (!ends_parent(operand)) return false;
  SyntaxNode link = *operand.parent();
  const auto is_pipe = [](const SyntaxElement& child) { return child.kind() == Kind::LeftPipe; };
  if (std::ranges::none_of(link.children(), is_pipe)) return false;
  for (; link.parent()->kind() == Kind::BinaryExpr; link = *link.parent()) {
    if (!ends_parent(link)) return false;
  }
  return true;
}

/// elm-format drops the parentheses of `(Just).name` or `(-a).name` too, and so changes the code.
bool can_take_field(const SyntaxNode& content) {
  static constexpr KindSet bare{Kind::Literal, Kind::ListExpr, Kind::Accessor, Kind::NegateExpr};
  if (content.kind() == Kind::NameRef) return content.last_child()->kind() == Kind::LowerName;
  return !is_phrase(content) && !bare.contains(content.kind());
}

/// At the top level, only a name or a bracket can.
bool can_start_definition(const SyntaxNode& pattern, const SyntaxNode& definition) {
  static constexpr KindSet starters{Kind::NamePattern, Kind::TuplePattern, Kind::RecordPattern, Kind::ParenPattern,
                                    Kind::UnitPattern};
  return definition.parent()->kind() == Kind::SourceFile ? starters.contains(pattern.kind()) : !is_phrase(pattern);
}

/// Whether `content` has parentheses when it stands where `place` does.
bool needs_parentheses(const SyntaxNode& content, const SyntaxNode& place) {
  const SyntaxKind kind = content.kind();
  if (kind == Kind::LiteralPattern) return content.first_child()->kind() == Kind::Minus;
  switch (place.parent()->kind()) {
    case Kind::CallExpr: return is_phrase(content) && (kind != Kind::CallExpr || !starts_parent(place));
    case Kind::BinaryExpr:
      return kind == Kind::BinaryExpr || (open_ended_kinds.contains(kind) && !ends_left_pipe(place));
    // Without them, `-(-a)` would start a comment.
    case Kind::NegateExpr: return is_phrase(content) || kind == Kind::NegateExpr || kind == Kind::Accessor;
    case Kind::FieldAccess: return !can_take_field(content);
    case Kind::FunctionType: return kind == Kind::FunctionType;
    case Kind::NamedType:
    case Kind::Variant:
    case Kind::ConstructorPattern:
    case Kind::ConsPattern:
    case Kind::AliasPattern: return is_phrase(content);
    case Kind::DestructuringDecl: return starts_parent(place) && !can_start_definition(content, *place.parent());
    case Kind::ValueDecl:
    case Kind::LambdaExpr: return is_phrase(content) && !ends_parent(place);
    default: return false;
  }
}

/// Whether the node around `place` lays out the comments on both sides of it as parentheses would.
bool parent_takes_comments(const SyntaxNode& place) {
  static constexpr KindSet with_subject{Kind::IfExpr, Kind::ElseIf, Kind::CaseExpr};
  const SyntaxNode parent = *place.parent();
  if (with_subject.contains(parent.kind())) return first_node_of(parent) == place;
  return parent.kind() == Kind::TupleExpr || (parent.kind() == Kind::ParenExpr && Padding(parent).has_comments());
}

void drop_keeping_comments(const SyntaxNode& parentheses, Changes& changes) {
  changes.dissolve(parentheses);
  changes.remove(*parentheses.first_token());
  changes.remove(*parentheses.last_token());
}

/// A line end that was inside still breaks the node around them. It goes on the side where that node has more.
void drop_with_padding(const SyntaxNode& parentheses, const Padding& padding, Changes& changes) {
  changes.dissolve(parentheses);
  for (const SyntaxElement child : parentheses.children()) {
    if (child.is_token()) changes.remove(*child.as_token());
  }
  if (!padding.has_line_end) return;
  changes.replace(starts_parent(parentheses) ? *parentheses.last_token() : *parentheses.first_token(), Kind::Whitespace,
                  "\n");
}

}  // namespace

void drop_needless_parentheses(const SyntaxNode& node, Changes& changes) {
  const Padding padding(node);
  const SyntaxKind parent = node.parent()->kind();
  if (!padding.has_comments()) {
    const bool stays = !parenthesized_kinds.contains(parent) && needs_parentheses(content_of(node), node);
    if (!stays) drop_with_padding(node, padding, changes);
  } else if (parent == Kind::CallExpr && !starts_parent(node) && !padding.comments_after) {
    // f ({- why -} g x) becomes f {- why -} (g x)
    if (!is_phrase(content_of(node))) return drop_keeping_comments(node, changes);
    changes.move_before(first_node_of(node), *node.first_token());
  } else if (parent_takes_comments(node)) {
    drop_keeping_comments(node, changes);
  }
}

bool may_gain_parentheses(SyntaxKind kind, SyntaxKind parent) {
  static constexpr KindSet around_expressions{Kind::BinaryExpr, Kind::CallExpr, Kind::NegateExpr, Kind::FieldAccess};
  static constexpr KindSet around_patterns{Kind::ConstructorPattern, Kind::ConsPattern, Kind::AliasPattern,
                                           Kind::ValueDecl, Kind::LambdaExpr};
  if (kind == Kind::LiteralPattern) return parent == Kind::CaseBranch;
  return (open_ended_kinds.contains(kind) ? around_expressions : around_patterns).contains(parent);
}

void add_clarifying_parentheses(const SyntaxNode& node, Changes& changes) {
  if (!may_gain_parentheses(node.kind(), node.parent()->kind()) || !needs_parentheses(node, node)) return;
  changes.parenthesize(node, open_ended_kinds.contains(node.kind()) ? Kind::ParenExpr : Kind::ParenPattern);
}

}  // namespace holly::elm::rewrites
