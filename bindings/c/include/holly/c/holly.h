/// Holly's C API, for C99 and later and for any host that can call C.
///
/// Ownership: a function that returns a pointer to a non-const handle gives it to the caller, who passes it to its
/// `_free` function once; those accept NULL. Handles can be freed in any order. Arguments are only borrowed for the
/// call, and pointers must not be NULL unless a comment allows it; a text of size 0 may be NULL.
///
/// Errors: a function with an `error` parameter returns NULL when it fails, and unless `error` is NULL stores there a
/// message for the caller to free. On success it stores NULL.
///
/// Threads: any threads may pass one handle as a `const` parameter at once.
///
/// Offsets count bytes, and ranges are half-open.

#ifndef HOLLY_C_HOLLY_H
#define HOLLY_C_HOLLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// A bundled language. It lives as long as the program.
typedef struct HollyLanguage HollyLanguage;
/// An immutable syntax tree with its diagnostics.
typedef struct HollyTree HollyTree;
/// A movable place in a tree: a node or a token. It keeps its tree's storage alive.
typedef struct HollyCursor HollyCursor;
/// Bytes that the caller owns.
typedef struct HollyString HollyString;
/// Settings for parsing, formatting and patterns. Where one is taken, NULL stands for the defaults.
typedef struct HollyOptions HollyOptions;
/// What a search found.
typedef struct HollyMatches HollyMatches;
/// What a rewrite made of a text.
typedef struct HollyRewrite HollyRewrite;

/// The bytes from `start` up to `end`.
typedef struct HollyRange {
  uint32_t start;
  uint32_t end;
} HollyRange;

/// Replaces `range` of the old text with `size` bytes at `text`.
typedef struct HollyEdit {
  HollyRange range;
  const char* text;
  size_t size;
} HollyEdit;

/// A syntax error, or a rewrite's warning. Its strings end with NUL and are valid while its tree or rewrite lives.
typedef struct HollyDiagnostic {
  HollyRange range;
  /// A stable name for the kind of problem: "syntax", "encoding", "limit" or "rewrite".
  const char* code;
  const char* message;
  /// How to mend it; may be empty.
  const char* hint;
} HollyDiagnostic;

/// What a named hole holds, without the parentheses around it. An empty run has an empty range.
typedef struct HollyHole {
  /// Without its `$`. It ends with NUL.
  const char* name;
  HollyRange range;
} HollyHole;

/// A place where a pattern matches.
typedef struct HollyMatch {
  HollyRange range;
  /// In the order of their first uses in the pattern.
  const HollyHole* holes;
  size_t hole_count;
} HollyMatch;

/// The broad class of a node or token. The numbers are stable.
typedef enum HollyCategory {
  HollyCategoryNode,
  HollyCategoryWhitespace,
  HollyCategoryComment,
  HollyCategoryDirective,
  HollyCategoryOtherTrivia,
  HollyCategoryKeyword,
  HollyCategoryPunctuation,
  HollyCategoryOperator,
  HollyCategoryIdentifier,
  HollyCategoryNumber,
  HollyCategoryString,
  HollyCategoryOtherToken,
} HollyCategory;

/// The library's version, such as "1.0.0". A constant.
const char* holly_version(void);

// Strings

/// The bytes, followed by a NUL that the size does not count. Valid while `string` lives.
const char* holly_string_data(const HollyString* string);
size_t holly_string_size(const HollyString* string);
void holly_string_free(HollyString* string);

// Languages

/// The languages of this build, from 0; NULL past the last.
const HollyLanguage* holly_language_at(size_t index);
/// The language called `name`, such as "elm", or NULL.
const HollyLanguage* holly_language_named(const char* name);
/// The language of a file, by its extension, or NULL.
const HollyLanguage* holly_language_for_path(const char* path);
/// A constant.
const char* holly_language_name(const HollyLanguage* language);
/// Whether the language has a style for `holly_format`.
bool holly_language_can_format(const HollyLanguage* language);

// Options

/// The defaults, to be changed by the calls below.
HollyOptions* holly_options_new(void);
/// Parsing: conditional directives find `name` defined.
void holly_options_define(HollyOptions* options, const char* name);
/// Formatting: lists that pass this column are broken; 0 is no limit. The default is the style's own.
void holly_options_set_max_width(HollyOptions* options, uint32_t columns);
/// Formatting: only the statements and declarations that touch `range` change.
void holly_options_set_range(HollyOptions* options, HollyRange range);
/// Formatting: declarations with syntax errors are left as they are, and the others formatted.
void holly_options_set_allow_errors(HollyOptions* options, bool allow);
/// Formatting: broken lists get a trailing comma even where the language's compiler takes none.
void holly_options_set_trailing_commas(HollyOptions* options, bool all);
/// Formatting: a level of indentation is `columns` spaces, from 1 to 16, or with `tabs` one tab that counts for as
/// many. A style whose indentation is fixed ignores it.
void holly_options_set_indent(HollyOptions* options, uint32_t columns, bool tabs);
/// Formatting: the word that opens a block, such as DWScript's `begin`, stays on the line of its `then` or `do`.
void holly_options_set_opener_on_same_line(HollyOptions* options, bool same_line);
/// Formatting: where Holly stands in for the language's own formatter, as for elm-format, it does all that that one
/// does, and so changes more than whitespace.
void holly_options_set_drop_in(HollyOptions* options, bool drop_in);
/// Patterns: they are read as an "expression", "statement", "declaration", "type" or "pattern". With NULL, the default,
/// as the first of these that parses.
void holly_options_set_sort(HollyOptions* options, const char* sort);
void holly_options_free(HollyOptions* options);

// Trees

/// Parses any bytes, in linear time, to a tree whose text they are. Errors are diagnostics, so it never returns NULL.
/// A text over 256 MiB gives an empty tree and a "limit" error.
HollyTree* holly_parse(const HollyLanguage* language, const char* text, size_t size, const HollyOptions* options);

/// The tree of the text of `old` after `count` edits, equal to a full parse of it and sharing what did not change.
/// All ranges refer to the old text. `old` stays valid. Fails where edits overlap or lie outside the text.
HollyTree* holly_reparse(const HollyTree* old, const HollyEdit* edits, size_t count, HollyString** error);

const HollyLanguage* holly_tree_language(const HollyTree* tree);
/// Every byte that the tree was made from.
HollyString* holly_tree_text(const HollyTree* tree);
/// The syntax errors, by position, from 0; NULL past the last. Valid while `tree` lives.
const HollyDiagnostic* holly_tree_diagnostic(const HollyTree* tree, size_t index);
/// The ranges of the tree's text that were parsed to make it, by position, from 0; NULL past the last. After
/// `holly_reparse`, every node outside them is as it was in the old tree. Valid while `tree` lives.
const HollyRange* holly_tree_changed_range(const HollyTree* tree, size_t index);
void holly_tree_free(HollyTree* tree);

/// The tree's text in its language's style, checked to parse to the same tokens, comments and shape. Fails on a
/// syntax error and for a language with no style.
HollyString* holly_format(const HollyTree* tree, const HollyOptions* options, HollyString** error);

/// The tree and its diagnostics as the JSON of `holly dump`.
HollyString* holly_dump(const HollyTree* tree);
/// The tree in a JSON dump. Its diagnostics, reparses and formatting come from a parse of its text with no defines.
/// Fails on a damaged dump, and on a version or language that this build does not know.
HollyTree* holly_read_dump(const char* json, size_t size, HollyString** error);

// Patterns

/// Finds a pattern: code in the tree's language, with holes such as `$X` and `$$$ARGS`. A syntax error in the tree
/// hides only the matches that hold it. Fails on a wrong sort, and on a wrong pattern with "pattern:LINE:COLUMN:
/// message".
HollyMatches* holly_search(const HollyTree* tree, const char* pattern, size_t size, const HollyOptions* options,
                           HollyString** error);
/// The matches by where they start, outer ones first, from 0; NULL past the last. Valid while `matches` lives.
const HollyMatch* holly_matches_at(const HollyMatches* matches, size_t index);
void holly_matches_free(HollyMatches* matches);

/// Puts `replacement`, which can use the pattern's holes, in place of each match where that is safe. The new text is
/// checked to have the intended shape and every comment. `tree` does not change. Fails as `holly_search` does, on a
/// wrong replacement with "replacement:LINE:COLUMN: message", and on a syntax error in the tree.
HollyRewrite* holly_rewrite(const HollyTree* tree, const char* pattern, size_t pattern_size, const char* replacement,
                            size_t replacement_size, const HollyOptions* options, HollyString** error);
/// The whole new text.
HollyString* holly_rewrite_text(const HollyRewrite* rewrite);
/// How many matches changed.
size_t holly_rewrite_count(const HollyRewrite* rewrite);
/// The matches that were left as they are, each with the reason and its range in the old text, from 0; NULL past the
/// last. Valid while `rewrite` lives.
const HollyDiagnostic* holly_rewrite_warning(const HollyRewrite* rewrite, size_t index);
void holly_rewrite_free(HollyRewrite* rewrite);

// Cursors

/// A cursor on the root.
HollyCursor* holly_cursor_new(const HollyTree* tree);
/// A second cursor at the same place.
HollyCursor* holly_cursor_copy(const HollyCursor* cursor);
void holly_cursor_free(HollyCursor* cursor);

/// Each move takes constant time and allocates nothing. Where it has nowhere to go, it stays and returns false.
bool holly_cursor_to_parent(HollyCursor* cursor);
bool holly_cursor_to_first_child(HollyCursor* cursor);
bool holly_cursor_to_last_child(HollyCursor* cursor);
bool holly_cursor_to_next_sibling(HollyCursor* cursor);
bool holly_cursor_to_previous_sibling(HollyCursor* cursor);
/// Moves to the deepest node or token of the whole tree that holds all of `range`. False where the text does not.
bool holly_cursor_to_range(HollyCursor* cursor, HollyRange range);

/// The name of the kind, such as "SourceFile". A constant, and stable across releases.
const char* holly_cursor_kind(const HollyCursor* cursor);
HollyCategory holly_cursor_category(const HollyCursor* cursor);
HollyRange holly_cursor_range(const HollyCursor* cursor);
/// A copy of the text of the node or token.
HollyString* holly_cursor_text(const HollyCursor* cursor);

#ifdef __cplusplus
}
#endif

#endif
