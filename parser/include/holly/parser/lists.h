#pragma once

// Getting past an error in a list. Generated parsers are built on these functions, and hand-written ones can use them.

#include <holly/parser/parser.h>

namespace holly {

/// The tokens of one list. Define it as a constant, with designated initializers.
struct ListRules {
  /// What a message calls an entry: "a statement".
  std::string_view entry;
  /// The tokens that can start an entry.
  KindSet starts{};
  /// The tokens between entries, such as `,`, or else those that end one, such as `;`.
  KindSet separators{};
  /// The tokens that can follow the list.
  KindSet ends{};
  /// Other tokens that end it, since they belong to a construct around it.
  KindSet stops{};
  /// Whether its entries have separators between them. If not, a line's start is taken for an entry's.
  bool is_separated = false;
};

/// Call it where no entry starts. It gives false if the list ends here. Otherwise it reports the token, puts all up to
/// the next entry in an `Error` node, and gives true.
bool recover_entry(Parser& p, const ListRules& list);

/// Call it after an entry with an error, in a list without separators. It skips what is left of that entry's line.
void skip_rest_of_entry(Parser& p, const ListRules& list);

/// Reports that a token of the kind `name` is missing. A keyword in its place is taken too, unless it starts a line.
void report_missing_name(Parser& p, SyntaxKind name);

inline void expect_name(Parser& p, SyntaxKind name) {
  if (!p.eat(name)) report_missing_name(p, name);
}

}  // namespace holly
