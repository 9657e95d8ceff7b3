// From one keystroke to the new tree, with the old one dropped.

#include <fmt/core.h>
#include <holly/cst/compare.h>
#include <holly/parser/reparse.h>

#include <algorithm>
#include <array>
#include <random>

#include "bench.h"
#include "peer.h"

namespace holly::bench {
namespace {

struct Keystroke {
  TextEdit edit;
  TSInputEdit peer_edit;
};

TSPoint point_at(std::string_view text, std::uint32_t offset) {
  const std::string_view before = text.substr(0, offset);
  return {static_cast<std::uint32_t>(std::ranges::count(before, '\n')),
          static_cast<std::uint32_t>(offset - (before.rfind('\n') + 1))};
}

/// Types a phrase a character at a time at each of `places` random offsets, and backspaces over it. On the way,
/// brackets, strings, comments and `case`s stand open.
std::vector<Keystroke> typing_session(std::string_view text, int places) {
  constexpr std::array<std::string_view, 8> phrases{"Value",      " (f x)",     " ++ \"text\"",   " [ 1, 2 ]",
                                                    " -- a note", "\n    |> g", " { a | b = 1 }", " {- c -}"};
  std::mt19937 random(1);
  std::vector<Keystroke> session;
  for (int place = 0; place < places; ++place) {
    auto offset = static_cast<std::uint32_t>(random() % text.size());
    while ((static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U) --offset;
    TSPoint point = point_at(text, offset);
    std::vector<Keystroke> backspaces;
    for (const char typed : phrases[static_cast<std::size_t>(place) % phrases.size()]) {
      const TSPoint next = typed == '\n' ? TSPoint{point.row + 1, 0} : TSPoint{point.row, point.column + 1};
      session.push_back({{{offset, offset}, {typed}}, {offset, offset, offset + 1, point, point, next}});
      backspaces.push_back({{{offset, offset + 1}, {}}, {offset, offset + 1, offset, point, next, point}});
      point = next;
      ++offset;
    }
    session.insert(session.end(), backspaces.rbegin(), backspaces.rend());
  }
  return session;
}

std::vector<double> holly_times(const Language& language, const std::string& text,
                                const std::vector<Keystroke>& session) {
  Parse current = parse(language, text);
  require(current.ok(), "the large module does not parse");
  std::vector<double> times;
  times.reserve(session.size());
  for (const Keystroke& key : session)
    times.push_back(seconds_for([&] { current = reparse(current, key.edit)->parse; }));
  require(current.ok() && exactly_equal(current.tree(), parse(language, text).tree()), "a reparse went wrong");
  return times;
}

std::vector<double> peer_times(std::string text, const std::vector<Keystroke>& session) {
  Peer peer(tree_sitter_elm());
  PeerTree tree = peer.parse(text);
  std::vector<double> times;
  for (const Keystroke& key : session) {
    text.replace(key.edit.range.start, key.edit.range.size(), key.edit.text);
    times.push_back(seconds_for([&] {
      ts_tree_edit(tree.get(), &key.peer_edit);
      tree = peer.parse(text, tree.get());
    }));
    require(ts_node_end_byte(ts_tree_root_node(tree.get())) == text.size(), "tree-sitter's tree has a wrong size");
  }
  return times;
}

void add_rows(Rows& rows, const Corpus& elm, std::size_t megabytes, int places, double target) {
  const std::string text = large_elm_module(elm, megabytes * 1'000'000);
  const std::vector<Keystroke> session = typing_session(text, places);
  const std::vector<double> ours = holly_times(elm.language, text, session);
  const std::vector<double> theirs = peer_times(text, session);
  for (const auto& [name, fraction] : {std::pair("median", 0.5), std::pair("99th percentile", 0.99)}) {
    const double holly = percentile(ours, fraction) * 1e6;
    const double peer = percentile(theirs, fraction) * 1e6;
    rows.push_back({fmt::format("keystroke in {} MB of Elm, {} of {}", megabytes, name, session.size()),
                    fmt::format("{:.1f} µs", holly), fmt::format("tree-sitter {:.1f} µs", peer), peer / holly, target,
                    false, megabytes == 1 && fraction == 0.5 ? "Reparse a keystroke" : ""});
  }
}

}  // namespace

Rows measure_keystrokes(const Inputs& inputs) {
  Rows rows;
  add_rows(rows, inputs.elm, 1, 80, 5);
  add_rows(rows, inputs.elm, 10, 8, 1);
  return rows;
}

}  // namespace holly::bench
