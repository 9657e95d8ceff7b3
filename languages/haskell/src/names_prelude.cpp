// What the Prelude of base 4.21 exports, which is all that earlier ones do.

#include <array>

#include "names_parts.h"

namespace holly::haskell::naming {
namespace {

constexpr names::LibraryNames methods(std::string_view of_class, std::string_view names) {
  return {"Prelude", Space::Value, names, of_class};
}

constexpr auto prelude_names = std::to_array<names::LibraryNames>({
    {"Prelude", Space::Type,
     "Applicative Bool Bounded Char Double Either Enum Eq FilePath Float Floating Foldable Fractional Functor IO "
     "IOError Int Integer Integral Maybe Monad MonadFail Monoid Num Ord Ordering Rational Read ReadS Real RealFloat "
     "RealFrac Semigroup Show ShowS String Traversable Word ~"},
    {"Prelude", Space::Constructor, "False True", "Bool"},
    {"Prelude", Space::Constructor, "Left Right", "Either"},
    {"Prelude", Space::Constructor, "Just Nothing", "Maybe"},
    {"Prelude", Space::Constructor, "EQ GT LT", "Ordering"},
    methods("Applicative", "*> <* <*> liftA2 pure"),
    methods("Bounded", "maxBound minBound"),
    methods("Enum", "enumFrom enumFromThen enumFromThenTo enumFromTo fromEnum pred succ toEnum"),
    methods("Eq", "/= =="),
    methods("Floating", "** acos acosh asin asinh atan atanh cos cosh exp log logBase pi sin sinh sqrt tan tanh"),
    methods("Foldable", "elem foldMap foldl foldl' foldl1 foldr foldr1 length maximum minimum null product sum"),
    methods("Fractional", "/ fromRational recip"),
    methods("Functor", "<$ fmap"),
    methods("Integral", "div divMod mod quot quotRem rem toInteger"),
    methods("Monad", ">> >>= return"),
    methods("MonadFail", "fail"),
    methods("Monoid", "mappend mconcat mempty"),
    methods("Num", "* + - abs fromInteger negate signum"),
    methods("Ord", "< <= > >= compare max min"),
    methods("Read", "readList readsPrec"),
    methods("Real", "toRational"),
    methods("RealFloat",
            "atan2 decodeFloat encodeFloat exponent floatDigits floatRadix floatRange isDenormalized isIEEE isInfinite "
            "isNaN isNegativeZero scaleFloat significand"),
    methods("RealFrac", "ceiling floor properFraction round truncate"),
    methods("Semigroup", "<>"),
    methods("Show", "show showList showsPrec"),
    methods("Traversable", "mapM sequence sequenceA traverse"),
    {"Prelude", Space::Value,
     "!! $ $! && ++ . <$> =<< ^ ^^ || all and any appendFile asTypeOf break concat concatMap const curry cycle drop "
     "dropWhile either error errorWithoutStackTrace even filter flip fromIntegral fst gcd getChar getContents getLine "
     "head id init interact ioError iterate last lcm lex lines lookup map mapM_ maybe not notElem odd or otherwise "
     "print putChar putStr putStrLn read readFile readIO readLn readParen reads realToFrac repeat replicate reverse "
     "scanl scanl1 scanr scanr1 seq sequence_ showChar showParen showString shows snd span splitAt subtract tail take "
     "takeWhile uncurry undefined unlines until unwords unzip unzip3 userError words writeFile zip zip3 zipWith "
     "zipWith3"},
});

}  // namespace

std::span<const names::LibraryNames> prelude() { return prelude_names; }

}  // namespace holly::haskell::naming
