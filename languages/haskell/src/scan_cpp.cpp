// What the C preprocessor does to a file before the compiler reads it: directives, C comments and joined lines.

#include "scanner.h"

namespace holly::haskell {

void Scanner::replay(std::string_view directive) {
  CppReader reader(directive);
  if (directive.starts_with('#')) {
    read_directive(reader.read_line());
  } else if (directive.starts_with("{-")) {
    read_pragma(uses_cpp_ ? preprocessor_.read_comment(reader).text : std::string(directive));
  }
}

bool Scanner::read_directive(std::string_view line) {
  uses_cpp_ = uses_cpp_ || Preprocessor::needs_preprocessor(line);
  return preprocessor_.read(line);
}

CppReader Scanner::read_token_again() {
  in_.set_length(0);
  return CppReader(in_.rest(), c_comments_can_close_);
}

void Scanner::catch_up_with(const CppReader& reader) {
  in_.set_length(reader.offset());
  if (!reader.met_open_comment()) return;
  c_comments_can_close_ = false;
  in_.looked_to(in_.rest().size());
}

// One directive, and where it turns code off, all that follows up to the directive that turns it on again.
SyntaxKind Scanner::directive_line() {
  skip_directive();
  while (!preprocessor_.live()) {
    in_.emit(Kind::CppDirective);
    skip_disabled_text();
    if (in_.at_end()) return Kind::DisabledText;
    skip_directive();
  }
  return Kind::CppDirective;
}

void Scanner::skip_directive() {
  CppReader reader = read_token_again();
  const std::string line = reader.read_line();
  catch_up_with(reader);
  if (!read_directive(line)) in_.error("this directive has no `#if` before it");
}

/// Emits the text before the next directive, and stops at that or at the end of the file.
void Scanner::skip_disabled_text() {
  if (!in_.next_token() || (in_first_column() && Preprocessor::is_directive(in_.rest()))) return;
  CppReader reader = read_token_again();
  do {
    reader.skip_line();
  } while (reader.next_line() && !Preprocessor::is_directive(reader.rest()));
  catch_up_with(reader);
  in_.set_length(in_.text().find_last_not_of(" \t\r\n") + 1);
  in_.emit(Kind::DisabledText);
  in_.next_token();
}

bool Scanner::in_first_column() const { return in_.byte_before() == '\n' || in_.byte_before() == '\r'; }

/// The cursor is at the end of a line comment, which a backslash or a C comment can make go on.
void Scanner::join_lines_to_comment() {
  const std::string_view text = in_.text();
  if (text[text.find_last_not_of(" \t")] != '\\' && text.find("/*") == std::string_view::npos) return;
  CppReader reader = read_token_again();
  reader.skip_line();
  catch_up_with(reader);
}

/// The cursor is after a run of operator characters. Ends that where the preprocessor takes over.
void Scanner::cut_symbol_for_preprocessor() {
  const std::string_view text = in_.text();
  if (const std::size_t opener = text.find("/*"); opener != std::string_view::npos) {
    CppReader reader = read_token_again();
    while (reader.offset() <= opener) reader.next();
    catch_up_with(reader);
    in_.set_length(reader.met_open_comment() ? text.size() : opener);
    in_.looked_to(reader.offset());
  } else if (text.back() == '\\') {
    in_.set_length(text.size() - 1);
    if (splice_length(in_.rest()) == 0) in_.advance();
  }
}

SyntaxKind Scanner::c_comment() {
  in_.advance(2);
  if (!in_.skip_past("*/")) in_.stop_unclosed({"/*", "*/"}, "this comment is never closed");
  in_.take_no_columns();
  return Kind::BlockComment;
}

// A backslash and its line end.
SyntaxKind Scanner::splice() {
  in_.advance(splice_length(in_.rest()));
  if (bytes::word.contains(in_.byte_before()) && bytes::word.contains(in_.peek())) {
    in_.error("this backslash joins two lines in the middle of a word", "write the word on one line");
  }
  in_.take_no_columns();
  return Kind::CppDirective;
}

}  // namespace holly::haskell
