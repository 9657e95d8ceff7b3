#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>
#include <sstream>

#include "bench.h"

namespace holly::bench {
namespace {

constexpr std::string_view usage =
    "usage: ./dev bench [--corpus FOLDER] [--elm|--haskell|--gruel|--dwscript|--lua|--json FOLDER]...\n"
    "                   [--chart FILE] [--only PART,PART...]\n"
    "       ./dev bench --only playground\n"
    "parts: throughput, examples, formatting, memory, keystrokes, check, commands, latency,\n"
    "       scaling, names, server, patterns";

struct Part {
  std::string_view name;
  Rows (*measure)(const Inputs&);
};

constexpr std::array parts{Part{"throughput", measure_throughput}, Part{"examples", measure_examples},
                           Part{"formatting", measure_formatting}, Part{"memory", measure_memory},
                           Part{"keystrokes", measure_keystrokes}, Part{"check", measure_check},
                           Part{"commands", measure_commands},     Part{"latency", measure_latency},
                           Part{"scaling", measure_scaling},       Part{"names", measure_names},
                           Part{"server", measure_server},         Part{"patterns", measure_patterns}};

/// The parts that `names` lists between commas; all of them if it is empty.
std::vector<Part> parts_named(const std::string& names) {
  if (names.empty()) return {parts.begin(), parts.end()};
  std::vector<Part> chosen;
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, ',');) {
    const auto* const part = std::ranges::find(parts, name, &Part::name);
    require(part != parts.end(), usage);
    chosen.push_back(*part);
  }
  return chosen;
}

void run(std::span<char*> arguments) {
  std::map<std::string, std::string> options{{"--corpus", HOLLY_SOURCE_DIR "/../shared/corpus"},
                                             {"--elm", HOLLY_SOURCE_DIR "/bench/node_modules/elm"},
                                             {"--haskell", ""},
                                             {"--gruel", ""},
                                             {"--dwscript", ""},
                                             {"--lua", "/usr/share/lua/5.1"},
                                             {"--json", HOLLY_SOURCE_DIR "/bench/node_modules"},
                                             {"--chart", HOLLY_BINARY_DIR "/bench/chart.svg"},
                                             {"--only", ""}};
  for (std::size_t i = 1; i < arguments.size(); i += 2) {
    require(options.contains(arguments[i]) && i + 1 < arguments.size(), usage);
    options[arguments[i]] = arguments[i + 1];
  }
  const std::vector<Part> chosen = parts_named(options["--only"]);

  const auto folder = [&options](const char* name) { return options[options[name].empty() ? "--corpus" : name]; };
  const Inputs inputs = load_inputs({folder("--elm"), folder("--haskell"), folder("--gruel"), folder("--dwscript"),
                                     folder("--lua"), folder("--json")});
  fmt::print("\n| Work | Holly | Beside | Figure | Must reach |\n|---|---|---|---|---|\n");
  Rows all;
  for (const Part& part : chosen) {
    const Rows rows = part.measure(inputs);
    print_rows(rows);
    all.insert(all.end(), rows.begin(), rows.end());
  }
  write_file(options["--chart"], draw_chart(all));
  fmt::print("\nThe chart is in {}\n", options["--chart"]);
}

}  // namespace

void require(bool holds, std::string_view what) {
  if (holds) return;
  fmt::print(stderr, "bench: {}\n", what);
  std::exit(1);
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  std::ofstream file(path, std::ios::binary);
  require(static_cast<bool>(file << text << std::flush), "cannot write " + path.string());
}

double percentile(std::vector<double> samples, double fraction) {
  std::ranges::sort(samples);
  return samples[static_cast<std::size_t>(fraction * static_cast<double>(samples.size()))];
}

}  // namespace holly::bench

// NOLINTNEXTLINE(bugprone-exception-escape): a file system error should end the run with its message.
int main(int argc, char** argv) {
  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::array<char*, 2> flags{argv[0], interleave.data()};
  int flag_count = flags.size();
  benchmark::Initialize(&flag_count, flags.data());
  holly::bench::run({argv, static_cast<std::size_t>(argc)});
}
