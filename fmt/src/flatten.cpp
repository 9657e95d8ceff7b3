#include <holly/cst/detail/splice.h>
#include <holly/cst/detail/trivia.h>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

struct Whitespace {
  std::uint32_t line_ends = 0;
  Spelling spelling = Spelling::Spaces;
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
  const std::string_view line_end = result.has_carriage_return ? "\r\n" : "\n";
  while (text.starts_with(line_end)) {
    text.remove_prefix(line_end.size());
    result.spelling = result.has_carriage_return ? Spelling::CrLf : Spelling::Lf;
  }
  if (text.find_first_not_of(' ') != std::string_view::npos) result.spelling = Spelling::Other;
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

class Flattener {
 public:
  Flattener(const SyntaxTree& tree, Indentation indent)
      : kinds_(tree.language().kinds),
        root_(root_slot(tree)),
        document_{
            .tree = &tree,
            .indent = indent,
            .tab_width = tree.language().layout.columns_matter() ? tree.language().layout.tab_width : indent.width,
            .line_end_byte = has_line_feed(tree, {0, tree.text_size()}) ? '\n' : '\r'},
        whitespace_(document_.line_end_byte) {
    // Real code has up to three tokens a node. Room that is never written costs no memory.
    document_.atoms.reserve(std::size_t{root_.node_count()} * 3 + 16);
    path_.reserve(usual_depth);
    document_.branches.reserve(root_.node_count());
  }

  Document run() {
    add_atom(nullptr, CommonKind::Eof, Role::Token);
    Open node = open(root_, CommonKind::Eof);
    while (node.next != node.end || !path_.empty()) {
      if (node.next == node.end) {
        close(node);
        node = path_.back();
        path_.pop_back();
      } else if (const Slot& child = *node.next++; !child.is_node()) {
        add_token(child);
      } else if (is_leaf(child)) {
        add_atom(child.data().begin(), child.kind(), Role::Token);
      } else {
        path_.push_back(node);
        node = open(child, node.kind);
      }
    }
    add_atom(nullptr, CommonKind::Eof, Role::Token);
    return std::move(document_);
  }

 private:
  static constexpr std::size_t usual_depth = 64;

  struct Open {
    const Slot* next;
    const Slot* end;
    std::uint32_t first_atom;
    /// A chunk has the kind of its node.
    SyntaxKind kind;
    bool is_chunk;
  };

  static bool is_leaf(const Slot& node) {
    const Slot& first = *node.data().begin();
    return node.data().slot_count == 1 && !node.is_chunk() && first.is_token() && !first.is_trivia();
  }

  [[nodiscard]] Open open(const Slot& node, SyntaxKind parent) const {
    return {node.data().begin(), node.data().end(), atom_count_, node.is_chunk() ? parent : node.kind(),
            node.is_chunk()};
  }

  void close(const Open& node) {
    if (node.is_chunk) return;
    // A tree that was built by hand can have comments at the edges of a node.
    std::uint32_t first = node.first_atom;
    std::uint32_t end = atom_count_;
    while (first < end && document_.atoms[first].role != Role::Token) ++first;
    while (first < end && document_.atoms[end - 1].role != Role::Token) --end;
    if (end - first > 1) document_.branches.push_back({first, end - 1, node.kind, path_.back().kind});
    if (end - first == 1) document_.atoms[first].kind = node.kind;
  }

  void add_token(const Slot& token) {
    if (token.kind() == CommonKind::Whitespace) {
      add_whitespace(token);
    } else if (token.is_trivia()) {
      add_trivia(token);
    } else if (!token.is_bookmark()) {
      add_atom(&token, token.kind(), Role::Token);
    }
  }

  void add_whitespace(const Slot& token) {
    if (token == Slot::inline_token(CommonKind::Whitespace, true, ' ', 1) && offset_ == atom_end_) {
      ++offset_;
      return;
    }
    const Whitespace& whitespace = whitespace_.describe_slot(token);
    spelling_ = offset_ == atom_end_ ? whitespace.spelling : Spelling::Other;
    line_ += whitespace.line_ends;
    document_.has_carriage_returns |= whitespace.has_carriage_return;
    document_.has_bare_line_feeds |= whitespace.has_bare_line_feed;
    offset_ += token.length();
  }

  void add_trivia(const Slot& token) {
    if (token.kind() == CommonKind::ByteOrderMark && offset_ == 0) {
      document_.atoms.front().offset = atom_end_ = offset_ = token.length();
      return;
    }
    document_.comments.push_back(atom_count_);
    add_atom(&token, token.kind(), role_of_trivia(kinds_[token.kind()]));
  }

  [[gnu::always_inline]] void add_atom(const Slot* token, SyntaxKind kind, Role role) {
    document_.atoms.emplace_back(token, offset_, line_, kind, role, spelling_);
    atom_end_ = offset_ += token != nullptr ? token->length() : 0;
    spelling_ = Spelling::Spaces;
    ++atom_count_;
  }

  const KindTable& kinds_;
  const Slot& root_;
  Document document_;
  std::vector<Open> path_;
  WhitespaceCache whitespace_;
  std::uint32_t atom_count_ = 0;
  std::uint32_t offset_ = 0;
  std::uint32_t atom_end_ = 0;
  std::uint32_t line_ = 0;
  Spelling spelling_ = Spelling::Spaces;
};

}  // namespace

Document flatten(const SyntaxTree& tree, Indentation indent) { return Flattener(tree, indent).run(); }

}  // namespace holly::fmt_detail
