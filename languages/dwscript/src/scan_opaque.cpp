#include <holly/dwscript/kinds.h>

#include "code_pages.h"
#include "preprocessor.h"
#include "scan.h"

namespace holly::dwscript {
namespace {

SyntaxKind block_comment(Lexer& in, std::string_view closer) {
  return in.skip_past(closer) ? Kind::BlockComment : Kind::Invalid;
}

SyntaxKind brace_comment(Lexer& in) {
  const std::size_t start = in.text().size();
  if (!in.skip_past("}")) return Kind::Invalid;
  skip_to_real_closing_brace(in, start);
  return Kind::BlockComment;
}

SyntaxKind line_comment(Lexer& in) {
  const bool is_doc = in.peek() == '/' && in.peek(1) != '/';
  in.skip_line();
  return is_doc ? Kind::DocComment : Kind::LineComment;
}

/// A quoted `}` does not end a directive, but a lone apostrophe quotes nothing.
void skip_quote_in_directive(Lexer& in) {
  const char quote = in.peek();
  in.advance();
  const std::size_t after_quote = in.text().size();
  in.skip_to_any(quote, '\n', '\r');
  if (in.eat(quote)) return;
  in.looked_to(1);
  in.set_length(after_quote);
}

/// Moves to the directive that ends this branch, or to the end of the text. As for the compiler, a directive in a
/// string or a comment is none.
void find_end_of_branch(Lexer& in) {
  std::size_t depth = 0;
  while (!in.at_end()) {
    if (in.at("{$")) {
      const std::size_t start = in.text().size();
      if (!skip_directive(in)) return;
      const DirectiveKind kind = classify_directive(in.text().substr(start));
      if (depth == 0 && ends_branch(kind)) {
        in.looked_to(1);
        in.set_length(start);
        return;
      }
      if (opens_conditional(kind)) ++depth;
      if (kind == DirectiveKind::EndIf) --depth;
    } else if (in.peek() == '\'' || in.peek() == '"' || in.at("#'")) {
      skip_quoted_piece(in);
    } else if (skip_comment(in) == Kind::Eof) {
      in.advance();
    }
  }
}

}  // namespace

SyntaxKind skip_comment(Lexer& in) {
  if (in.eat("//")) return line_comment(in);
  if (in.eat('{')) return brace_comment(in);
  if (in.eat("(*")) return block_comment(in, "*)");
  if (in.eat("/*")) return block_comment(in, "*/");
  return Kind::Eof;
}

bool skip_directive(Lexer& in) {
  const std::size_t start = in.text().size();
  while (in.skip_to_any('}', '\'', '"')) {
    if (in.eat('}')) {
      skip_to_real_closing_brace(in, start);
      return true;
    }
    skip_quote_in_directive(in);
  }
  return false;
}

void skip_disabled_branch(Lexer& in) {
  find_end_of_branch(in);
  // The line end and indentation before the next directive are whitespace, so that it lines up with the first.
  std::string_view text = in.text();
  text = text.substr(0, text.find_last_not_of(" \t") + 1);
  if (!text.ends_with('\n')) return;
  in.set_length(text.size() - (text.ends_with("\r\n") ? 2 : 1));
}

}  // namespace holly::dwscript
