// What ten times the input costs, for every command and language.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "bench.h"
#include "process.h"

namespace holly::bench {
namespace {

/// A file is `first`, then `declaration` again and again with a number in its name.
struct Recipe {
  std::string_view language;
  std::string_view first;
  std::string_view declaration;
};

constexpr std::array recipes{
    Recipe{"gruel", "", "/// Adds.\nfn add#(value:i32)->i32{let pair=[value,2];pair[0]+g(value)}\n"},
    Recipe{"elm", "first = let base = 1 in base\n",
           "-- Adds.\nadd# value = let pair = [value,2] in g value pair + 1\n"},
    Recipe{"dwscript", "", "/// Adds.\nfunction Add#(value:Integer):Integer;begin Result:=G(value,[value,2])+1;end;\n"},
    Recipe{"haskell", "first = base where base = 1\n",
           "-- | Adds.\nadd# value = g value pair + 1\n  where pair = [value,2]\n"},
};

std::string source_of(const Recipe& recipe, std::size_t size) {
  const std::size_t hole = recipe.declaration.find('#');
  std::string text(recipe.first);
  for (int i = 0; text.size() < size; ++i) {
    text += fmt::format("{}{:06}{}", recipe.declaration.substr(0, hole), i, recipe.declaration.substr(hole + 1));
  }
  return text;
}

/// An editor that opens the file and asks for everything that covers all of it.
std::string editor_session(std::string_view language, std::string_view text) {
  std::string quoted;
  for (const char byte : text) quoted += byte == '\n' ? std::string("\\n") : std::string(1, byte);
  std::string session;
  const auto send = [&session](std::string_view id, std::string_view method, const std::string& params) {
    const std::string body = fmt::format(R"({{"jsonrpc":"2.0",{}"method":"{}","params":{}}})", id, method, params);
    session += fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
  };
  send(R"("id":1,)", "initialize", R"({"capabilities":{}})");
  send("", "textDocument/didOpen",
       fmt::format(R"({{"textDocument":{{"uri":"file:///a","languageId":"{}","version":1,"text":"{}"}}}})", language,
                   quoted));
  for (const std::string method : {"documentSymbol", "foldingRange", "semanticTokens/full", "formatting"}) {
    send(R"("id":2,)", "textDocument/" + method,
         R"({"textDocument":{"uri":"file:///a"},"options":{"tabSize":4,"insertSpaces":true}})");
  }
  send(R"("id":3,)", "shutdown", "null");
  send("", "exit", "null");
  return session;
}

/// Writes what the commands read, at one size, into a folder: `source`, `session` and `dump`.
std::filesystem::path write_inputs(const Recipe& recipe, std::size_t size) {
  std::filesystem::path folder = scratch_folder(fmt::format("scaling-{}", size));
  const std::string language(recipe.language);
  const std::string text = source_of(recipe, size);
  write_file(folder / "source", text);
  write_file(folder / "session", editor_session(language, text));
  run_program({holly_program, "dump", "--format", "json", "--lang", language, "-"}, 0, folder / "source",
              folder / "dump");
  return folder;
}

struct Command {
  std::string name;
  std::vector<std::string> arguments;
  std::string input = "source";
  int worst_status = 0;
};

std::vector<Command> commands_for(const Recipe& recipe) {
  std::vector<Command> commands{{"check", {"check"}},
                                {"dump", {"dump", "--format", "json"}},
                                {"comments", {"comments"}},
                                {"rename", {"refactor", "rename", "value", "amount"}}};
  if (recipe.language != "haskell") commands.push_back({"fmt", {"fmt", "--check"}, "source", 1});
  if (!recipe.first.empty()) commands.push_back({"lift", {"refactor", "lift", "base"}});
  for (Command& command : commands) {
    command.arguments.insert(command.arguments.end(), {"--lang", std::string(recipe.language), "-"});
  }
  commands.push_back({"print", {"print", "-"}, "dump"});
  commands.push_back({"lsp", {"lsp"}, "session"});
  return commands;
}

Usage run_in(const std::filesystem::path& folder, const Command& command) {
  return run_holly_for_peak(command.arguments, command.worst_status, folder / command.input);
}

Row growth(const Recipe& recipe) {
  const std::filesystem::path small = write_inputs(recipe, 400'000);
  const std::filesystem::path large = write_inputs(recipe, 4'000'000);
  Row row{fmt::format("{}, 4 MB against 0.4 MB: time/memory", recipe.language), "", "", 0, 12, true};
  for (const Command& command : commands_for(recipe)) {
    Usage of_small{};
    Usage of_large{};
    const auto [less, more] = alternate(
        9, [&] { return (of_small = run_in(small, command)).cpu_seconds; },
        [&] { return (of_large = run_in(large, command)).cpu_seconds; });
    const double memory = of_large.peak_bytes / of_small.peak_bytes;
    row.holly += fmt::format("{}{} {:.1f}/{:.1f}", row.holly.empty() ? "" : ", ", command.name, more / less, memory);
    row.ratio = std::max({row.ratio, more / less, memory});
  }
  return row;
}

}  // namespace

Rows measure_scaling(const Inputs& /*inputs*/) {
  Rows rows;
  std::ranges::transform(recipes, std::back_inserter(rows), growth);
  return rows;
}

}  // namespace holly::bench
