#pragma once

// What a person types, as seeded edits of one character each. Every session gives back the text that it started from.

#include <random>

#include "bench.h"

namespace holly::bench {

using Keys = std::vector<TextEdit>;

/// What is typed in one language.
struct Habits {
  /// Typed at any offset. On the way, brackets, strings and comments stand open.
  std::vector<std::string_view> phrases;
  /// Typed between two others.
  std::string_view declaration;
  /// The token that is left out for a while.
  std::string_view closer;
  /// The top-level nodes that a large file is made of.
  KindSet declarations;
};

const Habits& habits_in(const Language& language);

/// One file of at least `size` bytes, made of the declarations of real ones.
std::string large_file(const Corpus& corpus, std::size_t size);

class Typist {
 public:
  Typist(const Language& language, std::string_view text);

  /// Types and erases phrases.
  Keys phrases(std::size_t count);
  /// Types and erases a declaration, which is unfinished until its last key.
  Keys declarations(std::size_t count);
  /// Erases a closer, types and erases a phrase somewhere else, and types the closer again.
  Keys missing_closers(std::size_t count);
  /// All three: eight phrases, a declaration and a missing closer a round.
  Keys mixture(std::size_t rounds);

 private:
  template <class T>
  const T& any_of(const std::vector<T>& choices) {
    require(!choices.empty(), "the file has no place to type in");
    return choices[random_() % choices.size()];
  }
  std::uint32_t any_offset();
  std::string_view next_phrase();

  const Habits& habits_;
  std::string_view text_;
  std::vector<std::uint32_t> declaration_ends_;
  std::vector<TextRange> closers_;
  std::size_t phrases_typed_ = 0;
  std::mt19937 random_{1};
};

}  // namespace holly::bench
