// The fixities of base and of common libraries.

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

#include "precedence.h"

namespace holly::haskell {
namespace {

struct LibraryRow {
  /// The row counts in a file that imports one of these modules, or one under it. Where there are none it counts in
  /// any file, since other preludes export those names again.
  std::string_view modules;
  Fixity fixity;
  std::string_view names;
};

constexpr Fixity infixl(std::uint8_t precedence) { return {precedence, Associativity::Left}; }
constexpr Fixity infixr(std::uint8_t precedence) { return {precedence, Associativity::Right}; }
constexpr Fixity infix(std::uint8_t precedence) { return {precedence, Associativity::None}; }

constexpr std::string_view lens = "Control.Lens Lens.Micro Lens.Family Optics";
constexpr std::string_view parsec = "Text.Parsec Text.ParserCombinators.Parsec Text.Megaparsec Data.Attoparsec";
constexpr std::string_view pretty = "Text.PrettyPrint";
constexpr std::string_view quickcheck = "Test.QuickCheck Test.Tasty.QuickCheck";
constexpr std::string_view hunit = "Test.HUnit Test.Tasty.HUnit";
constexpr std::string_view containers = "Data.Map Data.IntMap Data.Set Data.IntSet Data.HashMap Data.HashSet";

constexpr auto library_rows = std::to_array<LibraryRow>({
    // base
    {"", infixr(9), ". Compose"},
    {"", infixl(9),
     "!! isPrefixOf isSuffixOf isInfixOf isSubsequenceOf union intersect min max compare subtract gcd lcm"},
    {"", infixl(9),
     "fmap map mplus catch finally onException lookup zip const asTypeOf fromMaybe mappend divMod quotRem"},
    {"", infixr(8), "^ ^^ **"},
    {"", infixl(8), "shift shiftL shiftR rotate rotateL rotateR .<<. .>>."},
    {"", infixl(7), "* / div mod quot rem .&."},
    {"", infixl(6), "+ - xor"},
    {"", infixr(6), "<>"},
    {"", infixr(5), ": ++ :|"},
    {"", infixl(5), ".|."},
    {"", infix(4), "== /= < <= > >= elem notElem ~ ~~ :~: :~~:"},
    {"", infixl(4), "<$> <$ $> <*> <* *> <**> <$!>"},
    {"", infixr(3), "&& *** &&&"},
    {"", infixl(3), "<|>"},
    {"", infixr(2), "|| ||| +++"},
    {"", infixl(1), ">> >>= & <&>"},
    {"", infixr(1), "=<< >=> <=< >>> <<< ^>> >>^ ^<< <<^"},
    {"", infixr(0), "$ $! seq"},
    {"", infixl(0), "on"},
    {"Data.List", infix(5), "\\\\"},
    {"Data.List Data.Array Data.Vector Data.Map Data.IntMap Data.HashMap", infixl(9), "! !?"},
    {"Data.Array Data.Vector", infixl(9), "//"},
    {"Data.List.NonEmpty", infixr(5), "<|"},
    {"Data.Ratio", infixl(7), "%"},
    {"Data.Complex", infix(6), ":+"},
    {"Data.Bits", infixl(9), "testBit setBit clearBit complementBit"},
    {"Data.Functor.Contravariant", infixl(4), ">$< >$ $< >$$<"},
    {"Control.Arrow", infixr(5), "<+>"},
    {"Foreign", infixl(9), "plusPtr minusPtr"},
    {"GHC.Generics", infixr(5), ":+:"},
    {"GHC.Generics", infixr(6), ":*:"},
    {"GHC.Generics", infixr(7), ":.:"},
    {"Text.ParserCombinators.ReadP Text.ParserCombinators.ReadPrec", infixr(5), "+++ <++"},
    // Other libraries
    {containers, infixl(9), "\\\\ member notMember difference intersection isSubsetOf"},
    {"Data.Sequence", infixr(5), "<| >< :<| :<"},
    {"Data.Sequence", infixl(5), "|> :|> :>"},
    {"Control.DeepSeq", infixr(0), "$!!"},
    {"System.FilePath System.OsPath", infixr(5), "</>"},
    {"System.FilePath System.OsPath", infixr(7), "<.> -<.>"},
    {parsec, infix(0), "<?>"},
    {"Text.Parsec Text.ParserCombinators.Parsec", infixr(1), "<|>"},
    {parsec, infixl(9), "sepBy sepBy1 endBy endBy1 sepEndBy sepEndBy1 manyTill chainl1 chainr1"},
    {pretty, infixl(6), "<+>"},
    {pretty, infixl(5), "$$ $+$"},
    {"Prettyprinter Data.Text.Prettyprint", infixr(6), "<+>"},
    {"Data.Aeson Data.Yaml", infixr(8), ".="},
    {"Data.Aeson Data.Yaml", infixl(9), ".: .:? .:! .!="},
    {lens, infixl(8), "^. ^.. ^? ^?!"},
    {lens, infixr(4), ".~ %~ ?~ +~ -~ *~ <>~"},
    {lens, infix(4), ".= %= ?= += -= *= <>="},
    {"Data.Conduit Conduit", infixr(2), ".|"},
    {"Pipes", infixl(7), ">->"},
    {"Servant", infixr(4), ":>"},
    {"Servant", infixr(3), ":<|>"},
    {"Test.Hspec", infix(1),
     "shouldBe shouldNotBe shouldSatisfy shouldReturn shouldThrow shouldContain shouldMatchList"},
    {hunit, infix(1), "@?= @=? @? ~?= ~=? ~?"},
    {hunit, infixr(0), "~:"},
    {quickcheck, infixr(0), "==>"},
    {quickcheck, infix(4), "=== =/="},
    {quickcheck, infixr(1), ".&&. .||."},
    {"Hedgehog", infix(4), "=== /=="},
});

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    words.push_back(text.substr(0, text.find(' ')));
    text.remove_prefix(std::min(words.back().size() + 1, text.size()));
  }
  return words;
}

struct LibraryEntry {
  std::vector<std::string_view> modules;
  Fixity fixity;
};

using LibraryIndex = std::unordered_multimap<std::string_view, LibraryEntry>;

const LibraryIndex& library_index() {
  static const LibraryIndex index = [] {
    LibraryIndex by_name;
    for (const LibraryRow& row : library_rows) {
      for (const std::string_view name : words_of(row.names)) {
        by_name.emplace(name, LibraryEntry{words_of(row.modules), row.fixity});
      }
    }
    return by_name;
  }();
  return index;
}

bool imports_any(std::span<const std::string> imports, std::span<const std::string_view> modules) {
  return std::ranges::any_of(imports, [modules](std::string_view imported) {
    return std::ranges::any_of(modules, [imported](std::string_view module) {
      return imported.starts_with(module) && (imported.size() == module.size() || imported[module.size()] == '.');
    });
  });
}

}  // namespace

std::optional<Fixity> library_fixity(std::string_view name, std::span<const std::string> imports) {
  std::optional<Fixity> found;
  const auto [first, last] = library_index().equal_range(name);
  for (auto each = first; each != last; ++each) {
    const LibraryEntry& entry = each->second;
    if (!entry.modules.empty() && !imports_any(imports, entry.modules)) continue;
    // Which of two the file means would take their lists of exports to tell.
    if (found && *found != entry.fixity) return std::nullopt;
    found = entry.fixity;
  }
  return found;
}

}  // namespace holly::haskell
