#include <fmt/format.h>

#include "commands.h"
#include "jobs.h"
#include "messages.h"
#include "rewriting.h"

namespace holly::cli {
namespace {

/// What a rewrite would do to each file.
class Rewrites {
 public:
  Rewrites(const Options& options, std::span<const Input> inputs, const Rewriting& rewriting, Destination destination)
      : options_(options),
        inputs_(inputs),
        rewriting_(rewriting),
        destination_(destination),
        plans_(inputs.size()),
        counts_(inputs.size()) {}

  Report plan(std::size_t index, const SharedFixities& fixities) {
    Report report;
    const Input& input = inputs_[index];
    const std::optional<Source> source = read_source(input, report);
    if (!source) return report;
    counts_[index] = 0;
    const Parse parse = fixities.parse(*source, options_);
    const patterns::RuleSet& rules = rewriting_.rules_for(input);
    if (!parse.ok()) {
      add_diagnostics(report, input.path, source->text, parse.diagnostics());
    } else if (!rules.may_match(*input.support->language, source->text)) {
      plans_[index] = plan_for(*source, {}, destination_);
    } else {
      const patterns::SearchOptions search = fixities.options_for(*source);
      const patterns::Rewritten rewritten = *rewrite(rules, parse, search);
      rewriting_.describe(report, *source, rewritten, search);
      plans_[index] = plan_for(*source, rewritten.edits, destination_);
      counts_[index] = rewritten.count;
    }
    return report;
  }

  void carry_out(Console& console) {
    std::size_t matches = 0;
    for (const std::optional<std::size_t>& count : counts_) matches += count.value_or(0);
    const auto files = static_cast<std::size_t>(std::ranges::count_if(plans_, &Plan::has_edits));
    const bool has_all = std::ranges::all_of(counts_, [](const auto& count) { return count.has_value(); });
    if ((!has_all && destination_ == Destination::Files) || !carry_out_plans(plans_, console)) {
      return console.print({.err = options_.program + ": note: no file was changed\n"});
    }
    console.print(
        {.err = fmt::format("{}: {} {} in {}\n", options_.program, options_.check ? "would rewrite" : "rewrote",
                            counted(matches, "match", "matches"), counted(files, "file", "files"))});
  }

 private:
  const Options& options_;
  std::span<const Input> inputs_;
  const Rewriting& rewriting_;
  Destination destination_;
  std::vector<Plan> plans_;
  /// How many matches change. Nothing for a file that has not been read.
  std::vector<std::optional<std::size_t>> counts_;
};

}  // namespace

void rewrite_files(const Options& options, std::span<const Input> inputs, const Rewriting& rewriting,
                   Console& console) {
  Report report;
  const std::optional<Destination> destination = choose_destination(options, inputs, report);
  console.print(report);
  if (console.status() != Status::Success) return;
  const SharedFixities fixities(options, inputs, console);
  Rewrites rewrites(options, inputs, rewriting, *destination);
  run_jobs(inputs.size(), options.jobs, console, [&](std::size_t index) { return rewrites.plan(index, fixities); });
  rewrites.carry_out(console);
}

void run_rewrite(const Options& options, Console& console) {
  Report report;
  const std::vector<Input> inputs = find_inputs_or_here(options, report);
  const std::optional<patterns::RuleSet> rule = rule_from_arguments(options, inputs, report);
  console.print(report);
  if (!rule) return;
  const auto add_warnings = [](Report& to, const Source& source, const patterns::Rewritten& rewritten, const auto&) {
    add_diagnostics(to, source.path(), source.text, rewritten.warnings);
  };
  rewrite_files(options, inputs, {[&rule](const Input&) -> const patterns::RuleSet& { return *rule; }, add_warnings},
                console);
}

}  // namespace holly::cli
