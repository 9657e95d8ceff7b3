// The modules of elm/core that every module imports without saying so.

#include <array>

#include "naming.h"

namespace holly::elm::naming {

void imply(names::Outline& out) {
  const auto type = [](std::string_view name, bool with_variants = false) {
    return names::Listed{
        .name = name, .space = Space::Type, .all_members = with_variants, .member_space = Space::Constructor};
  };
  const auto import = [&](std::string_view module, std::string_view qualifier, std::vector<names::Listed> list) {
    out.imports.push_back(
        {.module = module, .qualifier = qualifier, .plain = names::Reach::Listed, .list = std::move(list)});
  };
  out.imports.push_back({.module = "Basics", .qualifier = "Basics", .plain = names::Reach::All});
  import("List", "List", {type("List"), {.name = "::"}});
  import("Maybe", "Maybe", {type("Maybe", true)});
  import("Result", "Result", {type("Result", true)});
  import("String", "String", {type("String")});
  import("Char", "Char", {type("Char")});
  import("Tuple", "Tuple", {});
  import("Debug", "Debug", {});
  import("Platform", "Platform", {type("Program")});
  import("Platform.Cmd", "Cmd", {type("Cmd")});
  import("Platform.Sub", "Sub", {type("Sub")});
}

std::span<const names::LibraryNames> core_library() {
  static constexpr auto library = std::to_array<names::LibraryNames>({
      {"Basics", Space::Type, "Int Float Bool Order Never"},
      {"Basics", Space::Constructor, "True False", "Bool"},
      {"Basics", Space::Constructor, "LT EQ GT", "Order"},
      {"Basics", Space::Value,
       "+ - * / // ^ == /= < > <= >= && || ++ <| |> << >> toFloat round floor ceiling truncate max min compare not xor "
       "modBy remainderBy negate abs clamp sqrt logBase e pi cos sin tan acos asin atan atan2 degrees radians turns "
       "toPolar fromPolar isNaN isInfinite identity always never"},
      {"List", Space::Type, "List"},
      {"List", Space::Value,
       ":: singleton repeat range map indexedMap foldl foldr filter filterMap length reverse member all any maximum "
       "minimum sum product append concat concatMap intersperse map2 map3 map4 map5 sort sortBy sortWith isEmpty head "
       "tail take drop partition unzip"},
      {"Maybe", Space::Type, "Maybe"},
      {"Maybe", Space::Constructor, "Just Nothing", "Maybe"},
      {"Maybe", Space::Value, "withDefault map map2 map3 map4 map5 andThen"},
      {"Result", Space::Type, "Result"},
      {"Result", Space::Constructor, "Ok Err", "Result"},
      {"Result", Space::Value, "withDefault map map2 map3 map4 map5 andThen toMaybe fromMaybe mapError"},
      {"String", Space::Type, "String"},
      {"String", Space::Value,
       "isEmpty length reverse repeat replace append concat split join words lines slice left right dropLeft dropRight "
       "contains startsWith endsWith indexes indices toInt fromInt toFloat fromFloat fromChar cons uncons toList "
       "fromList toUpper toLower pad padLeft padRight trim trimLeft trimRight map filter foldl foldr any all"},
      {"Char", Space::Type, "Char"},
      {"Char", Space::Value,
       "isUpper isLower isAlpha isAlphaNum isDigit isOctDigit isHexDigit toUpper toLower toLocaleUpper toLocaleLower "
       "toCode fromCode"},
      {"Tuple", Space::Value, "pair first second mapFirst mapSecond mapBoth"},
      {"Debug", Space::Value, "toString log todo"},
      {"Platform", Space::Type, "Program Task ProcessId Router"},
      {"Platform", Space::Value, "worker sendToApp sendToSelf"},
      {"Platform.Cmd", Space::Type, "Cmd"},
      {"Platform.Cmd", Space::Value, "none batch map"},
      {"Platform.Sub", Space::Type, "Sub"},
      {"Platform.Sub", Space::Value, "none batch map"},
  });
  return library;
}

}  // namespace holly::elm::naming
