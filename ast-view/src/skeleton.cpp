#include "skeleton.h"

#include <holly/cst/builder.h>
#include <holly/cst/detail/lineage.h>
#include <holly/cst/language.h>
#include <holly/edit/detail/snippet_data.h>
#include <holly/edit/spacing.h>

#include <algorithm>
#include <string>

namespace holly::view_detail {
namespace {

bool is_among(char c, std::string_view characters) { return characters.find(c) != std::string_view::npos; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0; }

bool is_node(const Placed& child) { return child.piece.element() && child.piece.element()->is_node(); }

/// Chooses the whitespace between the children of a new node. It has line ends only where they carry meaning.
class Spacer {
 public:
  Spacer(const Language& language, SyntaxKind kind, std::span<const Placed> children)
      : language_(language),
        rules_(language.spacing != nullptr ? *language.spacing : no_rules),
        kind_(kind),
        children_(children) {
    find_layout_block();
  }

  /// What stands before the child at `index`, which is not the first.
  [[nodiscard]] std::string gap_before(std::size_t index) const {
    const Piece& left = children_[index - 1].piece;
    const Piece& right = children_[index].piece;
    if (index >= block_start_ && index < block_end_) return '\n' + std::string(rules_.indent_width, ' ');
    if (index == block_end_ || rules_.end_lines.contains(left.kind())) return "\n";
    if (are_top_level_items(index)) return "\n";
    if (touches(left, right)) return "";
    const bool is_inside_bracket = children_.size() > 2 && (index == 1 || index + 1 == children_.size());
    const bool is_padded = is_inside_bracket && rules_.padded.contains(kind_);
    return is_padded || needs_space(last_text(left), first_text(right)) ? " " : "";
  }

 private:
  static constexpr SpacingRules no_rules{};

  /// Several items that follow an opener, with nothing else to part them.
  void find_layout_block() {
    const auto opens = [this](const Placed& child) { return language_.layout.openers.contains(child.piece.kind()); };
    const auto last_opener = std::find_if(children_.rbegin(), children_.rend(), opens);
    if (last_opener == children_.rend()) return;
    const auto opener = last_opener.base() - 1;
    const auto end = std::find_if_not(opener + 1, children_.end(), is_node);
    if (end - opener <= 2) return;
    block_start_ = static_cast<std::size_t>(opener + 1 - children_.begin());
    block_end_ = static_cast<std::size_t>(end - children_.begin());
  }

  [[nodiscard]] bool are_top_level_items(std::size_t index) const {
    return kind_ == language_.kinds.root() && language_.layout.columns_matter() && is_node(children_[index - 1]) &&
           is_node(children_[index]);
  }

  [[nodiscard]] bool touches(const Piece& left, const Piece& right) const {
    const Category category = language_.kinds[left.kind()].category;
    if (category == Category::Keyword || category == Category::SoftKeyword) return false;
    const bool is_after_operand = category != Category::Operator && category != Category::Punctuation;
    return rules_.tight.contains(kind_) || rules_.touch_next.contains(left.kind()) ||
           (is_after_operand && rules_.touch_previous.contains(right.kind()));
  }

  const Language& language_;
  const SpacingRules& rules_;
  SyntaxKind kind_;
  std::span<const Placed> children_;
  std::size_t block_start_ = 0;
  std::size_t block_end_ = 0;
};

Result<SyntaxTree> skeleton_of(const Language& language, SyntaxKind kind, std::span<const Placed> children) {
  const Spacer spacer(language, kind, children);
  TreeBuilder builder(language);
  builder.start_node(kind);
  for (std::size_t i = 0; i < children.size(); ++i) {
    const Piece& piece = children[i].piece;
    if (const std::string gap = i == 0 ? "" : spacer.gap_before(i); !gap.empty())
      builder.token(CommonKind::Whitespace, gap);
    if (is_node(children[i])) {
      builder.start_node(CommonKind::Error);
      builder.token(CommonKind::Invalid, "_");
      builder.finish_node();
    } else {
      builder.token(piece.kind(), first_text(piece));
    }
  }
  builder.finish_node();
  return builder.finish();
}

/// A factory's node is finished, so that its parent need not write it again from its parts.
Snippet finished_form(const SyntaxElement& child, const Snippet& origin) {
  const auto lineage = detail::lineage_of(child.tree());
  const bool is_finished = lineage != nullptr && !lineage->is_mirror && edit_detail::data_of(origin).has_made_gaps;
  return is_finished ? Snippet(child) : origin;
}

}  // namespace

std::string_view first_text(const Piece& piece) {
  const auto token = piece.element() ? piece.element()->first_token() : std::nullopt;
  return token ? token->text() : std::string_view(piece.text());
}

std::string_view last_text(const Piece& piece) {
  const auto token = piece.element() ? piece.element()->last_token() : std::nullopt;
  return token ? token->text() : std::string_view(piece.text());
}

// A space parts any two tokens. It is left out only around brackets, separators and dots, and there only where the
// other token could not be read as part of them, as `*` could after `(`.
bool needs_space(std::string_view left, std::string_view right) {
  if (left.empty() || right.empty()) return false;
  if (right == "," || right == ";") return false;
  if (left == ".") return !is_letter(right.front());
  if (right == ".") return !is_letter(left.front()) && !is_among(left.back(), ")]}");
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || is_among(c, "\"'()[]{}"); };
  const bool at_bracket = left == "(" || left == "[" || right == ")" || right == "]";
  return !at_bracket || !is_plain(left.back()) || !is_plain(right.front());
}

Result<SyntaxTree> build_node(const Language& language, SyntaxKind kind, std::span<const Placed> children) {
  Result<SyntaxTree> skeleton = skeleton_of(language, kind, children);
  if (!skeleton || children.empty()) return skeleton;
  Snippet from_origins = edit_detail::made_snippet(*skeleton);
  Snippet from_finished = edit_detail::made_snippet(*skeleton);
  auto hole = skeleton->root().child_nodes().begin();
  for (const Placed& child : children) {
    if (!is_node(child)) continue;
    const Snippet origin = edit_detail::snippet_of(*child.piece.element());
    from_origins.fill(*hole, origin);
    from_finished.fill(*hole, finished_form(*child.piece.element(), origin));
    ++hole;
  }
  Result<SyntaxTree> built = edit_detail::build(from_finished);
  // A file goes into no other tree, so where its parts came from can be forgotten.
  if (!built || kind == language.kinds.root()) return built;
  return edit_detail::with_lineage(*built, {std::move(from_origins)});
}

}  // namespace holly::view_detail
