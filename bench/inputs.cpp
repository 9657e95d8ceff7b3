#include <fmt/format.h>
#include <holly/cst/text.h>
#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>
#include <holly/json/ast.h>
#include <holly/lexer/decode.h>
#include <holly/lua/ast.h>

#include <algorithm>
#include <fstream>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

/// Tables, long texts and generated code are quicker to parse than what people write, and would flatter Holly.
bool is_table_or_generated(const SyntaxNode& root, std::string_view text) {
  constexpr std::size_t heading_size = 500;
  if (lower_case(text.substr(0, heading_size)).find("generated") != std::string::npos) return true;
  std::size_t tokens = 0;
  std::size_t literals = 0;
  std::size_t literal_bytes = 0;
  for (const SyntaxToken token : root.tokens()) {
    tokens += token.is_trivia() ? 0 : 1;
    if (token.info().category != Category::String && token.info().category != Category::Number) continue;
    ++literals;
    literal_bytes += token.range().size();
  }
  return 4 * literals > tokens || 2 * literal_bytes > text.size();
}

bool peer_parses(const TSLanguage* grammar, std::string_view text) {
  return grammar == nullptr || !ts_node_has_error(ts_tree_root_node(Peer(grammar).parse(text).get()));
}

std::vector<std::filesystem::path> source_files(const Language& language, const std::filesystem::path& folder) {
  require(std::filesystem::is_directory(folder),
          fmt::format("no folder {}; name one with --corpus or --{}", folder.string(), language.name));
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && std::ranges::count(language.extensions, entry.path().extension().string()) > 0) {
      paths.push_back(entry.path());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

enum class Tables : bool { LeaveOut, Keep };

Corpus load(const Language& language, const std::filesystem::path& folder, const TSLanguage* peer = nullptr,
            Tables tables = Tables::LeaveOut) {
  const std::vector<std::filesystem::path> paths = source_files(language, folder);
  Corpus corpus{language, {}};
  std::size_t unparsed = 0;
  for (const std::filesystem::path& path : paths) {
    std::ifstream file(path, std::ios::binary);
    std::string text = decode({std::istreambuf_iterator<char>(file), {}}).text;
    const Parse parsed = parse(language, text);
    if (!parsed.ok() || !peer_parses(peer, text)) {
      ++unparsed;
    } else if (tables == Tables::Keep || !is_table_or_generated(parsed.root(), text)) {
      corpus.files.push_back(std::move(text));
    }
  }
  require(!corpus.files.empty(), fmt::format("no {} in {}", language.name, folder.string()));
  fmt::print("{}: {} files, {:.2f} MB; left out are {} that a side does not parse, and {} tables or generated files\n",
             language.name, corpus.files.size(), corpus.bytes() / 1e6, unparsed,
             paths.size() - unparsed - corpus.files.size());
  return corpus;
}

Corpus joined(const Corpus& corpus, std::size_t size) {
  std::string text;
  while (text.size() < size) {
    for (const std::string& file : corpus.files) text += file + "\n";
  }
  return {corpus.language, {text}};
}

}  // namespace

double Corpus::bytes() const {
  std::size_t total = 0;
  for (const std::string& file : files) total += file.size();
  return static_cast<double>(total);
}

Inputs load_inputs(const Folders& folders) {
  return {load(elm::language(), folders.elm, tree_sitter_elm()),
          load(haskell::language(), folders.haskell, tree_sitter_haskell()),
          joined(load(gruel::language(), folders.gruel), 1'000'000),
          load(dwscript::language(), folders.dwscript),
          load(lua::language(), folders.lua, tree_sitter_lua()),
          load(::json::language(), folders.json, tree_sitter_json(), Tables::Keep)};
}

}  // namespace holly::bench
