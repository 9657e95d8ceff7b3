#pragma once

#include <memory>
#include <string>
#include <vector>

#include "patch.h"

namespace holly::parser_detail {

/// Sets the directives of a piece beside those of the old text, as far as the piece has been parsed.
class DirectiveChange {
 public:
  /// The piece starts at `start` in both texts.
  DirectiveChange(const ParseData& old, const TokenBuffer& piece, std::uint32_t start);

  /// Takes in the directives before `length` in the piece, and before `old_end` in the old text. Neither may go back.
  void extend(std::uint32_t length, std::uint32_t old_end);

  /// How many directives of the new text start before `offset`, if those are the old text's first.
  [[nodiscard]] std::optional<std::size_t> unchanged_before(std::uint32_t offset) const;
  /// Whether the text that follows may be lexed otherwise than before.
  [[nodiscard]] bool has_effect() const { return has_effect_; }

  [[nodiscard]] std::shared_ptr<const Environment> environment() const;
  [[nodiscard]] std::vector<std::uint32_t> offsets(Shift shift) const;

 private:
  [[nodiscard]] std::vector<std::string> directives_so_far() const;

  const ParseData& old_;
  const TokenBuffer& piece_;
  std::uint32_t start_;
  /// The indices of the old directives that are replaced.
  std::size_t first_;
  std::size_t end_;
  /// What takes their place.
  std::vector<std::string_view> texts_;
  std::vector<std::uint32_t> offsets_;
  const Trivia* next_trivia_;
  bool is_empty_ = true;
  bool has_effect_ = false;
};

}  // namespace holly::parser_detail
