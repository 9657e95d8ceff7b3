// holly search and rewrite beside ast-grep, and what a thousand lint rules cost beside one. Each tool gets one thread.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <iterator>
#include <map>

#include "bench.h"
#include "process.h"

namespace holly::bench {
namespace {

/// One search and its rewrite, as each tool spells them.
struct Query {
  /// Both tools skip a file whose text lacks the pattern's operator, so only files that have this are searched.
  std::string word;
  std::string pattern;
  std::string replacement;
  std::string sort;
  /// ast-grep reads a type only as a part of a declaration, from which `peer_selector` picks it.
  std::string peer_pattern;
  std::string peer_selector;
};

using CommandLine = std::vector<std::string>;

// The build folder is one that Git ignores, and so would both tools.
CommandLine holly_on(const std::string& folder, CommandLine arguments) {
  arguments.insert(arguments.begin(), holly_program);
  arguments.insert(arguments.end(), {"--jobs=1", "--no-ignore", folder});
  return arguments;
}

CommandLine ast_grep_on(const std::string& folder, const Query& query, CommandLine arguments) {
  arguments.insert(arguments.begin(), {std::string(HOLLY_SOURCE_DIR) + "/bench/node_modules/ast-grep/ast-grep", "run"});
  arguments.insert(arguments.end(), {"--lang=haskell", "--pattern", query.peer_pattern, "--selector",
                                     query.peer_selector, "--threads=1", "--no-ignore=vcs", folder});
  return arguments;
}

std::string text_of_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Corpus files_with(const Corpus& corpus, const std::string& word) {
  Corpus chosen{corpus.language, {}};
  std::ranges::copy_if(corpus.files, std::back_inserter(chosen.files),
                       [&](const std::string& text) { return text.find(word) != std::string::npos; });
  return chosen;
}

/// `command` prints a line for each match.
std::size_t count_matches(const CommandLine& command) {
  const std::string output = scratch_folder("matches") / "found.json";
  run_program(command, 0, "/dev/null", output);
  const auto count = static_cast<std::size_t>(std::ranges::count(text_of_file(output), '\n'));
  require(count > 0, command.front() + " found nothing");
  return count;
}

Row search_beside_ast_grep(const Corpus& corpus, const Query& query) {
  const std::string folder = write_tree(corpus, "search");
  const std::size_t our_matches =
      count_matches(holly_on(folder, {"search", query.pattern, "--as", query.sort, "--format=json"}));
  const std::size_t their_matches = count_matches(ast_grep_on(folder, query, {"--json=stream"}));
  const auto [ours, theirs] = alternate(
      5, [&] { return run_program(holly_on(folder, {"search", query.pattern, "--as", query.sort})).cpu_seconds; },
      [&] { return run_program(ast_grep_on(folder, query, {})).cpu_seconds; });
  return {fmt::format("search `{}` in {} Haskell files, {:.2f} MB, CPU time", query.pattern, corpus.files.size(),
                      corpus.bytes() / 1e6),
          fmt::format("{:.1f} ms, {} matches", ours * 1e3, our_matches),
          fmt::format("ast-grep {:.0f} ms, {} matches", theirs * 1e3, their_matches), theirs / ours, 12};
}

/// Both tools write in place, so each run gets fresh files. Only Holly parses its new text again.
Row rewrite_beside_ast_grep(const Corpus& corpus, const Query& query) {
  const std::string folder = scratch_folder("rewrite");
  const auto rewrite_with = [&](const CommandLine& command) {
    write_tree(corpus, "rewrite");
    const double seconds = run_program(command).cpu_seconds;
    double bytes = 0;
    for (const auto& file : std::filesystem::directory_iterator(folder)) bytes += static_cast<double>(file.file_size());
    require(bytes != corpus.bytes(), command.front() + " rewrote nothing");
    return seconds;
  };
  const auto [ours, theirs] = alternate(
      5,
      [&] { return rewrite_with(holly_on(folder, {"rewrite", query.pattern, query.replacement, "--as", query.sort})); },
      [&] { return rewrite_with(ast_grep_on(folder, query, {"--rewrite", query.replacement, "--update-all"})); });
  return {fmt::format("rewrite it to `{}`, CPU time", query.replacement), fmt::format("{:.1f} ms", ours * 1e3),
          fmt::format("ast-grep {:.0f} ms", theirs * 1e3), theirs / ours, 5};
}

bool looks_like_function(std::string_view name) {
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_letter = [&](char letter) { return is_lower(letter) || (letter >= 'A' && letter <= 'Z'); };
  return name.size() >= 3 && is_lower(name.front()) && std::ranges::all_of(name, is_letter);
}

/// The commonest come first. Rules about names that no file has would only be read, and never tried.
std::vector<std::string> function_names_in(const Corpus& corpus) {
  std::map<std::string, int> uses;
  for (const std::string& text : corpus.files) {
    const Parse parsed = parse(corpus.language, text);
    for (const SyntaxElement element : parsed.root().elements()) {
      if (corpus.language.kinds[element.kind()].category != Category::Identifier) continue;
      if (const std::string_view name = element.as_token()->text(); looks_like_function(name))
        ++uses[std::string(name)];
    }
  }
  std::vector<std::string> names;
  names.reserve(uses.size());
  for (const auto& [name, count] : uses) names.push_back(name);
  std::ranges::stable_sort(names, {}, [&](const std::string& name) { return -uses.at(name); });
  return names;
}

std::string write_rules(std::span<const std::string> names) {
  std::string rules;
  for (const std::string& name : names) {
    rules += fmt::format(R"toml([[rule]]
id = "{0}-reverse"
language = "haskell"
pattern = "{0} (reverse $X)"
replacement = "{0} $X"
message = "the order of `$X` does not matter here"
)toml",
                         name);
  }
  const std::filesystem::path path = scratch_folder(fmt::format("rules-{}", names.size())) / "rules.toml";
  write_file(path, rules);
  return path;
}

// Status 1 says that some rule matched.
Row thousand_rules(const Corpus& corpus) {
  constexpr std::size_t many = 1000;
  const std::vector<std::string> names = function_names_in(corpus);
  require(names.size() >= many, "the Haskell files have fewer than a thousand names to write rules for");
  const std::string folder = write_tree(corpus, "lint");
  const auto lint_with = [&](std::size_t count) {
    const CommandLine command = holly_on(folder, {"lint", "--rules", write_rules(std::span(names).first(count))});
    return [command] { return run_program(command, 1).cpu_seconds; };
  };
  const auto [thousand, one] = alternate(9, lint_with(many), lint_with(1));
  return {fmt::format("lint {} Haskell files with a thousand rules, CPU time", corpus.files.size()),
          fmt::format("{:.0f} ms", thousand * 1e3),
          fmt::format("one rule {:.0f} ms", one * 1e3),
          thousand / one,
          3,
          true};
}

}  // namespace

Rows measure_patterns(const Inputs& inputs) {
  const std::array queries{Query{"->", "$A -> $B", "$A -> Maybe $B", "type", "f :: $A -> $B", "function"},
                           Query{"$", "$F $ $X", "$F $! $X", "expression", "f = $F $ $X", "infix"}};
  Rows rows;
  for (const Query& query : queries) {
    const Corpus files = files_with(inputs.haskell, query.word);
    rows.push_back(search_beside_ast_grep(files, query));
    rows.push_back(rewrite_beside_ast_grep(files, query));
  }
  rows.push_back(thousand_rules(inputs.haskell));
  return rows;
}

}  // namespace holly::bench
