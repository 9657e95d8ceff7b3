// Comments, pragmas and the preprocessor's lines.

#include "scanner.h"

namespace holly::haskell {
namespace {

struct CommentKinds {
  SyntaxKind line;
  SyntaxKind block;
};

/// The kinds of a comment whose text begins with `marker`, as Haddock reads it.
CommentKinds kinds_for(char marker) {
  switch (marker) {
    case '|': return {Kind::DocComment, Kind::DocBlockComment};
    case '^': return {Kind::BackDocComment, Kind::BackDocBlockComment};
    case '$': return {Kind::NamedDocComment, Kind::NamedDocBlockComment};
    case '*': return {Kind::HeadingComment, Kind::HeadingBlockComment};
    default: return {Kind::LineComment, Kind::BlockComment};
  }
}

/// Whether a line marked as a `kind` just goes on with the `doc` above it. `-- * item` and `-- $ command` do; and in a
/// named chunk, all do but the start of another.
bool is_plain_text_in(SyntaxKind doc, SyntaxKind kind, char after_marker) {
  if (doc == Kind::LineComment) return false;
  if (kind == Kind::NamedDocComment) return !bytes::word.contains(after_marker);
  return kind == Kind::HeadingComment || doc == Kind::NamedDocComment;
}

struct SyntaxPragma {
  std::string_view name;
  SyntaxKind opener;
};

constexpr auto syntax_pragmas = std::to_array<SyntaxPragma>({
    {"INLINE", Kind::InlineOpen},
    {"NOINLINE", Kind::InlineOpen},
    {"NOTINLINE", Kind::InlineOpen},
    {"INLINABLE", Kind::InlineOpen},
    {"INLINEABLE", Kind::InlineOpen},
    {"OPAQUE", Kind::InlineOpen},
    {"UNPACK", Kind::UnpackOpen},
    {"NOUNPACK", Kind::UnpackOpen},
    {"SPECIALISE", Kind::SpecialiseOpen},
    {"SPECIALIZE", Kind::SpecialiseOpen},
    {"RULES", Kind::RulesOpen},
    {"DEPRECATED", Kind::WarningOpen},
    {"WARNING", Kind::WarningOpen},
    {"ANN", Kind::AnnOpen},
    {"MINIMAL", Kind::MinimalOpen},
    {"COMPLETE", Kind::CompleteOpen},
    {"SCC", Kind::SccOpen},
    {"SOURCE", Kind::SourceOpen},
    {"OVERLAPPING", Kind::OverlapOpen},
    {"OVERLAPPABLE", Kind::OverlapOpen},
    {"OVERLAPS", Kind::OverlapOpen},
    {"INCOHERENT", Kind::OverlapOpen},
    {"CTYPE", Kind::CTypeOpen},
});

/// The length of the line end that `text` starts with, if any.
std::size_t line_end_length(std::string_view text) {
  if (text.starts_with("\r\n")) return 2;
  return text.starts_with('\n') || text.starts_with('\r') ? 1 : 0;
}

}  // namespace

// The cursor is after the dashes.
SyntaxKind Scanner::line_comment() {
  if (in_.offset() - in_.text().size() != doc_continues_at_) open_doc_ = Kind::LineComment;
  const bool has_marker = in_.text().size() == 2 && in_.peek() == ' ';
  SyntaxKind kind = has_marker ? kinds_for(in_.peek(1)).line : Kind::LineComment;
  if (is_plain_text_in(open_doc_, kind, in_.peek(2))) kind = Kind::LineComment;
  if (kind != Kind::LineComment && kind != Kind::HeadingComment) open_doc_ = kind;
  in_.skip_line();

  if (open_doc_ != Kind::LineComment) {
    const std::size_t line_end = line_end_length(in_.rest());
    const std::size_t gap = line_end + run_length(in_.rest().substr(line_end), blanks);
    doc_continues_at_ = in_.offset() + static_cast<std::uint32_t>(gap);
  }
  return kind;
}

SyntaxKind Scanner::block_comment() {
  const TextRange opener{in_.offset(), in_.offset() + 2};
  in_.advance(2);
  const SyntaxKind kind = kinds_for(in_.peek(in_.peek() == ' ' ? 1 : 0)).block;
  if (!in_.skip_nested("{-", "-}")) in_.error(opener, "this comment has no closing `-}`");
  return kind;
}

SyntaxKind Scanner::c_comment() {
  const TextRange opener{in_.offset(), in_.offset() + 2};
  in_.advance(2);
  if (!in_.skip_past("*/")) in_.error(opener, "this comment has no closing `*/`");
  return Kind::BlockComment;
}

SyntaxKind Scanner::pragma() {
  in_.advance(3);
  in_.skip(bytes::whitespace);
  const std::string_view name = in_.rest().substr(0, run_length(in_.rest(), bytes::word));
  for (const SyntaxPragma& known : syntax_pragmas) {
    if (!is_pragma_name(name, known.name)) continue;
    in_.advance(name.size());
    if (known.opener == Kind::InlineOpen || known.opener == Kind::SpecialiseOpen) skip_pragma_modifier();
    return known.opener;
  }
  in_.set_length(0);
  block_comment();
  if (!sets_extensions(name)) return Kind::Pragma;
  // GHC ignores these after the header. As comments they are not among the directives that a reparse reads again.
  if (!in_header_) return Kind::BlockComment;
  read_pragma(in_.text());
  return Kind::Pragma;
}

// The second word of INLINE CONLIKE and of SPECIALISE INLINE.
void Scanner::skip_pragma_modifier() {
  const std::size_t gap = run_length(in_.rest(), blanks);
  const std::string_view after = in_.rest().substr(gap);
  const std::string_view word = after.substr(0, name_length(after));
  if (word == "CONLIKE" || word == "INLINE" || word == "NOINLINE") {
    in_.advance(gap + word.size());
  } else if (role_of(word) == Role::Large) {
    in_.looked_to(gap + word.size() + 1);
  }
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

void Scanner::read_pragma(std::string_view text) {
  extensions_.read_pragma(text);
  uses_cpp_ = uses_cpp_ || extensions_.is_on(Extension::Cpp);
}

bool Scanner::read_directive(std::string_view text) {
  uses_cpp_ = true;
  return preprocessor_.read(text);
}

void Scanner::skip_directive() {
  in_.skip_line();
  while (in_.text().ends_with('\\') && !in_.at_end()) {
    in_.advance(line_end_length(in_.rest()));
    in_.skip_line();
  }
  if (!read_directive(in_.text())) in_.error("this directive has no `#if` before it");
}

/// Emits the text before the next directive, and stops at that or at the end of the file.
void Scanner::skip_disabled_text() {
  if (!in_.next_token() || (in_first_column() && Preprocessor::is_directive(in_.rest()))) return;
  do {
    in_.skip_line();
    in_.advance(line_end_length(in_.rest()));
  } while (!in_.at_end() && !Preprocessor::is_directive(in_.rest()));
  in_.set_length(in_.text().find_last_not_of(" \t\r\n") + 1);
  in_.emit(Kind::DisabledText);
  in_.next_token();
}

bool Scanner::in_first_column() const { return in_.byte_before() == '\n' || in_.byte_before() == '\r'; }

}  // namespace holly::haskell
