// A state becomes a run of `if`s. One that a single step leads to is nested in that step; any other gets a label.

#include "scan_writer.h"

#include <fmt/format.h>

#include <algorithm>

#include "../cpp_text.h"

namespace holly::grammar {
namespace {

class ScanWriter {
 public:
  ScanWriter(const ScanGraph& graph, std::span<const Outcome> outcomes, ByteText& bytes)
      : states_(graph.states), outcomes_(outcomes), bytes_(bytes), entries_(states_.size()) {
    for (std::size_t i = 0; i < states_.size(); ++i) {
      for (const Step& step : exits_of(i)) ++entries_[step.target];
    }
    find_states_past_a_match();
  }

  std::string write(const Bytes& first, std::string_view no_start) {
    std::string code = start(first, no_start);
    for (std::size_t i = 0; i < labelled_.size(); ++i) {
      const std::size_t index = labelled_[i];
      code += fmt::format("state_{}:\n", i + 1);
      code += indented(state(index, 0));
    }
    return code.find("longest") == std::string::npos ? code : "  Match longest;\n" + code;
  }

 private:
  using Step = ScanGraph::Step;
  static constexpr int max_depth = 4;

  /// Fixed text that leads to a state, through others that offer no choice.
  struct Run {
    std::string text;
    std::size_t target;
  };

  /// The steps to other states, with the fewest bytes first.
  [[nodiscard]] std::vector<Step> exits_of(std::size_t index) const {
    std::vector<Step> exits = states_[index].steps;
    std::erase_if(exits, [index](const Step& step) { return step.target == index; });
    std::ranges::stable_sort(exits, {}, [](const Step& step) { return step.bytes.count(); });
    return exits;
  }

  void find_states_past_a_match() {
    is_past_match_.resize(states_.size());
    std::vector<std::size_t> pending;
    for (std::size_t i = 0; i < states_.size(); ++i) {
      if (states_[i].match) pending.push_back(i);
    }
    while (!pending.empty()) {
      const std::size_t index = pending.back();
      pending.pop_back();
      for (const Step& step : states_[index].steps) {
        if (!is_past_match_[step.target]) pending.push_back(step.target);
        is_past_match_[step.target] = true;
      }
    }
  }

  /// A run has no whitespace, since a lexer that looks past some must say so.
  [[nodiscard]] Run run_from(const Step& first) const {
    constexpr std::size_t longest_run = 16;
    Run run{{}, first.target};
    for (const Step* step = &first; step->bytes.count() == 1 && run.text.size() < longest_run;) {
      if ((step->bytes & bytes_of(" \t\r\n")).any()) break;
      run = {run.text + listed(step->bytes), step->target};
      const ScanGraph::State& next = states_[step->target];
      if (next.match || next.steps.size() != 1 || entries_[step->target] != 1) break;
      step = &next.steps.front();
    }
    return run;
  }

  std::string start(const Bytes& first, std::string_view no_start) {
    std::string code;
    Bytes untested = first;
    for (const Step& step : exits_of(0)) {
      if ((untested & ~step.bytes).none() && run_from(step).text.size() <= 1) {
        return indented(code + "in.advance();\n" + enter(step.target, 0));
      }
      code += branch(0, step, 0);
      if (run_from(step).text.size() <= 1) untested &= ~step.bytes;
    }
    return indented(code + fmt::format("return {};\n", no_start));
  }

  std::string state(std::size_t index, int depth) {
    const ScanGraph::State& here = states_[index];
    std::string code;
    if (const auto loop = std::ranges::find(here.steps, index, &Step::target); loop != here.steps.end()) {
      code = loop->bytes == word_bytes() ? "in.skip_word();\n" : fmt::format("in.skip({});\n", bytes_.set(loop->bytes));
    }
    for (const Step& step : exits_of(index)) code += branch(index, step, depth);
    if (here.match) return code + fmt::format("return {};\n", outcomes_[*here.match].result);
    const std::string& failure = outcomes_[here.candidate].failure;
    if (!is_past_match_[index]) return code + fmt::format("return {};\n", failure);
    return code + fmt::format("return longest ? longest.take(in) : {};\n", failure);
  }

  std::string branch(std::size_t from, const Step& step, int depth) {
    const Run run = run_from(step);
    const std::string test =
        run.text.size() > 1 ? fmt::format("in.eat({})", string_literal(run.text)) : bytes_.eat(step.bytes);
    std::string body;
    if (states_[from].match && !states_[run.target].match) {
      body = fmt::format("longest = {{in.text().size() - {}, {}}};\n", std::max<std::size_t>(run.text.size(), 1),
                         outcomes_[*states_[from].match].function);
    }
    body += enter(run.target, depth + 1);
    if (std::ranges::count(body, '\n') == 1) return fmt::format("if ({}) {}", test, body);
    return fmt::format("if ({}) {{\n{}}}\n", test, indented(body));
  }

  std::string enter(std::size_t index, int depth) {
    if (exits_of(index).empty() || (entries_[index] == 1 && depth <= max_depth)) return state(index, depth);
    const auto label = static_cast<std::size_t>(std::ranges::find(labelled_, index) - labelled_.begin());
    if (label == labelled_.size()) labelled_.push_back(index);
    return fmt::format("goto state_{};\n", label + 1);
  }

  const std::vector<ScanGraph::State>& states_;
  std::span<const Outcome> outcomes_;
  ByteText& bytes_;
  /// How many other states lead to each.
  std::vector<int> entries_;
  std::vector<bool> is_past_match_;
  std::vector<std::size_t> labelled_;
};

}  // namespace

std::string scan_code(const ScanGraph& graph, std::span<const Outcome> outcomes, const Bytes& first,
                      std::string_view no_start, ByteText& bytes) {
  return ScanWriter(graph, outcomes, bytes).write(first, no_start);
}

}  // namespace holly::grammar
