// The layout of declarations, and the blank lines between them.

#include <array>

#include "style_boxes.h"

namespace holly::elm {
namespace {

/// What stands at the top level, as far as blank lines go.
enum class Piece : std::uint8_t {
  FileStart,
  Banner,  ///< The comments above the module header.
  Header,
  ModuleDoc,
  Preamble,  ///< The comments between the header and the first import or declaration.
  Import,
  ImportNote,  ///< The comments between two imports.
  Comment,
  ToggleOpener,  ///< `{--}`
  ToggleCloser,  ///< `--}`
  Doc,
  Infix,
  Definition,
};

/// Between two declarations.
unsigned usual_blank_lines(Page page) { return page == Page::File ? 2 : 1; }

unsigned blank_lines_in_heading(Piece above, Piece below, Page page) {
  if (above == Piece::Banner) return below > Piece::ImportNote && page != Page::File ? 3 : 2;
  if (below == Piece::Import || below == Piece::ImportNote) return above >= Piece::Import ? 0 : 1;
  if (below <= Piece::Preamble) return 1;
  return usual_blank_lines(page) + (below <= Piece::ToggleCloser ? 1 : 0);
}

unsigned blank_lines_between(Piece above, Piece below, Page page) {
  if (above <= Piece::ImportNote || below <= Piece::ImportNote) return blank_lines_in_heading(above, below, page);
  if (above == Piece::ToggleOpener || below == Piece::ToggleCloser) return 0;
  if (below == Piece::Comment && above == Piece::Comment) return 0;
  if (below == Piece::Comment) return page == Page::File ? 3 : 1;
  if (above == Piece::Comment && below == Piece::Definition && page != Page::File) return 0;
  if (above == Piece::Doc && (below == Piece::Definition || below == Piece::ToggleOpener)) return 0;
  return above == Piece::Infix && below == Piece::Infix ? 0 : usual_blank_lines(page);
}

/// Empty for an item that declares no single name.
std::string_view declared_name(const Layout& l, const Box& item) {
  static constexpr KindSet named{Kind::ValueDecl, Kind::TypeDecl, Kind::TypeAliasDecl, Kind::PortDecl};
  if (!named.contains(item.kind)) return {};
  for (Box rest = item; rest.first <= rest.last; ++rest.first) {
    if (kind_table[l.first_token_kind(rest)].category == Category::Identifier) return l.text(rest);
  }
  return {};
}

Piece piece_of_item(SyntaxKind kind) {
  switch (kind) {
    case Kind::ModuleHeader: return Piece::Header;
    case Kind::Import: return Piece::Import;
    case Kind::InfixDecl: return Piece::Infix;
    default: return Piece::Definition;
  }
}

/// Stacks top-level items, and the comments between them, at the margin.
class TopLevel {
 public:
  TopLevel(Layout& layout, const Box& first, Piece piece, Page page)
      : l_(layout), page_(page), all_(first), piece_(piece) {}

  void add(const Box& item) {
    const Piece piece = piece_of_item(item.kind);
    while (Layout::has_comments(all_, item)) add_comments(item, piece);
    append(item, piece);
    if (Kinds::AnyExpr.contains(item.kind) && !l_.had_line_end(item, item)) add_result(item);
  }

 private:
  /// Two declarations of one name stay together, as an annotation does with its definition.
  void append(const Box& box, Piece piece) {
    const std::string_view name = declared_name(l_, box);
    const unsigned blank_lines = !name.empty() && name == name_ ? 0 : blank_lines_between(piece_, piece, page_);
    name_ = name;
    // In an example without a header, only the blank lines tell a banner from the comments that go with the imports.
    unsigned least = blank_lines;
    if (piece_ == Piece::Banner && piece == Piece::Banner) least = 0;
    if (piece_ == Piece::Banner && piece == Piece::Import) least = 1;
    all_ = l_.join(all_, Gap::blank_lines(least, blank_lines, Indent::margin()), box);
    piece_ = piece;
  }

  // 1 + 1 --> 2
  void add_result(const Box& example) {
    const std::optional<Box> comment = l_.comment_after(example);
    if (!comment || comment->kind != Kind::LineComment || l_.had_line_end_between(example, *comment)) return;
    all_ = l_.join(all_, example.one_line() ? Gap::space() : Gap::line(Indent::margin()), *comment);
  }

  /// Adds at least one of the comments before `item`.
  void add_comments(const Box& item, Piece next) {
    const Box comment = l_.comment_after(all_).value_or(item);
    if (next == Piece::Header) {
      append(l_.comments(all_, item, CommentFlow::Stacked).value_or(comment), Piece::Banner);
    } else if (page_ == Page::ModuleExample && piece_ <= Piece::Banner && comment.kind != Kind::DocComment) {
      append(comment, Piece::Banner);
    } else if (comment.kind == Kind::DocComment) {
      const Piece earliest = page_ == Page::ModuleExample ? Piece::FileStart : Piece::Header;
      const bool is_first = !has_module_doc_ && piece_ >= earliest && piece_ <= Piece::Preamble;
      has_module_doc_ = true;
      append(comment, is_first ? Piece::ModuleDoc : Piece::Doc);
    } else if (piece_ == Piece::Import && next == Piece::Import) {
      add_import_notes(comment, item);
    } else if (piece_ == Piece::Header || piece_ == Piece::ModuleDoc || next == Piece::Import) {
      append(plain_comments(item).value_or(comment), Piece::Preamble);
    } else {
      append(comment, piece_of_comment(comment));
    }
  }

  /// elm-format gathers these above the imports. Here they keep their places.
  void add_import_notes(const Box& comment, const Box& item) {
    if (all_.shape != Shape::EndsLine && !l_.had_line_end_between(all_, comment)) {
      all_ = l_.row(all_, comment);
      piece_ = Layout::has_comments(all_, item) ? Piece::Import : Piece::ImportNote;
    } else {
      append(plain_comments(item).value_or(comment), Piece::ImportNote);
    }
  }

  /// The comments from here to `item` or a doc comment.
  std::optional<Box> plain_comments(const Box& item) {
    std::optional<Box> next = l_.comment_after(all_);
    while (next && next->kind != Kind::DocComment) next = l_.comment_after(*next);
    return l_.comments(all_, next.value_or(item));
  }

  [[nodiscard]] Piece piece_of_comment(const Box& comment) const {
    if (l_.text(comment) == "{--}") return Piece::ToggleOpener;
    return l_.text(comment) == "--}" ? Piece::ToggleCloser : Piece::Comment;
  }

  Layout& l_;
  Page page_;
  Box all_;
  Piece piece_;
  /// What the last piece declares.
  std::string_view name_;
  bool has_module_doc_ = false;
};

// Result error value, with the comments around it
Box type_head(Layout& l, std::size_t name, std::size_t equals) {
  const Box head = row_or_indented(l, l[name], commented_children(l, name + 1, equals));
  return l.with_comments(l[name - 1], head, l[equals]);
}

// f x y =
//     body
Box definition(Layout& l, std::size_t name) {
  const std::size_t equals = last_but_one(l);
  const Boxes parameters = commented_children(l, name + 1, equals);
  l.take_comments_after(equals - 1);
  const Box head = application(l, l[name], parameters);
  return pair(l, head, l[equals], l.take_comments_before(equals + 1, CommentFlow::Stacked), true);
}

}  // namespace

void source_file(Layout& l) { lay_out_page(l, Page::File); }
void value_decl(Layout& l) { lay_out_value(l, Page::File); }

void lay_out_page(Layout& l, Page page) {
  TopLevel top_level(l, l[0], Piece::FileStart, page);
  for (const Box& item : l.children(1, l.size())) top_level.add(item);
}

void lay_out_value(Layout& l, Page page) {
  if (l[0].kind != Kind::TypeAnnotation) {
    definition(l, 0);
    return;
  }
  if (l.size() == 1) return;
  const Box defined = definition(l, 1);
  if (l.parent_kind() == Kind::SourceFile && Layout::has_comments(l[0], defined)) {
    TopLevel(l, l[0], Piece::Definition, page).add(defined);
  } else {
    l.stacked(l[0], l.with_comments(l[0], defined, defined, CommentFlow::Stacked));
  }
}

void destructuring_decl(Layout& l) {
  hang_if_long(l, l[0]);
  definition(l, 0);
}

// name : Type
void type_annotation(Layout& l) { pair(l, l.take_comments_after(0), l[1], l.take_comments_before(2), false); }

// port name : Type
void port_decl(Layout& l) {
  pair(l, row_or_indented(l, l[0], l.take_comments_around(1)), l[2], l.take_comments_before(3), false);
}

// type alias Name a =
//     Type
void type_alias_decl(Layout& l) {
  const std::size_t equals = last_but_one(l);
  const std::array words{l.take_comments_before(1), type_head(l, 2, equals)};
  pair(l, application(l, l[0], words), l[equals], l.take_comments_before(equals + 1, CommentFlow::Stacked), true);
}

// type Name a
//     = A a
//     | B
void type_decl(Layout& l) {
  const std::size_t equals = l.find(Kind::Equals);
  Box all = row_or_indented(l, l[0], type_head(l, 1, equals));
  for (std::size_t i = equals + 1; i < l.size(); i += 2) {
    take_entry_comment(l, i);
    all = l.indented(all, l.row(l[i - 1], l.take_comments_around(i)));
  }
}

// Just a, which only a long argument breaks
void variant(Layout& l) { row_or_indented(l, l[0], commented_children(l, 1, l.size())); }

// infix left  6 (+) = add
void infix_decl(Layout& l) {
  const std::size_t padding = std::string_view("right").size() - std::min<std::size_t>(l.text(l[1]).size(), 5);
  for (std::size_t i = 1; i < l.size(); ++i) {
    if (l[i].kind == Kind::OperatorRef) l.take_comments_after(i);
    l.take_comments_before(i);
  }
  if (row_or_indented(l, l[0], l.children(1, l.size())).one_line()) {
    l.gap(2, {.spaces = static_cast<std::uint8_t>(1 + padding)});
  }
}

}  // namespace holly::elm
