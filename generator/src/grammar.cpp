#include "grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "names.h"
#include "notation.h"
#include "parser/parser.h"
#include "rule_compiler.h"

namespace holly::grammar {
namespace {

std::vector<KindDefinition> common_kinds() {
  return {
      {"Eof", "", "the end of the file", Category::OtherToken},
      {"Error", "", "", Category::Node},
      {"Invalid", "", "an invalid token", Category::OtherToken},
      {"Whitespace", "", "whitespace", Category::Whitespace},
      {"ByteOrderMark", "", "a byte-order mark", Category::OtherTrivia},
  };
}

/// Looks up the names of a notation and checks it.
class Resolver {
 public:
  explicit Resolver(const Notation& notation) : notation_(notation) {
    std::ranges::transform(notation.definitions, std::back_inserter(definitions_), tree_definition);
  }

  std::variant<Grammar, Error> resolve() {
    if (auto error = check_names()) return *error;
    number_kinds();
    if (grammar_.kinds.size() == common_kinds().size() + notation_.tokens.size()) {
      return Error{1, "the grammar needs a rule for its root node"};
    }
    for (const Definition& definition : definitions_) {
      if (is_union_name(definition.name)) pending_unions_.emplace(definition.name, &definition);
    }
    for (const Definition& definition : definitions_) {
      if (auto error = add_union(definition, 0)) return *error;
    }
    for (const Definition& definition : definitions_) {
      if (is_union_name(definition.name)) continue;
      auto rule = compile_rule(definition, symbols_);
      if (const auto* error = std::get_if<Error>(&rule)) return *error;
      grammar_.rules.push_back(std::move(*std::get_if<Rule>(&rule)));
    }
    auto lexicon = make_lexicon(notation_.lexer, grammar_.kinds);
    if (const auto* error = std::get_if<Error>(&lexicon)) return *error;
    grammar_.lexicon = std::move(*std::get_if<Lexicon>(&lexicon));
    grammar_.naming = notation_.naming;
    if (auto error = check_naming(grammar_)) return *error;
    auto parser = plan_parser(grammar_, notation_, symbols_);
    if (const auto* error = std::get_if<Error>(&parser)) return *error;
    grammar_.parser = std::move(*std::get_if<0>(&parser));
    return std::move(grammar_);
  }

 private:
  static constexpr int max_union_depth = 64;

  [[nodiscard]] std::optional<Error> check_names() const {
    // Names that differ only in case or underscores would give their factories and accessors one name.
    std::map<std::string, int> lines{{"kind", 0},        {"kinds", 0},      {"error_node", 0},
                                     {"common_kind", 0}, {"dispatch", 0},   {"from_children", 0},
                                     {"node_view", 0},   {"union_view", 0}, {"view", 0}};
    for (const KindDefinition& kind : common_kinds()) lines.emplace(snake_case(kind.name), 0);
    const auto declare = [&](const std::string& name, int line) -> std::optional<Error> {
      const auto [earlier, is_new] = lines.emplace(snake_case(name), line);
      if (lines.size() > max_kinds) return Error{line, fmt::format("a grammar has at most {} names", max_kinds)};
      if (is_new) return std::nullopt;
      if (earlier->second == 0) return Error{line, fmt::format("the name `{}` is built in", name)};
      return Error{line, fmt::format("`{}` is already defined on line {}", name, earlier->second)};
    };
    for (const KindDefinition& token : notation_.tokens) {
      if (auto error = declare(token.name, token.line)) return error;
    }
    for (const Definition& definition : definitions_) {
      if (auto error = declare(definition.name, definition.line)) return error;
    }
    if (!definitions_.empty() && is_union_name(definitions_[0].name)) {
      return Error{definitions_[0].line, "the first rule is the root, so it cannot be a union"};
    }
    return std::nullopt;
  }

  void number_kinds() {
    grammar_.kinds = common_kinds();
    for (auto category = static_cast<int>(Category::Comment); category < static_cast<int>(Category::Node); ++category) {
      for (const KindDefinition& token : notation_.tokens) {
        if (token.category == static_cast<Category>(category)) add_kind(token);
      }
    }
    for (const Definition& definition : definitions_) {
      if (!is_union_name(definition.name)) add_kind({.name = definition.name, .line = definition.line});
    }
  }

  void add_kind(const KindDefinition& kind) {
    symbols_.add({.name = kind.name,
                  .kinds = {static_cast<SyntaxKind>(grammar_.kinds.size())},
                  .is_token = kind.category != Category::Node,
                  .is_fixed = !kind.text.empty(),
                  .is_trivia = kind.category <= Category::OtherTrivia},
                 kind.text);
    grammar_.kinds.push_back(kind);
  }

  /// Adds a union that is still pending, after the unions among its members.
  std::optional<Error> add_union(const Definition& definition, int depth) {
    if (!pending_unions_.contains(definition.name)) return std::nullopt;
    if (depth > max_union_depth) {
      return Error{definition.line, fmt::format("the union `{}` contains itself, or unions nest more than {} deep",
                                                definition.name, max_union_depth)};
    }
    Union result{definition.name, definition.source, {}, false};
    if (auto error = add_member(result, definition.body, depth)) return error;
    symbols_.add({.name = result.name, .kinds = result.kinds, .is_token = result.of_tokens}, "");
    grammar_.unions.push_back(std::move(result));
    pending_unions_.erase(definition.name);
    return std::nullopt;
  }

  std::optional<Error> add_member(Union& result, const Term& member, int depth) {
    const bool is_choice = member.form == Term::Form::Choice;
    if (!(member.is_symbol() || is_choice) || !member.label.empty() || member.optional || member.repeats) {
      return Error{member.line, fmt::format("the union `{}` can only list names, separated by `|`", result.name)};
    }
    for (const Term& part : member.parts) {
      if (auto error = add_member(result, part, depth)) return error;
    }
    if (is_choice) return std::nullopt;
    if (const auto inner = pending_unions_.find(member.text); inner != pending_unions_.end()) {
      if (auto error = add_union(*inner->second, depth + 1)) return error;
    }
    const auto found = symbols_.find(member);
    if (const auto* error = std::get_if<Error>(&found)) return *error;
    const Symbol& symbol = **std::get_if<const Symbol*>(&found);
    if (result.kinds != KindSet{} && symbol.is_token != result.of_tokens) {
      return Error{member.line, fmt::format("the union `{}` mixes nodes and tokens", result.name)};
    }
    result.of_tokens = symbol.is_token;
    result.kinds = result.kinds | symbol.kinds;
    return std::nullopt;
  }

  const Notation& notation_;
  /// The rules, as far as they describe the tree.
  std::vector<Definition> definitions_;
  Grammar grammar_;
  SymbolTable symbols_;
  std::map<std::string, const Definition*> pending_unions_;
};

}  // namespace

const KindDefinition* find_kind(std::span<const KindDefinition> kinds, std::string_view written) {
  const auto found = std::ranges::find_if(kinds, [written](const KindDefinition& kind) {
    return kind.name == written || (!kind.text.empty() && '\'' + kind.text + '\'' == written);
  });
  return found == kinds.end() ? nullptr : &*found;
}

std::variant<Grammar, Error> read(std::string_view text) {
  const auto notation = parse_notation(text);
  if (const auto* error = std::get_if<Error>(&notation)) return *error;
  return Resolver(*std::get_if<Notation>(&notation)).resolve();
}

}  // namespace holly::grammar
