// From one keystroke to the new tree, with the old one dropped, and from there to its diagnostics.

#include <fmt/format.h>
#include <holly/cst/compare.h>
#include <holly/parser/reparse.h>

#include <algorithm>

#include "bench.h"
#include "peer.h"
#include "typing.h"

namespace holly::bench {
namespace {

using Times = std::vector<double>;

struct HollyTimes {
  Times to_tree;
  Times to_diagnostics;
};

HollyTimes holly_times(const Language& language, const std::string& text, const Keys& keys) {
  Parse current = parse(language, text);
  require(current.ok(), fmt::format("the {} file to type in does not parse", language.name));
  HollyTimes times;
  for (const TextEdit& key : keys) {
    times.to_tree.push_back(cpu_seconds_for([&] { current = reparse(current, key)->parse; }));
    times.to_diagnostics.push_back(times.to_tree.back() +
                                   cpu_seconds_for([&] { std::ignore = current.diagnostics(); }));
  }
  require(current.ok() && exactly_equal(current.tree(), parse(language, text).tree()), "a reparse went wrong");
  return times;
}

TSPoint point_at(std::string_view text, std::uint32_t offset) {
  const std::string_view before = text.substr(0, offset);
  return {static_cast<std::uint32_t>(std::ranges::count(before, '\n')),
          static_cast<std::uint32_t>(offset - (before.rfind('\n') + 1))};
}

/// Makes the edit in `text`, and describes it for tree-sitter.
TSInputEdit apply_for_peer(const TextEdit& key, std::string& text) {
  const auto [start, old_end] = key.range;
  const auto new_end = static_cast<std::uint32_t>(start + key.text.size());
  TSInputEdit edit{start, old_end, new_end, point_at(text, start), point_at(text, old_end), {}};
  text.replace(start, key.range.size(), key.text);
  edit.new_end_point = point_at(text, new_end);
  return edit;
}

Times peer_times(const TSLanguage* grammar, std::string text, const Keys& keys) {
  Peer peer(grammar);
  PeerTree tree = peer.parse(text);
  Times times;
  for (const TextEdit& key : keys) {
    const TSInputEdit edit = apply_for_peer(key, text);
    times.push_back(cpu_seconds_for([&] {
      ts_tree_edit(tree.get(), &edit);
      tree = peer.parse(text, tree.get());
    }));
  }
  const TSNode root = ts_tree_root_node(tree.get());
  require(ts_node_end_byte(root) == text.size(), "tree-sitter's tree has a wrong size");
  return times;
}

std::string microseconds(double seconds) { return fmt::format("{:.0f} µs", seconds * 1e6); }

Row beside_peer(std::string work, const Times& ours, const Times& theirs, double fraction, double target) {
  const double holly = percentile(ours, fraction);
  const double peer = percentile(theirs, fraction);
  return {std::move(work), microseconds(holly), "tree-sitter " + microseconds(peer), peer / holly, target};
}

/// tree-sitter pays for the width of each list around the edit, so a real file, which has no wide one, suits it best.
void add_real_file_rows(Rows& rows, const Corpus& corpus, const TSLanguage* grammar, std::string_view name,
                        std::size_t rounds) {
  const std::string& text = *std::ranges::max_element(corpus.files, {}, &std::string::size);
  const Keys keys = Typist(corpus.language, text).mixture(rounds);
  const HollyTimes ours = holly_times(corpus.language, text, keys);
  const Times theirs = peer_times(grammar, text, keys);
  const std::string work = fmt::format("keystroke in the largest {} file, {} KB", name, text.size() / 1000);
  rows.push_back(beside_peer(fmt::format("{}, median of {}", work, keys.size()), ours.to_tree, theirs, 0.5, 0));
  rows.push_back(beside_peer("the same, 99th percentile", ours.to_tree, theirs, 0.99, 20));
  rows.push_back(beside_peer("the same, with Holly's diagnostics", ours.to_diagnostics, theirs, 0.99, 0));
}

void add_large_file_row(Rows& rows, const Language& language, const std::string& text, const Keys& keys,
                        std::string_view work) {
  Times parses(5);
  for (double& time : parses) time = cpu_seconds_for([&] { std::ignore = parse(language, text); });
  const double full = percentile(parses, 0.5);
  const HollyTimes times = holly_times(language, text, keys);
  const double slow = percentile(times.to_tree, 0.99);
  rows.push_back(
      {fmt::format("{}, {} MB, 99th percentile of {}", work, text.size() / 1'000'000, keys.size()),
       fmt::format("{}; {} with diagnostics", microseconds(slow), microseconds(percentile(times.to_diagnostics, 0.99))),
       "full parse " + microseconds(full), full / slow, 10});
}

/// A module that is one long list, as generated tables are. Reparsing whole declarations would not do here.
std::string one_elm_table(std::size_t size) {
  std::string text = "module Table exposing (table)\n\n\ntable =\n    [ first\n";
  for (int i = 0; text.size() < size; ++i) {
    text += fmt::format("    , {{ code = {0}, name = \"entry {0}\", parts = List.map scale [ left, right ] }}\n", i);
  }
  return text + "    ]\n";
}

}  // namespace

Rows measure_keystrokes(const Inputs& inputs) {
  Rows rows;
  add_real_file_rows(rows, inputs.elm, tree_sitter_elm(), "Elm", 20);
  rows[0].bar = "Keystroke, median";
  rows[1].bar = "Keystroke, 99th percentile";
  add_real_file_rows(rows, inputs.haskell, tree_sitter_haskell(), "Haskell", 5);
  for (const Corpus* corpus : {&inputs.elm, &inputs.haskell, &inputs.gruel, &inputs.dwscript}) {
    const Language& language = corpus->language;
    for (const std::size_t size : {1'000'000U, 10'000'000U}) {
      const std::string text = large_file(*corpus, size);
      Typist typist(language, text);
      add_large_file_row(rows, language, text, typist.mixture(20), fmt::format("keystroke in {}", language.name));
      if (corpus != &inputs.dwscript) continue;
      add_large_file_row(rows, language, text, typist.declarations(20), "in an unfinished procedure");
      add_large_file_row(rows, language, text, typist.missing_closers(200), "while an `end` is missing");
    }
  }
  const std::string table = one_elm_table(1'000'000);
  const Keys keys = Typist(inputs.elm.language, table).phrases(16);
  rows.push_back(beside_peer(fmt::format("keystroke in one Elm list of 1 MB, 99th percentile of {}", keys.size()),
                             holly_times(inputs.elm.language, table, keys).to_tree,
                             peer_times(tree_sitter_elm(), table, keys), 0.99, 5));
  return rows;
}

}  // namespace holly::bench
