#include "branches.h"

#include <holly/cst/text.h>
#include <holly/cst/utf8.h>

#include <algorithm>

namespace holly::refactor_detail {
namespace {

using Found = std::vector<std::pair<std::string, DeadBranch>>;

bool is_disabled(const SyntaxToken& token) { return token.info().category == Category::OtherTrivia; }

/// Whether a layout block starts after `token` on its line, and so moves if the token's length changes. It
/// reads the line up to `reached`.
bool precedes_a_block(const SyntaxToken& token, std::uint32_t& reached) {
  bool follows_opener = false;
  for (auto next = token.next_token(); next && !has_line_end(next->text()); next = next->next_token()) {
    reached = next->range().end;
    if (next->is_trivia()) continue;
    if (follows_opener) return true;
    follows_opener = token.language().layout.openers.contains(next->kind());
  }
  return false;
}

/// A conditional whose end has not been reached.
struct OpenConditional {
  std::uint32_t start;
  std::string directives{};
  /// The branches that have ended.
  Found dead{};
  // Of the branch that is being read.
  std::uint32_t body_start = 0;
  std::size_t found_before = 0;
  bool has_disabled_text = false;
  std::uint32_t code_before = 0;
};

class BranchFinder {
 public:
  void read(const SyntaxToken& token, names::Branching branching) {
    if (!token.is_trivia()) ++code_tokens_;
    if (is_disabled(token) && !open_.empty()) open_.back().has_disabled_text = true;
    if (branching == names::Branching::If) open_.push_back({token.range().start});
    if (branching == names::Branching::None || open_.empty()) return;
    if (branching != names::Branching::If) end_branch(token.range().start);
    branching == names::Branching::End ? close(token.range().end) : start_branch(token);
  }

  [[nodiscard]] DeadBranches take() {
    DeadBranches grouped;
    for (auto& [directives, branch] : found_) grouped[std::move(directives)].push_back(branch);
    return grouped;
  }

 private:
  void start_branch(const SyntaxToken& directive) {
    // A long chain of `else if` is summed up, so that it costs linear time.
    constexpr std::size_t longest_key = 1000;
    OpenConditional& conditional = open_.back();
    if (conditional.directives.size() > longest_key) conditional.directives = std::to_string(conditional.dead.size());
    conditional.directives.append(directive.text());
    conditional.body_start = directive.range().end;
    conditional.found_before = found_.size();
    conditional.has_disabled_text = false;
    conditional.code_before = code_tokens_;
  }

  void end_branch(std::uint32_t end) {
    OpenConditional& conditional = open_.back();
    const bool holds_dead_branches = found_.size() > conditional.found_before;
    if (code_tokens_ != conditional.code_before || (!conditional.has_disabled_text && !holds_dead_branches)) return;
    found_.resize(conditional.found_before);
    conditional.dead.push_back({conditional.directives, {.body = {conditional.body_start, end}}});
  }

  void close(std::uint32_t end) {
    for (auto& [directives, branch] : open_.back().dead) {
      found_.emplace_back(std::move(directives), DeadBranch{branch.body, {open_.back().start, end}});
    }
    open_.pop_back();
  }

  std::vector<OpenConditional> open_;
  Found found_;
  std::uint32_t code_tokens_ = 0;
};

void blank(std::string& text, std::uint32_t start, std::uint32_t end) {
  std::replace_if(
      text.begin() + start, text.begin() + end, [](char byte) { return byte != '\n' && byte != '\r'; }, ' ');
}

}  // namespace

DeadBranches dead_branches(const Parse& file, const names::Rules& rules) {
  if (rules.branching == nullptr) return {};
  BranchFinder finder;
  for (const SyntaxToken token : file.root().tokens()) {
    finder.read(token, token.info().category == Category::Directive ? rules.branching(token) : names::Branching::None);
  }
  return finder.take();
}

Parse reveal(const Parse& file, std::span<const DeadBranch> branches) {
  std::string text = file.tree().text();
  for (const auto& [body, conditional] : branches) {
    blank(text, conditional.start, body.start);
    blank(text, body.end, conditional.end);
  }
  return parse(file.tree().language(), text, file.options());
}

// That is what follows the start of such a block, up to the next line of code that starts in the first column.
std::vector<TextRange> text_in_moved_blocks(const Parse& file, std::span<const TextRange> sites,
                                            std::string_view old_name, std::string_view new_name) {
  std::vector<TextRange> found;
  if (!file.tree().language().layout.columns_matter()) return found;
  if (column_after(0, old_name) == column_after(0, new_name)) return found;
  std::uint32_t reached = 0;
  for (const TextRange site : sites) {
    if (site.start < reached) continue;
    std::optional<SyntaxToken> token = file.root().token_at(site.start);
    if (token->is_trivia() || !precedes_a_block(*token, reached)) continue;
    for (bool starts_line = false; token && (!starts_line || token->is_trivia()); token = token->next_token()) {
      if (!starts_line && is_disabled(*token)) found.push_back(token->range());
      starts_line = token->text().ends_with('\n');
      reached = token->range().end;
    }
  }
  return found;
}

}  // namespace holly::refactor_detail
