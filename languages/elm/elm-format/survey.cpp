// Finds what the rewrites would change. Most of a file is of no interest to them, and in most files the rest is in
// order. So the formatter's flat lists of tokens and nodes are searched first, and the tree only where they leave
// doubt.

#include "rewrites.h"

namespace holly::elm::rewrites {
namespace {

using fmt_detail::Atom;
using fmt_detail::Branch;
using fmt_detail::Document;

constexpr KindSet literal_kinds{Kind::IntLiteral, Kind::FloatLiteral, Kind::CharLiteral, Kind::StringLiteral};
/// Those that can gain parentheses.
constexpr KindSet unclear_kinds =
    open_ended_kinds | KindSet{Kind::ConstructorPattern, Kind::ConsPattern, Kind::LiteralPattern};

/// `f (g x)`, with no comment beside a parenthesis. `previous` is the node that ended last before this one.
bool is_needed_by_call(const Branch& parentheses, const Branch& previous) {
  static constexpr KindSet phrases = open_ended_kinds | KindSet{Kind::CallExpr, Kind::BinaryExpr};
  const bool fills_them = previous.first == parentheses.first + 1 && previous.last + 1 == parentheses.last;
  return parentheses.parent == Kind::CallExpr && fills_them && phrases.contains(previous.kind);
}

/// Whether parentheses may come or go where the node at `index` starts.
bool has_doubtful_parentheses(const Document& document, std::size_t index) {
  const Branch& node = document.branches[index];
  // (f x) y
  if (node.kind == Kind::CallExpr) return document.atoms[node.first].token_kind == Kind::LParen;
  if (unclear_kinds.contains(node.kind)) return may_gain_parentheses(node.kind, node.parent);
  if (!parenthesized_kinds.contains(node.kind)) return false;
  return index == 0 || !is_needed_by_call(node, document.branches[index - 1]);
}

/// Where the elements start that a rewrite may change, in order.
std::vector<std::uint32_t> find_doubtful_places(const Document& document) {
  std::vector<std::uint32_t> places;
  places.reserve(document.comments.size());
  for (const std::uint32_t comment : document.comments) places.push_back(document.atoms[comment].offset);
  for (const Atom& atom : document.atoms) {
    if (!literal_kinds.contains(atom.token_kind)) continue;
    if (respelt_literal(atom.token_kind, document.source.substr(atom.offset, atom.length())))
      places.push_back(atom.offset);
  }
  for (std::size_t i = 0; i < document.branches.size(); ++i) {
    if (has_doubtful_parentheses(document, i)) places.push_back(document.atoms[document.branches[i].first].offset);
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

/// Offers elements, in order, to the rewrites for their kinds.
class Surveyor {
 public:
  Surveyor(Survey& survey, const Job& job, std::uint32_t heading_end)
      : survey_(survey), job_(job), heading_end_(heading_end) {}

  /// Offers all that start at one of `places`, each of which is the start of a token.
  void offer_all(const SyntaxNode& root, std::span<const std::uint32_t> places) {
    detail::Position at = detail::Access::position(root);
    for (const std::uint32_t place : places) {
      do {
        // After the last of its siblings it is on their parent, which has ended too.
        while (at.offset + at.slot->length() <= place) at.to_next_sibling();
        if (at.offset == place) offer(detail::Access::view<SyntaxElement>(at));
      } while (at.slot->is_node() && at.to_first_child());
    }
  }

 private:
  void offer(const SyntaxElement& element) {
    const SyntaxKind kind = element.kind();
    if (comment_kinds.contains(kind)) return offer_comment(*element.as_token());
    if (is_fenced_) return;
    if (literal_kinds.contains(kind)) respell(*element.as_token(), respelt_literal(kind, element.as_token()->text()));
    if (unclear_kinds.contains(kind)) add_clarifying_parentheses(*element.as_node(), survey_.changes);
    if (parenthesized_kinds.contains(kind)) drop_needless_parentheses(*element.as_node(), survey_.changes);
  }

  void offer_comment(const SyntaxToken& comment) {
    is_fenced_ = is_fenced_ ? !is_fence(comment, "on") : is_fence(comment, "off");
    if (comment.kind() == Kind::BlockComment && comment.text().find('\n') != std::string_view::npos) {
      survey_.has_tall_comments = true;
    }
    const bool is_doc = comment.kind() == Kind::DocComment;
    if (is_doc && !survey_.stray_doc_comment && !is_in_place(comment)) survey_.stray_doc_comment = comment.range();
    if (is_fenced_ || comment.range().start < heading_end_) return;
    respell(comment, is_doc ? respelt_doc_comment(comment, job_, nullptr) : respelt_comment(comment));
    move_comments_into_body(comment, survey_.changes);
  }

  void respell(const SyntaxToken& token, std::optional<std::string> text) {
    if (text) survey_.changes.respell(token, *std::move(text));
  }

  Survey& survey_;
  const Job& job_;
  std::uint32_t heading_end_;
  bool is_fenced_ = false;
};

}  // namespace

Survey take_survey(const SyntaxTree& tree, const Document& document, const Job& job) {
  Survey survey{Changes(tree)};
  const std::uint32_t heading_end =
      job.page == Page::Example ? 0 : tidy_heading(tree, document.source, job, survey.changes);
  Surveyor(survey, job, heading_end).offer_all(tree.root(), find_doubtful_places(document));
  return survey;
}

}  // namespace holly::elm::rewrites
