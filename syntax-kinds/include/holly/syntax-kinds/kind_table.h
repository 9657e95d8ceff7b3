#pragma once

#include <holly/syntax-kinds/check.h>
#include <holly/syntax-kinds/kind.h>

#include <optional>
#include <span>
#include <string_view>

namespace holly {

struct RuleTable;

/// The broad class of a kind. The first four are trivia.
enum class Category : std::uint8_t {
  Whitespace,
  Comment,
  Directive,    ///< A compiler directive or preprocessor line. It can change how later text is lexed.
  OtherTrivia,  ///< A byte-order mark, or text that a directive disables.
  Keyword,
  SoftKeyword,  ///< A keyword in some places and a name in others.
  Punctuation,
  Operator,
  Identifier,
  Number,
  String,
  OtherToken,
  Node,
};

/// The forms of comment.
enum class CommentKind : std::uint8_t { Line, Block, DocLine, DocBlock, ModuleLine, ModuleBlock, Directive };

/// What a grammar file says about one kind.
struct KindInfo {
  std::string_view name;
  /// The spelling of a keyword, operator or punctuation mark; empty where the text varies.
  std::string_view text;
  /// How a diagnostic names a token whose text varies: "a name".
  std::string_view description;
  Category category = Category::Node;
  /// Meaningful for comments and directives only.
  CommentKind comment = CommentKind::Line;

  [[nodiscard]] constexpr bool is_trivia() const { return category <= Category::OtherTrivia; }
  [[nodiscard]] constexpr bool is_node() const { return category == Category::Node; }
};

/// A language's kinds, indexed by `SyntaxKind`. Generated tables are constants that live as long as the program.
class KindTable {
 public:
  constexpr KindTable(std::span<const KindInfo> kinds, SyntaxKind root, const RuleTable* rules = nullptr)
      : kinds_(kinds), root_(root), rules_(rules) {}

  /// `kind` must belong to this table.
  constexpr const KindInfo& operator[](SyntaxKind kind) const {
    HOLLY_COSTLY_REQUIRE(static_cast<std::size_t>(kind) < size(), "the kind must belong to this language");
    return kinds_[static_cast<std::size_t>(kind)];
  }
  [[nodiscard]] constexpr std::size_t size() const { return kinds_.size(); }
  /// The kind of a whole file's node.
  [[nodiscard]] constexpr SyntaxKind root() const { return root_; }
  /// The rules of the grammar file; null for a table that was written by hand.
  [[nodiscard]] constexpr const RuleTable* rules() const { return rules_; }

  /// The kind with this name. Linear in the size of the table.
  [[nodiscard]] constexpr std::optional<SyntaxKind> find(std::string_view name) const {
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
      if (kinds_[i].name == name) return static_cast<SyntaxKind>(i);
    }
    return std::nullopt;
  }

 private:
  std::span<const KindInfo> kinds_;
  SyntaxKind root_;
  const RuleTable* rules_;
};

}  // namespace holly
