// The generated parsers of examples/, beside tree-sitter's for the same languages.

#include <fmt/format.h>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

Row parsing_row(std::string_view name, const Corpus& corpus, const TSLanguage* grammar) {
  constexpr int rounds = 9;
  // Holly reads the files several times a round, so that both sides run for about as long.
  constexpr int passes = 10;
  Peer peer(grammar);
  const auto parse_all = [&] {
    for (int pass = 0; pass < passes; ++pass) {
      for (const std::string& text : corpus.files) require(parse(corpus.language, text).ok(), "a file did not parse");
    }
  };
  const auto parse_all_with_peer = [&] {
    for (const std::string& text : corpus.files) require(peer.parse(text) != nullptr, "tree-sitter gave no tree");
  };
  const auto [ours, theirs] = alternate(
      rounds, [&] { return cpu_seconds_for(parse_all) / passes; },
      [&] { return cpu_seconds_for(parse_all_with_peer); });
  return {fmt::format("{}, generated, text to tree", name), fmt::format("{:.1f} MB/s", corpus.bytes() / ours / 1e6),
          fmt::format("tree-sitter {:.1f} MB/s", corpus.bytes() / theirs / 1e6), theirs / ours, 10};
}

}  // namespace

Rows measure_examples(const Inputs& inputs) {
  return {parsing_row("Lua", inputs.lua, tree_sitter_lua()), parsing_row("JSON", inputs.json, tree_sitter_json())};
}

}  // namespace holly::bench
