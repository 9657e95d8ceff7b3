#include <holly/cst/detail/splice.h>

#include <array>
#include <cstring>

#include "fingerprint.h"
#include "passes.h"

namespace holly::fmt_detail {
namespace {

struct Whitespace {
  std::uint32_t line_ends = 0;
  bool has_carriage_return = false;
  bool has_bare_line_feed = false;
};

Whitespace describe(std::string_view text, char line_end_byte) {
  Whitespace result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    result.line_ends += text[i] == line_end_byte ? 1 : 0;
    result.has_carriage_return |= text[i] == '\r';
    result.has_bare_line_feed |= text[i] == '\n' && (i == 0 || text[i - 1] != '\r');
  }
  return result;
}

/// A file has few different runs of whitespace, and equal ones share their slot's bits.
class WhitespaceCache {
 public:
  explicit WhitespaceCache(char line_end_byte) : line_end_byte_(line_end_byte) {}

  const Whitespace& describe_slot(const Slot& slot) {
    Entry& entry = entries_[slot.bits() * 0x9E3779B97F4A7C15 >> (64 - index_bits)];
    if (entry.bits != slot.bits()) [[unlikely]] {
      entry = {slot.bits(), describe(slot.text(), line_end_byte_)};
    }
    return entry.whitespace;
  }

 private:
  struct Entry {
    std::uint64_t bits = 0;
    Whitespace whitespace;
  };
  static constexpr unsigned index_bits = 8;
  std::array<Entry, 1U << index_bits> entries_;
  char line_end_byte_;
};

Role role_of_trivia(const KindInfo& info) {
  if (info.category == Category::Directive) return Role::Directive;
  if (info.category != Category::Comment) return Role::Verbatim;
  const bool ends_line = info.comment == CommentKind::Line || info.comment == CommentKind::DocLine ||
                         info.comment == CommentKind::ModuleLine;
  return ends_line ? Role::LineComment : Role::BlockComment;
}

/// The offset of the first byte from `from` on that is not printable ASCII, or the text's size.
std::uint32_t end_of_plain_text(std::string_view text, std::size_t from) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
  for (std::uint64_t word = 0; from + sizeof word <= text.size(); from += sizeof word) {
    std::memcpy(&word, text.data() + from, sizeof word);
    const std::uint64_t others = (word | (word - ones * ' ')) & ones * 0x80;
    if (others != 0) return static_cast<std::uint32_t>(from) + static_cast<std::uint32_t>(std::countr_zero(others)) / 8;
  }
  while (from < text.size() && static_cast<signed char>(text[from]) >= ' ') ++from;
  return static_cast<std::uint32_t>(from);
}

/// A visitor for `visit_green` that fills a document.
class Flattener {
 public:
  Flattener(Document& document, const Style& style)
      : document_(document), whitespace_(document.line_end_byte), fingerprint_(style.trailing_separator) {
    add_atom(0, CommonKind::Eof, CommonKind::Eof, Role::Token);
  }

  void token(const Slot& token) {
    if (token.kind() == CommonKind::Whitespace) return add_whitespace(token);
    fingerprint_.token(token);
    if (token.is_trivia()) return add_trivia(token);
    add_atom(token.length(), token.kind(), token.kind(), Role::Token);
  }

  void leaf(SyntaxKind kind, const Slot& token) {
    fingerprint_.leaf(kind, token);
    add_atom(token.length(), kind, token.kind(), Role::Token);
  }

  std::uint32_t enter(SyntaxKind kind) {
    fingerprint_.enter(kind);
    return atom_count_;
  }

  void leave(SyntaxKind kind, SyntaxKind parent, std::uint32_t first) {
    fingerprint_.leave(kind, parent, first);
    // A tree that was built by hand can have comments at the edges of a node.
    std::uint32_t end = atom_count_;
    while (first < end && document_.atoms[first].role != Role::Token) ++first;
    while (first < end && document_.atoms[end - 1].role != Role::Token) --end;
    if (end - first > 1) document_.branches.push_back({first, end - 1, kind, parent});
    if (end - first == 1) document_.atoms[first].kind = kind;
  }

  void finish() {
    add_atom(0, CommonKind::Eof, CommonKind::Eof, Role::Token);
    document_.fingerprint = fingerprint_.hash();
  }

 private:
  void add_whitespace(const Slot& token) {
    const Whitespace& whitespace = whitespace_.describe_slot(token);
    line_ += whitespace.line_ends;
    document_.has_carriage_returns |= whitespace.has_carriage_return;
    document_.has_bare_line_feeds |= whitespace.has_bare_line_feed;
    offset_ += token.length();
  }

  void add_trivia(const Slot& token) {
    if (token.kind() == CommonKind::ByteOrderMark && offset_ == 0) {
      document_.atoms.front().offset = document_.atoms.front().end = offset_ = token.length();
      return;
    }
    document_.comments.push_back(atom_count_);
    add_atom(token.length(), token.kind(), token.kind(), role_of_trivia(document_.language->kinds[token.kind()]));
  }

  [[gnu::always_inline]] void add_atom(std::uint32_t length, SyntaxKind kind, SyntaxKind token_kind, Role role) {
    if (plain_end_ <= offset_) plain_end_ = end_of_plain_text(document_.source, offset_);
    const std::uint32_t end = offset_ + length;
    document_.atoms.push_back({offset_, end, line_, kind, token_kind, role, end <= plain_end_});
    offset_ = end;
    ++atom_count_;
  }

  Document& document_;
  WhitespaceCache whitespace_;
  Fingerprint fingerprint_;
  std::uint32_t atom_count_ = 0;
  std::uint32_t offset_ = 0;
  std::uint32_t line_ = 0;
  /// Where the run of printable ASCII that the last atom started in ends, which is usually with its line.
  std::uint32_t plain_end_ = 0;
};

}  // namespace

[[gnu::flatten]] Document flatten(const SyntaxTree& tree, std::string_view text, const Style& style,
                                  Indentation indent) {
  const Language& language = tree.language();
  Document document{.language = &language,
                    .source = text,
                    .indent = indent,
                    .tab_width = language.layout.columns_matter() ? language.layout.tab_width : indent.width,
                    .line_end_byte = text.find('\n') != std::string_view::npos ? '\n' : '\r'};
  const Slot& root = detail::root_slot(tree);
  // Real code has up to three tokens a node. Room that is never written costs no memory.
  document.atoms.reserve(std::size_t{root.node_count()} * 3 + 16);
  document.branches.reserve(root.node_count());
  Flattener flattener(document, style);
  visit_green(root, flattener);
  flattener.finish();
  return document;
}

}  // namespace holly::fmt_detail
