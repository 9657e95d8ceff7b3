#pragma once

#include <holly/cst/compare.h>
#include <holly/cst/editor.h>

#include "helpers.h"

namespace holly::test {

/// A parsed text with an editor, in which elements are named by their text.
struct Session : Editor {
  Session(const Language& language, std::string_view source) : Session(checked_parse(language, source)) {}
  explicit Session(const Parse& parsed) : Editor(parsed.tree()), file(parsed), text(parsed.tree().text()) {}

  /// The outermost node, short of the root, that starts with `start`.
  [[nodiscard]] SyntaxNode node(std::string_view start) const {
    SyntaxNode found = *token(start).parent();
    while (found.parent()->parent() && found.parent()->range().start == found.range().start) found = *found.parent();
    return found;
  }
  [[nodiscard]] SyntaxToken token(std::string_view start) const {
    REQUIRE(text.find(start) != std::string::npos);
    return *file.root().token_at(static_cast<std::uint32_t>(text.find(start)));
  }
  /// The innermost node whose text is the first `whole` in the file.
  [[nodiscard]] SyntaxNode exactly(std::string_view whole) const {
    const std::uint32_t start = token(whole).range().start;
    const SyntaxElement found = file.root().covering_element({start, start + static_cast<std::uint32_t>(whole.size())});
    return found.is_node() ? *found.as_node() : *found.parent();
  }
  /// `source`, parsed as the family of `kind`.
  SyntaxNode parsed_as(SyntaxKind kind, std::string_view source) {
    fragments.push_back(parse_fragment(file.tree().language(), kind, source));
    REQUIRE(messages(fragments.back()).empty());
    return *fragments.back().root().child_nodes().begin();
  }
  /// `source`, parsed as the kind of the node at `like`.
  SyntaxNode fresh(std::string_view like, std::string_view source) { return parsed_as(node(like).kind(), source); }

  /// The root of a factory's node, which then lives as long as this.
  template <class Node>
  SyntaxNode kept(const Node& owned) {
    return made.emplace_back(owned.tree()).root();
  }

  /// The new text, once the tree and the edits are shown to agree with it.
  [[nodiscard]] std::string result() const {
    const Result<Edited> edited = commit();
    if (!edited) return "error: " + edited.error().message;
    std::string new_text = edited->tree().text();
    INFO(new_text);
    CHECK(apply_edits(text, edited->edits()) == new_text);
    CHECK(exactly_equal(edited->tree(), parse(file.tree().language(), new_text).tree()));
    return new_text;
  }

  Parse file;
  std::string text;
  std::vector<Parse> fragments;
  std::vector<SyntaxTree> made;
};

inline std::string without(const Language& language, std::string_view text,
                           std::initializer_list<std::string_view> starts) {
  Session session(language, text);
  for (const std::string_view start : starts) session.remove(session.node(start));
  return session.result();
}

inline std::string with_after(const Language& language, std::string_view text, std::string_view anchor,
                              std::string_view added) {
  Session session(language, text);
  session.insert_after(session.node(anchor), session.fresh(anchor, added));
  return session.result();
}

inline std::string with_before(const Language& language, std::string_view text, std::string_view anchor,
                               std::string_view added) {
  Session session(language, text);
  session.insert_before(session.node(anchor), session.fresh(anchor, added));
  return session.result();
}

}  // namespace holly::test
