#pragma once

#include <holly/names/symbol.h>
#include <holly/patterns/pattern.h>

#include <memory>

#include "draft.h"
#include "terms.h"

namespace holly::patterns_detail {

/// A place where a stand-in could give way to code: its own token, or a node that holds nothing else.
struct Socket {
  SyntaxElement element;
  /// The kinds that the grammar allows there.
  KindSet accepts;
};

/// One term of a pattern or a replacement.
struct Shape {
  enum class Form : std::uint8_t { Hole, Run, Leaf, Node, Call };

  Form form;
  /// Its number in pre-order.
  std::size_t id;
  /// In the draft's tree, with and without the parentheses around it.
  SiblingRun outer;
  SiblingRun inner;
  SyntaxKind kind;
  /// A call has its function and then its arguments.
  std::vector<Shape> parts{};
  /// False for a part of a chain that rests on an unknown fixity.
  bool is_certain = true;

  // A hole or a run

  /// An index into `Reading::holes`, unless it has no name.
  std::optional<std::size_t> hole{};
  /// From the outermost in.
  std::vector<Socket> sockets{};
  /// For a run that can end in several places: the first uses of the holes which an earlier run's length decides, and
  /// which are used again later. Nothing where the matcher need not remember how the run failed.
  std::optional<std::vector<std::size_t>> depends_on{};

  // A name

  /// The module that qualifies it, or empty.
  std::string module{};
  /// Where it uses something that the pattern does not declare, the namespace of that.
  std::optional<names::Space> free_in{};

  [[nodiscard]] bool is_hole() const { return form == Form::Hole || form == Form::Run; }
  [[nodiscard]] bool has_parentheses() const { return outer != inner; }
  [[nodiscard]] Term term() const { return {inner, kind}; }
};

/// A name or a hole at a place of a pattern where names are declared.
struct Binder {
  const Shape* shape;
  /// The holes and the free names in its scope.
  std::vector<const Shape*> sees;
};

/// A compiled pattern or replacement. It points into itself, so it is never copied.
struct Reading {
  patterns::Syntax syntax;
  std::shared_ptr<const Draft> draft;
  /// One, except for a replacement that is a list of statements.
  std::vector<Shape> roots{};
  /// All of them, by their ids.
  std::vector<const Shape*> shapes{};
  std::vector<std::string> holes{};
  /// For each of `holes`.
  std::vector<const Shape*> first_uses{};
  std::vector<Binder> binders{};
  /// Whether a chain has several operators, so that its shape depends on the fixities of the file that is searched.
  bool depends_on_fixities = false;

  [[nodiscard]] const Shape& root() const { return roots.front(); }
  [[nodiscard]] std::optional<std::size_t> find_hole(std::string_view name) const;
  [[nodiscard]] TextRange written(const Shape& shape) const { return draft->written(shape.inner.range()); }
};

using ReadingResult = Result<std::shared_ptr<const Reading>, Diagnostic>;

/// Chains are grouped as they would be in the file of `code`, or without it as in a file that declares no fixity.
[[nodiscard]] ReadingResult read_shapes(const patterns::Syntax& syntax, std::shared_ptr<const Draft> draft,
                                        Terms* code = nullptr);

/// Calls `visit` with `shape` and all that is under it, in pre-order.
template <class Visit>
void for_each_shape(const Shape& shape, Visit&& visit) {
  visit(shape);
  for (const Shape& part : shape.parts) for_each_shape(part, visit);
}

/// The one door to the insides of the public classes.
struct Access {
  template <class Public>
  static const auto& data(const Public& object) {
    return object.data_;
  }
};

}  // namespace holly::patterns_detail
