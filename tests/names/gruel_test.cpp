#include <holly/gruel/gruel.h>
#include <holly/gruel/names.h>

#include "helpers.h"

using namespace holly;
using namespace holly::test;

namespace {

template <class... Texts>
MarkedProject in_gruel(Texts... texts) {
  return {gruel::language(), gruel::name_rules(), {texts...}};
}

}  // namespace

TEST_CASE("Gruel's binders reach as far as they should") {
  in_gruel("fn f() { let §n = 1; let n = §n + 1; n }").check_one_symbol();
  in_gruel("fn f(§n: i32) { { let n = §n; n }; §n }").check_one_symbol();
  in_gruel("fn f(i: i32) { for §i in @range(i) { §i; } i }").check_one_symbol();
  in_gruel("fn f(x: E) { match x { E::A(§x) => §x, E::B { x } => x } }").check_one_symbol();
  in_gruel("fn f(comptime §T: type, x: §T) -> §T { x }").check_one_symbol();
  in_gruel("fn §copy() {}\n@mark(copy) struct S {}\nfn g() { §copy() }").check_one_symbol();
}

TEST_CASE("Gruel's members are found through what says whose they are") {
  in_gruel(
      "struct A { §v: i32, fn v(self) { self.§v + self.v(); Self { §v: 1 } } }\nstruct B { v: i32 }\n"
      "fn f(v: i32) { A { §v: v }; B { v: 1 } }")
      .check_one_symbol();
  in_gruel("struct A { §v: i32 }\nfn f(v: i32) { g().§v + list.get(0).w.§v + v }").check_one_symbol();
  in_gruel(
      "enum E { §A { x: i32 }, fn f() { Self::§A } }\nenum F { A }\nfn f() { match E::§A { E::§A { x } => F::A } }")
      .check_one_symbol();
  in_gruel(
      "fn Box(comptime T: type) -> type { struct { fn §new() {} } }\nstruct S { fn new() {} }\n"
      "fn f() { let B = Box(i32); B::§new(); Box(u8)::§new(); Vec(u8)::new() }")
      .check_one_symbol();
  in_gruel("derive §D { fn f() {} }\n@derive(§D) struct S {}").check_one_symbol();
  in_gruel("derive D { fn §f() {} }\n@derive(D) struct S { fn g() { Self::§f() } }\nstruct T { fn f() {} }")
      .check_one_symbol();
}

TEST_CASE("Gruel's modules are found by path") {
  in_gruel(
      "pub fn §add() {}", "pub const m = @import(\"M0\");\nfn add() { m.§add(); add() }",
      "fn f() { let all = @import(\"./x/../M1.gruel\"); all.m.§add(); @import(\"M0\").§add(); @import(\"std\").add() }")
      .check_one_symbol();
  in_gruel("pub struct §P { x: i32 }", "const m = @import(\"M0\");\nconst P = m.§P;\nfn f() { m.§P { x: 1 } }")
      .check_one_symbol();
  const auto paths = gruel::name_rules().module_paths("../a/b", "src/app/main.gruel");
  CHECK(paths == std::vector<std::string>{"src/a/b.gruel", "src/a/_b.gruel", "src/a/b/_b.gruel"});
}

TEST_CASE("a Gruel rename writes a shorthand out") {
  CHECK(renamed(in_gruel("struct P { x: i32 }\nfn f(§x: i32) { P { x, z } }"), "y") ==
        "struct P { x: i32 }\nfn f(y: i32) { P { x: y, z } }");
  CHECK(renamed(in_gruel("struct P { §x: i32 }\nfn f(p: P) { let P { x } = p; P { x, z } }"), "y") ==
        "struct P { y: i32 }\nfn f(p: P) { let P { y: x } = p; P { y: x, z } }");
  CHECK(renamed(in_gruel("fn f(p: P) { let P { mut §x } = p; x }"), "y") == "fn f(p: P) { let P { x: mut y } = p; y }");
}

TEST_CASE("a Gruel rename is refused with the place in the way") {
  CHECK(renamed(in_gruel("fn f(§a: i32) { let b = 1; a }"), "b") ==
        "refused at «b = 1; a }»: a use of it would come to mean this `b`");
  CHECK(renamed(in_gruel("struct A { §a: i32, b: i32 }"), "b") ==
        "refused at «b: i32 }»: it would clash with this `b`");
  CHECK(renamed(in_gruel("struct A { §v: i32 }\nstruct B { v: i32 }\nfn f() { g().v }"), "w") ==
        "refused at «v }»: several types have this member, and only types could tell whose it is");
  CHECK_THAT(renamed(in_gruel("struct A { fn §len(self) {} }\nfn f(s: String) { s.len() }"), "size"),
             Catch::Matchers::ContainsSubstring("only types"));
  CHECK_THAT(renamed(in_gruel("interface I { fn go(self); }\nstruct A { fn §go(self) {} }"), "run"),
             Catch::Matchers::ContainsSubstring("interface"));
  CHECK_THAT(renamed(in_gruel("struct A { fn §__drop(self) {} }"), "end"),
             Catch::Matchers::ContainsSubstring("compiler"));
  CHECK_THAT(renamed(in_gruel("link_extern(\"m\") { fn §sin(x: f64) -> f64; }"), "sine"),
             Catch::Matchers::ContainsSubstring("linker"));
  CHECK_THAT(renamed(in_gruel("struct A { fn f() -> §Self {} }"), "Me"),
             Catch::Matchers::ContainsSubstring("the language"));
  CHECK_THAT(renamed(in_gruel("struct A { fn f(§self) {} }"), "me"), Catch::Matchers::StartsWith("refused"));
}

TEST_CASE("a Gruel method can share its name with a field, but not with a derive's method") {
  CHECK(renamed(in_gruel("struct A { len: i32, fn §size(self) { self.len + self.size() } }"), "len") ==
        "struct A { len: i32, fn len(self) { self.len + self.len() } }");
  const auto is_refused = Catch::Matchers::ContainsSubstring("two methods");
  CHECK_THAT(renamed(in_gruel("derive D { fn f() {} }\n@derive(D) struct S { fn §g() {} }"), "f"), is_refused);
  CHECK_THAT(renamed(in_gruel("derive D { fn §g() {} }\nfn T() -> type { @derive(D) struct { fn f() {} } }"), "f"),
             is_refused);
  CHECK_THAT(renamed(in_gruel("derive D { fn §g() {} }\nderive E { fn f() {} }\n@derive(D) @derive(E) enum S {}"), "f"),
             is_refused);
  CHECK(renamed(in_gruel("derive D { fn f() {} }\n@derive(D) struct S {}\nstruct T { fn §g() {} }"), "f") ==
        "derive D { fn f() {} }\n@derive(D) struct S {}\nstruct T { fn f() {} }");
}

TEST_CASE("a call under a local of a function's name needs types") {
  using Catch::Matchers::ContainsSubstring;
  CHECK_THAT(renamed(in_gruel("fn §n() {}\nfn f() { let n = n(); n() }"), "m"), ContainsSubstring("only types"));
  CHECK_THAT(renamed(in_gruel("fn n() {}\nfn f() { let §n = n(); n() }"), "m"), ContainsSubstring("only types"));
  CHECK(renamed(in_gruel("fn §n() {}\nfn f() { let n = n(); n }"), "m") == "fn m() {}\nfn f() { let n = m(); n }");
  CHECK(renamed(in_gruel("fn f(§g: F) { g() }"), "h") == "fn f(h: F) { h() }");
}

TEST_CASE("a name that nothing supplies is warned of") {
  CHECK(renamed(in_gruel("fn §f() {}", "fn g() { f() }"), "h") ==
        "fn h() {}\n---\nfn g() { f() }\nwarning: no declaration of this `f` is in scope");
}

TEST_CASE("a name deep in a library is not a method of the project") {
  CHECK(renamed(in_gruel("const s = @import(\"std\");\nstruct R { fn §min() {} }\nfn f() { s.math.min(1, 2) }"), "m") ==
        "const s = @import(\"std\");\nstruct R { fn m() {} }\nfn f() { s.math.min(1, 2) }");
}

TEST_CASE("a Gruel field is renamed in `@field` too, and not where another type has the same shape") {
  CHECK(renamed(in_gruel("struct B { §x: i32 }\nfn f(b: B) { @field(b, \"x\") }"), "y") ==
        "struct B { y: i32 }\nfn f(b: B) { @field(b, \"y\") }");
  CHECK_THAT(renamed(in_gruel("fn A() -> type { struct { §x: i32 } }\nfn B() -> type { struct { x: i32 } }"), "y"),
             Catch::Matchers::ContainsSubstring("the same members"));
  CHECK(renamed(in_gruel("fn A() -> type { struct { §x: i32 } }\nfn B() -> type { struct { x: T, z: T } }"), "y") ==
        "fn A() -> type { struct { y: i32 } }\nfn B() -> type { struct { x: T, z: T } }");
}
