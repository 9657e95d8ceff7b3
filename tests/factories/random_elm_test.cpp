// Random Elm modules, built with the factories alone. Each choice lists its simplest case first, for shrinking.

#include <holly/ast-view/conformance.h>
#include <holly/cst/compare.h>
#include <holly/cst/structure.h>
#include <holly/elm/make.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>
#include <rapidcheck.h>

#include "support/support.h"

namespace holly::elm {
namespace {

int between(int low, int high) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1)); }
bool maybe() { return between(0, 1) == 1; }
const char* one_of(std::initializer_list<const char*> texts) {
  return texts.begin()[between(0, static_cast<int>(texts.size()) - 1)];
}

template <class Make>
auto several(int least, int most, Make make) {
  std::vector<decltype(make())> items;
  for (int count = between(least, most); count > 0; --count) items.push_back(make());
  return items;
}

template <class Make>
auto perhaps(Make make) {
  return maybe() ? std::optional(make()) : std::nullopt;
}

const char* lower() { return one_of({"a", "model", "toString_2", "alias", "left", "größe"}); }
const char* upper() { return one_of({"A", "Maybe", "Html5", "Élan"}); }
std::vector<const char*> qualifiers() { return several(0, 2, upper); }
Owned<TypeVariable> variable() { return make::type_variable(lower()); }

Owned<AnyType> type(int depth);

Owned<AnyType> type_atom(int depth) {
  const auto inner = [&] { return type(depth - 1); };
  const auto field = [&] { return make::field_type(lower(), inner()); };
  switch (between(0, depth > 0 ? 6 : 2)) {
    case 0: return variable();
    case 1: return make::named_type(qualifiers(), upper());
    case 2: return make::unit_type();
    case 3: return make::paren_type(inner());
    case 4: return make::tuple_type(several(2, 3, inner));
    case 5: return make::record_type({}, several(0, 2, field));
    default: return make::record_type(variable(), several(1, 2, field));
  }
}

Owned<AnyType> applied_type(int depth) {
  if (!maybe()) return type_atom(depth);
  return make::named_type(qualifiers(), upper(), several(1, 2, [&] { return type_atom(depth - 1); }));
}

Owned<AnyType> type(int depth) {
  if (!maybe()) return applied_type(depth);
  return make::function_type(several(2, 3, [&] { return depth > 0 ? type(depth - 1) : applied_type(0); }));
}

Owned<AnyPattern> pattern(int depth);

Owned<AnyPattern> pattern_atom(int depth) {
  const auto inner = [&] { return pattern(depth - 1); };
  switch (between(0, depth > 0 ? 8 : 5)) {
    case 0: return make::name_pattern(lower());
    case 1: return make::wildcard_pattern();
    case 2: return make::unit_pattern();
    case 3: return make::literal_pattern(one_of({"0", "0xFF", "'x'", "\"text\""}));
    case 4: return make::constructor_pattern(qualifiers(), upper());
    case 5: return make::record_pattern(several(1, 2, [] { return make::name_pattern(lower()); }));
    case 6: return make::paren_pattern(inner());
    case 7: return make::tuple_pattern(several(2, 3, inner));
    default: return make::list_pattern(several(0, 2, inner));
  }
}

Owned<AnyPattern> pattern(int depth) {
  const auto part = [&] { return depth > 0 ? pattern(depth - 1) : pattern_atom(0); };
  switch (between(0, 3)) {
    case 0: return pattern_atom(depth);
    case 1: return make::constructor_pattern(qualifiers(), upper(), several(1, 2, part));
    case 2: return make::cons_pattern(several(2, 3, part));
    default: return make::alias_pattern(part(), lower());
  }
}

Owned<AnyExpr> expr(int depth);

Owned<AnyExpr> atom(int depth) {
  const auto inner = [&] { return expr(depth - 1); };
  const auto field = [&] { return make::field(lower(), inner()); };
  switch (between(0, depth > 0 ? 12 : 6)) {
    case 0: return make::name_ref({}, lower());
    case 1: return make::name_ref(qualifiers(), maybe() ? upper() : lower());
    case 2: return make::literal(one_of({"1", "2.5e3", "'\\n'", "\"a \\\"b\\\"\"", "\"\"\"two\nlines\"\"\""}));
    case 3: return make::unit_expr();
    case 4: return make::accessor(lower());
    case 5: return make::operator_ref(one_of({"+", "-", "::", "|>"}));
    case 6: return make::field_access(make::name_ref({}, lower()), lower());
    case 7: return make::paren_expr(inner());
    case 8: return make::field_access(make::paren_expr(inner()), lower());
    case 9: return make::list_expr(several(0, 3, inner));
    case 10: return make::tuple_expr(several(2, 3, inner));
    case 11: return make::record_expr({}, several(0, 2, field));
    default: return make::record_expr(make::name_ref({}, lower()), several(1, 2, field));
  }
}

Owned<AnyExpr> operand(int depth) {
  switch (between(0, 2)) {
    case 0: return atom(depth);
    case 1:
      return make::call_expr(make::name_ref(qualifiers(), lower()), several(1, 3, [&] { return atom(depth - 1); }));
    default: return make::negate_expr(make::name_ref({}, lower()));
  }
}

Owned<AnyExpr> chain(int depth) {
  return make::binary_expr(expr(depth), one_of({"+", "-", "//", "|>", "++", "::", "==", "&&", "<|"}), expr(depth));
}

Owned<ValueDecl> value(int depth) {
  const char* name = lower();
  return make::value_decl(perhaps([&] { return make::type_annotation(name, type(1)); }), name,
                          several(0, 2, [] { return pattern_atom(1); }), expr(depth));
}

Owned<AnyBinding> binding(int depth) {
  if (!maybe()) return value(depth);
  return make::destructuring_decl(make::tuple_pattern({pattern(0), pattern(0)}), expr(depth));
}

Owned<AnyExpr> expr(int depth) {
  const auto inner = [&] { return expr(depth - 1); };
  switch (between(0, depth > 0 ? 5 : 0)) {
    case 0: return operand(depth);
    case 1: return chain(depth - 1);
    case 2: return make::lambda_expr(several(1, 2, [] { return pattern_atom(1); }), inner());
    case 3: return make::case_expr(inner(), several(1, 2, [&] { return make::case_branch(pattern(1), inner()); }));
    case 4: return make::let_expr(several(1, 2, [&] { return binding(depth - 1); }), inner());
    default: break;
  }
  return make::if_expr(inner(), inner(), several(0, 1, [&] { return make::else_if(inner(), inner()); }), inner());
}

Owned<AnyDecl> declaration(bool allows_ports) {
  const auto variant = [] { return make::variant(upper(), several(0, 2, [] { return type_atom(1); })); };
  switch (between(0, allows_ports ? 4 : 3)) {
    case 0:
    case 1: return value(3);
    case 2: return make::type_decl(upper(), several(0, 2, variable), several(1, 3, variant));
    case 3: return make::type_alias_decl(upper(), several(0, 2, variable), type(2));
    default: return make::port_decl(lower(), type(1));
  }
}

Owned<ExposingList> exposing() {
  if (!maybe()) return make::exposing_list({}, /*dot_dot=*/true);
  return make::exposing_list(several(1, 3, []() -> Owned<AnyExposed> {
    if (!maybe()) return make::exposed_value(lower());
    return make::exposed_type(upper(), maybe());
  }));
}

Owned<SourceFile> random_module() {
  const auto name = [] { return make::module_name(qualifiers(), upper()); };
  const bool has_ports = maybe();
  return make::source_file(make::module_header(name(), {}, exposing(), has_ports),
                           several(0, 2, [&] { return make::import(name(), perhaps(upper), perhaps(exposing)); }),
                           several(1, 3, [&] { return declaration(has_ports); }));
}

TEST_CASE("a module built by the factories parses to the same structure, as it is and formatted") {
  CHECK(rc::check([] {
    const Owned<SourceFile> built = random_module();
    if (!built) RC_FAIL(built.error().message);
    const Parse as_built = parse(language(), built.text());
    RC_LOG() << built.text() << '\n';
    RC_ASSERT(test::messages(as_built) == std::vector<std::string>{});
    RC_ASSERT(structurally_equal(built.tree(), as_built.tree()));

    const auto formatted = format(built.tree(), style());
    if (!formatted) RC_FAIL(formatted.error().message);
    RC_LOG() << formatted->text();

    const Parse reparsed = parse(language(), formatted->text());
    RC_ASSERT(test::messages(reparsed) == std::vector<std::string>{});
    RC_ASSERT(structurally_equal(built.tree(), reparsed.tree()));
    RC_ASSERT(structural_hash(*built) == structural_hash(reparsed.root()));
    RC_ASSERT(exactly_equal(*formatted, reparsed.tree()));
    RC_ASSERT(!check_conformance(reparsed.root(), rule_table));
  }));
}

}  // namespace
}  // namespace holly::elm
