#pragma once

// What the factories and the rewriter share with the editor: all three describe new code as a snippet.

#include <holly/cst/result.h>
#include <holly/edit/snippet.h>

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace holly::edit_detail {

struct SnippetData {
  enum class Form : std::uint8_t { Element, Operand, Entries, Nothing };
  struct Fill {
    SiblingRun hole;
    Snippet filler;
  };
  struct KeptGap {
    /// Where the gap ends in the model's tree.
    std::uint32_t offset;
    SyntaxTree tree;
    SyntaxElement old;
  };

  Form form = Form::Nothing;
  /// Both are empty for `Form::Nothing`.
  std::optional<SyntaxTree> tree{};
  std::optional<SiblingRun> model{};
  /// Both are in source order.
  std::vector<Fill> fills{};
  std::vector<KeptGap> gaps{};
  /// No author chose the model's whitespace.
  bool has_made_gaps = false;
};

/// How a tree was put together, so that the editor can take its parts from where they first stood.
struct Lineage {
  /// A child of the root that is not the model's own.
  struct Splice {
    /// Its range in this tree with any parentheses that it was given, and without them.
    TextRange outer;
    TextRange inner;
    /// The end of what it replaced, in the model's tree.
    std::uint32_t replaced_end;
    Snippet snippet;
    /// The kind and range that it has in the tree that it came from.
    SyntaxKind kind;
    TextRange source_range;
    /// That tree's lineage if it is a mirror, and otherwise the tree.
    std::shared_ptr<const Lineage> source_mirror{};
    std::optional<SyntaxTree> source{};
  };

  /// What the root stands for.
  Snippet snippet;
  /// The tree is its snippet's model byte for byte, but for the splices. So its lines are indented for the model's
  /// place, and each of its parts stands for a part of the model.
  bool is_mirror = false;
  std::vector<Splice> splices{};
};

/// `tree`, with a note of how it was put together.
[[nodiscard]] SyntaxTree with_lineage(const SyntaxTree& tree, Lineage lineage);

/// What `element` stands for by the lineage of its tree, or else the element itself.
[[nodiscard]] Snippet snippet_of(const SyntaxElement& element);
/// The splice of `element` into a mirror, but for its ranges there.
[[nodiscard]] Lineage::Splice splice_of(const SyntaxElement& element);

/// A token in a tree of its own, which is the root's only child. `text` is not empty.
[[nodiscard]] SyntaxTree lone_token(const Language& language, SyntaxKind kind, std::string_view text);
/// A snippet of the root of `skeleton`, whose whitespace no author chose.
[[nodiscard]] Snippet made_snippet(const SyntaxTree& skeleton);

/// The node that `snippet` describes, as a tree that starts in the first column.
[[nodiscard]] Result<SyntaxTree> build(const Snippet& snippet);
/// The same in place of `original`, with its comments and in its column.
[[nodiscard]] Result<SyntaxTree> build_in_place_of(const SyntaxNode& original, const Snippet& snippet);

}  // namespace holly::edit_detail
