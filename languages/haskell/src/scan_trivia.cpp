// Comments and pragmas.

#include <algorithm>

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
  const std::size_t returns = std::min(text.find_first_not_of('\r'), text.size());
  return text.substr(returns).starts_with('\n') ? returns + 1 : std::min<std::size_t>(returns, 1);
}

/// Whether the preprocessor may do anything to a comment.
bool may_hold_cpp(std::string_view comment) {
  const auto holds = [comment](std::string_view part) { return comment.find(part) != std::string_view::npos; };
  return holds("\n#") || holds("\r#") || holds("/*");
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
  if (uses_cpp_) join_lines_to_comment();

  if (open_doc_ != Kind::LineComment) {
    const std::size_t line_end = line_end_length(in_.rest());
    const std::size_t gap = line_end + run_length(in_.rest().substr(line_end), blanks);
    doc_continues_at_ = in_.offset() + static_cast<std::uint32_t>(gap);
  }
  return kind;
}

// A reparse reads only directives again, so a comment that holds one with a lasting effect must be one itself.
SyntaxKind Scanner::block_comment() {
  const SyntaxKind kind = kinds_for(in_.peek(in_.peek(2) == ' ' ? 3 : 2)).block;
  const std::optional<PreprocessedComment> preprocessed = skip_block_comment();
  return preprocessed && preprocessed->has_lasting_effect ? Kind::CppDirective : kind;
}

/// Gives what the preprocessor makes of the comment, unless it leaves it alone.
std::optional<PreprocessedComment> Scanner::skip_block_comment() {
  in_.advance(2);
  const bool is_closed = in_.skip_nested("{-", "-}");
  if (uses_cpp_ && may_hold_cpp(in_.text())) return skip_preprocessed_comment(is_closed);
  if (!is_closed) stop_open_comment();
  return std::nullopt;
}

/// `seems_closed` is how the comment reads without the preprocessor.
std::optional<PreprocessedComment> Scanner::skip_preprocessed_comment(bool seems_closed) {
  const std::uint32_t start = in_.offset() - static_cast<std::uint32_t>(in_.text().size());
  std::optional<Preprocessor> before = seems_closed ? std::nullopt : std::optional(preprocessor_);
  CppReader reader = read_token_again();
  PreprocessedComment comment = preprocessor_.read_comment(reader);
  catch_up_with(reader);
  if (!comment.is_closed && before) {
    preprocessor_ = std::move(*before);
    stop_open_comment();
    return std::nullopt;
  }
  if (!comment.is_closed) in_.error({start, start + 2}, "the preprocessor removes this comment's closing `-}`");
  return comment;
}

void Scanner::stop_open_comment() {
  in_.stop_unclosed({"{-", "-}", true}, "this comment is never closed");
  // A directive anywhere below can change which openers and closers count.
  if (uses_cpp_) in_.looked_to(in_.rest().size());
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
  const std::optional<PreprocessedComment> preprocessed = skip_block_comment();
  // As a directive, one that is still being typed would have the whole file parsed at each key.
  if (!preprocessed && !in_.text().ends_with("-}")) return Kind::BlockComment;
  if (!sets_extensions(name)) return Kind::Pragma;
  // GHC ignores these after the header. As comments they are not among the directives that a reparse reads again.
  if (!in_header_ && !(preprocessed && preprocessed->has_lasting_effect)) return Kind::BlockComment;
  read_pragma(preprocessed ? preprocessed->text : in_.text());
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

void Scanner::read_pragma(std::string_view text) {
  if (!text.starts_with("{-#")) return;
  extensions_.read_pragma(text);
  if (!extensions_.is_on(Extension::Cpp)) return;
  uses_cpp_ = true;
  in_.read_lone_returns_as(LoneReturn::LineEnd);
}

}  // namespace holly::haskell
