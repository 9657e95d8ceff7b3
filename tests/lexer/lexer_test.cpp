#include <holly/gruel/gruel.h>
#include <holly/lexer/conditionals.h>
#include <holly/lexer/decode.h>
#include <holly/lexer/detail/scan.h>
#include <holly/lexer/detail/simd.h>
#include <holly/lexer/keywords.h>
#include <holly/lexer/numbers.h>
#include <holly/lexer/unicode.h>
#include <rapidcheck.h>

#include "support/support.h"

using namespace holly;
using namespace std::string_literals;
using gruel::Kind;

namespace {

/// Long runs of a few sorts of byte, so that a scan's target falls at every place in a vector.
std::string runs() {
  const auto piece =
      rc::gen::element<std::string>(" ", "a", "Z_9", "\n", "\"", "@", "{", "\xC3\xA9", "\xF0\x9F\x98\x80", "\xFF",
                                    "\xED\xA0\x80", "\xC0\x80", "\xE2\x82", "\0"s);
  std::string text;
  for (int count = *rc::gen::inRange(0, 8); count > 0; --count) text += test::repeat(*piece, *rc::gen::inRange(1, 150));
  return text;
}

SyntaxKind keyword(std::string_view word) {
  static constexpr Keywords<gruel::kind_table> keywords;
  const std::string padded = std::string(word) + std::string(16, 'x');
  return keywords.find(std::string_view(padded).substr(0, word.size()), Kind::Ident);
}

}  // namespace

#if (defined(__x86_64__) || defined(__aarch64__)) && !defined(HOLLY_SIMD)
#error "this processor has vectors, but the scans do not use them"
#endif

TEST_CASE("the vector scans equal the scalar ones") {
  CHECK(rc::check([] {
    const std::string whole = runs();
    for (std::size_t from = 0; from <= whole.size(); from += 1 + from / 8) {
      const std::string text = whole.substr(from);
      RC_ASSERT(lexer_detail::scan::find_any(text, '\n', '"', '\0', '\xFF') ==
                lexer_detail::scalar_scan::find_any(text, '\n', '"', '\0', '\xFF'));
      RC_ASSERT(lexer_detail::scan::find_non_space(text) == lexer_detail::scalar_scan::find_non_space(text));
      RC_ASSERT(lexer_detail::scan::find_non_word(text) == lexer_detail::scalar_scan::find_non_word(text));
      RC_ASSERT(lexer_detail::scan::find_invalid_utf8(text) == lexer_detail::scalar_scan::find_invalid_utf8(text));
    }
  }));
}

TEST_CASE("UTF-8 is validated strictly") {
  CHECK(is_valid_utf8("a\xC3\xA9\xF4\x8F\xBF\xBF"));
  for (const char* bad : {"\x80", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"})
    CHECK_FALSE(is_valid_utf8(bad));
}

TEST_CASE("UTF-16 is decoded by its mark") {
  const DecodedText little = decode("\xFF\xFE"s + "a\0\x3D\xD8\x00\xDE"s);
  CHECK(little.text == "\xEF\xBB\xBF"s + "a\xF0\x9F\x98\x80");
  CHECK(little.encoding == Encoding::Utf16Le);
  CHECK(decode("\xFE\xFF\0\xE9"s).text == "\xEF\xBB\xBF\xC3\xA9");
  CHECK_FALSE(is_valid_utf8(decode("\xFF\xFE\x3D\xD8"s).text));
}

TEST_CASE("any bytes decode and encode to themselves") {
  CHECK(rc::check([] {
    const std::string bytes = *rc::gen::element<std::string>("", "\xFF\xFE", "\xFE\xFF") +
                              *rc::gen::container<std::string>(rc::gen::element('\0', 'a', '\xD8', '\xDC', '\xFF'));
    const DecodedText decoded = decode(bytes);
    RC_ASSERT(encode(decoded.text, decoded.encoding) == bytes);
  }));
}

TEST_CASE("keywords are found exactly") {
  CHECK(keyword("while") == Kind::WhileKw);
  CHECK(keyword("static_link_extern") == Kind::StaticLinkExternKw);
  for (const char* word : {"whil", "whiles", "While", "static_link_exte", "static_link_externs", "x"}) {
    CHECK(keyword(word) == Kind::Ident);
  }
}

TEST_CASE("at most one branch of a conditional is live") {
  Conditionals branches;
  branches.open(false);
  branches.open(true);
  CHECK_FALSE(branches.live());
  CHECK((branches.close() && branches.next_branch(true) && branches.live()));
  CHECK((branches.next_branch(true) && !branches.live()));
  CHECK((branches.close() && branches.live()));
  CHECK_FALSE(branches.close());
}

TEST_CASE("numbers and Unicode classes") {
  CHECK(integer_value("ff", 16) == 255U);
  CHECK_FALSE(integer_value("18446744073709551616"));
  CHECK(decimal_value("1.5e2") == 150.0);
  CHECK_FALSE(decimal_value("1.5.2"));
  CHECK(char_class(U'É') == CharClass::Upper);
  CHECK(char_class(U'→') == CharClass::Symbol);
  CHECK(display_width("a日e\u0301") == 4);
}

TEST_CASE("names fold to one case beyond ASCII") {
  CHECK(fold_case("TFoo_1") == "tfoo_1");
  CHECK(fold_case("ÉTÉ Счёт") == "été счёт");
  CHECK(fold_case("ΟΔΟΣ") == fold_case("οδος"));
  CHECK(fold_case("A\xC9") == "a\xC9");
}
