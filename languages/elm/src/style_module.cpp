// The layout of the module header and of imports. Their rules see the tokens of `exposing` and `where` as children.

#include <map>
#include <vector>

#include "style_boxes.h"

namespace holly::elm {
namespace {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \r";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Takes `text` up to the next `separator`, and that too.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

/// Which `@docs` line of a module's doc comment first lists each name.
class DocsLines {
 public:
  static constexpr std::size_t unlisted = 0;

  /// A paragraph that starts with `@docs` lists names on each of its lines.
  explicit DocsLines(std::string_view comment) {
    constexpr std::string_view marker = "@docs";
    if (comment.find(marker) == std::string_view::npos) return;
    std::string_view rest = comment.substr(3, comment.size() - std::string_view("{-|-}").size());
    Block block = Block::None;
    for (std::size_t number = 1; !rest.empty(); ++number) {
      const std::string_view line = take_until(rest, '\n');
      std::string_view words = trimmed(line);
      block = block_after(block, line, words.starts_with(marker));
      if (block != Block::Docs) continue;
      if (words.starts_with(marker)) words.remove_prefix(marker.size());
      while (!words.empty()) add(trimmed(take_until(words, ',')), number);
    }
  }

  [[nodiscard]] std::size_t line_of(std::string_view name) const {
    const auto found = lines_.find(name);
    return found == lines_.end() ? unlisted : found->second;
  }

 private:
  enum class Block : std::uint8_t { None, Prose, Docs, FencedCode };

  static Block block_after(Block block, std::string_view line, bool has_marker) {
    const std::string_view words = trimmed(line);
    if (words.starts_with("```")) return block == Block::FencedCode ? Block::None : Block::FencedCode;
    if (block == Block::FencedCode) return block;
    if (words.empty() || words.starts_with('#')) return Block::None;
    if (block != Block::None || line.starts_with("    ")) return block;
    return has_marker ? Block::Docs : Block::Prose;
  }

  /// elm-format knows operators of one or two characters here.
  void add(std::string_view name, std::size_t line) {
    const bool is_operator = name.starts_with('(') && name.ends_with(')') && name.size() <= 4;
    lines_.emplace(is_operator ? name.substr(1, name.size() - 2) : name, line);
  }

  std::map<std::string_view, std::size_t> lines_;
};

std::string_view module_doc(const Layout& l) {
  std::optional<Box> comment = l.comment_after(l.back());
  while (comment && comment->kind != Kind::DocComment) comment = l.comment_after(*comment);
  return comment ? l.text(*comment) : std::string_view();
}

/// The `@docs` line of each entry of the list that opens at the child `open`.
std::vector<std::size_t> docs_lines_of_entries(const Layout& l, std::size_t open) {
  const DocsLines docs(module_doc(l));
  std::vector<std::size_t> lines;
  for (std::size_t i = open + 1; i + 1 < l.size(); i += 2) {
    lines.push_back(docs.line_of(l.text(l[i], l[i].kind == Kind::OperatorRef ? 1 : 0)));
  }
  return lines;
}

// ( a, b
// , c
// -- comments
// )
Box grouped_list(Layout& l, std::size_t open, std::span<const std::size_t> lines, bool line_each) {
  const std::size_t close = l.size() - 1;
  Box list = l[open];
  for (std::size_t i = open + 1, entry = 0; i < close; i += 2, ++entry) {
    if (i + 2 >= close) {
      const bool is_listed = lines[entry] != DocsLines::unlisted;
      list = l.row(list, is_listed ? l.take_comments_before(i) : l.take_comments_around(i));
      break;
    }
    const bool ends_line = line_each || lines[entry] != lines[entry + 1] || Layout::has_comments(l[i], l[i + 1]) ||
                           Layout::has_comments(l[i + 1], l[i + 2]);
    list = l.row(list, l.take_comments_around(i));
    list = ends_line ? l.stacked(list, l[i + 1]) : l.glued(list, l[i + 1]);
  }
  if (const std::optional<Box> comments = l.comments(list, l[close])) list = l.stacked(list, *comments);
  return l.stacked(list, l[close]);
}

/// The names of one `@docs` line share a line. Without such lines, the author decides.
Box export_list(Layout& l, std::size_t open) {
  const std::vector<std::size_t> lines = docs_lines_of_entries(l, open);
  if (lines.empty()) return plain_list(l, open, false);
  if (std::ranges::adjacent_find(lines, std::not_equal_to()) != lines.end()) return grouped_list(l, open, lines, false);
  if (lines.front() == DocsLines::unlisted) {
    return plain_list(l, open, lines.size() > 1 && l.had_line_end(l[open], l.back()));
  }
  const bool has_footer = Layout::has_comments(l[l.size() - 2], l.back());
  return has_footer ? grouped_list(l, open, lines, true) : plain_list(l, open, false);
}

// where { command = MyCmd, subscription = MySub }
Box effect_clause(Layout& l, std::size_t where, std::size_t end) {
  std::vector<Box> parts{l[where + 1]};
  for (std::size_t i = where + 2; i + 3 < end; i += 4) {
    const Box manager = pair(l, l.take_comments_after(i), l[i + 1], l.take_comments_around(i + 2), false);
    parts.push_back(l.with_comments(l[i - 1], manager, manager));
    parts.push_back(l[i + 3]);
  }
  return row_or_indented(l, l.take_comments_around(where), comma_list(l, parts, true, false));
}

}  // namespace

Box plain_list(Layout& l, std::size_t open, bool broken) {
  // An edit may have removed it.
  if (open >= l.size()) return l.back();
  for (std::size_t i = open + 1; i + 1 < l.size(); i += 2) l.take_comments_around(i);
  if (l[open + 1].kind == Kind::DotDot) return bracketed(l, l[open], l[open + 1], l.back());
  return comma_list(l, l.children(open, l.size()), false, broken);
}

void module_header(Layout& l) { lay_out_header(l, export_list); }

// module Main exposing
//     ( a
//     , b
//     )
void lay_out_header(Layout& l, Box (*exports)(Layout&, std::size_t open)) {
  const std::size_t keyword = l.find(Kind::ModuleKw);
  const std::size_t where = l.find(Kind::WhereKw);
  const std::size_t exposing = l.find(Kind::ExposingKw);
  const Box tag = keyword == 0 ? l[0] : row_or_indented(l, l.take_comments_after(0), l[keyword]);
  const Box named = row_or_indented(l, tag, l.take_comments_before(keyword + 1));
  std::vector<Box> clauses;
  if (where < exposing) clauses.push_back(effect_clause(l, where, exposing));
  clauses.push_back(l.take_comments_around(exposing));
  row_or_indented(l, row_or_indented(l, named, clauses), exports(l, exposing + 1));
}

// import Html as H
//     exposing
//         ( div
//         , text
//         )
void import(Layout& l) {
  std::vector<Box> clauses;
  const auto add_clause = [&](std::size_t keyword, const Box& value) {
    const Box commented = l.with_comments(l[keyword], value, value);
    clauses.push_back(row_or_indented(l, l.take_comments_before(keyword), commented));
  };
  const std::size_t exposing = l.find(Kind::ExposingKw);
  if (l[2].kind == Kind::AsKw) add_clause(2, l[3]);
  if (exposing < l.size()) add_clause(exposing, plain_list(l, exposing + 1, l.had_line_end(l[exposing + 1], l.back())));

  const Box& name = l.take_comments_before(1);
  if (name.one_line() && (exposing < l.size() || all_one_line(clauses))) {
    application(l, l.row(l[0], name), clauses);
  } else {
    l.indented(l[0], row_or_indented(l, name, clauses));
  }
}

}  // namespace holly::elm
