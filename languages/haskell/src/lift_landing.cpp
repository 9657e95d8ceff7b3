#include "lift_landing.h"

#include <holly/cst/anchors.h>
#include <holly/haskell/haskell.h>

#include "lift_checks.h"
#include "names_syntax.h"

namespace holly::haskell {
namespace {

/// How some code stands to the top-level declaration that holds the binding.
enum class Kinship : std::uint8_t {
  NoCode,
  /// More lines of that declaration.
  Continuation,
  /// Another equation of its function.
  Equation,
  /// Its function's signature, fixity or pragma.
  Annotation,
  Stranger,
};

/// Reads on from the declaration that holds a binding, until no more of it or of its function can follow.
class LandingSearch {
 public:
  explicit LandingSearch(const LocalBinding& binding)
      : binding_(binding), holder_(binding.top_level_declaration()), place_(holder_) {
    if (const auto equation = FunctionDecl::cast(holder_)) function_ = equation->name()->name()->text();
  }

  Result<SyntaxElement, Refusal> run() {
    for (auto next = holder_.next_sibling(); next; next = next->next_sibling()) {
      const Kinship kinship = unrelated_depth_ ? Kinship::NoCode : kinship_of(*next);
      if (kinship == Kinship::Stranger && depth_ == 0) break;
      if (const auto obstacle = obstacle_in(kinship)) return refuse_lift(binding_, *obstacle, next->range());
      if (kinship == Kinship::Stranger) unrelated_depth_ = depth_;
      const bool is_near_annotation = kinship == Kinship::Annotation && depth_ == 0 && !is_out_of_reach_;
      must_pass_ = must_pass_ || kinship == Kinship::Equation || is_near_annotation;
      follow_directives(*next);
      if (must_pass_ && depth_ == 0) {
        place_ = *next;
        must_pass_ = false;
      }
    }
    return place_;
  }

 private:
  [[nodiscard]] Kinship kinship_of(const SyntaxElement& element) const {
    if (element.is_node()) return kinship_of_declaration(*element.as_node());
    if (element.kind() != Kind::DisabledText) return Kinship::NoCode;
    const Parse code = parse(language(), std::string(column_of(element), ' ').append(element.as_token()->text()));
    for (const SyntaxNode first : code.root().child_nodes()) return kinship_of_declaration(first);
    return Kinship::NoCode;
  }

  [[nodiscard]] Kinship kinship_of_declaration(const SyntaxNode& declaration) const {
    const bool is_disabled = declaration.parent() != holder_.parent();
    if (is_disabled && column_of(declaration) > column_of(holder_)) return Kinship::Continuation;
    if (!naming::mention_in(declaration, function_)) return Kinship::Stranger;
    return declaration.kind() == Kind::FunctionDecl ? Kinship::Equation : Kinship::Annotation;
  }

  [[nodiscard]] std::optional<std::string_view> obstacle_in(Kinship kinship) const {
    if (kinship == Kinship::Continuation) return "its declaration goes on in disabled text, which may change its scope";
    if (kinship == Kinship::Equation && is_out_of_reach_) {
      return "its function has an equation beyond a directive that may change what it means";
    }
    return std::nullopt;
  }

  /// A conditional can also begin or end inside a declaration.
  void follow_directives(const SyntaxElement& element) {
    if (element.kind() == Kind::CppDirective) follow(*element.as_token());
    if (element.is_token()) return;
    for (const SyntaxToken token : element.as_node()->tokens()) {
      if (token.kind() == Kind::CppDirective) follow(token);
    }
  }

  void follow(const SyntaxToken& directive) {
    using names::Branching;
    const Branching branching = naming::branching_of(directive);
    if (branching == Branching::If) ++depth_;
    if (branching == Branching::Else || branching == Branching::End) end_branch(branching == Branching::End);
    const std::string_view keyword = naming::keyword_of(directive);
    if (keyword == "define" || keyword == "undef" || keyword == "include") is_out_of_reach_ = true;
  }

  void end_branch(bool is_last) {
    if (unrelated_depth_ == depth_) unrelated_depth_.reset();
    if (depth_ > 0) {
      depth_ -= is_last ? 1 : 0;
      return;
    }
    is_out_of_reach_ = true;
    // The other branches are never compiled together with the holder's.
    if (!is_last) unrelated_depth_ = 0;
  }

  const LocalBinding& binding_;
  SyntaxNode holder_;
  /// Empty where the holder is no equation.
  std::string_view function_;
  SyntaxElement place_;
  /// The conditionals that were opened after the holder and are still open.
  std::size_t depth_ = 0;
  /// The depth of a branch whose remaining code has nothing to do with the holder.
  std::optional<std::size_t> unrelated_depth_;
  /// Whether a part of the function lies beyond `place_`.
  bool must_pass_ = false;
  /// Whether the holder's branch has ended or the macros have changed, so that the binding can go no further.
  bool is_out_of_reach_ = false;
};

}  // namespace

Result<SyntaxElement, Refusal> landing_place(const LocalBinding& binding) { return LandingSearch(binding).run(); }

}  // namespace holly::haskell
