#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/haskell/haskell.h>
#include <holly/lexer/detail/runs.h>
#include <holly/lexer/lexer.h>
#include <holly/parser/grammar.h>
#include <rapidcheck.h>

#include "support/support.h"

using namespace holly;
using namespace std::string_literals;

namespace {

/// Each token's range, indent and kind, and where the errors are.
std::vector<std::uint32_t> lexed(const Language& language, std::string_view text, bool takes_plain_tokens) {
  const lexer_detail::TokenBuffer buffer =
      lexer_detail::tokenize(text, language.kinds, language.grammar->lex,
                             {.tab_width = language.layout.tab_width, .takes_plain_tokens = takes_plain_tokens});
  std::vector<std::uint32_t> numbers;
  for (const lexer_detail::Token& token : buffer.tokens) {
    numbers.insert(numbers.end(), {token.start, token.end, token.indent, static_cast<std::uint32_t>(token.kind)});
  }
  for (const lexer_detail::Raised& error : buffer.errors) numbers.push_back(error.origin);
  for (const TextRange look : buffer.far_looks) numbers.push_back(look.end);
  return numbers;
}

/// All that the language spells, every ASCII symbol, and a few of each other sort of token and of blank.
std::vector<std::string> pieces_of(const Language& language) {
  std::vector<std::string> pieces{"x",  "Name", "BEGIN", "a_long_name", "subscriptioN", "glsl|", "7",
                                  "é",  "→",    "<$>",   "<*>",         "<|>",          ">>=",   "++",
                                  "||", "&&",   "<>",    "==",          "/=",           "{- -}", "{}",
                                  " ",  "\t",   "\n",    "\r\n",        "\r",           "\n  ",  "\0"s};
  pieces.emplace_back(70, 'w');
  pieces.push_back("\n" + std::string(60, ' '));
  for (const char symbol : std::string_view(R"(!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)")) pieces.emplace_back(1, symbol);
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    const std::string_view text = language.kinds[static_cast<SyntaxKind>(i)].text;
    if (!text.empty()) pieces.emplace_back(text);
  }
  return pieces;
}

const std::array languages{&elm::language(), &haskell::language(), &dwscript::language()};

std::string any_text_in(const Language& language) {
  const std::vector<std::string> pieces = pieces_of(language);
  std::string text = *rc::gen::element<std::string>("", "{-# LANGUAGE CPP, MagicHash #-}\n");
  const int count = *rc::gen::inRange(0, 100);
  for (int added = 0; added < count; ++added) {
    text += pieces[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, pieces.size()))];
    text += *rc::gen::element<std::string>("", "", " ", "\n ");
  }
  return text;
}

}  // namespace

TEST_CASE("any two tokens side by side are the same with the table of plain tokens and without") {
  for (const Language* language : languages) {
    const std::vector<std::string> pieces = pieces_of(*language);
    for (const std::string& left : pieces) {
      for (const std::string& right : pieces) {
        const std::string text = std::string("x ").append(left).append(right).append(" y");
        if (lexed(*language, text, true) != lexed(*language, text, false)) FAIL(language->name << ": " << text);
      }
    }
  }
  SUCCEED();
}

TEST_CASE("so are those of longer texts") {
  CHECK(rc::check([] {
    for (const Language* language : languages) {
      const std::string text = any_text_in(*language);
      RC_ASSERT(lexed(*language, text, true) == lexed(*language, text, false));
    }
  }));
}

#ifdef HOLLY_SIMD
TEST_CASE("runs are found with their indents, also across the edge of a block") {
  const std::string text = std::string(58, ' ') + "\r\n  name_1->(( +";
  const auto& grammar = *elm::language().grammar;
  const lexer_detail::TokenBuffer buffer = lexer_detail::tokenize(text, elm::language().kinds, grammar.lex, {});
  const lexer_detail::Runs runs(buffer);
  const auto after = [&](std::uint32_t offset) {
    const lexer_detail::Token run = runs.after(offset);
    return text.substr(run.start, run.end - run.start);
  };
  CHECK(after(0).empty());
  CHECK(after(16) == "name_1");
  CHECK(runs.after(16).indent == 3);
  CHECK(after(64) == "me_1");
  CHECK(after(68) == "->");
  CHECK(runs.after(68).indent == lexer_detail::mid_line);
  CHECK(after(70) == "(");
}
#endif
