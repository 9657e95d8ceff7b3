#pragma once

#include <holly/parser/reparse.h>

#include <optional>

#include "margins.h"

namespace holly::parser_detail {

/// Judges repairs of one passage by parsing it with each. All offsets are those of the unrepaired file.
class Trial {
 public:
  /// `error` is where the parser noticed the passage's first error.
  Trial(const ParseData& data, const Place& start, std::uint32_t error) : data_(data), start_(start), error_(error) {}

  /// Where the declaration that reaches `end` ends once `edit` is made, if no error comes before.
  [[nodiscard]] std::optional<std::uint32_t> parses_after(const TextEdit& edit, std::uint32_t end);
  /// Whether all up to `end` then parses, and none of it below the edit reads like a sentence. In some languages a row
  /// of words is valid.
  [[nodiscard]] bool leaves_only_code(const TextEdit& edit, std::uint32_t end);
  /// Most repairs are wrong, and show it within a few lines. This spares a long passage from being parsed for each.
  [[nodiscard]] bool fails_nearby(const TextEdit& edit, std::uint32_t end) const;
  /// Whether the passage has had its share of parsing.
  [[nodiscard]] bool is_spent() const { return bytes_parsed_ > most_bytes; }

 private:
  static constexpr std::size_t most_bytes = 512 << 10;

  /// How much of `buffer` the items that start before `size` take, if they have no error.
  std::optional<std::uint32_t> parse_cleanly(const TokenBuffer& buffer, std::uint32_t size);

  const ParseData& data_;
  Place start_;
  std::uint32_t error_;
  std::size_t bytes_parsed_ = 0;
};

}  // namespace holly::parser_detail
