#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>

#include "support/marked_project.h"

namespace holly::dwscript {
namespace {

template <class... Texts>
test::MarkedProject marked(Texts... texts) {
  return {language(), name_rules(), {texts...}};
}

template <class... Texts>
void one_symbol(Texts... texts) {
  marked(texts...).check_one_symbol();
}

names::Meaning meaning_of(std::string_view text) { return marked(text).first_marked().meaning; }

}  // namespace

TEST_CASE("a variable holds from its declaration to the end of its block") {
  one_symbol("var §a := 1; begin PrintLn(§a); var a := §A + 1; PrintLn(a); end; PrintLn(§a);");
  one_symbol("var §i := 0; for var i := §i to 9 do PrintLn(i); for §i := 1 to 2 do PrintLn(§i);");
  one_symbol("repeat var §done := True; until §done; PrintLn(done);");
  one_symbol("var §e := 1; try var e := 2; except on e: Exception do PrintLn(e); else PrintLn(§e); end;");
  one_symbol("var §a := 1; with a := §a do PrintLn(a);");
  one_symbol("var §Now := Now; PrintLn(§Now);");
}

TEST_CASE("names are one in any letter case, and with or without `&`") {
  one_symbol("var §Été := 1; PrintLn(§été + §&ÉTÉ);");
}

TEST_CASE("routines have parameters, locals and nested routines") {
  one_symbol("var a := 1; function F(§a: Integer): Integer; begin Result := §a; end; PrintLn(a);");
  one_symbol("procedure P; procedure §Q; begin §Q; end; begin §Q; end; procedure Q; begin end;");
  one_symbol("var §x := 1; var f := lambda (x) => x; var g := lambda => §x;");
  one_symbol("var §Result := 1; function F: Integer; begin Result := 2; end; procedure P; begin §Result := 3; end;");
  one_symbol("type §TA = Integer; procedure P(TA: §TA); begin PrintLn(TA); end;");
}

TEST_CASE("overloads and forward declarations are one symbol") {
  one_symbol("procedure §P; forward; procedure Q; begin §P; end; procedure §P; begin end;");
  one_symbol("procedure §P(a: Integer); overload; begin end; procedure §P(a: String); overload; begin §P(1); end;");
  one_symbol("type §TA = class; TB = class a: §TA; end; §TA = class end;");
}

TEST_CASE("a method's body sees its class and its ancestors") {
  one_symbol(R"(var N := 0;
    type TA = class §N: Integer; end;
    type TB = class(TA) procedure Run; procedure Own; begin §N := 1; end; property P: Integer read §N write (§N := Value); end;
    type TC = class N: Integer; end;
    procedure TB.Run; begin §n := 1; Self.§N := 2; end;
    N := 3;)");
  one_symbol(R"(type TA = class constructor §Make; begin end; end;
    type TB = class(TA) constructor Make; begin inherited §Make; end; end;
    type TAlias = TA;
    TA.§Make; TAlias.§Make; TB.Make;)");
  one_symbol("type TA = class §N: Integer; procedure P(N: Integer); begin Self.§N := N; end; end;");
}

TEST_CASE("a body that does not repeat its parameters has those of its declaration") {
  one_symbol("type TA = class procedure P(§a: Integer); end; procedure TA.P; begin PrintLn(§a); end;");
  one_symbol(R"(type TA = class §a: Integer; procedure P; overload; procedure P(a: Integer); overload; end;
    procedure TA.P; begin PrintLn(§a); end;)");
}

TEST_CASE("a member of an unknown owner is the only one of its name, or needs types") {
  one_symbol("type TA = record §X: Integer; end; var a: TA = (§X: 1); PrintLn(a.§X);");
  one_symbol("type TA = record §X: Integer; end; function F(X: Integer = 1): TA; forward; PrintLn(F.§X);");
  CHECK(meaning_of("type TA = record X: Integer; end; var b := record X := 1; end; PrintLn(b.§X);") ==
        names::Meaning::NeedsTypes);
  CHECK(meaning_of("type TA = class Length: Integer; end; var s := ''; PrintLn(s.§Length);") ==
        names::Meaning::NeedsTypes);
}

TEST_CASE("an enumeration's values need their type only where it says so") {
  one_symbol("type TE = (§a, b); PrintLn(§a); PrintLn(TE.§a);");
  one_symbol("var a := 1; type TE = enum (§a, b); PrintLn(a); PrintLn(TE.§a);");
  one_symbol("procedure P; type TE = (§a, b); begin PrintLn(§a); end; PrintLn(a);");
}

TEST_CASE("a unit gives what its interface declares, and the last unit wins") {
  one_symbol("unit U; interface procedure §P; implementation procedure §P; begin U.§P; end; end.",
             "unit V; interface implementation procedure P; begin end; end.", "uses U, V; §P; U.§P;");
  one_symbol("unit U; interface const §C = 1; implementation end.",
             "unit V; interface const C = 2; implementation end.", "uses U, V; PrintLn(C + U.§C);");
}

}  // namespace holly::dwscript
