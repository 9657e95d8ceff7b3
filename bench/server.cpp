// What a keystroke costs the language server, with all that an editor asks after it, in a file ten times as large.

#include <fmt/format.h>
#include <holly/languages/builtin.h>
#include <holly/lsp/server.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bench.h"

namespace holly::bench {
namespace {

/// A file is `header`, and then `function` with each number for `#`. Every function calls the first.
struct TypingRecipe {
  std::string_view language;
  std::string_view header;
  std::string_view function;
  /// What is typed into the line of `function` that is empty, and into the empty line after it.
  std::string_view statement;
  std::string_view declaration;
};

constexpr std::array typing_recipes{
    TypingRecipe{"gruel", "", "/// Adds.\nfn add#(value: i32) -> i32 {\n    let sum = add0(value) + 2;\n\n    sum\n}\n",
                 "    let more=add0(sum);", "fn fresh() {add0(1)}"},
    TypingRecipe{"elm", "module Main exposing (..)\nimport List\n",
                 "{-| Adds. -}\nadd# value =\n    let\n        sum = add0 value + 2\n\n    in\n    sum\n",
                 "        more=add0 (sum+1)", "fresh n=add0 (n+1)"},
    TypingRecipe{"dwscript", "",
                 "/// Adds.\nfunction add#(value: Integer): Integer;\nbegin\n    Result := add0(value) + 2;\n\nend;\n",
                 "    value:=add0(value);", "const fresh=add0(1);"},
    TypingRecipe{"haskell", "module Main where\n",
                 "-- | Adds.\nadd# value = total\n  where\n    total = add0 value + 2\n\n    other = 1\n",
                 "    more=add0 (total+1)", "fresh n=add0 (n+1)"},
};

std::string framed(std::string_view method, std::string_view params, bool is_request = true) {
  const std::string body =
      fmt::format(R"({{"jsonrpc":"2.0",{}"method":"{}","params":{}}})", is_request ? R"("id":1,)" : "", method, params);
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

std::string about_document(std::string_view method, std::string_view members, bool is_request = true) {
  return framed(fmt::format("textDocument/{}", method),
                fmt::format(R"({{"textDocument":{{"uri":"file:///a"}},{}}})", members), is_request);
}

struct Spot {
  std::size_t line;
  std::size_t column;

  [[nodiscard]] std::string json() const { return fmt::format(R"({{"line":{},"character":{}}})", line, column); }
};

/// Where the first `part` from `offset` on is.
Spot spot_of(std::string_view text, std::string_view part, std::size_t offset) {
  const std::string_view before = text.substr(0, text.find(part, offset));
  return {static_cast<std::size_t>(std::ranges::count(before, '\n')), before.size() - before.rfind('\n') - 1};
}

/// One change, and the questions that follow it. `call` is on a use of the first function.
std::string keystroke(Spot from, Spot to, std::string_view text, Spot call) {
  const Spot cursor{from.line, from.column + text.size()};
  const std::string change = fmt::format(R"("contentChanges":[{{"range":{{"start":{},"end":{}}},"text":"{}"}}])",
                                         from.json(), to.json(), text);
  const std::string screen =
      fmt::format(R"("range":{{"start":{},"end":{}}})", Spot{from.line - 25, 0}.json(), Spot{from.line + 25, 0}.json());
  return about_document("didChange", change, false) + about_document("hover", R"("position":)" + call.json()) +
         about_document("definition", R"("position":)" + call.json()) +
         about_document("onTypeFormatting", R"("position":)" + cursor.json()) +
         about_document("semanticTokens/range", screen);
}

/// The first message opens the file. The others type one line in its middle, key by key, and take it out again.
std::vector<std::string> typing_session(const TypingRecipe& recipe, std::size_t size, bool is_top_level) {
  constexpr int rounds = 10;
  const std::size_t hole = recipe.function.find('#');
  std::string text(recipe.header);
  for (int i = 0; text.size() < size; ++i) {
    text += fmt::format("{}{}{}\n", recipe.function.substr(0, hole), i, recipe.function.substr(hole + 1));
  }
  const std::size_t middle = text.find(recipe.function.substr(0, hole), text.size() / 2);
  const Spot call = spot_of(text, "add0", middle);
  const std::size_t line = is_top_level ? spot_of(text, recipe.function.substr(0, hole), middle + 1).line - 1
                                        : spot_of(text, "\n\n", middle).line + 1;
  std::string quoted;
  for (const char byte : text) quoted += byte == '\n' ? std::string("\\n") : std::string(1, byte);
  const std::string item =
      fmt::format(R"({{"textDocument":{{"uri":"file:///a","languageId":"{}","text":"{}"}}}})", recipe.language, quoted);

  std::vector<std::string> session{framed("initialize", "{}") + framed("textDocument/didOpen", item, false) +
                                   keystroke({line, 0}, {line, 0}, "", call)};
  const std::string_view typed = is_top_level ? recipe.declaration : recipe.statement;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < typed.size(); ++i)
      session.push_back(keystroke({line, i}, {line, i}, typed.substr(i, 1), call));
    session.push_back(keystroke({line, 0}, {line, typed.size()}, "", call));
  }
  return session;
}

/// Gives the server one message at a time, and notes when it asks for the next.
class TimedConnection final : public lsp::Connection {
 public:
  explicit TimedConnection(std::span<const std::string> session) : waiting_(session) {}

  std::size_t read(std::span<char> buffer) override {
    if (current_.empty()) {
      times_.push_back(std::chrono::steady_clock::now());
      if (waiting_.empty()) return 0;
      current_ = waiting_.front();
      waiting_ = waiting_.subspan(1);
    }
    const std::size_t size = current_.copy(buffer.data(), buffer.size());
    current_.remove_prefix(size);
    return size;
  }

  bool write(std::string_view bytes) override {
    if (bytes.find("Adds.") != std::string_view::npos) ++hovers_;
    return true;
  }

  /// Of each keystroke.
  [[nodiscard]] std::vector<double> seconds() const {
    require(hovers_ + 1 == times_.size(), "the server missed a hover");
    std::vector<double> found;
    for (std::size_t i = 2; i < times_.size(); ++i) {
      found.push_back(std::chrono::duration<double>(times_[i] - times_[i - 1]).count());
    }
    return found;
  }

 private:
  std::span<const std::string> waiting_;
  std::string_view current_;
  std::vector<std::chrono::steady_clock::time_point> times_;
  std::size_t hovers_ = 0;
};

/// The mean over the keys of a line. Each key counts with its median over the rounds, which leaves out the machine's
/// noise but no slow key.
double seconds_a_key(const std::vector<std::string>& session, std::size_t keys) {
  TimedConnection connection(session);
  static_cast<void>(lsp::serve(builtin_languages(), connection));
  const std::vector<double> seconds = connection.seconds();
  double sum = 0;
  for (std::size_t key = 0; key < keys; ++key) {
    std::vector<double> rounds;
    for (std::size_t i = key; i < seconds.size(); i += keys) rounds.push_back(seconds[i]);
    sum += percentile(rounds, 0.5);
  }
  return sum / static_cast<double>(keys);
}

Row typing_growth(const TypingRecipe& recipe, bool is_top_level) {
  const std::size_t keys = (is_top_level ? recipe.declaration : recipe.statement).size() + 1;
  const std::vector<std::string> small = typing_session(recipe, 200'000, is_top_level);
  const std::vector<std::string> large = typing_session(recipe, 2'000'000, is_top_level);
  const auto [more, less] =
      alternate(3, [&] { return seconds_a_key(large, keys); }, [&] { return seconds_a_key(small, keys); });
  return {fmt::format("server, a key of a new {} in {}", is_top_level ? "declaration" : "statement", recipe.language),
          fmt::format("{:.0f} µs in 2 MB", more * 1e6),
          fmt::format("{:.0f} µs in 200 KB", less * 1e6),
          more / less,
          3,
          true};
}

}  // namespace

Rows measure_server(const Inputs& /*inputs*/) {
  Rows rows;
  for (const bool is_top_level : {false, true}) {
    for (const TypingRecipe& recipe : typing_recipes) rows.push_back(typing_growth(recipe, is_top_level));
  }
  return rows;
}

}  // namespace holly::bench
