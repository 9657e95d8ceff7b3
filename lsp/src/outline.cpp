#include "outline.h"

#include <algorithm>
#include <utility>

#include "navigation.h"

namespace holly::lsp {
namespace {

/// The `b` after the `a` of `a, b: Integer`.
std::optional<SyntaxToken> next_name(const SyntaxToken& name, const SyntaxNode& declaration) {
  if (name.range().end == declaration.range().end) return std::nullopt;
  const std::optional<SyntaxToken> separator = code_from(name.next_token());
  if (!separator || !declaration.language().separators.contains(separator->kind())) return std::nullopt;
  const std::optional<SyntaxToken> next = code_from(separator->next_token());
  return next && next->kind() == name.kind() && declaration.range().contains(next->range()) ? next : std::nullopt;
}

bool is_value(SymbolKind kind) { return kind == SymbolKind::Variable || kind == SymbolKind::Constant; }

bool has_body_of_code(SymbolKind kind) {
  using enum SymbolKind;
  return kind == Function || kind == Method || kind == Constructor || kind == Operator || is_value(kind);
}

/// The code of `range`, with one space for each run of trivia.
std::string on_one_line(const SyntaxNode& node, TextRange range) {
  std::string text;
  for (auto token = node.token_at(range.start); token && token->range().start < range.end;
       token = token->next_token()) {
    if (!token->is_trivia()) {
      text += token->text();
    } else if (!text.ends_with(' ')) {
      text += ' ';
    }
  }
  return text;
}

class Outliner {
 public:
  Outliner(const SyntaxNode& root, const EditorSupport& editor)
      : root_(root), language_(root.language()), editor_(editor), levels_{{root, &top_}} {}

  std::vector<OutlineEntry> run() && {
    for (const SyntaxNode node : root_.descendants()) {
      if (node == root_) continue;
      while (levels_.back().node.range().end <= node.range().start) levels_.pop_back();
      if (const std::optional<TextRange> heading = editor_.heading != nullptr ? editor_.heading(node) : std::nullopt) {
        add(node, {on_one_line(node, *heading), SymbolKind::Class, node.range(), *heading});
      } else if (const std::optional<Declaration> declaration = language_.declaration(node)) {
        add_names(node, *declaration);
      }
      if (language_.scopes.contains(node.kind()) && levels_.size() == 1) {
        scope_end_ = std::max(scope_end_, node.range().end);
      }
    }
    return std::move(top_);
  }

 private:
  /// A list of entries that is still being filled: the children of `node`.
  struct Level {
    SyntaxNode node;
    std::vector<OutlineEntry>* entries;
    bool holds_code = false;
    /// The node of the last entry.
    std::optional<SyntaxNode> last{};
  };

  void add_names(const SyntaxNode& node, const Declaration& declaration) {
    const bool is_local = levels_.size() == 1 ? node.range().start < scope_end_ : levels_.back().holds_code;
    if (declaration.kind == SymbolKind::Parameter || (is_value(declaration.kind) && is_local)) return;
    for (std::optional<SyntaxToken> name = declaration.name; name; name = next_name(*name, node)) {
      add(node, {std::string(name->text()), declaration.kind, node.range(), name->range()});
    }
  }

  void add(const SyntaxNode& node, OutlineEntry entry) {
    if (levels_.back().node == node) levels_.pop_back();
    Level& level = levels_.back();
    const bool holds_code = has_body_of_code(entry.kind);
    if (continues_last(level, node, entry)) {
      level.entries->back().range.end = entry.range.end;
    } else {
      level.entries->push_back(std::move(entry));
    }
    level.last = node;
    // An entry is two levels of JSON.
    if (levels_.size() < max_answer_depth / 2) levels_.push_back({node, &level.entries->back().children, holds_code});
  }

  /// Whether `entry` is a further part of the last one, as an equation is of its signature. Only layout languages
  /// define by equations. In the others, neighbours of one name overload or shadow.
  [[nodiscard]] bool continues_last(const Level& level, const SyntaxNode& node, const OutlineEntry& entry) const {
    return language_.layout.columns_matter() && level.last && level.last->parent() == node.parent() &&
           level.entries->back().name == entry.name && level.entries->back().kind != SymbolKind::Module;
  }

  SyntaxNode root_;
  const Language& language_;
  const EditorSupport& editor_;
  std::vector<OutlineEntry> top_;
  std::vector<Level> levels_;
  /// Where the last scope ends that belongs to no entry, such as a script's block.
  std::uint32_t scope_end_ = 0;
};

}  // namespace

std::vector<OutlineEntry> outline_of(const SyntaxNode& root, const EditorSupport& editor) {
  if (root.language().declaration == nullptr) return {};
  return Outliner(root, editor).run();
}

}  // namespace holly::lsp
