#pragma once

// What is behind each language's factories and `parse_as`, which its generated `make.h` declares.

#include <holly/ast-view/owned.h>

#include <span>

namespace holly::view_detail {

/// What a factory's caller passed for one field.
struct Argument {
  Argument(std::uint16_t index, const char* parameter, const Piece& child)
      : field(index), name(parameter), pieces(&child), count(child.is_absent() ? 0 : 1) {}
  Argument(std::uint16_t index, const char* parameter, const std::vector<Piece>& children)
      : field(index), name(parameter), pieces(children.data()), count(children.size()) {}
  Argument(std::uint16_t index, const char* parameter, bool wanted)
      : field(index), name(parameter), count(wanted ? 1 : 0) {}

  std::uint16_t field;
  const char* name;
  /// Null for a fixed token that is only asked for.
  const Piece* pieces = nullptr;
  std::size_t count;
};

/// Puts the arguments in the order of the rule for `kind`, and adds the fixed tokens that it needs.
Result<SyntaxTree> make_from_fields(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                    std::initializer_list<Argument> arguments);

/// Takes the children as they are, if the rule for `kind` does.
Result<SyntaxTree> make_from_children(const Language& language, const RuleTable& rules, SyntaxKind kind,
                                      std::span<const Piece> children);

/// The outermost node of one of `kinds` that spans all of `text` but its leading and trailing trivia.
Result<SyntaxTree> parse_node(const Language& language, const KindSet& kinds, std::string_view text);

}  // namespace holly::view_detail
