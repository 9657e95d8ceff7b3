// Compares a file with a fresh parse of what it became. This shares no logic with the rewrites that it checks.

#include <holly/cst/find.h>
#include <holly/cst/structure.h>
#include <holly/cst/walk.h>
#include <holly/elm/values.h>

#include "heading.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

/// The nodes and tokens of a declaration, without those that parentheses can bring or take away.
class Code {
 public:
  explicit Code(const SyntaxNode& declaration) : walk_(declaration), at_(walk_.begin()) {}

  std::optional<WalkEvent> next() {
    for (; at_ != Preorder::end(); ++at_) {
      const WalkEvent event = *at_;
      if (event.element.is_trivia() || !counts(event.element)) continue;
      ++at_;
      return event;
    }
    return std::nullopt;
  }

 private:
  /// Whether `node` is the child at one end of a node of `kind`, parentheses aside.
  static bool is_end_of(SyntaxKind kind, SyntaxElement node,
                        std::optional<SyntaxElement> (SyntaxElement::*sibling)() const) {
    while (node.parent()->kind() == Kind::ParenExpr) node = *node.parent();
    return node.parent()->kind() == kind && !(node.*sibling)();
  }

  static bool counts(const SyntaxElement& element) {
    switch (element.kind()) {
      case Kind::LParen:
      case Kind::RParen: return !parenthesized_kinds.contains(element.parent()->kind());
      // (f x) y
      case Kind::CallExpr: return !is_end_of(Kind::CallExpr, element, &SyntaxElement::previous_sibling);
      // else (if a then b else c)
      case Kind::IfExpr: return !is_end_of(Kind::IfExpr, element, &SyntaxElement::next_sibling);
      case Kind::ElseIf:
      // (x) = 1
      case Kind::ValueDecl:
      case Kind::DestructuringDecl:
      case Kind::NamePattern: return false;
      default: return !parenthesized_kinds.contains(element.kind());
    }
  }

  Preorder walk_;
  Preorder::Iterator at_;
};

/// The compiler reads a long string's CRLF as a line feed.
std::optional<Value> value_at(const SyntaxElement& token) {
  std::optional<Value> value;
  if (const auto literal = Literal::cast(*token.parent())) value = value_of(*literal);
  if (const auto pattern = LiteralPattern::cast(*token.parent())) value = value_of(*pattern);
  if (auto* const text = value ? std::get_if<std::string>(&*value) : nullptr) std::erase(*text, '\r');
  return value;
}

bool is_same(const WalkEvent& before, const WalkEvent& after) {
  if (before.element.kind() != after.element.kind() || before.leaving != after.leaving) return false;
  if (before.element.is_node() || before.element.as_token()->text() == after.element.as_token()->text()) return true;
  const std::optional<Value> value = value_at(before.element);
  return value && value == value_at(after.element);
}

std::optional<TextRange> find_changed_code(const SyntaxNode& before, const SyntaxNode& after) {
  if (structurally_equal(before, after)) return std::nullopt;
  Code old_code(before);
  Code new_code(after);
  while (const std::optional<WalkEvent> old_event = old_code.next()) {
    const std::optional<WalkEvent> new_event = new_code.next();
    if (!new_event || !is_same(*old_event, *new_event)) return old_event->element.range();
  }
  return new_code.next() ? std::optional(before.range()) : std::nullopt;
}

std::vector<SyntaxNode> declarations_of(const SyntaxTree& tree) {
  std::vector<SyntaxNode> declarations;
  for (const SyntaxNode item : tree.root().child_nodes()) {
    if (item.kind() != Kind::ModuleHeader && item.kind() != Kind::Import) declarations.push_back(item);
  }
  return declarations;
}

std::optional<TextRange> find_changed_code(const SyntaxTree& before, const SyntaxTree& after) {
  const std::vector<SyntaxNode> old_items = declarations_of(before);
  const std::vector<SyntaxNode> new_items = declarations_of(after);
  for (std::size_t i = 0; i < old_items.size(); ++i) {
    if (i == new_items.size()) return old_items[i].range();
    if (const std::optional<TextRange> change = find_changed_code(old_items[i], new_items[i])) return change;
  }
  return new_items.size() > old_items.size() ? std::optional(before.root().range()) : std::nullopt;
}

/// A doc comment is rewritten as a whole, so all that is asked of it is that it is still there.
std::string ink_of(const SyntaxElement& comment) {
  std::string ink;
  if (comment.kind() == Kind::DocComment) return ink;
  for (std::string_view rest = comment.as_token()->text(); !(rest = trim_start(rest)).empty();) ink += take(rest, 1);
  return ink;
}

bool is_same_comment(const SyntaxElement& before, const SyntaxElement& after) {
  if (before.kind() != after.kind()) return false;
  return before.kind() == Kind::DocComment || before.as_token()->text() == after.as_token()->text();
}

std::optional<TextRange> find_lost_comment(const SyntaxTree& before, const SyntaxTree& after) {
  const std::vector<SyntaxElement> old_comments = find_all(before.root(), comment_kinds);
  const std::vector<SyntaxElement> new_comments = find_all(after.root(), comment_kinds);
  if (std::ranges::equal(old_comments, new_comments, is_same_comment)) return std::nullopt;
  std::map<std::string, std::size_t> unmatched;
  for (const SyntaxElement& comment : new_comments) ++unmatched[ink_of(comment)];
  for (const SyntaxElement& comment : old_comments) {
    if (unmatched[ink_of(comment)]-- == 0) return comment.range();
  }
  return std::nullopt;
}

/// What a heading says, as pairs of a module and a thing that it offers. The file's own module has no name.
using Facts = std::set<std::pair<std::string, std::string>>;

void add_facts(Facts& facts, const std::string& module, const Exposing& exposing) {
  if (exposing.extent == Exposing::Extent::All) facts.emplace(module, "..");
  for (const Exposed& entry : exposing.names) {
    facts.emplace(module, entry.name);
    if (entry.has_variants) facts.emplace(module, std::string(entry.name) + "(..)");
  }
}

Facts facts_of(const Heading& heading, bool with_exports) {
  Facts facts;
  if (with_exports && heading.header) add_facts(facts, "", heading.header->exposing);
  for (const ImportLine& line : heading.imports) {
    facts.emplace(line.module, "");
    facts.emplace(line.module, "as " + std::string(line.qualifier()));
    add_facts(facts, line.module, line.exposing);
  }
  return facts;
}

/// Nothing may be new, and only an unused alias or what `..` covers may be gone.
bool has_same_heading(const SyntaxTree& before, const SyntaxTree& after) {
  const Heading old_heading = read_heading(before);
  const Heading new_heading = read_heading(after);
  const std::optional<Header>& header = old_heading.header;
  if (header && (!new_heading.header ||
                 !std::ranges::equal(header->words, new_heading.header->words, {}, &Word::text, &Word::text))) {
    return false;
  }
  const bool has_exports = header && header->exposing.extent != Exposing::Extent::Nothing;
  const Facts old_facts = facts_of(old_heading, has_exports);
  const Facts new_facts = facts_of(new_heading, has_exports);
  UsedQualifiers qualifiers(before);
  const auto still_holds = [&](const Facts::value_type& fact) {
    std::string_view thing = fact.second;
    if (new_facts.contains(fact)) return true;
    return eat(thing, "as ") ? !qualifiers.needs(thing) : new_facts.contains({fact.first, ".."});
  };
  return std::ranges::includes(old_facts, new_facts) && std::ranges::all_of(old_facts, still_holds);
}

Diagnostic loss(TextRange range, std::string_view what) {
  return {.code = "format",
          .range = range,
          .message = "formatting would " + std::string(what) + ", so the file is left as it is",
          .hint = "`holly fmt` changes only whitespace"};
}

}  // namespace

std::optional<Diagnostic> find_loss(const SyntaxTree& before, const SyntaxTree& after) {
  if (const auto code = find_changed_code(before, after)) return loss(*code, "change this code");
  if (const auto comment = find_lost_comment(before, after)) return loss(*comment, "lose this comment");
  if (!has_same_heading(before, after)) return loss({}, "change what is imported or exposed");
  return std::nullopt;
}

}  // namespace holly::elm::rewrites
