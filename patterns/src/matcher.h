#pragma once

#include "subject.h"

namespace holly::patterns_detail {

/// The code that one shape matched, with its parentheses.
struct Place {
  /// Nothing for a run.
  std::optional<Term> term;
  std::vector<Term> entries;

  /// The one term, or the entries of a run.
  [[nodiscard]] std::span<const Term> terms() const { return term ? std::span(&*term, 1) : std::span(entries); }
};

/// A match, shape by shape.
struct Binding {
  const Reading* pattern;
  /// By the ids of the pattern's shapes.
  std::vector<Place> places;
  /// False where it would be no match if an unknown fixity were not as it was guessed.
  bool is_certain = true;

  [[nodiscard]] const Term& root() const { return *places.front().term; }
  [[nodiscard]] const Place& of(const Shape& shape) const { return places[shape.id]; }
  /// Where the hole with this index is first used.
  [[nodiscard]] const Place& of_hole(std::size_t hole) const { return of(*pattern->first_uses[hole]); }
};

/// Whether a call in the pattern also matches one that takes its last argument through an operator.
enum class Calls : std::uint8_t { AlsoThroughOperators, OnlyAsWritten };

/// Matches `pattern` against the whole of `code`. Each run takes the fewest entries that let the rest match.
[[nodiscard]] std::optional<Binding> match(const Reading& pattern, const Term& code, Subject& subject,
                                           std::span<const patterns::Condition> conditions = {},
                                           Calls calls = Calls::AlsoThroughOperators);

}  // namespace holly::patterns_detail
