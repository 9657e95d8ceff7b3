// The holly command, from start to exit.

#include <fmt/format.h>

#include <algorithm>

#include "bench.h"
#include "peer.h"
#include "process.h"

namespace holly::bench {
namespace {

// Under --check and --validate, status 1 says that some file is not formatted.
Row against_elm_format(const Corpus& elm, const std::string& command, const std::string& flag,
                       const char* chart_label) {
  const std::string folder = write_tree(elm, command);
  const std::string peer = HOLLY_SOURCE_DIR "/bench/node_modules/elm-format/elm-format";
  const auto [ours, theirs] = alternate(
      9, [&] { return run_program({holly_program, command, flag, folder}, 1).cpu_seconds; },
      [&] { return run_program({peer, "--elm-version=0.19", "--validate", folder}, 1).cpu_seconds; });
  return {fmt::format("{} {} on the Elm files, CPU time", command, flag),
          fmt::format("{:.1f} ms", ours * 1e3),
          fmt::format("elm-format {:.0f} ms", theirs * 1e3),
          theirs / ours,
          50,
          false,
          chart_label};
}

/// What the rewrites cost where there is nothing to rewrite.
Row tidy_against_whitespace_only(const Corpus& elm) {
  const std::string folder = write_tree(elm, "tidy");
  // As with elm-format, the first run can leave something for a second.
  for (int run = 0; run < 2; ++run) run_program({holly_program, "elm-format", "--yes", folder});
  const auto [full, plain] = alternate(
      21, [&] { return run_program({holly_program, "elm-format", "--validate", folder}).cpu_seconds; },
      [&] { return run_program({holly_program, "fmt", "--check", folder}, 1).cpu_seconds; });
  return {"elm-format --validate once they are formatted, CPU time",
          fmt::format("{:.1f} ms", full * 1e3),
          fmt::format("fmt --check {:.1f} ms", plain * 1e3),
          full / plain,
          0,
          true};
}

/// The whole process, reading its files too, beside a peer that only parses text which is in memory already.
Row check_against_bare_parse(const Corpus& corpus, const TSLanguage* grammar, const std::string& title) {
  const std::string folder = write_tree(corpus, "check");
  Peer peer(grammar);
  const auto parse_all = [&] {
    for (const std::string& text : corpus.files) require(peer.parse(text) != nullptr, "tree-sitter gave no tree");
  };
  const auto [ours, theirs] = alternate(
      9, [&] { return run_program({holly_program, "check", folder}).cpu_seconds; },
      [&] { return cpu_seconds_for(parse_all); });
  return {fmt::format("check on the {} files, CPU time", title),
          fmt::format("{:.1f} ms", ours * 1e3),
          fmt::format("tree-sitter's parse {:.0f} ms", theirs * 1e3),
          theirs / ours,
          16,
          false,
          fmt::format("holly check on {}, whole process", title)};
}

Row start_up(const Corpus& elm) {
  const auto distance_from_10_kb = [](const std::string& text) {
    return std::abs(static_cast<long>(text.size()) - 10'000);
  };
  const std::string& text = *std::ranges::min_element(elm.files, {}, distance_from_10_kb);
  const std::string path = scratch_folder("start") / "Small.elm";
  write_file(path, text);
  const auto [ours, empty] = alternate(
      501, [&] { return run_program({holly_program, "fmt", "--lang", "elm", "-"}, 0, path).wall_seconds; },
      [&] { return run_program({HOLLY_BINARY_DIR "/bench/holly-bench-empty"}, 0, path).wall_seconds; });
  return {fmt::format("{} bytes of Elm through fmt -", text.size()),
          fmt::format("{:.0f} µs", ours * 1e6),
          fmt::format("an empty C program {:.0f} µs", empty * 1e6),
          ours / empty,
          3,
          true};
}

Row two_threads(const Corpus& elm) {
  const std::string folder = write_tree(elm, "threads", 1 + static_cast<int>(20e6 / elm.bytes()));
  const auto with = [&](const char* jobs) {
    return [&folder, jobs] {
      return run_program({holly_program, "fmt", "--check", "--jobs", jobs, folder}, 1).wall_seconds;
    };
  };
  const auto [two, one] = alternate(21, with("2"), with("1"));
  return {"fmt --check on 20 MB of files, two threads", fmt::format("{:.0f} ms", two * 1e3),
          fmt::format("one thread {:.0f} ms", one * 1e3), one / two, 1.7};
}

}  // namespace

Rows measure_check(const Inputs& inputs) {
  return {check_against_bare_parse(inputs.elm, tree_sitter_elm(), "Elm"),
          check_against_bare_parse(inputs.haskell, tree_sitter_haskell(), "Haskell")};
}

Rows measure_commands(const Inputs& inputs) {
  return {against_elm_format(inputs.elm, "fmt", "--check", "holly fmt --check (elm-format)"),
          against_elm_format(inputs.elm, "elm-format", "--validate", ""), tidy_against_whitespace_only(inputs.elm)};
}

Rows measure_latency(const Inputs& inputs) { return {start_up(inputs.elm), two_threads(inputs.elm)}; }

}  // namespace holly::bench
