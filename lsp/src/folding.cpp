#include <holly/cst/walk.h>

#include <algorithm>
#include <utility>

#include "analysis.h"
#include "navigation.h"

namespace holly::lsp {
namespace {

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
  explicit Folder(const Document& document) : document_(document), lines_(document.lines()) {}

  std::vector<Fold> run() && {
    const SyntaxNode root = document_.parse().root();
    Preorder walk(root);
    for (const auto [element, leaving] : walk) {
      if (leaving || element == root) continue;
      if (element.is_node()) {
        add_imports_from(*element.as_node());
        if (!add_node(*element.as_node())) walk.skip_subtree();
      } else if (element.is_trivia() && element.info().category != Category::Whitespace) {
        add_trivia(element);
      }
    }
    return std::move(folds_);
  }

 private:
  [[nodiscard]] bool is_import(const SyntaxElement& element) const {
    const auto test = document_.support().editor.is_import;
    return test != nullptr && element.is_node() && test(*element.as_node());
  }

  /// Imports fold together with whatever trivia lies between them.
  void add_imports_from(const SyntaxNode& first) {
    if (first.range().start < imports_end_ || !is_import(first)) return;
    for (std::optional<SyntaxElement> next = first; next; next = next->next_sibling()) {
      if (is_import(*next)) {
        imports_end_ = next->range().end;
      } else if (!next->is_trivia()) {
        break;
      }
    }
    const std::uint32_t line = lines_.line_of(first.range().start);
    if (!has_fold_from(line)) add({line, lines_.line_of(imports_end_), imports_end_, FoldKind::Imports});
  }

  /// False where the node is all on one line.
  bool add_node(const SyntaxNode& node) {
    const std::uint32_t first = lines_.line_of(node.range().start);
    const std::uint32_t last = lines_.line_of(node.range().end);
    if (first == last) return false;
    if (has_fold_from(first)) return true;
    const std::optional<SyntaxToken> closer = closer_of(node);
    add(closer ? Fold{first, last - 1, closer->range().start} : Fold{first, last, node.range().end});
    return true;
  }

  /// Comments of one kind on consecutive lines of their own fold together.
  void add_trivia(const SyntaxElement& token) {
    const TextRange range = token.range();
    const std::uint32_t first = lines_.line_of(range.start);
    const std::uint32_t last = lines_.line_of(range.end - 1);
    const bool stands_alone = begins_line(token);
    const bool extends_run = stands_alone && run_kind_ == token.kind() && folds_.back().last_line + 1 == first &&
                             token.previous_token()->range().start == folds_.back().end;
    if (extends_run) {
      folds_.back().last_line = last;
      folds_.back().end = range.end;
    } else if ((stands_alone || last > first) && !has_fold_from(first)) {
      add({first, last, range.end, token.info().category == Category::Comment ? FoldKind::Comment : FoldKind::Code});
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
  const Lines& lines_;
  std::vector<Fold> folds_;
  /// The kind of trivia in the last fold, where it is of trivia.
  std::optional<SyntaxKind> run_kind_;
  std::uint32_t imports_end_ = 0;
};

/// Where a fold starts on the line on which an earlier one ends, as in `) + g(`, the earlier one leaves it that line.
void uncross(const Lines& lines, std::vector<Fold>& folds) {
  std::vector<Fold*> around;
  for (Fold& fold : folds) {
    const auto holds_it = [&](const Fold* outer) {
      return fold.last_line <= outer->last_line && fold.end <= outer->end;
    };
    for (; !around.empty() && !holds_it(around.back()); around.pop_back()) {
      Fold& earlier = *around.back();
      if (lines.line_of(earlier.end) < fold.first_line) continue;
      earlier.last_line = std::min(earlier.last_line, fold.first_line - 1);
      earlier.end = lines.line_range(earlier.last_line).end;
    }
    around.push_back(&fold);
  }
}

bool hides_nothing(const Fold& fold) { return fold.last_line <= fold.first_line; }

}  // namespace

std::vector<Fold> folds(const Document& document, std::size_t limit) {
  std::vector<Fold> found = Folder(document).run();
  std::erase_if(found, hides_nothing);
  uncross(document.lines(), found);
  std::erase_if(found, hides_nothing);
  if (found.size() > limit) {
    const auto size = [](const Fold& fold) { return std::pair(fold.last_line - fold.first_line, fold.first_line); };
    std::ranges::sort(found, std::greater{}, size);
    found.resize(limit);
    std::ranges::sort(found, {}, &Fold::first_line);
  }
  return found;
}

}  // namespace holly::lsp
