#include <fmt/format.h>
#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>
#include <holly/lexer/decode.h>

#include <algorithm>
#include <fstream>

#include "bench.h"

namespace holly::bench {
namespace {

Corpus load(const Language& language, const std::filesystem::path& folder) {
  require(std::filesystem::is_directory(folder),
          "no folder " + folder.string() + "; name one with --corpus, --elm or --haskell");
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && std::ranges::count(language.extensions, entry.path().extension().string()) > 0) {
      paths.push_back(entry.path());
    }
  }
  std::ranges::sort(paths);

  Corpus corpus{language, {}};
  for (const std::filesystem::path& path : paths) {
    std::ifstream file(path, std::ios::binary);
    std::string text = decode({std::istreambuf_iterator<char>(file), {}}).text;
    if (parse(language, text).ok()) corpus.files.push_back(std::move(text));
  }
  require(!corpus.files.empty(), fmt::format("no {} in {}", language.name, folder.string()));
  fmt::print("{}: {} files, {:.2f} MB ({} with syntax errors left out)\n", language.name, corpus.files.size(),
             corpus.bytes() / 1e6, paths.size() - corpus.files.size());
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

Inputs load_inputs(const std::filesystem::path& corpus, const std::filesystem::path& elm,
                   const std::filesystem::path& haskell) {
  return {load(elm::language(), elm), load(haskell::language(), haskell),
          joined(load(gruel::language(), corpus), 1'000'000), load(dwscript::language(), corpus)};
}

std::string large_elm_module(const Corpus& elm, std::size_t size) {
  // A few files are mostly one generated table, so each gives no more than its start.
  constexpr std::uint32_t most_from_one_file = 40'000;
  std::string text = "module Large exposing (..)\n";
  for (std::size_t i = 0; text.size() < size; ++i) {
    const Parse parsed = parse(elm.language, elm.files[i % elm.files.size()]);
    std::optional<TextRange> body;
    for (const SyntaxNode item : parsed.root().child_nodes()) {
      if (!elm::Kinds::AnyDecl.contains(item.kind()) || item.range().end > most_from_one_file) continue;
      body = TextRange{body.value_or(item.range()).start, item.range().end};
    }
    if (body) text += "\n\n" + parsed.root().text().slice(*body) + "\n";
  }
  return text;
}

}  // namespace holly::bench
