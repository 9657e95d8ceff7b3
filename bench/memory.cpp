// The memory that finished trees hold.

#include <fmt/format.h>
#include <holly/cst/detail/splice.h>
#include <malloc.h>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

struct Footprint {
  double tree = 0;
  /// The table of parents, which is made for a tree's first red view and filled as it is walked.
  double parents = 0;
  double elements = 0;
};

Footprint footprint(const Corpus& corpus) {
  Footprint total;
  for (const std::string& text : corpus.files) {
    const Parse parsed = parse(corpus.language, text);
    total.tree += static_cast<double>(parsed.tree().memory_usage());
    total.parents += static_cast<double>(detail::root_slot(parsed.tree()).node_count() * sizeof(detail::Trail));
    total.elements += static_cast<double>(std::ranges::distance(parsed.root().elements()));
  }
  return total;
}

double heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// tree-sitter's trees hold no text, and none is counted for them.
double peer_footprint(const Corpus& corpus, const TSLanguage* grammar) {
  const double before = heap_in_use();
  std::vector<PeerTree> trees;
  trees.reserve(corpus.files.size());
  for (const std::string& text : corpus.files) trees.push_back(Peer(grammar).parse(text));
  return heap_in_use() - before;
}

/// A tree shares the storage of equal names, and a small file has fewer of those.
Corpus small_files(Corpus corpus) {
  constexpr std::size_t largest = 2'000;
  std::erase_if(corpus.files, [](const std::string& text) { return text.size() > largest; });
  return corpus;
}

Row beside_peer(const Corpus& corpus, const TSLanguage* grammar, const std::string& title, const char* bar = "") {
  if (corpus.files.empty()) return {title, "no files"};
  const Footprint ours = footprint(corpus);
  const double theirs = peer_footprint(corpus, grammar);
  return {title + ", bytes a source byte",
          fmt::format("{:.2f}, and {:.2f} for parents", ours.tree / corpus.bytes(), ours.parents / corpus.bytes()),
          fmt::format("tree-sitter {:.1f}", theirs / corpus.bytes()),
          theirs / (ours.tree + ours.parents),
          0,
          false,
          bar};
}

}  // namespace

Rows measure_memory(const Inputs& inputs) {
  const double elm = footprint(inputs.elm).tree / inputs.elm.bytes();
  const Footprint gruel = footprint(inputs.gruel);
  return {
      beside_peer(inputs.elm, tree_sitter_elm(), "Elm", "Memory of an Elm tree"),
      beside_peer(small_files(inputs.elm), tree_sitter_elm(), "Elm files of up to 2 KB"),
      beside_peer(inputs.haskell, tree_sitter_haskell(), "Haskell", "Memory of a Haskell tree"),
      beside_peer(small_files(inputs.haskell), tree_sitter_haskell(), "Haskell files of up to 2 KB"),
      {"Elm, tree bytes per source byte", fmt::format("{:.2f}", elm), "", elm, 6, true},
      {"gruel, tree bytes per element",
       fmt::format("{:.1f} ({:.2f} per source byte)", gruel.tree / gruel.elements, gruel.tree / inputs.gruel.bytes()),
       "", gruel.tree / gruel.elements, 20, true},
  };
}

}  // namespace holly::bench
