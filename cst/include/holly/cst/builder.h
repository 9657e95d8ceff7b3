#pragma once

#include <holly/cst/result.h>
#include <holly/cst/tree.h>

#include <memory>
#include <string_view>

namespace holly {

/// Builds a tree from the top down, in source order. A wrong sequence of calls is reported by `finish`.
class TreeBuilder {
 public:
  /// A place between two children of the open node.
  class Checkpoint {
    friend class TreeBuilder;
    std::uint32_t children_ = 0;
    std::uint32_t open_node_ = 0;
  };

  /// `expected_text` is a guess at the bytes of new tokens, by which storage is sized.
  explicit TreeBuilder(const Language& language, std::size_t expected_text = 0);
  TreeBuilder(TreeBuilder&& other) noexcept;
  TreeBuilder& operator=(TreeBuilder&& other) noexcept;
  ~TreeBuilder();

  void start_node(SyntaxKind kind);
  /// Copies `text`, which cannot be empty.
  void token(SyntaxKind kind, std::string_view text);
  /// Adds a node or token of another tree of the same language. It is shared, not copied.
  void insert(const SyntaxElement& element);
  void finish_node();

  [[nodiscard]] Checkpoint checkpoint() const;
  /// Opens a node that takes in everything added since `checkpoint`.
  void start_node_at(Checkpoint checkpoint, SyntaxKind kind);
  /// Drops everything added since `checkpoint`, nodes still open included.
  void rollback(Checkpoint checkpoint);

  /// The tree, whose root is the one node built. The builder is spent.
  Result<SyntaxTree> finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace holly
