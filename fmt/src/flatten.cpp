#include <holly/cst/detail/splice.h>

#include <array>
#include <cstring>

#include "fingerprint.h"
#include "passes.h"

namespace holly::fmt_detail {
namespace {

/// Counts the line ends of whitespace, and tells the document what they are made of. A file has few different runs of
/// whitespace, and equal ones share their slot's bits.
class WhitespaceCache {
 public:
  struct Run {
    std::uint64_t bits = 0;
    std::uint32_t length = 0;
    std::uint32_t line_ends = 0;
  };

  explicit WhitespaceCache(Document& document) : document_(document) {}

  const Run& describe(Slot slot) {
    Run& run = runs_[slot.bits() * 0x9E3779B97F4A7C15 >> (64 - index_bits)];
    if (run.bits != slot.bits()) [[unlikely]] {
      run = read(slot);
    }
    return run;
  }

 private:
  [[gnu::noinline]] Run read(Slot slot) {
    const std::string_view text = slot.text();
    Run run{slot.bits(), slot.length()};
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == ' ') continue;
      run.line_ends += text[i] == document_.line_end_byte ? 1 : 0;
      document_.has_carriage_returns |= text[i] == '\r';
      document_.has_bare_line_feeds |= text[i] == '\n' && (i == 0 || text[i - 1] != '\r');
    }
    return run;
  }

  static constexpr unsigned index_bits = 7;
  std::array<Run, 1U << index_bits> runs_;
  Document& document_;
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

/// It searches once for each run of printable ASCII, which is usually a line.
void find_odd_bytes(Document& document) {
  std::uint32_t plain_end = 0;
  for (Atom& atom : document.atoms) {
    if (atom.end <= plain_end) continue;
    plain_end = end_of_plain_text(document.source, atom.offset);
    atom.has_odd_bytes = plain_end < atom.end;
  }
}

/// A visitor for `visit_green` that copies the text.
class Speller {
 public:
  /// A short token is copied as its whole slot, so `out` needs that much room after the text.
  explicit Speller(char* out) : out_(out) {}

  void token(const Slot& token) {
    if (token.is_inline()) {
      std::memcpy(out_, &token, sizeof token);
    } else {
      std::memcpy(out_, token.text().data(), token.length());
    }
    out_ += token.length();
  }
  void whitespace(const Slot& slot) { token(slot); }
  void trivia(const Slot& slot) { token(slot); }
  void leaf(SyntaxKind /*kind*/, const Slot& only, std::uint32_t /*length*/) { token(only); }
  void enter() {}
  void leave(SyntaxKind /*kind*/, SyntaxKind /*parent*/, std::uint32_t /*mark*/) {}

 private:
  char* out_;
};

/// A visitor for `visit_green` that fills a document. It takes another along, which saves that one a walk of its own.
template <class Passenger>
class Flattener {
 public:
  Flattener(Document& document, WhitespaceCache& cache, Passenger& passenger)
      : document_(document), cache_(cache), passenger_(passenger) {}

  void token(const Slot& token) {
    add_atom(token.length(), token.kind(), token.kind(), Role::Token);
    passenger_.token(token);
  }

  void leaf(SyntaxKind kind, const Slot& token, std::uint32_t length) {
    add_atom(length, kind, token.kind(), Role::Token);
    passenger_.leaf(kind, token, length);
  }

  void whitespace(const Slot& token) {
    const WhitespaceCache::Run& run = cache_.describe(token);
    line_ += run.line_ends;
    offset_ += run.length;
    passenger_.whitespace(token);
  }

  void trivia(const Slot& token) {
    passenger_.trivia(token);
    if (token.kind() == CommonKind::ByteOrderMark && offset_ == 0) {
      document_.atoms.front().offset = document_.atoms.front().end = offset_ = token.length();
      return;
    }
    document_.comments.push_back(std::uint32_t{atom_count_});
    add_atom(token.length(), token.kind(), token.kind(), role_of_trivia(document_.language->kinds[token.kind()]));
    comments_end_ = atom_count_;
  }

  std::uint32_t enter() {
    passenger_.enter();
    return atom_count_;
  }

  void leave(SyntaxKind kind, SyntaxKind parent, std::uint32_t first) {
    passenger_.leave(kind, parent, first);
    std::uint32_t end = atom_count_;
    if (first < comments_end_) {
      // A tree that was built by hand can have comments at the edges of a node.
      while (first < end && document_.atoms[first].role != Role::Token) ++first;
      while (first < end && document_.atoms[end - 1].role != Role::Token) --end;
    }
    if (end - first > 1) append(document_.branches, {first, end - 1, kind, parent});
    if (end - first == 1) document_.atoms[first].kind = kind;
  }

  void add_edge_of_file() { add_atom(0, CommonKind::Eof, CommonKind::Eof, Role::Token); }

 private:
  void add_atom(std::uint32_t length, SyntaxKind kind, SyntaxKind token_kind, Role role) {
    append(document_.atoms, {offset_, offset_ + length, line_, kind, token_kind, role});
    offset_ += length;
    ++atom_count_;
  }

  /// Compilers inline this overload of `push_back`, and not the one for a temporary.
  template <class T>
  static void append(std::vector<T>& all, const T& next) {
    all.push_back(next);
  }

  Document& document_;
  WhitespaceCache& cache_;
  Passenger& passenger_;
  std::uint32_t atom_count_ = 0;
  /// The atom after the last that is not code.
  std::uint32_t comments_end_ = 0;
  std::uint32_t offset_ = 0;
  std::uint32_t line_ = 0;
};

Document empty_document(const SyntaxTree& tree, Indentation indent) {
  const Language& language = tree.language();
  Document document{.language = &language,
                    .indent = indent,
                    .tab_width = language.layout.columns_matter() ? language.layout.tab_width : indent.width};
  // Real code has up to three tokens a node. Room that is never written costs no memory.
  const std::size_t nodes = detail::root_slot(tree).node_count();
  document.atoms.reserve(nodes * 3 + 16);
  document.branches.reserve(nodes);
  return document;
}

template <class Passenger>
[[gnu::flatten, gnu::noinline]] Passenger fill(Document& document, const SyntaxTree& tree, Passenger passenger) {
  WhitespaceCache cache(document);
  Flattener flattener(document, cache, passenger);
  flattener.add_edge_of_file();
  visit_green(detail::root_slot(tree), flattener);
  flattener.add_edge_of_file();
  return passenger;
}

char line_end_byte_of(std::string_view text) { return text.find('\n') != std::string_view::npos ? '\n' : '\r'; }

}  // namespace

Document flatten(const SyntaxTree& tree, std::string_view text, const Style& style, Indentation indent) {
  Document document = empty_document(tree, indent);
  document.source = text;
  document.line_end_byte = line_end_byte_of(text);
  document.fingerprint = fill(document, tree, Fingerprint(style.trailing_separator)).hash();
  find_odd_bytes(document);
  return document;
}

Document flatten_and_spell(const SyntaxTree& tree, std::string& text, const Style& style, Indentation indent) {
  Document document = empty_document(tree, indent);
  text.resize(tree.text_size() + sizeof(Slot));
  fill(document, tree, Speller(text.data()));
  text.resize(tree.text_size());
  document.source = text;
  document.line_end_byte = line_end_byte_of(text);
  // Its lines were counted by their line feeds.
  if (document.line_end_byte != '\n' && document.has_carriage_returns) return flatten(tree, text, style, indent);
  find_odd_bytes(document);
  return document;
}

}  // namespace holly::fmt_detail
