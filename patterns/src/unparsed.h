#pragma once

#include "instance.h"

namespace holly::patterns_detail {

/// A file's directives and disabled text. Under other defines they are other code, which no rewrite can see.
class UnparsedText {
 public:
  UnparsedText(const Parse& file, const patterns::Syntax& syntax);

  /// Says what is in the way of rewriting the match, if anything. `held` is what its new code keeps.
  [[nodiscard]] std::optional<Error> in_the_way(const Binding& binding, std::span<const Held> held) const;
  /// Disabled text that stayed in its columns in `after`, the rewritten file, while the layout block around it moved.
  [[nodiscard]] std::optional<TextRange> left_behind(const Parse& after) const;

 private:
  [[nodiscard]] bool may_continue(const Binding& binding) const;

  const patterns::Syntax& syntax_;
  /// In order.
  std::vector<SyntaxToken> tokens_;
};

}  // namespace holly::patterns_detail
