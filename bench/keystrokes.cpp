// From one keystroke to the new tree, with the old one dropped.

#include <fmt/format.h>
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

/// Types `phrase` a character at a time, and backspaces over it.
void type_and_erase(std::string_view text, std::uint32_t offset, std::string_view phrase,
                    std::vector<Keystroke>& keys) {
  TSPoint point = point_at(text, offset);
  std::vector<Keystroke> backspaces;
  for (const char typed : phrase) {
    const TSPoint next = typed == '\n' ? TSPoint{point.row + 1, 0} : TSPoint{point.row, point.column + 1};
    keys.push_back({{{offset, offset}, {typed}}, {offset, offset, offset + 1, point, point, next}});
    backspaces.push_back({{{offset, offset + 1}, {}}, {offset, offset + 1, offset, point, next, point}});
    point = next;
    ++offset;
  }
  keys.insert(keys.end(), backspaces.rbegin(), backspaces.rend());
}

/// Phrases at random offsets. On the way, brackets, strings and comments stand open.
std::vector<Keystroke> typing_anywhere(std::string_view text, std::size_t places) {
  constexpr std::array<std::string_view, 8> phrases{"Value",      " (f x)",     " ++ \"text\"",   " [ 1, 2 ]",
                                                    " -- a note", "\n    |> g", " { a | b = 1 }", " {- c -}"};
  std::mt19937 random(1);
  std::vector<Keystroke> keys;
  for (std::size_t place = 0; place < places; ++place) {
    auto offset = static_cast<std::uint32_t>(random() % text.size());
    while ((static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U) --offset;
    type_and_erase(text, offset, phrases[place % phrases.size()], keys);
  }
  return keys;
}

/// A letter at the end of random names, which never breaks the file: the easiest case for both sides.
std::vector<Keystroke> typing_in_names(const Language& language, std::string_view text, std::size_t places) {
  const Parse parsed = parse(language, text);
  std::mt19937 random(1);
  std::vector<Keystroke> keys;
  while (keys.size() < 2 * places) {
    const SyntaxToken token = *parsed.root().token_at(static_cast<std::uint32_t>(random() % text.size()));
    if (token.info().category == Category::Identifier) type_and_erase(text, token.range().end, "x", keys);
  }
  return keys;
}

/// A module that is one long list, as generated tables are. Reparsing whole declarations would not do here.
std::string one_elm_table(std::size_t size) {
  std::string text = "module Table exposing (table)\n\n\ntable =\n    [ first\n";
  for (int i = 0; text.size() < size; ++i) {
    text += fmt::format("    , {{ code = {0}, name = \"entry {0}\", parts = List.map scale [ left, right ] }}\n", i);
  }
  return text + "    ]\n";
}

std::vector<double> holly_times(const Language& language, const std::string& text, const std::vector<Keystroke>& keys) {
  Parse current = parse(language, text);
  require(current.ok(), "the large module does not parse");
  std::vector<double> times;
  times.reserve(keys.size());
  for (const Keystroke& key : keys) times.push_back(seconds_for([&] { current = reparse(current, key.edit)->parse; }));
  require(current.ok() && exactly_equal(current.tree(), parse(language, text).tree()), "a reparse went wrong");
  return times;
}

std::vector<double> peer_times(std::string text, const std::vector<Keystroke>& keys) {
  Peer peer(tree_sitter_elm());
  PeerTree tree = peer.parse(text);
  std::vector<double> times;
  for (const Keystroke& key : keys) {
    text.replace(key.edit.range.start, key.edit.range.size(), key.edit.text);
    times.push_back(seconds_for([&] {
      ts_tree_edit(tree.get(), &key.peer_edit);
      tree = peer.parse(text, tree.get());
    }));
    require(ts_node_end_byte(ts_tree_root_node(tree.get())) == text.size(), "tree-sitter's tree has a wrong size");
  }
  return times;
}

void add_rows(Rows& rows, const Language& language, const std::string& text, const std::vector<Keystroke>& keys,
              std::string_view title, double target) {
  const std::vector<double> ours = holly_times(language, text, keys);
  const std::vector<double> theirs = peer_times(text, keys);
  for (const auto& [name, fraction] : {std::pair("median", 0.5), std::pair("99th percentile", 0.99)}) {
    const double holly = percentile(ours, fraction) * 1e6;
    const double peer = percentile(theirs, fraction) * 1e6;
    rows.push_back({fmt::format("keystroke {}, {} of {}", title, name, keys.size()), fmt::format("{:.1f} µs", holly),
                    fmt::format("tree-sitter {:.1f} µs", peer), peer / holly, target});
  }
}

}  // namespace

Rows measure_keystrokes(const Inputs& inputs) {
  const Language& elm = inputs.elm.language;
  const std::string small = large_elm_module(inputs.elm, 1'000'000);
  const std::string large = large_elm_module(inputs.elm, 10'000'000);
  Rows rows;
  add_rows(rows, elm, small, typing_anywhere(small, 80), "anywhere in 1 MB of Elm", 5);
  rows.back().bar = "Keystroke, 99th percentile";
  add_rows(rows, elm, large, typing_anywhere(large, 8), "anywhere in 10 MB of Elm", 1);
  add_rows(rows, elm, small, typing_in_names(elm, small, 200), "in a name in 1 MB of Elm", 0);
  const std::string table = one_elm_table(1'000'000);
  add_rows(rows, elm, table, typing_anywhere(table, 16), "anywhere in one list of 1 MB", 5);
  // tree-sitter pays for the width of each list around the edit, so a real file, which has no wide one, suits it best.
  const std::string& real = *std::ranges::max_element(inputs.elm.files, {}, &std::string::size);
  add_rows(rows, elm, real, typing_anywhere(real, 80), "anywhere in the largest Elm file", 0);
  return rows;
}

}  // namespace holly::bench
