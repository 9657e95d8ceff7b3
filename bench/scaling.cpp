// What ten times the input costs, for every command and language.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>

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

struct Cost {
  double seconds = 1e9;
  double kilobytes = 0;
};

/// The least of a few runs. A child's peak memory starts from its parent's, so the small `time` is the parent.
Cost cost_of(const std::vector<std::string>& arguments, const std::string& input, const std::string& peak_file) {
  std::vector<std::string> command{"time", "-q", "-f", "%M", "-o", peak_file, holly_program};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const int worst_status = std::ranges::count(arguments, "--check") > 0 ? 1 : 0;
  Cost cost;
  for (int run = 0; run < 5; ++run)
    cost.seconds = std::min(cost.seconds, run_program(command, worst_status, input).cpu_seconds);
  std::ifstream(peak_file) >> cost.kilobytes;
  return cost;
}

/// The cost of each command that applies, by its name.
std::vector<std::pair<std::string, Cost>> costs_at(const Recipe& recipe, std::size_t size) {
  const std::filesystem::path folder = scratch_folder("scaling");
  const std::string language(recipe.language);
  const std::string source = folder / "source";
  const std::string text = source_of(recipe, size);
  write_file(source, text);
  write_file(folder / "session", editor_session(language, text));
  run_program({holly_program, "dump", "--format", "json", "--lang", language, "-"}, 0, source, folder / "dump");

  std::vector<std::vector<std::string>> commands{
      {"check"}, {"dump", "--format", "json"}, {"comments"}, {"refactor", "rename", "value", "amount"}};
  if (language != "haskell") commands.push_back({"fmt", "--check"});
  if (!recipe.first.empty()) commands.push_back({"refactor", "lift", "base"});
  std::vector<std::pair<std::string, Cost>> costs;
  for (std::vector<std::string>& command : commands) {
    const std::string name = command[command[0] == "refactor" ? 1 : 0];
    command.insert(command.end(), {"--lang", language, "-"});
    costs.emplace_back(name, cost_of(command, source, folder / "peak"));
  }
  costs.emplace_back("print", cost_of({"print", "-"}, folder / "dump", folder / "peak"));
  costs.emplace_back("lsp", cost_of({"lsp"}, folder / "session", folder / "peak"));
  return costs;
}

}  // namespace

Rows measure_scaling(const Inputs& /*inputs*/) {
  Rows rows;
  for (const Recipe& recipe : recipes) {
    const auto small = costs_at(recipe, 400'000);
    const auto large = costs_at(recipe, 4'000'000);
    Row row{fmt::format("{}, 4 MB against 0.4 MB: time/memory", recipe.language), "", "", 0, 12, true};
    for (std::size_t i = 0; i < small.size(); ++i) {
      const double time = large[i].second.seconds / small[i].second.seconds;
      const double memory = large[i].second.kilobytes / small[i].second.kilobytes;
      row.holly += fmt::format("{}{} {:.1f}/{:.1f}", i == 0 ? "" : ", ", small[i].first, time, memory);
      row.ratio = std::max({row.ratio, time, memory});
    }
    rows.push_back(row);
  }
  return rows;
}

}  // namespace holly::bench
