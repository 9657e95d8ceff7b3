#pragma once

#include <cstdint>
#include <string_view>

namespace holly::haskell {

/// The extensions whose syntax conflicts with other syntax, or looks like a slip. All others are always accepted.
enum class Extension : std::uint8_t {
  // Where a file says nothing of these, their syntax is recognised by its shape, so being turned off is recorded too.
  Arrows,
  ImplicitParams,
  MagicHash,
  OverloadedLabels,
  PatternSynonyms,
  QuasiQuotes,
  RecursiveDo,
  StarIsType,
  UnicodeSyntax,

  BlockArguments,
  Cpp,
  LambdaCase,
  LexicalNegation,
  MultilineStrings,
  NegativeLiterals,
  NPlusKPatterns,
  OrPatterns,
  OverloadedRecordDot,
  RequiredTypeArguments,
  StaticPointers,
  TemplateHaskell,
  TransformListComp,
  UnboxedTuples,
};

/// What a file's header pragmas say. It fits in the dialect word that the lexer hands to the parser.
class Extensions {
 public:
  explicit Extensions(std::uint32_t dialect = 0) : bits_(dialect) {}

  [[nodiscard]] std::uint32_t dialect() const { return bits_; }
  [[nodiscard]] bool is_on(Extension extension) const { return (bits_ & on_bit(extension)) != 0; }
  /// Whether a pragma turned it off. An extension can be neither on nor off: the package's build file decides.
  [[nodiscard]] bool is_off(Extension extension) const { return (bits_ & off_bit(extension)) != 0; }

  /// Takes in the text of a whole pragma. Only LANGUAGE and OPTIONS_GHC change anything.
  void read_pragma(std::string_view pragma);

 private:
  static constexpr unsigned first_off_bit = 23;
  static_assert(static_cast<unsigned>(Extension::UnboxedTuples) < first_off_bit);
  static_assert(static_cast<unsigned>(Extension::UnicodeSyntax) + first_off_bit < 32);
  static constexpr std::uint32_t on_bit(Extension extension) { return 1U << static_cast<unsigned>(extension); }
  static constexpr std::uint32_t off_bit(Extension extension) { return on_bit(extension) << first_off_bit; }

  void read_name(std::string_view name);

  std::uint32_t bits_;
};

/// Whether a pragma's name, in any letter case, is `upper_case`.
bool is_pragma_name(std::string_view name, std::string_view upper_case);
/// Whether the pragma of this name can set extensions.
bool sets_extensions(std::string_view name);

}  // namespace holly::haskell
