// The memory that finished trees hold.

#include <fmt/format.h>
#include <malloc.h>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

struct Footprint {
  double bytes = 0;
  double elements = 0;
};

Footprint footprint(const Corpus& corpus) {
  Footprint total;
  for (const std::string& text : corpus.files) {
    const Parse parsed = parse(corpus.language, text);
    total.bytes += static_cast<double>(parsed.tree().memory_usage());
    total.elements += static_cast<double>(std::ranges::distance(parsed.root().elements()));
  }
  return total;
}

double heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// tree-sitter's trees hold no text, and none is counted for them.
double peer_footprint(const Corpus& corpus) {
  const double before = heap_in_use();
  std::vector<PeerTree> trees;
  trees.reserve(corpus.files.size());
  for (const std::string& text : corpus.files) trees.push_back(Peer(tree_sitter_elm()).parse(text));
  return heap_in_use() - before;
}

}  // namespace

Rows measure_memory(const Inputs& inputs) {
  const double elm = footprint(inputs.elm).bytes / inputs.elm.bytes();
  const double peer = peer_footprint(inputs.elm) / inputs.elm.bytes();
  const Footprint gruel = footprint(inputs.gruel);
  return {
      {"Elm, tree bytes per source byte", fmt::format("{:.2f}", elm), "", elm, 6, true},
      {"Elm, memory beside the peer", fmt::format("{:.2f} bytes", elm), fmt::format("tree-sitter {:.1f} bytes", peer),
       peer / elm, 0, false, "Memory of a tree"},
      {"gruel, tree bytes per element",
       fmt::format("{:.1f} ({:.2f} per source byte)", gruel.bytes / gruel.elements, gruel.bytes / inputs.gruel.bytes()),
       "", gruel.bytes / gruel.elements, 20, true},
  };
}

}  // namespace holly::bench
