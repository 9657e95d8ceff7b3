#include <holly/ast-view/view.h>
#include <holly/cst/language.h>

namespace holly::view_detail {

bool belongs_to(const SyntaxNode& node, const RuleTable* rules) {
  // A kind table that was put together by hand does not say which grammar its kinds are from.
  const RuleTable* own = node.language().kinds.rules();
  return own == rules || own == nullptr || rules == nullptr;
}

}  // namespace holly::view_detail
