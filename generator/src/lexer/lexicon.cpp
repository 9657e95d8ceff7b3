#include "lexicon.h"

#include <fmt/format.h>

#include <algorithm>

#include "../grammar.h"

namespace holly::grammar {
namespace {

using Problem = std::optional<Error>;

/// What the toolkit skips before a token.
Bytes skipped_bytes() { return bytes_of(" \t\r\n"); }

bool is_keyword(const KindDefinition& kind) {
  return kind.category == Category::Keyword || kind.category == Category::SoftKeyword;
}

bool makes(const TokenForm& form, std::string_view kind) {
  if (!kind.starts_with(form.kind)) return false;
  kind.remove_prefix(form.kind.size());
  return kind.empty() || (form.has_holes() && std::ranges::count(hole_suffixes, kind) > 0);
}

Error never_matches(const TokenForm& form, std::string_view reason) {
  return {form.line, fmt::format("{} can never match as `{}`: {}", form.source, form.kind, reason)};
}

bool is_matched_in(const Scan& scan, std::size_t lexeme) {
  return std::ranges::any_of(scan.graph.states, [&](const ScanGraph::State& state) {
    return state.match && scan.lexemes[*state.match] == lexeme;
  });
}

class LexiconMaker {
 public:
  LexiconMaker(const TokenNotation& notation, std::span<const KindDefinition> kinds)
      : notation_(notation), kinds_(kinds) {
    lexicon_.ignores_case = notation.ignores_case;
    lexicon_.lone_return_is_space = notation.whitespace['\r'];
  }

  std::variant<Lexicon, Error> make() {
    if (notation_.forms.empty()) return std::move(lexicon_);
    for (const auto step :
         {&LexiconMaker::check_each_token_has_a_form, &LexiconMaker::add_forms, &LexiconMaker::add_fixed_tokens,
          &LexiconMaker::find_hole_brackets, &LexiconMaker::make_families, &LexiconMaker::check_each_can_match}) {
      if (Problem problem = (this->*step)()) return *problem;
    }
    return std::move(lexicon_);
  }

 private:
  static constexpr std::size_t key_size = 16;
  static constexpr std::size_t max_flags = 8;
  static constexpr std::size_t max_forms_with_holes = 100;

  Problem check_each_token_has_a_form() {
    for (const KindDefinition& kind : kinds_) {
      if (kind.line == 0 || kind.category == Category::Node || !kind.text.empty()) continue;
      if (std::ranges::any_of(notation_.forms, [&](const TokenForm& form) { return makes(form, kind.name); })) continue;
      return Error{kind.line,
                   fmt::format("`{}` can never match: say how it is written, as other tokens do", kind.name)};
    }
    return std::nullopt;
  }

  Problem add_forms() {
    for (const TokenForm& form : notation_.forms) {
      if (Problem problem = form.start.parts.empty() ? check_is_called(form) : add_form(form)) return problem;
    }
    if (const Bytes more = notation_.whitespace & ~skipped_bytes(); more.any()) {
      const Pattern one{.form = Pattern::Form::Byte, .bytes = more};
      lexicon_.lexemes.push_back({{.kind = "Whitespace", .source = "%whitespace", .line = 1, .start = one}});
    }
    return std::nullopt;
  }

  [[nodiscard]] Problem check_is_called(const TokenForm& form) const {
    const auto calls = [&](const TokenForm& other) {
      return other.function == form.function && !other.start.parts.empty();
    };
    if (std::ranges::any_of(notation_.forms, calls)) return std::nullopt;
    return never_matches(form, "no token says at which text that function is called");
  }

  Problem add_form(const TokenForm& form) {
    if (form.start.can_be_empty()) return Error{form.line, fmt::format("{} can match no text at all", form.source)};
    const KindDefinition& kind = *find_kind(kinds_, form.kind);
    Lexeme lexeme{form, kind.description, kind.category == Category::Comment};
    const bool is_line = kind.comment == CommentKind::Line || kind.comment == CommentKind::DocLine ||
                         kind.comment == CommentKind::ModuleLine;
    lexeme.runs_to_line_end = lexeme.is_comment && is_line && !form.body && form.function.empty();
    if (form.body && lexeme.is_comment && !is_line) lexeme.body->is_multiline = true;
    if (form.body && form.body->escape) {
      lexeme.escapes = scan_graph(std::array{&*form.body->escape});
      if (!lexeme.escapes) return too_intricate(form);
    }
    lexicon_.lexemes.push_back(std::move(lexeme));
    return form.condition.type == Condition::Type::NotAfter ? add_blockers(form) : std::nullopt;
  }

  Problem add_blockers(const TokenForm& form) {
    std::vector<std::string> names;
    for (const std::string& written : form.condition.tokens) {
      const KindDefinition* kind = find_kind(kinds_, written);
      if (kind == nullptr || kind->category == Category::Node)
        return Error{form.line, fmt::format("the token {} is not declared", written)};
      names.push_back(kind->name);
    }
    lexicon_.blockers.emplace(form.condition.tokens, std::move(names));
    if (lexicon_.blockers.size() <= max_flags) return std::nullopt;
    return Error{form.line, fmt::format("a grammar has at most {} different lists after `not after`", max_flags)};
  }

  static Error too_intricate(const TokenForm& form) {
    return {form.line, fmt::format("{} and the tokens that start like it take too many states to tell apart; "
                                   "scan it with a function",
                                   form.source)};
  }

  [[nodiscard]] std::optional<Scan> scan_of(std::vector<std::size_t> lexemes) const {
    std::vector<const Pattern*> patterns;
    patterns.reserve(lexemes.size());
    for (const std::size_t index : lexemes) patterns.push_back(&lexicon_.lexemes[index].start);
    std::optional<ScanGraph> graph = scan_graph(patterns);
    return graph ? std::optional(Scan{std::move(lexemes), std::move(*graph)}) : std::nullopt;
  }

  [[nodiscard]] Problem check_is_distinct(const KindDefinition& kind, const TokenForm& form) const {
    if (kind.text.find('\0') != std::string::npos) return never_matches(form, "it holds a NUL");
    for (const KindDefinition& earlier : std::span(kinds_.data(), &kind)) {
      const auto like = [&](std::string_view what) {
        return never_matches(form, fmt::format("`{}`, on line {}, has the same {}", earlier.name, earlier.line, what));
      };
      if (earlier.text == kind.text) return like("text");
      if (is_keyword(earlier) && is_keyword(kind) && key_of(earlier.text) == key_of(kind.text)) {
        return like(kind.text.size() < key_size ? "letters" : "first 16 bytes");
      }
    }
    return std::nullopt;
  }

  /// What the table of keywords goes by.
  [[nodiscard]] std::string key_of(std::string_view keyword) const {
    std::string key(keyword.substr(0, key_size));
    for (char& byte : key) byte = static_cast<char>(byte | (notation_.ignores_case ? 'a' ^ 'A' : 0));
    return key;
  }

  /// A keyword that would be read as a name is left to a table, which is quicker than a state for each of its letters.
  Problem add_fixed_tokens() {
    if (Problem problem = make_families()) return problem;
    std::vector<Lexeme> fixed;
    for (const KindDefinition& kind : kinds_) {
      if (kind.text.empty()) continue;
      const bool in_any_case = is_keyword(kind) && notation_.ignores_case;
      const TokenForm form{
          kind.name, '\'' + kind.text + '\'', kind.line, literal_pattern(kind.text, in_any_case), {kind.text}};
      if (Problem problem = check_is_distinct(kind, form)) return problem;
      if (Lexeme* name = is_keyword(kind) ? name_that_matches(kind.text) : nullptr) {
        name->can_be_keyword = true;
      } else {
        fixed.push_back({form, '`' + kind.text + '`'});
      }
    }
    lexicon_.lexemes.insert(lexicon_.lexemes.begin(), fixed.begin(), fixed.end());
    return std::nullopt;
  }

  Lexeme* name_that_matches(std::string_view text) {
    for (const Family& family : lexicon_.families) {
      const std::optional<std::size_t> match = family.scan.graph.match(text);
      if (!match) continue;
      Lexeme& lexeme = lexicon_.lexemes[family.scan.lexemes[*match]];
      const bool is_plain = !lexeme.body && lexeme.function.empty() && lexeme.condition == Condition{};
      return is_plain && find_kind(kinds_, lexeme.kind)->category == Category::Identifier ? &lexeme : nullptr;
    }
    return nullptr;
  }

  Problem find_hole_brackets() {
    static constexpr std::string_view brackets = "()[]{}";
    std::size_t count = 0;
    for (const TokenForm& form : notation_.forms) {
      if (!form.has_holes()) continue;
      const std::string_view pair = brackets.substr(brackets.find(form.body->hole_opener.back()), 2);
      if (!lexicon_.hole_brackets.empty() && lexicon_.hole_brackets != pair) {
        return Error{form.line, "all holes must end with the same bracket"};
      }
      if (find_kind(kinds_, fmt::format("'{}'", pair[1])) == nullptr) {
        return Error{form.line, fmt::format("these holes end with '{}', so declare that token", pair[1])};
      }
      if (++count > max_forms_with_holes) return Error{form.line, "too many tokens have holes"};
      lexicon_.hole_brackets = pair;
    }
    return std::nullopt;
  }

  Problem make_families() {
    std::vector<Family>& families = lexicon_.families;
    families.clear();
    for (const Lexeme& lexeme : lexicon_.lexemes) {
      Bytes first = lexeme.start.first_bytes() & ~skipped_bytes();
      if (first.none()) return never_matches(lexeme, "whitespace is skipped before a token starts");
      for (const Family& family : families) first |= (family.first & first).any() ? family.first : Bytes();
      std::erase_if(families, [&](const Family& family) { return (family.first & first).any(); });
      families.push_back({first});
    }
    std::ranges::stable_sort(families, std::greater(), [](const Family& family) { return family.first.count(); });
    for (Family& family : families) {
      if (Problem problem = make_scans(family)) return problem;
    }
    return std::nullopt;
  }

  Problem make_scans(Family& family) const {
    std::vector<std::size_t> all;
    std::vector<std::size_t> anywhere;
    for (std::size_t i = 0; i < lexicon_.lexemes.size(); ++i) {
      const Lexeme& lexeme = lexicon_.lexemes[i];
      if ((lexeme.start.first_bytes() & family.first).none()) continue;
      all.push_back(i);
      if (lexeme.condition == Condition{}) {
        anywhere.push_back(i);
      } else if (family.condition == Condition{} || family.condition == lexeme.condition) {
        family.condition = lexeme.condition;
      } else {
        return Error{lexeme.line, fmt::format("{} starts like a token with another condition", lexeme.source)};
      }
    }
    std::optional<Scan> scan = scan_of(all);
    std::optional<Scan> otherwise = all == anywhere ? Scan{} : scan_of(anywhere);
    if (!scan || !otherwise) return too_intricate(lexicon_.lexemes[all.back()]);
    family.scan = std::move(*scan);
    family.otherwise = std::move(*otherwise);
    return std::nullopt;
  }

  Problem check_each_can_match() {
    for (const Family& family : lexicon_.families) {
      for (const std::size_t index : family.scan.lexemes) {
        if (is_matched_in(family.scan, index) || is_matched_in(family.otherwise, index)) continue;
        const Lexeme& loser = lexicon_.lexemes[index];
        const std::string text = loser.start.example();
        const Lexeme& winner = lexicon_.lexemes[family.scan.lexemes[*family.scan.graph.match(text)]];
        return never_matches(loser, fmt::format("other tokens take all its texts, as `{}` on line {} takes `{}`",
                                                winner.kind, winner.line, text));
      }
    }
    return std::nullopt;
  }

  const TokenNotation& notation_;
  std::span<const KindDefinition> kinds_;
  Lexicon lexicon_;
};

}  // namespace

std::string Lexicon::example(std::string_view kind) const {
  const auto lexeme = std::ranges::find_if(lexemes, [kind](const Lexeme& each) { return makes(each, kind); });
  if (lexeme == lexemes.end()) return {};
  std::string start = lexeme->start.example();
  if (!lexeme->body) return start;
  const auto& [before, has_fence, after] = lexeme->opener;
  const Body& body = *lexeme->body;
  const std::string fence = has_fence ? start.substr(before.size(), start.size() - before.size() - after.size()) : "";
  const std::string closer = (body.closes_at_line_start ? "\n" : "") + body.closer.before + fence + body.closer.after;
  const std::string_view part = kind.substr(lexeme->kind.size());
  const bool is_first = part.empty() || part == hole_suffixes.front();
  const bool is_last = part.empty() || part == hole_suffixes.back();
  return (is_first ? start : hole_brackets.substr(1)) + 'x' + (is_last ? closer : body.hole_opener);
}

std::variant<Lexicon, Error> make_lexicon(const TokenNotation& notation, std::span<const KindDefinition> kinds) {
  return LexiconMaker(notation, kinds).make();
}

}  // namespace holly::grammar
