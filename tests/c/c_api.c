// The C API, from C. In a sanitizer build this also holds it to the ownership rules of its header.

#include <holly/c/holly.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void check(bool holds, const char* claim, int line) {
  if (holds) return;
  printf("%s:%d: failed: %s\n", __FILE__, line, claim);
  ++failures;
}
#define CHECK(claim) check(claim, #claim, __LINE__)

static bool same(const char* left, const char* right) { return strcmp(left, right) == 0; }

/// Whether `string` is `expected`. Frees it.
static bool is(HollyString* string, const char* expected) {
  const bool equal =
      string && holly_string_size(string) == strlen(expected) && same(holly_string_data(string), expected);
  if (string && !equal) printf("got: %s\n", holly_string_data(string));
  holly_string_free(string);
  return equal;
}

/// Whether `string` holds `part`. Frees it.
static bool mentions(HollyString* string, const char* part) {
  const bool found = string && strstr(holly_string_data(string), part);
  if (string && !found) printf("got: %s\n", holly_string_data(string));
  holly_string_free(string);
  return found;
}

static HollyTree* parse(const char* language, const char* text) {
  return holly_parse(holly_language_named(language), text, strlen(text), NULL);
}

static bool same_dump(const HollyTree* left, const HollyTree* right) {
  HollyString* dump = holly_dump(left);
  const bool equal = is(holly_dump(right), holly_string_data(dump));
  holly_string_free(dump);
  return equal;
}

static HollyString* format(const char* language, const char* text, const HollyOptions* options, HollyString** error) {
  HollyTree* tree = parse(language, text);
  HollyString* formatted = holly_format(tree, options, error);
  holly_tree_free(tree);
  return formatted;
}

static void test_languages(void) {
  CHECK(same(holly_version(), HOLLY_VERSION));
  CHECK(same(holly_language_name(holly_language_at(0)), "gruel"));
  CHECK(holly_language_at(100) == NULL);
  CHECK(holly_language_named("cobol") == NULL);
  CHECK(same(holly_language_name(holly_language_for_path("src/Unit.PAS")), "dwscript"));
  CHECK(holly_language_for_path("notes.txt") == NULL);
  CHECK(holly_language_can_format(holly_language_named("gruel")));
  CHECK(!holly_language_can_format(holly_language_named("haskell")));
}

static void test_any_bytes_are_kept(void) {
  static const char bytes[] = "fn \0\xff(\r\n";
  const HollyLanguage* gruel = holly_language_named("gruel");
  HollyTree* tree = holly_parse(gruel, bytes, sizeof bytes - 1, NULL);
  HollyString* text = holly_tree_text(tree);
  CHECK(holly_tree_language(tree) == gruel);
  holly_tree_free(tree);
  CHECK(holly_string_size(text) == sizeof bytes - 1 && memcmp(holly_string_data(text), bytes, sizeof bytes) == 0);
  holly_string_free(text);

  tree = holly_parse(gruel, NULL, 0, NULL);
  HollyCursor* cursor = holly_cursor_new(tree);
  CHECK(is(holly_tree_text(tree), ""));
  CHECK(!holly_cursor_to_first_child(cursor) && same(holly_cursor_kind(cursor), "SourceFile"));
  holly_cursor_free(cursor);
  holly_tree_free(tree);
}

static void test_diagnostics(void) {
  HollyTree* tree = parse("gruel", "fn f() { let x = ; }");
  const HollyDiagnostic* first = holly_tree_diagnostic(tree, 0);
  CHECK(first && same(first->code, "syntax") && strstr(first->message, "expected") && first->hint);
  CHECK(first && first->range.start >= 16 && first->range.end <= 18);
  CHECK(holly_tree_diagnostic(tree, 1) == NULL);
  holly_tree_free(tree);
}

static void test_defines(void) {
  static const char text[] = "{$IFDEF BROKEN} := {$ENDIF}";
  HollyOptions* options = holly_options_new();
  holly_options_define(options, "BROKEN");
  HollyTree* with = holly_parse(holly_language_named("dwscript"), text, strlen(text), options);
  holly_options_free(options);
  HollyTree* without = parse("dwscript", text);
  CHECK(holly_tree_diagnostic(with, 0) != NULL && holly_tree_diagnostic(without, 0) == NULL);
  holly_tree_free(with);
  holly_tree_free(without);
}

static void test_cursor(void) {
  HollyTree* tree = parse("gruel", "// one\nfn f() { 42 }");
  HollyCursor* cursor = holly_cursor_new(tree);
  holly_tree_free(tree);

  CHECK(same(holly_cursor_kind(cursor), "SourceFile") && holly_cursor_category(cursor) == HollyCategoryNode);
  CHECK(!holly_cursor_to_parent(cursor) && !holly_cursor_to_next_sibling(cursor));
  CHECK(holly_cursor_to_first_child(cursor) && holly_cursor_category(cursor) == HollyCategoryComment);
  CHECK(!holly_cursor_to_first_child(cursor) && !holly_cursor_to_last_child(cursor));
  CHECK(!holly_cursor_to_previous_sibling(cursor) && is(holly_cursor_text(cursor), "// one"));
  CHECK(holly_cursor_to_next_sibling(cursor) && holly_cursor_category(cursor) == HollyCategoryWhitespace);
  CHECK(holly_cursor_to_parent(cursor) && holly_cursor_to_last_child(cursor));
  CHECK(holly_cursor_range(cursor).start == 7 && holly_cursor_range(cursor).end == 20);

  HollyCursor* copy = holly_cursor_copy(cursor);
  CHECK(holly_cursor_to_previous_sibling(cursor) && is(holly_cursor_text(cursor), "\n"));
  CHECK(holly_cursor_to_range(cursor, (HollyRange){16, 17}) && holly_cursor_category(cursor) == HollyCategoryNumber);
  CHECK(!holly_cursor_to_range(cursor, (HollyRange){16, 99}) && !holly_cursor_to_range(cursor, (HollyRange){9, 8}));
  CHECK(is(holly_cursor_text(cursor), "42"));
  holly_cursor_free(cursor);
  CHECK(holly_cursor_to_first_child(copy) && same(holly_cursor_kind(copy), "FnKw"));
  holly_cursor_free(copy);
}

static void test_reparse(void) {
  HollyTree* old = parse("gruel", "fn a() { 1 }\nfn b() { 2 }\nfn c() { 3 }\nfn d() { 4 }\n");
  const HollyEdit edits[] = {{{35, 36}, "x + y", 5}, {{34, 35}, NULL, 0}};
  HollyString* error = NULL;
  HollyTree* edited = holly_reparse(old, edits, 2, &error);
  CHECK(edited && !error);

  const HollyEdit outside = {{0, 999}, "", 0};
  const HollyEdit overlapping[] = {{{0, 5}, "", 0}, {{4, 6}, "", 0}};
  CHECK(!holly_reparse(old, &outside, 1, NULL));
  CHECK(!holly_reparse(old, overlapping, 2, &error) && mentions(error, "overlap"));
  holly_tree_free(old);

  HollyTree* fresh = parse("gruel", "fn a() { 1 }\nfn b() { 2 }\nfn c() {x + y }\nfn d() { 4 }\n");
  CHECK(same_dump(edited, fresh));
  const HollyRange* changed = holly_tree_changed_range(edited, 0);
  CHECK(changed && changed->start >= 12 && changed->start <= 34 && changed->end >= 39);
  CHECK(holly_tree_changed_range(edited, 1) == NULL);
  CHECK(holly_tree_changed_range(fresh, 0)->start == 0 && holly_tree_changed_range(fresh, 0)->end == 55);
  holly_tree_free(fresh);
  holly_tree_free(edited);
}

static void test_format(void) {
  HollyString* error = NULL;
  CHECK(is(format("gruel", "fn f()->i32{1}", NULL, &error), "fn f() -> i32 {\n    1\n}\n") && !error);
  CHECK(!format("gruel", "fn f(){1+}", NULL, &error) && mentions(error, "expected"));
  CHECK(!format("haskell", "x = 1\n", NULL, &error) && mentions(error, "no style"));

  HollyOptions* options = holly_options_new();
  holly_options_set_max_width(options, 16);
  holly_options_set_trailing_commas(options, true);
  CHECK(is(format("gruel", "fn f(a: i32, b: i32) {}", options, NULL), "fn f(\n    a: i32,\n    b: i32,\n) {}\n"));
  holly_options_set_allow_errors(options, true);
  CHECK(is(format("gruel", "fn f( ){}\n\nfn g(){1+}\n", options, NULL), "fn f() {}\n\nfn g(){1+}\n"));
  holly_options_set_range(options, (HollyRange){12, 13});
  CHECK(is(format("gruel", "fn f( ){}\n\nfn g( ){}\n", options, NULL), "fn f( ){}\n\nfn g() {}\n"));
  CHECK(!format("gruel", "", options, &error) && mentions(error, "range"));
  holly_options_free(options);
}

static void test_style_options(void) {
  HollyString* error = NULL;
  HollyOptions* options = holly_options_new();
  holly_options_set_indent(options, 3, false);
  holly_options_set_opener_on_same_line(options, true);
  CHECK(is(format("dwscript", "if a then\nbegin b; end;", options, NULL), "if a then begin\n   b;\nend;\n"));
  CHECK(is(format("gruel", "fn f()->i32{1}", options, NULL), "fn f() -> i32 {\n    1\n}\n"));
  holly_options_set_indent(options, 4, true);
  CHECK(is(format("dwscript", "begin b; end;", options, NULL), "begin\n\tb;\nend;\n"));
  holly_options_set_drop_in(options, true);
  CHECK(is(format("elm", "module A exposing (a)\na = { b : (1) }", options, NULL),
           "module A exposing (a)\n\n\na =\n    { b = 1 }\n"));
  holly_options_set_indent(options, 260, false);
  CHECK(!format("dwscript", "begin b; end;", options, &error) && mentions(error, "indent"));
  holly_options_free(options);
}

static void test_dump(void) {
  HollyTree* tree = parse("gruel", "fn f( ) { 1 + }");
  HollyString* dump = holly_dump(tree);
  HollyString* error = NULL;
  HollyTree* read = holly_read_dump(holly_string_data(dump), holly_string_size(dump), &error);
  CHECK(read && !error && same_dump(tree, read) && holly_tree_language(read) == holly_tree_language(tree));
  CHECK(!holly_read_dump(holly_string_data(dump), holly_string_size(dump) / 2, &error) && mentions(error, "dump"));
  holly_string_free(dump);
  holly_tree_free(tree);

  const HollyEdit mend = {{14, 14}, "2", 1};
  HollyTree* mended = holly_reparse(read, &mend, 1, NULL);
  CHECK(holly_tree_diagnostic(read, 0) != NULL && !holly_format(read, NULL, NULL));
  CHECK(is(holly_format(mended, NULL, NULL), "fn f() {\n    1 + 2\n}\n"));
  holly_tree_free(read);
  holly_tree_free(mended);
}

static HollyMatches* search(const char* language, const char* text, const char* pattern, const HollyOptions* options,
                            HollyString** error) {
  HollyTree* tree = parse(language, text);
  HollyMatches* matches = holly_search(tree, pattern, strlen(pattern), options, error);
  holly_tree_free(tree);
  return matches;
}

static HollyRewrite* rewrite(const char* language, const char* text, const char* pattern, const char* replacement,
                             HollyString** error) {
  HollyTree* tree = parse(language, text);
  HollyRewrite* result = holly_rewrite(tree, pattern, strlen(pattern), replacement, strlen(replacement), NULL, error);
  holly_tree_free(tree);
  return result;
}

static bool spans(HollyRange range, uint32_t start, uint32_t end) { return range.start == start && range.end == end; }

static void test_search(void) {
  HollyString* error = NULL;
  HollyMatches* matches = search("gruel", "fn f() { g(g(1), 2) }\nfn h() { + }", "g($X, $$$REST)", NULL, &error);
  CHECK(matches && !error && !holly_matches_at(matches, 2));
  const HollyMatch* outer = holly_matches_at(matches, 0);
  CHECK(spans(outer->range, 9, 19) && outer->hole_count == 2);
  CHECK(same(outer->holes[0].name, "X") && spans(outer->holes[0].range, 11, 15));
  CHECK(same(outer->holes[1].name, "REST") && spans(outer->holes[1].range, 17, 18));
  const HollyMatch* inner = holly_matches_at(matches, 1);
  CHECK(spans(inner->range, 11, 15) && spans(inner->holes[0].range, 13, 14) && spans(inner->holes[1].range, 14, 14));
  holly_matches_free(matches);

  CHECK(!search("gruel", "", "g(1 + )", NULL, &error) && mentions(error, "pattern:1:7: expected"));
  CHECK(!search("gruel", "", "", NULL, &error) && mentions(error, "pattern:1:1: "));
  CHECK(!search("gruel", "", "g(", NULL, NULL));
}

static void test_sorts(void) {
  static const char text[] = "x :: Maybe a\nx = y\n";
  HollyString* error = NULL;
  HollyOptions* options = holly_options_new();
  holly_options_set_sort(options, "type");
  HollyMatches* types = search("haskell", text, "Maybe $_", options, NULL);
  CHECK(spans(holly_matches_at(types, 0)->range, 5, 12) && holly_matches_at(types, 0)->hole_count == 0);
  holly_options_set_sort(options, "kind");
  CHECK(!search("haskell", text, "Maybe $_", options, &error) && mentions(error, "not as \"kind\""));
  holly_options_set_sort(options, NULL);
  HollyMatches* expressions = search("haskell", text, "Maybe $_", options, NULL);
  CHECK(expressions && !holly_matches_at(expressions, 0));
  holly_matches_free(types);
  holly_matches_free(expressions);
  holly_options_free(options);
}

static void test_rewrite(void) {
  HollyString* error = NULL;
  HollyRewrite* result =
      rewrite("haskell", "a = f x <$> g y -- why\nb fmap = h <$> z\n", "$F <$> $X", "fmap $F $X", &error);
  CHECK(result && !error && holly_rewrite_count(result) == 1);
  CHECK(is(holly_rewrite_text(result), "a = fmap (f x) (g y) -- why\nb fmap = h <$> z\n"));
  const HollyDiagnostic* left = holly_rewrite_warning(result, 0);
  CHECK(left && spans(left->range, 32, 39) && same(left->code, "rewrite") && strstr(left->message, "`fmap`"));
  CHECK(!holly_rewrite_warning(result, 1));
  holly_rewrite_free(result);

  HollyTree* tree = parse("dwscript", "Log(1);\nRun;\n");
  result = holly_rewrite(tree, "log($_)", 7, NULL, 0, NULL, NULL);
  CHECK(is(holly_rewrite_text(result), "Run;\n") && is(holly_tree_text(tree), "Log(1);\nRun;\n"));
  holly_rewrite_free(result);
  holly_tree_free(tree);

  CHECK(!rewrite("gruel", "", "g(", "1", &error) && mentions(error, "pattern:1:"));
  CHECK(!rewrite("gruel", "", "g($X)", "h($Y)", &error) && mentions(error, "replacement:1:3: the pattern has no hole"));
  CHECK(!rewrite("gruel", "fn f() {\n g(1) + ) }", "g($X)", "$X", &error) && mentions(error, "2:9: expected"));
}

int main(void) {
  test_languages();
  test_any_bytes_are_kept();
  test_diagnostics();
  test_defines();
  test_cursor();
  test_reparse();
  test_format();
  test_style_options();
  test_dump();
  test_search();
  test_sorts();
  test_rewrite();
  holly_matches_free(NULL);
  holly_rewrite_free(NULL);
  holly_tree_free(NULL);
  holly_cursor_free(NULL);
  holly_options_free(NULL);
  return failures == 0 ? 0 : 1;
}
