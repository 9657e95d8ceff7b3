#include "sentences.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "names.h"

namespace holly::test {
namespace {

using grammar::Fixity;
using Form = grammar::Term::Form;

constexpr int endless = 1000;

bool lists(std::span<const grammar::Term> names, const std::string& name) {
  return std::ranges::count(names, name, &grammar::Term::text) > 0;
}

/// A token, or a node with its children.
struct Piece {
  std::string tree;
  std::string kind;
  /// The loosest level among the operators along each edge, which could take a neighbour's operand.
  int left = INT_MAX;
  int right = INT_MAX;
  /// The nodes that could have stood in its place.
  const std::set<std::string>* sort = nullptr;

  [[nodiscard]] bool could_be(const std::string& node) const { return sort != nullptr && sort->contains(node); }
};

/// Whether it stands where the parser runs the rule of the union `home`.
bool is_operand_of(const std::set<std::string>& home, const Piece& piece) {
  return piece.sort != nullptr && piece.sort->size() > 1 && std::ranges::includes(home, *piece.sort);
}

}  // namespace

/// Makes one sentence.
class SentenceMaker::Derivation {
 public:
  Derivation(const SentenceMaker& maker, std::mt19937& random) : maker_(maker), random_(random) {}

  std::optional<Sentence> run() {
    std::vector<Piece> root;
    derive_rule(maker_.notation_.definitions[0].name, 4 + static_cast<int>(random_() % 14), root);
    const auto holds = [](const std::function<bool()>& condition) { return condition(); };
    if (!is_sound_ || root.empty() || !std::ranges::all_of(conditions_, holds)) return std::nullopt;
    sentence_.tree = root[0].tree;
    return sentence_;
  }

 private:
  [[nodiscard]] const grammar::ParserNotation& declared() const { return maker_.notation_.parser; }

  // Deriving.

  void derive(const Term& term, int depth, std::vector<Piece>& out) {
    constexpr std::size_t enough_tokens = 60;
    const auto wants_more = [&](unsigned chance) {
      return tokens_.size() < enough_tokens && maker_.depth_of_one(term) <= depth && random_() % 4 < chance;
    };
    const bool is_block = term.repeats && lists(declared().indented, rule_);
    indent_ += is_block ? 1 : 0;
    int count = 0;
    for (; (count == 0 && !term.optional) || ((count == 0 || term.repeats) && wants_more(count == 0 ? 3 : 1));
         ++count) {
      if (is_block) line_break_ = indent_;
      derive_once(term, tokens_.size() < enough_tokens ? depth : 0, out);
    }
    if (is_block) line_break_ = --indent_;
    if (!is_block && (term.repeats || count == 0) && lists(declared().greedy, rule_)) must_not_start(term);
  }

  void derive_once(const Term& term, int depth, std::vector<Piece>& out) {
    if (term.form == Form::Choice) return derive(pick(term.parts, depth), depth, out);
    if (term.form == Form::Look || (term.form == Form::Via && term.parts.empty())) {
      conditions_.emplace_back([this, &term, at = tokens_.size()] { return holds(term, at) == true; });
      return;
    }
    if (term.form == Form::Node && maker_.rule(term.text) != nullptr)
      return derive_node(term.text, term.parts[0], depth, out);
    if (term.form != Form::Literal && maker_.rule(term.text) != nullptr) return derive_symbol(term, depth, out);
    if (term.is_symbol()) return add_token(term, out);
    for (const Term& part : term.parts) derive(part, depth, out);
  }

  const Term& pick(Terms alternatives, int depth) {
    std::vector<const Term*> fitting;
    int least = endless;
    for (const Term& each : alternatives) least = std::min(least, maker_.depth_of(each));
    for (const Term& each : alternatives) {
      if (maker_.depth_of(each) <= std::max(depth, least)) fitting.push_back(&each);
    }
    return *fitting[random_() % fitting.size()];
  }

  void derive_symbol(const Term& symbol, int depth, std::vector<Piece>& out) {
    const std::size_t before = out.size();
    derive_rule(symbol.text, depth - 1, out);
    if (out.size() == before + 1 && symbol.form == Form::Name) out.back().sort = &maker_.members(symbol);
  }

  void derive_rule(const std::string& name, int depth, std::vector<Piece>& out) {
    const std::string outer = std::exchange(rule_, name);
    if (grammar::is_upper(name[0]) && !grammar::is_union_name(name)) {
      derive_node(name, *maker_.rule(name), depth, out);
    } else {
      derive(*maker_.rule(name), depth, out);
    }
    rule_ = outer;
  }

  void add_token(const Term& term, std::vector<Piece>& out) {
    const std::string text = term.form == Form::Literal ? term.text : maker_.grammar_.lexicon.example(term.text);
    const std::optional<int> line = std::exchange(line_break_, std::nullopt);
    if (!tokens_.empty()) sentence_.text += line ? '\n' + std::string(2 * std::max(*line - 1, 0), ' ') : " ";
    sentence_.text += text;
    tokens_.push_back(term.text);
    out.push_back({text, ""});
    ends_.push_back(tokens_.size());
  }

  void derive_node(const std::string& kind, const Term& body, int depth, std::vector<Piece>& out) {
    std::vector<Piece> children;
    const std::size_t first = ends_.size();
    derive(body, depth, children);
    if (children.empty()) return;
    Piece node{'(' + kind, kind};
    for (const Piece& child : children) node.tree += ' ' + child.tree;
    node.tree += ')';
    check_levels(node, children);
    for (std::size_t i = 0; i < children.size(); ++i) {
      const bool is_operand = children[i].could_be(kind) && (i == 0 || i + 1 == children.size());
      if (!is_operand) must_end(children[i], ends_[first + i]);
    }
    ends_.resize(first);
    ends_.push_back(tokens_.size());
    sentence_.nodes.insert(kind);
    out.push_back(std::move(node));
  }

  // What the declarations ask of a tree.

  void check_levels(Piece& node, const std::vector<Piece>& children) {
    const bool has_left = children.size() > 1 && children.front().could_be(node.kind);
    const bool has_right = children.size() > 1 && children.back().could_be(node.kind);
    if (!has_left && !has_right) return;
    const auto is_its_level = [&](const grammar::Level& level) {
      return (level.fixity == Fixity::Prefix) != has_left &&
             (lists(level.members, node.kind) || lists(level.members, children[has_left ? 1 : 0].tree));
    };
    const auto found = std::ranges::find_if(declared().levels, is_its_level);
    const bool has_level = found != declared().levels.end();
    const int level = has_level ? static_cast<int>(found - declared().levels.begin()) : has_left ? INT_MAX : -1;
    const Fixity fixity = has_level ? found->fixity : Fixity::Postfix;
    if (has_left) {
      const int edge = children.front().right;
      is_sound_ = is_sound_ && (edge > level || (edge == level && fixity != Fixity::Right && fixity != Fixity::None));
      node.left = std::min(level, children.front().left);
      // A suffix follows an operand, and so not a postfix operator that has a level.
      is_sound_ = is_sound_ && (has_level || node.left == INT_MAX);
    }
    if (has_right) {
      const int edge = children.back().left;
      is_sound_ = is_sound_ && (edge > level || (edge == level && fixity == Fixity::Right));
      node.right = std::min(level, children.back().right);
    }
  }

  /// No greedy node that begins with an operand may go on from `child`.
  void must_end(const Piece& child, std::size_t at) {
    if (child.sort == nullptr || child.sort->size() == 1) return;
    for (const Term& greedy : declared().greedy) {
      for (const std::string& name : maker_.members(greedy)) {
        const Term& body = *maker_.rule(name);
        if (body.form != Form::Sequence || !grammar::is_union_name(body.parts[0].text)) continue;
        const std::set<std::string>& home = maker_.members(body.parts[0]);
        if (!home.contains(name) || !is_operand_of(home, child) || body.parts[0].optional) continue;
        conditions_.emplace_back([this, &body, at] { return starts(Terms(body.parts).subspan(1), at) == false; });
      }
    }
  }

  void must_not_start(const Term& term) {
    conditions_.emplace_back([this, &term, at = tokens_.size()] { return starts({&term, 1}, at) == false; });
  }

  // Reading the finished sentence. An empty answer is "cannot tell".

  [[nodiscard]] std::optional<bool> holds(const Term& look, std::size_t at) const {
    if (!look.parts.empty()) return ends_of(look.parts[0], {at}).empty() == look.negated;
    const auto oracle = maker_.oracles_.find(look.text);
    if (oracle == maker_.oracles_.end()) return std::nullopt;
    const std::optional<bool> answer = oracle->second([&](int distance) {
      const std::size_t index = at + static_cast<std::size_t>(distance);
      return index < tokens_.size() ? tokens_[index] : "";
    });
    return answer ? std::optional(*answer != look.negated) : std::nullopt;
  }

  /// Where a look-ahead's tokens can end, from any of `starts`.
  [[nodiscard]] std::set<std::size_t> ends_of(const Term& term, const std::set<std::size_t>& starts) const {
    std::set<std::size_t> ends = term.form == Form::Sequence ? starts : std::set<std::size_t>{};
    for (const Term& part : term.parts) {
      if (term.form == Form::Sequence) ends = ends_of(part, ends);
      if (term.form == Form::Choice) ends.merge(ends_of(part, starts));
    }
    for (const std::size_t at : starts) {
      if (term.optional) ends.insert(at);
      if (term.is_symbol() && at < tokens_.size() && tokens_[at] == term.text) ends.insert(at + 1);
    }
    return ends;
  }

  /// Whether `terms` would take the token `at`.
  [[nodiscard]] std::optional<bool> starts(Terms terms, std::size_t at) const {
    std::set<std::string> seen;
    const bool is_guarded = terms[0].form == Form::Look;
    if (at == tokens_.size() || !can_begin(terms, tokens_[at], seen)) return false;
    return is_guarded ? holds(terms[0], at) : true;
  }

  bool can_begin(Terms terms, const std::string& token, std::set<std::string>& seen) const {
    for (const Term& term : terms) {
      if (term.form == Form::Look) continue;
      if (can_begin(term, token, seen)) return true;
      if (!term.optional) break;
    }
    return false;
  }

  bool can_begin(const Term& term, const std::string& token, std::set<std::string>& seen) const {
    const auto begins = [&](const Term& part) { return can_begin(part, token, seen); };
    const Term* rule = term.form == Form::Literal || term.form == Form::Node ? nullptr : maker_.rule(term.text);
    if (rule != nullptr) return seen.insert(term.text).second && begins(*rule);
    if (term.is_symbol()) return term.text == token;
    return term.form == Form::Choice ? std::ranges::any_of(term.parts, begins) : can_begin(term.parts, token, seen);
  }

  const SentenceMaker& maker_;
  std::mt19937& random_;
  Sentence sentence_;
  /// As the grammar writes them.
  std::vector<std::string> tokens_;
  /// Where each piece ends that is not yet in a node.
  std::vector<std::size_t> ends_;
  std::vector<std::function<bool()>> conditions_;
  std::string rule_;
  bool is_sound_ = true;
  int indent_ = 0;
  /// How many blocks deep the next token starts a line.
  std::optional<int> line_break_;
};

SentenceMaker::SentenceMaker(std::string_view grammar_file, std::map<std::string, Oracle> oracles)
    : notation_(std::get<grammar::Notation>(grammar::parse_notation(grammar_file))),
      grammar_(std::get<grammar::Grammar>(grammar::read(grammar_file))),
      oracles_(std::move(oracles)) {
  for (const auto* definitions : {&notation_.definitions, &notation_.parser.helpers}) {
    for (const grammar::Definition& definition : *definitions) rules_[definition.name] = &definition.body;
  }
  for (const auto& [name, body] : rules_) depths_[name] = endless;
  for (bool changed = true; changed;) {
    changed = false;
    term_depths_.clear();
    for (const auto& [name, body] : rules_) {
      const int depth = std::min(depth_of(*body) + 1, endless);
      changed = std::exchange(depths_[name], depth) != depth || changed;
    }
  }
}

std::optional<Sentence> SentenceMaker::make(std::mt19937& random) { return Derivation(*this, random).run(); }

std::set<std::string> SentenceMaker::node_names() const {
  std::set<std::string> names;
  for (const grammar::Rule& each : grammar_.rules) names.insert(each.name);
  return names;
}

const grammar::Term* SentenceMaker::rule(const std::string& name) const {
  const auto found = rules_.find(name);
  return found == rules_.end() ? nullptr : found->second;
}

const std::set<std::string>& SentenceMaker::members(const Term& symbol) const {
  std::set<std::string>& names = members_[symbol.text];
  if (!names.empty()) return names;
  const auto found = std::ranges::find(grammar_.unions, symbol.text, &grammar::Union::name);
  if (found == grammar_.unions.end()) return names = {symbol.text};
  for (std::size_t i = 0; i < grammar_.kinds.size(); ++i) {
    if (found->kinds.contains(static_cast<SyntaxKind>(i))) names.insert(grammar_.kinds[i].name);
  }
  return names;
}

int SentenceMaker::depth_of_one(const Term& term) const {
  const auto known = term_depths_.find(&term);
  return known != term_depths_.end() ? known->second : term_depths_[&term] = measure(term);
}

int SentenceMaker::measure(const Term& term) const {
  if (term.form == Form::Literal) return 0;
  const bool is_function = (term.form == Form::Look || term.form == Form::Via) && term.parts.empty();
  if (is_function) return oracles_.contains(term.text) ? 0 : endless;
  if (term.form == Form::Via && term.text == "never") return endless;
  if (term.form != Form::Node && depths_.contains(term.text)) return depths_.at(term.text);
  int depth = term.form == Form::Choice ? endless : 0;
  for (const Term& part : term.parts) {
    depth = term.form == Form::Choice ? std::min(depth, depth_of(part)) : std::max(depth, depth_of(part));
  }
  return depth;
}

}  // namespace holly::test
