#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "plan.h"

namespace holly::edit_detail {

/// What one substitution keeps of its target: the parts that its snippet holds, and the comments outside those, each
/// of which gets a new place beside the nearest part.
class Holdings {
 public:
  struct Comments {
    std::vector<SyntaxToken> leading;
    std::vector<SyntaxToken> trailing;
  };

  Holdings(const EditPlan& plan, const SiblingRun& target, const Snippet& snippet, bool keeps_every_comment);

  [[nodiscard]] const SiblingRun& target() const { return target_; }
  [[nodiscard]] bool holds(const SnippetData& part) const { return part.model && lies_within(*part.model, target_); }
  /// A directive or disabled text in a part that is not held. It means something only where it stands.
  [[nodiscard]] const std::optional<SyntaxToken>& obstacle() const { return obstacle_; }

  /// The comments that go beside `part`, which stands within what fills `hole`. A second call gives none.
  [[nodiscard]] Comments take_comments(const SiblingRun& hole, const SnippetData& part);
  /// Notes that the old text in `range` is written within what fills `hole`. False if it already was.
  bool claim(const SiblingRun& hole, TextRange range);

 private:
  /// The target, or a hole in a held part.
  struct Hole {
    SiblingRun run;
    const SnippetData* filler;
    /// What the filler holds of it.
    std::vector<const SnippetData*> parts{};
  };

  [[nodiscard]] std::vector<Hole> find_holes(const Snippet& snippet);
  /// The last element of the longest held run that starts at `element` and lies in `hole`.
  [[nodiscard]] std::optional<SyntaxElement> end_of_held_run(const SyntaxElement& element, const Hole& hole) const;
  void rescue_comments(Hole& hole);
  void rescue(const Comment& comment, const Hole& hole);

  const EditPlan& plan_;
  SiblingRun target_;
  bool keeps_every_comment_;
  /// By the rank of their first elements.
  std::multimap<std::size_t, SiblingRun> held_;
  /// Where the gaps end that the snippet keeps, in order.
  std::vector<std::uint32_t> kept_gaps_;
  std::optional<SyntaxToken> obstacle_;
  // A hole is known by its rank.
  std::map<std::pair<std::size_t, const SnippetData*>, Comments> comments_;
  /// From a hole and the start of a range to its end.
  std::map<std::pair<std::size_t, std::uint32_t>, std::uint32_t> claimed_;
};

}  // namespace holly::edit_detail
