#include "mend.h"

#include <holly/cst/builder.h>
#include <holly/cst/detail/trivia.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "fit.h"
#include "lists.h"

namespace holly::edit_detail {
namespace {

/// `wrapper` around a hole. With an `indentation`, the hole has a line of its own.
SyntaxTree wrapper_skeleton(const Language& language, const Wrapper& wrapper, std::string_view indentation) {
  TreeBuilder builder(language);
  builder.start_node(wrapper.node);
  builder.token(wrapper.open, language.kinds[wrapper.open].text);
  if (wrapper.is_block)
    builder.token(CommonKind::Whitespace, indentation.empty() ? " " : '\n' + std::string(indentation));
  builder.token(CommonKind::Invalid, "_");
  if (wrapper.is_block) builder.token(CommonKind::Whitespace, indentation.empty() ? " " : "\n");
  builder.token(wrapper.close, language.kinds[wrapper.close].text);
  builder.finish_node();
  return *builder.finish();
}

/// The one child of a call or chain that has lost the others.
std::optional<SyntaxNode> remnant_of(const SyntaxNode& node) {
  const bool has_one_child = node.first_child() == node.last_child();
  return has_one_child && is_flat(node.language(), node.kind()) ? node.first_child()->as_node() : std::nullopt;
}

/// Goes down to each seam, and on along its right edge, since what ends it may take in what follows it.
class Mender {
 public:
  Mender(EditPlan& plan, std::vector<Seam> seams, FitJudge& judge)
      : plan_(plan), seams_(std::move(seams)), judge_(judge) {
    std::erase_if(seams_, [](const Seam& seam) { return seam.element.range.empty(); });
    std::ranges::sort(seams_, {}, key_of);
  }

  bool run() {
    const SyntaxNode root = plan_.tree().root();
    for (pending_.push_back({.node = root, .is_reshaped = seam_at(root).is_reshaped}); !pending_.empty();) {
      const Visit parent = pending_.back();
      pending_.pop_back();
      for (std::optional<SyntaxElement> child = parent.node.first_child(); child; child = child->next_sibling()) {
        if (child->is_node()) mend(*child->as_node(), parent);
      }
    }
    return has_added_block_;
  }

 private:
  struct Visit {
    SyntaxNode node;
    /// What comes after the node, unless a wrapper comes between.
    std::optional<SyntaxElement> follower{};
    bool is_reshaped = false;
    /// Its last child has a new follower, or is new before this one.
    bool has_new_end = false;
    /// Its last token is going.
    bool loses_terminator = false;
  };

  /// All that the seams say about one node.
  struct Change {
    bool is_new = false;
    bool is_reshaped = false;
    std::optional<SyntaxKind> terminator{};
  };

  static std::tuple<std::uint32_t, std::uint32_t, SyntaxKind> key_of(const Seam& seam) {
    return {seam.element.range.start, seam.element.range.end, seam.element.kind};
  }

  [[nodiscard]] Change seam_at(const SyntaxElement& node) const {
    Change change;
    for (const Seam& seam : std::ranges::equal_range(seams_, key_of({{node.range(), node.kind()}}), {}, key_of)) {
      (seam.is_new ? change.is_new : change.is_reshaped) = true;
      if (seam.terminator) change.terminator = seam.terminator;
    }
    return change;
  }

  [[nodiscard]] bool holds_seam(const SyntaxNode& node) const {
    const auto start_of = [](const Seam& seam) { return seam.element.range.start; };
    const auto next = std::ranges::lower_bound(seams_, node.range().start, {}, start_of);
    return next != seams_.end() && start_of(*next) < node.range().end;
  }

  /// Whether `node` may bind otherwise than its place demands. What stands as its author left it never does.
  [[nodiscard]] bool is_in_doubt(const SyntaxNode& node, const Change& change, const Visit& parent) const {
    const PrecedenceRules& rules = *node.language().precedence;
    if (change.is_new || (parent.is_reshaped && rules.binary.contains(parent.node.kind()))) return true;
    return change.is_reshaped &&
           (rules.binary.contains(node.kind()) || (rules.precedence_of != nullptr && rules.precedence_of(node)));
  }

  void mend(const SyntaxNode& node, const Visit& parent) {
    std::optional<SyntaxElement> next = code_sibling_after(node);
    if (next && parent.loses_terminator && !next->next_sibling()) next.reset();
    const bool has_new_end = parent.is_reshaped || (!next && parent.has_new_end);
    if (!has_new_end && !holds_seam(node)) return;

    const Change change = seam_at(node);
    Visit visit{node, next ? next : parent.follower, change.is_reshaped};
    if (change.is_reshaped && remnant_of(node)) {
      edit(node).dissolves = true;
      return pending_.push_back(visit);
    }
    const SyntaxElement place = parent.is_reshaped && remnant_of(parent.node) ? parent.node : node;
    const bool is_doubtful = is_in_doubt(node, change, parent);
    Fit fit = is_doubtful ? judge_.fit(node, place) : Fit::Bare;
    visit.has_new_end = (has_new_end || is_doubtful) && visit.follower;
    if (fit != Fit::Wrapped && visit.has_new_end) {
      const std::optional<bool> swallows = judge_.swallows(node, *visit.follower);
      visit.has_new_end = !swallows;
      if (swallows == true && wrapper_for(node.language(), node.kind()) != nullptr) fit = Fit::Wrapped;
    }
    apply(fit, visit);
    if (change.is_new && fit != Fit::Unterminated) terminate(node, change.terminator, next);
    if (change.is_new && fit != Fit::Wrapped) flatten_else_if(node);
    pending_.push_back(visit);
  }

  void apply(Fit fit, Visit& visit) {
    switch (fit) {
      case Fit::Bare: break;
      case Fit::Merged: edit(visit.node).dissolves = true; break;
      case Fit::Wrapped:
        wrap(visit.node);
        visit.follower.reset();
        break;
      case Fit::Unterminated:
        edit(*visit.node.last_child()).taken = true;
        visit.loses_terminator = true;
        break;
    }
  }

  Site& edit(const SyntaxElement& element) {
    plan_.accept(element);
    return plan_.change(element);
  }

  void wrap(const SyntaxNode& node) {
    const Wrapper& wrapper = *wrapper_for(node.language(), node.kind());
    SiblingRun run(node);
    if (wrapper.is_block) {
      if (last_block_ && last_block_->first.parent() == node.parent() && lies_within(node, *last_block_)) return;
      const auto belongs = [&wrapper](const auto& sibling) {
        return sibling && wrapper.holds.contains(sibling->kind());
      };
      while (belongs(code_sibling_before(run.first))) run.first = *code_sibling_before(run.first);
      while (belongs(code_sibling_after(run.last))) run.last = *code_sibling_after(run.last);
      last_block_ = run;
      has_added_block_ = true;
    }
    const bool takes_lines = wrapper.is_block && (own_indentation(run.first) || has_line_end(text_of(run)));
    const SyntaxTree& skeleton = skeleton_for(wrapper, takes_lines ? indentation_step(plan_.tree()) : std::string());
    Snippet snippet(skeleton.root());
    snippet.fill(*code_sibling_after(*skeleton.root().first_child()), Snippet::entries(run));
    plan_.accept(run.first);
    plan_.substitute(run, {std::move(snippet)}, true);
    drop_if_parting(run.first.previous_token());
    drop_if_parting(run.last.next_token());
  }

  void drop_if_parting(const std::optional<SyntaxToken>& space) {
    if (space && is_whitespace(*space) && seam_at(*space).is_new) edit(*space->next_sibling()).space = "";
  }

  const SyntaxTree& skeleton_for(const Wrapper& wrapper, const std::string& indentation) {
    const std::pair key(wrapper.node, indentation);
    if (!skeletons_.contains(key))
      skeletons_.emplace(key, wrapper_skeleton(plan_.tree().language(), wrapper, indentation));
    return skeletons_.at(key);
  }

  /// A statement ends as the one that it replaces did, and with its separator where another follows.
  void terminate(const SyntaxNode& node, std::optional<SyntaxKind> old, const std::optional<SyntaxElement>& next) {
    const Wrapper* wrapper = wrapper_for(node.language(), node.kind());
    const bool is_followed = wrapper != nullptr && wrapper->is_block && next && wrapper->holds.contains(next->kind());
    const std::optional<SyntaxKind> missing = old || is_followed ? missing_terminator(node) : std::nullopt;
    if (missing) edit(node).terminator = missing;
  }

  /// Turns `else` and the head of a conditional after it into a clause of the outer conditional.
  void flatten_else_if(const SyntaxNode& node) {
    const auto keyword = code_sibling_before(node);
    for (const ElseIfRule& rule : node.language().precedence->else_ifs) {
      if (node.kind() != rule.conditional || !keyword || keyword->kind() != rule.else_keyword) continue;
      // The keyword is a child of the outer conditional, or of a last clause that holds one statement.
      const SyntaxNode parent = *node.parent();
      const bool is_in_clause = parent.kind() != rule.conditional;
      if (is_in_clause && (!parent.parent() || parent.parent()->kind() != rule.conditional)) continue;
      if (is_in_clause) edit(parent).dissolves = true;
      edit(node).dissolves = true;
      edit(*keyword).starts_node = rule.else_if_clause;
      edit(end_of_head(node, rule)).ends_node = true;
    }
  }

  /// The last child of a conditional before its first `else` or its terminator.
  static SyntaxElement end_of_head(const SyntaxNode& conditional, const ElseIfRule& rule) {
    SyntaxElement last = *conditional.first_child();
    for (auto next = code_sibling_after(last); next; next = code_sibling_after(*next)) {
      const auto first = next->is_node() ? next->as_node()->first_child() : next;
      if (first->kind() == rule.else_keyword || is_separator(*next)) break;
      last = *next;
    }
    return last;
  }

  EditPlan& plan_;
  std::vector<Seam> seams_;
  FitJudge& judge_;
  std::vector<Visit> pending_;
  std::optional<SiblingRun> last_block_;
  std::map<std::pair<SyntaxKind, std::string>, SyntaxTree> skeletons_;
  bool has_added_block_ = false;
};

}  // namespace

bool plan_mending(EditPlan& plan, std::vector<Seam> seams, const Fixities* fixities) {
  if (seams.empty() || plan.tree().language().precedence == nullptr) return false;
  FitJudge judge =
      fixities != nullptr ? FitJudge(plan.tree(), *fixities) : FitJudge(plan.tree(), plan.options().project);
  return Mender(plan, std::move(seams), judge).run();
}

}  // namespace holly::edit_detail
