#include "lexer_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "../cpp_text.h"
#include "../names.h"
#include "body_writer.h"
#include "scan_writer.h"

namespace holly::grammar {
namespace {

// A namespace of its own lets these names hide those of the grammar's rules and functions.
constexpr std::string_view opening = R"(namespace lexing {
namespace {

using namespace ::holly::generated_lexer;
namespace bytes = ::holly::bytes;
using ::holly::ByteSet;
using ::holly::Lexer;
using ::holly::SyntaxKind;

)";

constexpr std::string_view no_token = "in.unexpected_character()";

/// The mode inside a bracket in a hole. Each token with holes has one of those after it.
constexpr std::size_t bracket_mode = 1;

class LexerWriter {
 public:
  explicit LexerWriter(const Lexicon& lexicon) : lexicon_(lexicon), results_(lexicon.lexemes.size()) {}

  std::string write() {
    // What closes a hole goes on with the bodies, so they come first.
    for (std::size_t i = 0; i < results_.size(); ++i) {
      if (lexeme(i).body) results_[i] = add_body(lexeme(i));
    }
    for (std::size_t i = 0; i < results_.size(); ++i) {
      if (!lexeme(i).body) results_[i] = add_ending(lexeme(i));
    }
    add_dispatch();
    return std::string(opening) + keyword_table() + bytes_.definitions() + functions_ + "}\n}\n\n" + lex();
  }

 private:
  [[nodiscard]] const Lexeme& lexeme(std::size_t index) const { return lexicon_.lexemes[index]; }

  /// Defines a function of the lexer that gives a kind, and gives its name.
  std::string add_function(const std::string& wanted_name, std::string_view comment, std::string_view body,
                           std::string_view more_parameters = {}) {
    std::string name = wanted_name;
    for (int count = 2; !names_.insert(name).second; ++count) name = fmt::format("{}_{}", wanted_name, count);
    if (!comment.empty()) functions_ += fmt::format("// `{}`\n", comment);
    functions_ += fmt::format("SyntaxKind {}(Lexer& in{}) {{\n{}}}\n\n", name, more_parameters, body);
    return name;
  }

  Outcome add_finisher(const Lexeme& token, std::string_view statements) {
    const std::string name = add_function("finish_" + snake_case(token.kind), token.source, indented(statements));
    return {name + "(in)", name, {}};
  }

  /// The expression for the kind of a token whose text has been read.
  static std::string kind_of(const Lexeme& token) {
    if (!token.function.empty()) return fmt::format("syntax::{}(in)", token.function);
    if (!token.message.empty()) return fmt::format("in.fail({})", string_literal(token.message));
    return token.can_be_keyword ? fmt::format("keywords.find(in.text(), Kind::{})", token.kind) : "Kind::" + token.kind;
  }

  Outcome add_ending(const Lexeme& token) {
    const std::string before = token.runs_to_line_end ? "in.skip_line();\n" : bracket_code(token);
    const std::string kind = kind_of(token);
    if (before.empty() && kind.starts_with("Kind::")) return {kind, fmt::format("just<{}>", kind), {}};
    return add_finisher(token, fmt::format("{}return {};\n", before, kind));
  }

  /// Brackets are counted in a hole, so that only the one that matches its opener ends it.
  [[nodiscard]] std::string bracket_code(const Lexeme& token) const {
    const std::string& brackets = lexicon_.hole_brackets;
    const std::string& text = token.opener.before;
    if (brackets.empty() || text.size() != token.start.size() || !token.message.empty()) return {};
    const auto balance = std::ranges::count(text, brackets[0]) - std::ranges::count(text, brackets[1]);
    if (balance == 0) return {};
    if (balance > 0) return fmt::format("if (in.mode() != 0) in.push_mode({});\n", bracket_mode);
    return (text.size() == 1 ? after_holes_ : "") + fmt::format("if (in.mode() == {}) in.pop_mode();\n", bracket_mode);
  }

  std::string add_escape(const Lexeme& token) {
    if (!token.escapes) return {};
    const std::array outcomes{Outcome{"valid_escape", "just<valid_escape>", "Kind::Invalid"}};
    return add_function(
        "scan_" + snake_case(token.kind) + "_escape", {},
        scan_code(*token.escapes, outcomes, token.body->escape->first_bytes(), "Kind::Invalid", bytes_));
  }

  Outcome add_body(const Lexeme& token) {
    const auto& [before, has_fence, after] = token.opener;
    const std::string fence = fmt::format("fence_of(in.text(), {}, {})", before.size(), after.size());
    const std::string escape = add_escape(token);
    if (!token.has_holes()) {
      const std::string loop = body_code(token, {.closed = kind_of(token), .escape = escape}, bytes_);
      return add_finisher(token, has_fence ? fmt::format("const std::string_view fence = {};\n{}", fence, loop) : loop);
    }
    const std::string mode = std::to_string(++last_mode_);
    const std::string part = add_function("scan_" + snake_case(token.kind) + "_part", token.source,
                                          indented(body_code(token, {"closed", "at_hole", escape, mode}, bytes_)),
                                          has_fence ? ", SyntaxKind closed, SyntaxKind at_hole, std::string_view fence"
                                                    : ", SyntaxKind closed, SyntaxKind at_hole");
    const auto& [head, middle, tail] = hole_suffixes;
    after_holes_ += fmt::format(
        "if (in.mode() == {0}) {{\n{1}  in.pop_mode();\n  return {2}(in, Kind::{3}{4}, Kind::{3}{5}{6});\n}}\n", mode,
        has_fence ? "  const std::string fence(in.mode_text());\n" : "", part, token.kind, tail, middle,
        has_fence ? ", fence" : "");
    return add_finisher(token, fmt::format("return {0}(in, Kind::{1}, Kind::{1}{2}{3});\n", part, token.kind, head,
                                           has_fence ? ", " + fence : ""));
  }

  /// Gives the call of the function that it defines.
  std::string add_scan(const Scan& scan, const Bytes& first) {
    if (scan.lexemes.empty()) return std::string(no_token);
    std::vector<Outcome> outcomes;
    std::vector<std::string_view> kinds;
    const Lexeme* namesake = &lexeme(scan.lexemes.front());
    for (const std::size_t index : scan.lexemes) {
      const Lexeme& token = lexeme(index);
      const std::string message =
          token.message.empty() ? "this is only the start of " + token.description : token.message;
      outcomes.push_back(results_[index]);
      outcomes.back().failure = fmt::format("unfinished(in, {})", string_literal(message));
      if (std::ranges::count(kinds, token.kind) == 0) kinds.push_back(token.kind);
      if (token.message.empty() && token.start.first_bytes().count() > namesake->start.first_bytes().count()) {
        namesake = &token;
      }
    }
    return add_function("scan_" + snake_case(namesake->kind), fmt::format("{}", fmt::join(kinds, " | ")),
                        scan_code(scan.graph, outcomes, first, no_token, bytes_)) +
           "(in)";
  }

  [[nodiscard]] std::string test_of(const Condition& condition) const {
    if (condition.type == Condition::Type::FileStart) return "in.at_file_start()";
    if (condition.type == Condition::Type::LineStart) return "in.at_line_start()";
    const auto flag = std::distance(lexicon_.blockers.begin(), lexicon_.blockers.find(condition.tokens));
    return fmt::format("(in.flags() & {}U) == 0", 1U << flag);
  }

  std::string add_family(const Family& family) {
    std::string call = add_scan(family.scan, family.first);
    if (family.condition == Condition{}) return call;
    return fmt::format("{} ? {} : {}", test_of(family.condition), call, add_scan(family.otherwise, family.first));
  }

  /// The kind that any of the family's bytes is by itself, whatever follows it; or empty.
  [[nodiscard]] std::string lone_kind(const Family& family) const {
    const std::vector<ScanGraph::State>& states = family.scan.graph.states;
    if (family.condition != Condition{} || states.size() != 2 || !states[1].steps.empty()) return {};
    const std::string& result = results_[family.scan.lexemes.front()].result;
    return result.starts_with("Kind::") ? result : std::string();
  }

  /// The widest family, which is that of names, is tried first, and then a table. A `switch` is slower than either.
  void add_dispatch() {
    constexpr std::size_t most_cases = 4;
    std::vector<std::string> tests;
    std::string lone;
    std::string cases;
    for (const Family& family : lexicon_.families) {
      if (const std::string kind = lone_kind(family); !kind.empty()) {
        for (const char byte : listed(family.first)) lone += fmt::format("    {{{}, {}}},\n", char_literal(byte), kind);
      } else if (family.first.count() > most_cases) {
        const std::string test = bytes_.at(family.first);
        tests.push_back(fmt::format("if ({}) return {};\n", test, add_family(family)));
      } else {
        for (const char byte : listed(family.first)) cases += fmt::format("case {}: ", char_literal(byte));
        cases += fmt::format("return {};\n", add_family(family));
      }
    }
    if (!lone.empty()) {
      functions_ += fmt::format("constexpr LoneBytes lone_bytes{{\n{}}};\n\n", lone);
      tests.insert(tests.begin() + (tests.empty() ? 0 : 1),
                   "if (const SyntaxKind kind = lone_bytes[in.peek()]; kind != Kind::Eof) {\n"
                   "  in.advance();\n  return kind;\n}\n");
    }
    add_function("token", {},
                 indented(fmt::format("{}switch (in.peek()) {{\n{}  default: return {};\n}}\n", fmt::join(tests, ""),
                                      indented(cases), no_token)));
  }

  [[nodiscard]] std::string keyword_table() const {
    if (std::ranges::none_of(lexicon_.lexemes, &Lexeme::can_be_keyword)) return {};
    return fmt::format("constexpr ::holly::Keywords<kind_table, {}> keywords;\n\n", lexicon_.ignores_case);
  }

  [[nodiscard]] std::string lex() const {
    std::string code = lexicon_.lone_return_is_space ? "in.read_lone_returns_as(::holly::LoneReturn::Space);\n" : "";
    if (lexicon_.blockers.empty()) {
      code += "while (in.next_token()) in.emit(lexing::token(in));\n";
    } else {
      code +=
          "// Each flag says that the last token, trivia aside, is in one of these sets.\n"
          "static constexpr ::holly::KindSet flagged[] = {\n";
      for (const auto& [written, kinds] : lexicon_.blockers) {
        code += fmt::format("    {{Kind::{}}},\n", fmt::join(kinds, ", Kind::"));
      }
      code +=
          "};\nwhile (in.next_token()) {\n  const ::holly::SyntaxKind kind = lexing::token(in);\n"
          "  if (!kind_table[kind].is_trivia()) in.set_flags(lexing::flags_for(kind, flagged));\n"
          "  in.emit(kind);\n}\n";
    }
    return fmt::format("void lex(::holly::Lexer& in) {{\n{}}}\n\n", indented(code));
  }

  const Lexicon& lexicon_;
  /// By lexeme.
  std::vector<Outcome> results_;
  ByteText bytes_;
  std::set<std::string> names_;
  std::string functions_;
  /// What the closing bracket does in each mode.
  std::string after_holes_;
  std::size_t last_mode_ = bracket_mode;
};

bool has_comments(const Lexicon& lexicon) { return std::ranges::any_of(lexicon.lexemes, &Lexeme::is_comment); }

std::string comment_body_code(const Lexicon& lexicon) {
  if (!has_comments(lexicon)) return {};
  std::string rows;
  for (const Lexeme& comment : lexicon.lexemes) {
    if (!comment.is_comment) continue;
    const Delimiter closer = comment.body ? comment.body->closer : Delimiter{};
    rows +=
        fmt::format("      {{Kind::{}, {}, {}, {}, {}}},\n", comment.kind, string_literal(comment.opener.before),
                    string_literal(comment.opener.after), string_literal(closer.before), string_literal(closer.after));
  }
  return fmt::format(
      "std::string_view comment_body(::holly::SyntaxKind kind, std::string_view text) {{\n"
      "  static constexpr lexing::CommentMarks marks[] = {{\n{}  }};\n"
      "  return lexing::between_marks(marks, kind, text);\n}}\n\n",
      rows);
}

}  // namespace

std::string lexer_code(const Lexicon& lexicon) { return LexerWriter(lexicon).write() + comment_body_code(lexicon); }

std::string lexer_declarations(const Lexicon& lexicon) {
  std::set<std::string_view> functions;
  std::string code;
  if (has_comments(lexicon)) code = "std::string_view comment_body(::holly::SyntaxKind kind, std::string_view text);\n";
  for (const Lexeme& lexeme : lexicon.lexemes) {
    if (lexeme.function.empty() || !functions.insert(lexeme.function).second) continue;
    code += fmt::format("/// You define this. It finishes a token: `{}`\n::holly::SyntaxKind {}(::holly::Lexer& in);\n",
                        lexeme.source, lexeme.function);
  }
  return code;
}

std::string lexer_settings(const Lexicon& lexicon) {
  return std::string(has_comments(lexicon) ? "language.comment_body = comment_body;\n" : "") +
         (lexicon.ignores_case ? "language.ignores_case = true;\n" : "");
}

}  // namespace holly::grammar
