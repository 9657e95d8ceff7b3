#include "handles.h"

using namespace holly;
using namespace holly::c;

namespace {

bool move_to(HollyCursor* cursor, const std::optional<SyntaxElement>& target) {
  if (target) cursor->element = *target;
  return target.has_value();
}

}  // namespace

HollyCursor* holly_cursor_new(const HollyTree* tree) { return new HollyCursor{tree->tree, tree->tree.root()}; }

HollyCursor* holly_cursor_copy(const HollyCursor* cursor) { return new HollyCursor(*cursor); }

void holly_cursor_free(HollyCursor* cursor) { delete cursor; }

bool holly_cursor_to_parent(HollyCursor* cursor) { return move_to(cursor, cursor->element.parent()); }

bool holly_cursor_to_first_child(HollyCursor* cursor) {
  const std::optional<SyntaxNode> node = cursor->element.as_node();
  return node && move_to(cursor, node->first_child());
}

bool holly_cursor_to_last_child(HollyCursor* cursor) {
  const std::optional<SyntaxNode> node = cursor->element.as_node();
  return node && move_to(cursor, node->last_child());
}

bool holly_cursor_to_next_sibling(HollyCursor* cursor) { return move_to(cursor, cursor->element.next_sibling()); }

bool holly_cursor_to_previous_sibling(HollyCursor* cursor) {
  return move_to(cursor, cursor->element.previous_sibling());
}

bool holly_cursor_to_range(HollyCursor* cursor, HollyRange range) {
  return lies_in(from_c(range), cursor->tree) && move_to(cursor, cursor->tree.root().covering_element(from_c(range)));
}

const char* holly_cursor_kind(const HollyCursor* cursor) { return literal(cursor->element.info().name); }

HollyCategory holly_cursor_category(const HollyCursor* cursor) {
  switch (cursor->element.info().category) {
    case Category::Node: return HollyCategoryNode;
    case Category::Whitespace: return HollyCategoryWhitespace;
    case Category::Comment: return HollyCategoryComment;
    case Category::Directive: return HollyCategoryDirective;
    case Category::OtherTrivia: return HollyCategoryOtherTrivia;
    // A soft keyword that serves as a name is stored as a name.
    case Category::Keyword:
    case Category::SoftKeyword: return HollyCategoryKeyword;
    case Category::Punctuation: return HollyCategoryPunctuation;
    case Category::Operator: return HollyCategoryOperator;
    case Category::Identifier: return HollyCategoryIdentifier;
    case Category::Number: return HollyCategoryNumber;
    case Category::String: return HollyCategoryString;
    case Category::OtherToken: break;
  }
  return HollyCategoryOtherToken;
}

HollyRange holly_cursor_range(const HollyCursor* cursor) { return to_c(cursor->element.range()); }

HollyString* holly_cursor_text(const HollyCursor* cursor) {
  return new HollyString{cursor->element.text().to_string()};
}
