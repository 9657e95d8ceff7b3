// Lexing, parsing and walking in this process, on one thread.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <holly/lexer/lexer.h>
#include <holly/parser/grammar.h>

#include <algorithm>
#include <functional>
#include <map>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

/// Runs jobs under Google Benchmark, interleaved, and keeps the median CPU time of each.
class Timings : public benchmark::BenchmarkReporter {
 public:
  /// `job` gives a digest of its results, which must be the same every time.
  static void add(const std::string& name, const std::function<std::size_t()>& job) {
    const auto run = [name, job, wanted = job()](benchmark::State& state) {
      for ([[maybe_unused]] const auto iteration : state) require(job() == wanted, name + " gave another result");
    };
    benchmark::RegisterBenchmark(name.c_str(), run)->MinTime(0.05)->Repetitions(7);
  }
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.aggregate_name == "median") seconds_[run.run_name.function_name] = run.GetAdjustedCPUTime() * 1e-9;
    }
  }
  double operator[](const std::string& name) const { return seconds_.at(name); }

 private:
  std::map<std::string, double> seconds_;
};

template <class Items, class Measure>
std::function<std::size_t()> sum_over(const Items& items, Measure measure) {
  return [&items, measure] {
    std::size_t sum = 0;
    for (const auto& item : items) sum += measure(item);
    return sum;
  };
}

/// The sum of `digest` over every node.
template <class Digest>
std::size_t walk_peer(const PeerTree& tree, Digest digest) {
  TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree.get()));
  std::size_t sum = 0;
  for (bool more = true; more;) {
    sum += digest(ts_tree_cursor_current_node(&cursor));
    if (ts_tree_cursor_goto_first_child(&cursor)) continue;
    while (more && !ts_tree_cursor_goto_next_sibling(&cursor)) more = ts_tree_cursor_goto_parent(&cursor);
  }
  ts_tree_cursor_delete(&cursor);
  return sum;
}

/// One language's files, parsed, and the jobs on them.
struct Subject {
  explicit Subject(const Corpus& files) : corpus(files), name(files.language.name) {
    for (const std::string& text : corpus.files) {
      const SyntaxNode root = parses.emplace_back(parse(corpus.language, text)).root();
      require(root.text() == text, "a tree lost text");
      tokens += static_cast<double>(std::ranges::distance(root.tokens()));
      elements += static_cast<double>(std::ranges::distance(root.elements()));
    }
  }

  void add_jobs() const {
    const Language& language = corpus.language;
    Timings::add(name + " lex", sum_over(corpus.files, [&language](const std::string& text) {
                   return lexer_detail::tokenize(text, language.kinds, language.grammar->lex, {}).tokens.size();
                 }));
    Timings::add(name + " parse", sum_over(corpus.files, [&language](const std::string& text) {
                   return parse(language, text).tree().text_size();
                 }));
    Timings::add(name + " walk", sum_over(parses, [](const Parse& parsed) {
                   std::size_t sum = 0;
                   for (const SyntaxElement e : parsed.root().elements())
                     sum += std::size_t(e.kind()) + e.range().start;
                   return sum;
                 }));
  }

  [[nodiscard]] std::string speed(double seconds) const {
    return fmt::format("{:.1f} MB/s", corpus.bytes() / seconds / 1e6);
  }
  [[nodiscard]] double token_rate(const Timings& t) const { return tokens / t[name + " parse"]; }

  [[nodiscard]] Row summary(const Timings& t) const {
    return {name + ": lex, parse; walk", fmt::format("{}, {}; {:.1f} ns an element", speed(t[name + " lex"]),
                                                     speed(t[name + " parse"]), t[name + " walk"] / elements * 1e9)};
  }
  [[nodiscard]] Row against_peer(const Timings& t, const std::string& title) const {
    const double ours = t[name + " parse"];
    const double theirs = t[name + " peer"];
    return {title + ", text to tree", speed(ours), "tree-sitter " + speed(theirs), theirs / ours, 25, false,
            "Parse " + title};
  }
  [[nodiscard]] Row against_table(const Timings& t, const std::string& loop) const {
    return {name + ", text to tree", speed(t[name + " parse"]),
            "one " + loop + " table look-up a byte " + speed(t[loop]), t[loop] / t[name + " parse"], 0.05};
  }
  [[nodiscard]] Row against_elm(const Timings& t, const Subject& elm) const {
    return {name + ", text to tree", fmt::format("{:.1f} M tokens/s", token_rate(t) / 1e6),
            fmt::format("Holly's Elm {:.1f} M tokens/s", elm.token_rate(t) / 1e6), token_rate(t) / elm.token_rate(t),
            0.8};
  }

  const Corpus& corpus;
  std::string name;
  std::vector<Parse> parses;
  double tokens = 0;
  double elements = 0;
};

void add_peer_job(const Subject& subject, Peer& peer) {
  Timings::add(subject.name + " peer", sum_over(subject.corpus.files, [&peer](const std::string& text) {
                 return ts_node_end_byte(ts_tree_root_node(peer.parse(text).get()));
               }));
}

std::size_t look_up_every_byte(const std::string& text) {
  std::size_t words = 0;
  for (const char byte : text) {
    words += bytes::word.contains(byte) ? 1 : 0;
    // This keeps the loop scalar.
    benchmark::DoNotOptimize(words);
  }
  return words;
}

/// The same as a table-driven lexer does it: each look-up waits for the one before.
std::size_t step_through_every_byte(const std::string& text) {
  static constexpr auto next_state = [] {
    std::array<std::uint8_t, 512> table{};
    for (std::size_t i = 0; i < table.size(); ++i) table[i] = static_cast<std::uint8_t>(i * 167);
    return table;
  }();
  std::size_t state = 0;
  for (const char byte : text) state = next_state[state + static_cast<unsigned char>(byte)];
  return state;
}

}  // namespace

Rows measure_throughput(const Inputs& inputs) {
  const Subject elm(inputs.elm);
  const Subject haskell(inputs.haskell);
  const Subject gruel(inputs.gruel);
  const Subject dwscript(inputs.dwscript);
  for (const Subject* subject : {&elm, &haskell, &gruel, &dwscript}) subject->add_jobs();

  Peer elm_peer(tree_sitter_elm());
  Peer haskell_peer(tree_sitter_haskell());
  add_peer_job(elm, elm_peer);
  add_peer_job(haskell, haskell_peer);
  std::vector<PeerTree> peer_trees;
  double peer_nodes = 0;
  for (const std::string& text : inputs.elm.files) {
    peer_nodes +=
        static_cast<double>(walk_peer(peer_trees.emplace_back(elm_peer.parse(text)), [](TSNode) { return 1U; }));
  }
  Timings::add("peer walk", sum_over(peer_trees, [](const PeerTree& tree) {
                 return walk_peer(tree, [](TSNode node) { return ts_node_symbol(node) + ts_node_start_byte(node); });
               }));
  Timings::add("independent", sum_over(inputs.gruel.files, look_up_every_byte));
  Timings::add("chained", sum_over(inputs.gruel.files, step_through_every_byte));

  Timings t;
  benchmark::RunSpecifiedBenchmarks(&t);
  const double walk = t["elm walk"] / elm.elements * 1e9;
  const double peer_walk = t["peer walk"] / peer_nodes * 1e9;
  return {
      elm.against_peer(t, "Elm"),
      haskell.against_peer(t, "Haskell"),
      gruel.against_elm(t, elm),
      dwscript.against_elm(t, elm),
      gruel.against_table(t, "chained"),
      gruel.against_table(t, "independent"),
      {"Elm, walk, per element", fmt::format("{:.1f} ns", walk), fmt::format("tree-sitter {:.1f} ns", peer_walk),
       peer_walk / walk, 5, false, "Walk a tree"},
      elm.summary(t),
      haskell.summary(t),
      gruel.summary(t),
      dwscript.summary(t),
  };
}

}  // namespace holly::bench
