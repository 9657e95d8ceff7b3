// A generator, on the factories: `generate-enum Color Red Green` writes an Elm module with that type, the list of its
// values and a function that names them.

#include <holly/cst/formatters.h>
#include <holly/elm/make.h>
#include <holly/elm/style.h>
#include <holly/fmt/format.h>

using namespace holly;
namespace make = elm::make;

Owned<elm::SourceFile> enum_module(std::string_view name, std::span<char*> values) {
  Children<elm::Variant> variants;
  Children<elm::AnyExpr> elements;
  Children<elm::CaseBranch> branches;
  for (const std::string_view value : values) {
    variants.push_back(make::variant(value));
    elements.push_back(make::name_ref({}, value));
    branches.push_back(
        make::case_branch(make::constructor_pattern({}, value), make::literal(fmt::format("\"{}\"", value))));
  }
  const auto type = make::named_type({}, name);
  const auto all = make::value_decl(make::type_annotation("all", make::named_type({}, "List", {type})), "all", {},
                                    make::list_expr(elements));
  const auto to_string = make::value_decl(
      make::type_annotation("toString", make::function_type({type, make::named_type({}, "String")})), "toString",
      {make::name_pattern("value")}, make::case_expr(make::name_ref({}, "value"), branches));

  const auto exposing = make::exposing_list(
      {make::exposed_type(name, /*l_paren=*/true), make::exposed_value("all"), make::exposed_value("toString")});
  return make::source_file(make::module_header(make::module_name({}, name), {}, exposing), {},
                           {make::type_decl(name, {}, variants), all, to_string});
}

int fail(std::string_view reason) {
  fmt::print(stderr, "error: {}\n", reason);
  return 2;
}

int main(int argc, char** argv) {
  if (argc < 3) return fail("usage: generate-enum TYPE VALUE...");
  const auto built = enum_module(argv[1], {argv + 2, argv + argc});
  if (!built) return fail(built.error().message);
  const auto formatted = format(built.tree(), elm::style());
  if (!formatted) return fail(formatted.error().message);
  fmt::print("{}", *formatted);
}
