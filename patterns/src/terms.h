#pragma once

// A tree as the matcher sees it: without trivia and optional tokens, with flat chains grouped by their fixities, and
// with each start of a curried call as a thing of its own. Patterns and code are both seen this way.

#include <holly/edit/fixity.h>
#include <holly/edit/sibling_run.h>
#include <holly/patterns/syntax.h>

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace holly::patterns_detail {

/// A node or a token; or else a part of a flat chain, the start of a call or the tokens of a qualified name.
struct Term {
  Term(const SyntaxElement& element) : run(element), kind(element.kind()) {}
  Term(const SiblingRun& siblings, SyntaxKind of) : run(siblings), kind(of) {}

  [[nodiscard]] TextRange range() const { return run.range(); }

  SiblingRun run;
  /// For a part of a node, the node's kind; for a qualified name, that of its last token.
  SyntaxKind kind;
  /// For a part of a chain: all the chain's operations, and which of them this is.
  const std::vector<ChainOperation>* chain = nullptr;
  std::size_t operation = 0;
};

/// A function and its last argument.
struct Application {
  Term function;
  Term argument;
  /// Whether an operator such as `$` stands between them.
  bool has_operator = false;
};

/// The terms of one tree, which must outlive them.
class Terms {
 public:
  Terms(const patterns::Syntax& syntax, SyntaxTree file, const ProjectFixities* project = nullptr);
  /// Terms for a pattern's tree, whose chains are grouped as they would be in this one.
  [[nodiscard]] Terms for_another_tree();

  [[nodiscard]] const patterns::Syntax& syntax() const { return syntax_; }
  [[nodiscard]] const Language& language() const { return *syntax_.language; }
  /// Read when they are first needed.
  const Fixities& fixities();

  [[nodiscard]] bool is_node(const Term& term) const { return language().kinds[term.kind].is_node(); }
  [[nodiscard]] bool is_chain(SyntaxKind kind) const;
  [[nodiscard]] bool is_optional(SyntaxKind kind) const { return optional_tokens_.contains(kind); }
  /// Whether tokens of `kind` are names, or operators that a program can define.
  [[nodiscard]] bool is_name(SyntaxKind kind) const;

  /// `term` without the parentheses around it.
  [[nodiscard]] Term bare(Term term) const;
  /// What `term` is made of, in source order. A part of a chain has its two sides and its operator.
  [[nodiscard]] std::vector<Term> parts(const Term& term);
  /// The terms that are `node` or a part of it, but no child; outer ones come first.
  [[nodiscard]] std::vector<Term> terms_at(const SyntaxNode& node);
  /// `term` as a curried call. With `through_operator`, `f $ x` is one too.
  [[nodiscard]] std::optional<Application> as_application(const Term& term, bool through_operator);
  /// False for a part of a chain that would be another if an unknown fixity were.
  [[nodiscard]] bool is_certain(const Term& term);
  /// For such a part, an operator that is to blame.
  [[nodiscard]] std::optional<std::string_view> unknown_operator_near(const Term& term);

  /// A name's token without its qualifier or escape.
  [[nodiscard]] std::string_view unqualified(std::string_view token) const;
  [[nodiscard]] std::string_view name_of(const Term& name) const;
  /// Without its last dot; empty where there is none.
  [[nodiscard]] std::string qualifier_of(const Term& name) const;
  /// The name that `term` is, or that is all it holds.
  [[nodiscard]] std::optional<Term> sole_name(Term term);

  /// Whether two terms that are no nodes are the same name, or have the same value.
  [[nodiscard]] bool same_leaf(const Term& left, const Term& right) const;
  /// Whether the two have one shape, parentheses aside. Linear in the smaller.
  [[nodiscard]] bool same(const Term& left, const Term& right);

 private:
  [[nodiscard]] std::vector<Term> children(const SyntaxNode& node) const;
  /// `term` with its operation, where it is a whole chain that needs grouping.
  [[nodiscard]] Term grouped(const Term& term);
  [[nodiscard]] bool is_call(const Term& term) const { return syntax_.curried_calls.contains(term.kind); }

  const patterns::Syntax& syntax_;
  KindSet optional_tokens_;
  SyntaxTree file_;
  const ProjectFixities* project_;
  std::shared_ptr<const Fixities> fixities_;
  /// By the start and the end of the chain's node.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<ChainOperation>> chains_;
};

/// The nearest sibling that is not trivia.
[[nodiscard]] std::optional<SyntaxElement> code_before(const SyntaxElement& element);
[[nodiscard]] std::optional<SyntaxElement> code_after(const SyntaxElement& element);

[[nodiscard]] std::string text_of(const SiblingRun& run);

}  // namespace holly::patterns_detail
