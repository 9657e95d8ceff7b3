#include <fmt/format.h>
#include <holly/ast-view/factory.h>
#include <holly/cst/language.h>

#include "arrangement.h"
#include "new_token.h"
#include "rule_checker.h"
#include "skeleton.h"

namespace holly::view_detail {
namespace {

/// The text of the first few tokens after `children[0]`, as they will stand.
std::string text_following(std::span<const Placed> children) {
  std::string text;
  for (std::size_t i = 1; i <= context_tokens && i < children.size(); ++i) {
    if (needs_space(last_text(children[i - 1].piece), first_text(children[i].piece))) text += ' ';
    text += first_text(children[i].piece);
  }
  return text;
}

Error cannot_make(const Language& language, SyntaxKind kind, std::string_view reason) {
  return {fmt::format("cannot make {}: {}", language.kinds[kind].name, reason)};
}

/// Gives each token that is only text its kind, and checks the children against the rule.
std::optional<std::string> settle_kinds(const Language& language, RuleChecker checker, std::span<Placed> children) {
  for (; !children.empty(); children = children.subspan(1)) {
    Piece& piece = children.front().piece;
    if (needs_kind(piece)) {
      const KindSet allowed = children.front().kinds != nullptr ? *children.front().kinds : checker.expected_kinds();
      const auto kind = kind_of_text(language, piece.text(), text_following(children), allowed);
      if (!kind) return fmt::format("expected {}, found `{}`", describe_kinds(allowed, language.kinds), piece.text());
      piece = Piece(NewToken{*kind, piece.text()});
    }
    if (piece.element() ? &piece.element()->language() != &language
                        : static_cast<std::size_t>(piece.kind()) >= language.kinds.size()) {
      return "a child is of another language";
    }
    if (!piece.element() && piece.text().empty()) return "a token cannot be empty";
    if (!checker.take(piece.kind())) return checker.complain(language.kinds[piece.kind()].name, language.kinds);
  }
  if (!checker.can_end()) return checker.complain("no further child", language.kinds);
  return std::nullopt;
}

Result<SyntaxTree> assemble(const Language& language, const RuleTable& rules, SyntaxKind kind,
                            std::span<Placed> children) {
  if (const auto complaint = settle_kinds(language, {rules, kind}, children))
    return cannot_make(language, kind, *complaint);
  if (children.empty() && kind != language.kinds.root())
    return cannot_make(language, kind, "it would have no children");
  return build_node(language, kind, children);
}

/// `left: 1, op: 1, right: 0`
std::string describe_counts(std::span<const Argument> arguments) {
  std::string counts;
  for (const Argument& argument : arguments) {
    counts += fmt::format("{}{}: {}", counts.empty() ? "" : ", ", argument.name, argument.count);
  }
  return counts;
}

}  // namespace

Result<SyntaxTree> make_from_fields(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                    std::initializer_list<Argument> arguments) {
  for (const Argument& argument : arguments) {
    const KindSet& allowed = rules.sets[rules.fields[argument.field].kinds];
    for (const Piece& piece : std::span(argument.pieces, argument.pieces == nullptr ? 0 : argument.count)) {
      if (piece.has_failed()) return Error{piece.text()};
      if (piece.element() && &piece.element()->language() != &language) {
        return cannot_make(language, kind, "a child is of another language");
      }
      if (needs_kind(piece) || allowed.contains(piece.kind())) continue;
      return cannot_make(language, kind,
                         fmt::format("`{}` must be {}", argument.name, describe_kinds(allowed, language.kinds)));
    }
  }
  auto children = arrange(language, rules, kind, arguments);
  if (!children) {
    return cannot_make(
        language, kind,
        fmt::format("its rule does not allow these numbers of children ({})", describe_counts(arguments)));
  }
  return assemble(language, rules, kind, *children);
}

Result<SyntaxTree> make_from_children(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                      std::span<const Piece> children) {
  std::vector<Placed> placed;
  for (const Piece& piece : children) {
    if (piece.has_failed()) return Error{piece.text()};
    placed.push_back({piece});
  }
  return assemble(language, rules, kind, placed);
}

}  // namespace holly::view_detail
