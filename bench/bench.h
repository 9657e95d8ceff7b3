#pragma once

#include <holly/parser/parse.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <filesystem>
#include <string>
#include <vector>

namespace holly::bench {

/// The hand-written files of one language that Holly, and its peer if it has one, parse without an error.
struct Corpus {
  const Language& language;
  std::vector<std::string> files;

  [[nodiscard]] double bytes() const;
};

struct Inputs {
  Corpus elm;
  Corpus haskell;
  /// Gruel's test programs are a few lines each, so they are joined into one file of at least 1 MB.
  Corpus gruel;
  Corpus dwscript;
  Corpus lua;
  Corpus json;
};

/// Where each language's files are.
struct Folders {
  std::filesystem::path elm;
  std::filesystem::path haskell;
  std::filesystem::path gruel;
  std::filesystem::path dwscript;
  std::filesystem::path lua;
  std::filesystem::path json;
};

Inputs load_inputs(const Folders& folders);

/// One line of the report.
struct Row {
  std::string work;
  std::string holly;
  std::string peer{};
  /// The figure that is held to `target`, where there is one.
  double ratio = 0;
  double target = 0;
  bool lower_is_better = false;
  /// The label of its bar in the chart, if it has one.
  std::string bar{};
};
using Rows = std::vector<Row>;

Rows measure_throughput(const Inputs& inputs);
Rows measure_examples(const Inputs& inputs);
Rows measure_formatting(const Inputs& inputs);
Rows measure_memory(const Inputs& inputs);
Rows measure_keystrokes(const Inputs& inputs);
Rows measure_check(const Inputs& inputs);
Rows measure_commands(const Inputs& inputs);
Rows measure_latency(const Inputs& inputs);
Rows measure_scaling(const Inputs& inputs);
Rows measure_server(const Inputs& inputs);
Rows measure_names(const Inputs& inputs);
Rows measure_patterns(const Inputs& inputs);

void print_rows(const Rows& rows);
std::string draw_chart(const Rows& rows);

/// Ends the run where a result is wrong, since its time would mean nothing.
void require(bool holds, std::string_view what);
void write_file(const std::filesystem::path& path, std::string_view text);
double percentile(std::vector<double> samples, double fraction);

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The CPU time of this process, which other programs on the machine disturb less than they do the clock's.
template <class Work>
double cpu_seconds_for(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Takes two measurements by turns, and gives those of the round with the median ratio. A shared machine changes its
/// speed from second to second, so only neighbouring measurements can be compared.
template <class First, class Second>
std::pair<double, double> alternate(int rounds, const First& first, const Second& second) {
  std::vector<std::pair<double, double>> pairs(static_cast<std::size_t>(rounds));
  for (auto& pair : pairs) pair = {first(), second()};
  std::ranges::sort(pairs, {}, [](const std::pair<double, double>& pair) { return pair.first / pair.second; });
  return pairs[pairs.size() / 2];
}

}  // namespace holly::bench
