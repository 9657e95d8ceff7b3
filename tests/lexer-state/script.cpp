#include "script.h"

#include <holly/lexer/lexer.h>
#include <holly/parser/parser.h>

namespace holly::test::script {
namespace {

constexpr auto kind_infos = std::to_array<KindInfo>({
    {"Eof", "", "the end of the file", Category::OtherToken},
    {"Error", "", "", Category::Node},
    {"Invalid", "", "", Category::OtherToken},
    {"Whitespace", "", "", Category::Whitespace},
    {"ByteOrderMark", "", "", Category::OtherTrivia},
    {"Comment", "", "", Category::Comment, CommentKind::Block},
    {"HeredocBody", "", "", Category::OtherTrivia},
    {"Name", "", "a name", Category::Identifier},
    {"Regex", "", "", Category::String},
    {"Heredoc", "", "", Category::String},
    {"Text", "", "", Category::String},
    {"Slash", "/", "", Category::Operator},
    {"Quote", "\"", "", Category::Punctuation},
    {"Hole", "${", "", Category::Punctuation},
    {"LBrace", "{", "", Category::Punctuation},
    {"RBrace", "}", "", Category::Punctuation},
    {"Semicolon", ";", "", Category::Punctuation},
    {"File", "", "", Category::Node},
    {"Statement", "", "", Category::Node},
    {"Literal", "", "", Category::Node},
    {"String", "", "", Category::Node},
    {"Block", "", "", Category::Node},
});
constexpr KindTable numbered(kind_infos, {});
consteval SyntaxKind kind(std::string_view name) { return *numbered.find(name); }

enum Mode : std::uint8_t { InCode, InString, InHole, BeforeHeredoc };
constexpr std::uint8_t slash_divides = 1;

SyntaxKind string_piece(Lexer& in) {
  if (in.eat('"')) {
    in.pop_mode();
    return kind("Quote");
  }
  if (in.eat("${")) {
    in.push_mode(InHole);
    return kind("Hole");
  }
  in.advance();
  in.skip_to_any('"', '$');
  return kind("Text");
}

SyntaxKind heredoc(Lexer& in) {
  in.skip_word();
  in.push_mode(BeforeHeredoc, in.text().substr(2));
  return kind("Heredoc");
}

SyntaxKind heredoc_body(Lexer& in) {
  const std::string closer = "\n" + std::string(in.mode_text().substr(0, 30));
  in.pop_mode();
  if (!in.skip_past(closer)) in.error("this heredoc is never closed");
  return kind("HeredocBody");
}

SyntaxKind comment(Lexer& in) {
  if (!in.skip_nested("(*", "*)")) in.stop_unclosed({"(*", "*)", true}, "this comment is never closed");
  return kind("Comment");
}

SyntaxKind regex(Lexer& in) { return in.skip_quoted('/') ? kind("Regex") : in.fail("this expression is not closed"); }

SyntaxKind code_token(Lexer& in, bool divides) {
  if (in.eat('/')) return divides ? kind("Slash") : regex(in);
  if (in.eat("<<")) return heredoc(in);
  if (in.eat("(*")) return comment(in);
  if (in.eat(';')) return kind("Semicolon");
  if (in.eat('"')) {
    in.push_mode(InString);
    return kind("Quote");
  }
  if (in.eat('{')) {
    if (in.mode() == InHole) in.push_mode(InHole);
    return kind("LBrace");
  }
  if (in.eat('}')) {
    if (in.mode() == InHole) in.pop_mode();
    return kind("RBrace");
  }
  in.skip_word();
  return in.text().empty() ? in.unexpected_character() : kind("Name");
}

/// Starts a token. A heredoc's body starts with its line feed.
bool next_token(Lexer& in) {
  if (in.mode() == InString) return !in.at_end();
  if (in.mode() != BeforeHeredoc) return in.next_token();
  in.skip(ByteSet(" \t\r"));
  in.emit(CommonKind::Whitespace);
  return !in.at_end();
}

SyntaxKind token(Lexer& in, bool divides) {
  if (in.mode() == InString) return string_piece(in);
  return in.mode() == BeforeHeredoc && in.peek() == '\n' ? heredoc_body(in) : code_token(in, divides);
}

void lex(Lexer& in) {
  while (next_token(in)) {
    const SyntaxKind found = token(in, in.flags() == slash_divides);
    if (!numbered[found].is_trivia()) in.set_flags(found == kind("Name") ? slash_divides : 0);
    in.emit(found);
  }
}

void lex_forgetfully(Lexer& in) {
  for (bool divides = false; next_token(in);) {
    const SyntaxKind found = token(in, divides);
    divides = found == kind("Name");
    in.emit(found);
  }
}

bool statement(Parser& p);

bool block(Parser& p, SyntaxKind opener) {
  if (!p.at(opener)) return false;
  const Parser::Nesting nesting = p.nest();
  const Marker m = p.start();
  p.bump();
  if (nesting) p.items(statement);
  p.expect(kind("RBrace"));
  return p.finish(m, kind("Block"));
}

bool string(Parser& p) {
  if (!p.at(kind("Quote"))) return false;
  const Marker m = p.start();
  p.bump();
  while (p.eat(kind("Text")) || block(p, kind("Hole"))) continue;
  p.expect(kind("Quote"));
  return p.finish(m, kind("String"));
}

bool operand(Parser& p) {
  if (p.at({kind("Name"), kind("Regex"), kind("Heredoc")})) return p.leaf(kind("Literal"));
  return string(p) || block(p, kind("LBrace"));
}

// Even a division is split over statements, so that some start where a slash divides.
bool statement(Parser& p) {
  const Marker m = p.start();
  if (!p.eat(kind("Slash")) && !operand(p)) return false;
  p.eat(kind("Semicolon"));
  return p.finish(m, kind("Statement"));
}

constexpr KindTable kind_table(kind_infos, kind("File"));

template <void (*Lex)(Lexer&)>
const Language& language_with() {
  static constexpr Grammar grammar{.lex = Lex, .item = statement};
  static constexpr Language script{.name = "script", .kinds = kind_table, .grammar = &grammar};
  return script;
}

}  // namespace

const Language& language() { return language_with<lex>(); }
const Language& forgetful_language() { return language_with<lex_forgetfully>(); }

}  // namespace holly::test::script
