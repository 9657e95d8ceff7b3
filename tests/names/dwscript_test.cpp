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

TEST_CASE("a DWScript rename is refused where the name matters beyond its scope") {
  check_refused_script("type TA = class §N: Integer; end;", "free", "hide `TObject.Free`");
  check_refused_script("procedure §P; external;", "Q", "external");
  check_refused_script("type TA = class destructor §Destroy; override; empty; end;", "Q", "overrides");
  check_refused_script("type TA = class constructor §Create; empty; end; var a := new TA;", "Q", "`new` may call it");
}

}  // namespace holly::test
