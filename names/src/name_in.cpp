#include <holly/names/name_in.h>

namespace holly::names_detail {

names::Name name_in_wide(const SyntaxNode& node, const KindSet& kinds) {
  for (const SyntaxElement child : node.children()) {
    if (child.is_token() && kinds.contains(child.kind())) return child.as_token();
  }
  return {};
}

}  // namespace holly::names_detail
