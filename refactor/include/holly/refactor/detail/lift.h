#pragma once

// The part of `lift` that languages share. A language finds the bindings and adds checks of its own.

#include <holly/names/project.h>
#include <holly/refactor/detail/names.h>

#include <span>

namespace holly::refactor_detail {

/// A binding in a `let` or `where`.
struct LocalBinding {
  SyntaxToken name;
  /// The siblings that make it up, in order: its signature, equations and pragmas.
  std::vector<SyntaxNode> parts;

  [[nodiscard]] SyntaxNode block() const { return *parts.front().parent(); }
  [[nodiscard]] bool holds(TextRange range) const;
  [[nodiscard]] SyntaxNode top_level_declaration() const;
};

/// The one of `candidates`, all called `target.name`, that is meant.
[[nodiscard]] Result<LocalBinding, Refusal> choose_binding(const Parse& file, const LiftTarget& target,
                                                           std::span<const LocalBinding> candidates);

[[nodiscard]] Refusal refuse_lift(const LocalBinding& binding, std::string_view reason, TextRange where);

struct LiftPlan {
  LocalBinding binding;
  /// The top-level declaration or directive that it is to follow.
  SyntaxElement after;
  std::uint32_t blank_lines;
  /// Its name in a signature, one of its parts, that other bindings share. That part is split and not moved.
  std::optional<SyntaxNode> shared_name{};
  bool empties_block = false;
  /// What stays of an emptied `let … in`.
  std::optional<SyntaxNode> body{};

  /// Whether the text in `range` goes to the top level.
  [[nodiscard]] bool moves(TextRange range) const;
};

/// What the names of a file mean to a binding that is to be lifted. The file has no syntax errors.
class LiftNames {
 public:
  LiftNames(const Parse& file, const names::Rules& rules, const LiftPlan& plan);

  /// It holds the one file.
  [[nodiscard]] const names::Project& project() const { return project_; }
  [[nodiscard]] names::FileId file() const { return file_; }
  [[nodiscard]] const names::Symbol& symbol() const { return symbol_; }
  /// The names in the binding that it does not bind itself.
  [[nodiscard]] std::span<const names::Occurrence> free_names() const { return free_names_; }

  /// Refuses where the binding uses a local value, or its name is taken at the top level.
  [[nodiscard]] std::optional<Refusal> check_before() const;
  /// Refuses unless the binding's uses still reach it in the new text.
  [[nodiscard]] std::optional<Refusal> check_after(const Parse& lifted) const;

 private:
  [[nodiscard]] std::optional<Refusal> check_top_level() const;
  [[nodiscard]] std::optional<Refusal> check_namesakes() const;

  const LiftPlan& plan_;
  names::Project project_;
  names::FileId file_;
  names::Symbol symbol_;
  std::vector<names::Occurrence> free_names_;
};

/// Ends with `check_after`.
[[nodiscard]] RefactorResult move_to_top_level(const Parse& file, const LiftPlan& plan, const LiftNames& meanings);

}  // namespace holly::refactor_detail
