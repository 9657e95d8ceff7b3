#pragma once

// Which rules to try where. Each pattern has an anchor, its first name or else its first operator, and can only match
// a few levels above a token like that. So one walk over the tokens finds the places, however many rules there are.

#include <string>
#include <unordered_map>

#include "reading.h"

namespace holly::patterns_detail {

/// A node at which a pattern may match.
struct Candidate {
  SyntaxNode node;
  std::size_t pattern;
};

/// Patterns of one language.
class PatternIndex {
 public:
  /// `pattern` must outlive this. `number` is what its candidates carry.
  void add(const Reading& pattern, std::size_t number);

  [[nodiscard]] const patterns::Syntax& syntax() const { return *syntax_; }
  [[nodiscard]] bool may_match(std::string_view text) const;
  /// Those under `top`, each once; outer nodes come first. With the file's `text`, there are fewer.
  [[nodiscard]] std::vector<Candidate> candidates(const SyntaxNode& top, const Terms& terms,
                                                  std::string_view text = {}) const;

 private:
  struct Entry {
    std::size_t number;
    /// The kinds of node that it can match at.
    KindSet kinds;
    /// How many nodes above its anchor that can be, parentheses aside.
    std::size_t reach;
  };
  /// What a text must hold for one pattern to match.
  struct Words {
    std::vector<std::string> names;
    /// Keywords and operators, which may have other spellings beyond ASCII.
    std::vector<std::string_view> fixed;
  };

  struct TextHash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name.
  };

  [[nodiscard]] std::span<const std::size_t> entries_for(std::string_view token, const Terms& terms) const;
  [[nodiscard]] bool lacks_a_name(std::size_t entry, TextRange range, std::string_view text) const;
  [[nodiscard]] std::optional<std::vector<std::uint32_t>> find_sole_anchor(TextRange range,
                                                                           std::string_view text) const;
  void add_above(const SyntaxElement& anchor, std::span<const std::size_t> entries, std::string_view text,
                 std::vector<Candidate>& found) const;

  const patterns::Syntax* syntax_ = nullptr;
  std::vector<Entry> entries_;
  std::vector<Words> words_;
  /// Indices into `entries_`. A pattern without an anchor is listed under each kind of node that it can match.
  std::unordered_map<std::string, std::vector<std::size_t>, TextHash, std::equal_to<>> by_name_;
  std::unordered_map<SyntaxKind, std::vector<std::size_t>> by_kind_;
  /// The text of the anchor that all the patterns share, if they do.
  std::string_view sole_anchor_;
  /// The kinds of token that `by_name_` is for, and the keys of `by_kind_`.
  KindSet name_kinds_;
  KindSet keyed_kinds_;
  /// The last byte of each key of `by_name_`, which rules out most names without hashing them.
  std::array<bool, 256> last_bytes_{};
};

/// What is behind a `RuleSet`.
struct RuleIndex {
  std::vector<patterns::Rule> rules;
  std::unordered_map<const Language*, PatternIndex> languages;
};

}  // namespace holly::patterns_detail
