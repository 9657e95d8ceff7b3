#include <holly/cst/text.h>
#include <holly/cst/walk.h>

#include <algorithm>
#include <utility>

#include "analysis.h"

namespace holly::lsp {
namespace {

bool begins_line(const SyntaxElement& element) {
  const std::optional<SyntaxToken> before = element.previous_token();
  if (!before) return true;
  const bool is_blank = before->kind() == CommonKind::Whitespace || before->kind() == CommonKind::ByteOrderMark;
  return is_blank && (before->range().start == 0 || has_line_end(before->text()));
}

/// The punctuation and keywords that end `node`, such as `}` or `end;`, if they begin a line. They stay in view.
std::optional<SyntaxToken> closer_of(const SyntaxNode& node) {
  constexpr int max_tokens = 3;
  std::optional<SyntaxToken> token = node.last_token();
  for (int count = 0; token && count < max_tokens; ++count, token = token->previous_token()) {
    const Category category = token->info().category;
    const bool opens_a_node = token->parent()->range().start == token->range().start;
    if ((category != Category::Punctuation && category != Category::Keyword) || opens_a_node) break;
    if (begins_line(*token)) return token;
  }
  return std::nullopt;
}

class Folder {
 public:
  explicit Folder(const Document& document) : document_(document) {}

  std::vector<Fold> run() && {
    const SyntaxNode root = document_.parse().root();
    Preorder walk(root);
    for (const auto [element, leaving] : walk) {
      if (leaving || element == root) continue;
      if (element.is_node()) {
        if (!add_node(*element.as_node())) walk.skip_subtree();
      } else if (element.is_trivia() && element.info().category != Category::Whitespace) {
        add_trivia(element);
      }
    }
    std::erase_if(folds_, [](const Fold& fold) { return fold.last_line <= fold.first_line; });
    return std::move(folds_);
  }

 private:
  /// False where the node is all on one line.
  bool add_node(const SyntaxNode& node) {
    const std::uint32_t first = document_.line_of(node.range().start);
    const std::uint32_t last = document_.line_of(node.range().end);
    if (first == last) return false;
    if (has_fold_from(first)) return true;
    const std::optional<SyntaxToken> closer = closer_of(node);
    add(closer ? Fold{first, last - 1, closer->range().start, false} : Fold{first, last, node.range().end, false});
    return true;
  }

  /// Comments of one kind on consecutive lines of their own fold together.
  void add_trivia(const SyntaxElement& token) {
    const TextRange range = token.range();
    const std::uint32_t first = document_.line_of(range.start);
    const std::uint32_t last = document_.line_of(range.end - 1);
    const bool stands_alone = begins_line(token);
    const bool extends_run = stands_alone && run_kind_ == token.kind() && folds_.back().last_line + 1 == first &&
                             token.previous_token()->range().start == folds_.back().end;
    if (extends_run) {
      folds_.back().last_line = last;
      folds_.back().end = range.end;
    } else if ((stands_alone || last > first) && !has_fold_from(first)) {
      add({first, last, range.end, token.info().category == Category::Comment});
      run_kind_ = token.kind();
    }
  }

  [[nodiscard]] bool has_fold_from(std::uint32_t line) const {
    return !folds_.empty() && folds_.back().first_line == line && folds_.back().last_line > line;
  }

  void add(const Fold& fold) {
    folds_.push_back(fold);
    run_kind_.reset();
  }

  const Document& document_;
  std::vector<Fold> folds_;
  /// The kind of trivia in the last fold, where it is of trivia.
  std::optional<SyntaxKind> run_kind_;
};

}  // namespace

std::vector<Fold> folds(const Document& document, std::size_t limit) {
  std::vector<Fold> found = Folder(document).run();
  if (found.size() > limit) {
    const auto size = [](const Fold& fold) { return std::pair(fold.last_line - fold.first_line, fold.first_line); };
    std::ranges::sort(found, std::greater{}, size);
    found.resize(limit);
    std::ranges::sort(found, {}, &Fold::first_line);
  }
  return found;
}

}  // namespace holly::lsp
