#include <holly/dwscript/dwscript.h>
#include <holly/dwscript/names.h>

#include "helpers.h"

namespace holly::test {
namespace {

std::string renamed_script(std::string_view text, std::string_view new_name) {
  return renamed({dwscript::language(), dwscript::name_rules(), {text}}, new_name);
}

void check_refused_script(std::string_view text, std::string_view new_name, const std::string& reason) {
  CHECK_THAT(renamed_script(text, new_name), Catch::Matchers::ContainsSubstring(reason));
}

}  // namespace

TEST_CASE("a DWScript rename takes along overrides, implementations and a parameter's twin") {
  CHECK(renamed_script(
            "type TA = class procedure §P; virtual; empty; end; TB = class(TA) procedure P; override; empty; end;",
            "Q") ==
        "type TA = class procedure Q; virtual; empty; end; TB = class(TA) procedure Q; override; empty; end;");
  CHECK(renamed_script("type IA = interface procedure P; end; TA = class(IA) procedure §P; empty; end;", "Q") ==
        "type IA = interface procedure Q; end; TA = class(IA) procedure Q; empty; end;");
  CHECK(renamed_script("procedure P(§a: Integer); forward; procedure P(a: Integer); begin F(a); end;", "b") ==
        "procedure P(b: Integer); forward; procedure P(b: Integer); begin F(b); end;");
}

TEST_CASE("a DWScript parameter is one name in a routine's declaration and its body") {
  for (const std::string_view script : {
           "procedure P(§a: T); forward; procedure Q(a: T); begin end; procedure P(§a: T); begin F(§A); end;",
           "unit M0; interface procedure P(§a: T); implementation procedure P(§a: T); begin F(§a); end; end.",
           "type TA = class a: T; procedure P(§a: T); end; procedure TA.P(§a: T); begin Self.a := §a; end;",
           "type TA = class procedure P(§a: T); end; procedure TA.P; begin F(§a); end;",
           "procedure O; procedure P(§a: T); forward; procedure P(§a: T); begin F(§a); end; begin F(a); end;",
           "procedure O; procedure P(§a: T); forward; procedure P; begin F(§a); end; begin F(a); end;",
       }) {
    MarkedProject marked(dwscript::language(), dwscript::name_rules(), {script});
    const std::vector<MarkedProject::Place> places = marked.marks;
    for (const auto& [file, offset] : places) {
      INFO(script << " at " << offset);
      std::vector<MarkedProject::Place> found;
      for (const names::Occurrence& use :
           marked.project.uses(*marked.project.resolve(file, offset)->resolution.symbol)) {
        if (use.role != names::Role::Override) found.emplace_back(use.file, use.range.start);
      }
      CHECK(found == places);

      std::string expected = marked.project.parse(file).tree().text();
      for (const MarkedProject::Place& place : places) expected[place.second] = 'b';
      marked.marks = {{file, offset}};
      CHECK(renamed(marked, "b") == expected);
    }
  }
}

TEST_CASE("a DWScript rename is refused where the name matters beyond its scope") {
  check_refused_script("type TA = class §N: Integer; end;", "free", "of that name in `TObject`");
  check_refused_script("procedure §P; external;", "Q", "external");
  check_refused_script("type TA = class destructor §Destroy; override; empty; end;", "Q", "overrides");
  check_refused_script("type TA = class constructor §Create; empty; end; var a := new TA;", "Q", "`new` may call it");
}

TEST_CASE("a DWScript overload is not renamed apart from those in other scopes") {
  check_refused_script("function §IntToStr(a: Variant): String; overload; begin end; F(IntToStr(1));", "Q",
                       "none of the files declares");
  check_refused_script(
      "type TA = class procedure P; empty; end; TB = class(TA) procedure §P(a: T); overload; empty; end;", "Q",
      "the overload at M0.dws:1");
  const std::string_view second = "unit M1; interface procedure P(a: String); overload; implementation end.";
  const MarkedProject units(dwscript::language(), dwscript::name_rules(),
                            {"unit M0; interface procedure §P; overload; implementation end.", second});
  CHECK_THAT(renamed(units, "Q"), Catch::Matchers::ContainsSubstring("the overload at M1.dws:1"));
  CHECK(renamed_script("procedure §P; overload; begin end; procedure P(a: T); overload; begin P; end;", "Q") ==
        "procedure Q; overload; begin end; procedure Q(a: T); overload; begin Q; end;");
}

TEST_CASE("a DWScript global is not confused with a member of a built-in class") {
  const std::string classes = "type EA = class(Exception) end; TB = class; TB = class(EA) procedure P; end; ";
  check_refused_script(classes + "const §G = 1; procedure TB.P; begin F(G); end;", "Message", "inherits");
  check_refused_script(classes + "const §Message = 1; procedure TB.P; begin F(Message); end;", "G", "inherits");
  check_refused_script("const §G = 1; type TA = class procedure P; begin F(G); end; end;", "ClassName", "inherits");
  CHECK(renamed_script("const §G = 1; type TA = class procedure P; begin F(G); end; end;", "Message") ==
        "const Message = 1; type TA = class procedure P; begin F(Message); end; end;");
}

}  // namespace holly::test
