#include "pattern_inputs.h"

#include <fmt/format.h>
#include <holly/edit/precedence.h>

#include <algorithm>

#include "jobs.h"
#include "messages.h"
#include "source.h"

namespace holly::cli {
namespace {

/// A fault in the text of an argument.
struct WrongText {
  std::string_view name;
  std::string_view text;
  Diagnostic diagnostic;
};

Result<patterns::Rule, WrongText> compile_rule(const Options& options, const LanguageSupport& support) {
  const auto pattern = patterns::Pattern::compile(pattern_syntax_of(support), options.pattern, options.sort);
  if (!pattern) return WrongText{"<pattern>", options.pattern, pattern.error()};
  if (options.command != Command::Rewrite) return patterns::Rule{*pattern};
  const auto replacement = patterns::Replacement::compile(*pattern, options.replacement);
  if (!replacement) return WrongText{"<replacement>", options.replacement, replacement.error()};
  return patterns::Rule{*pattern, *replacement};
}

/// With no file to go by, all that the call allows.
std::vector<const LanguageSupport*> languages_of(const Options& options, std::span<const Input> inputs) {
  if (options.language != nullptr) return {options.language};
  std::vector<const LanguageSupport*> languages;
  for (const Input& input : inputs) {
    if (std::ranges::count(languages, input.support) > 0) continue;
    if (input.is_stdin || type_of(input.path) != FileType::Missing) languages.push_back(input.support);
  }
  if (languages.empty()) {
    for (const LanguageSupport& support : options.languages) languages.push_back(&support);
  }
  return languages;
}

const FixityRules* fixity_rules_of(const Input& input) {
  const PrecedenceRules* const precedence = input.support->language->precedence;
  return precedence != nullptr ? precedence->fixities : nullptr;
}

}  // namespace

std::vector<Input> find_inputs_or_here(const Options& options, Report& report) {
  if (!options.paths.empty()) return find_inputs(options, Need::Parser, report);
  constexpr std::string_view here = "./";
  Options with_path = options;
  with_path.paths = {std::string(here)};
  std::vector<Input> inputs = find_inputs(with_path, Need::Parser, report);
  for (Input& input : inputs) input.path.erase(0, input.path.starts_with(here) ? here.size() : 0);
  return inputs;
}

std::optional<patterns::RuleSet> rule_from_arguments(const Options& options, std::span<const Input> inputs,
                                                     Report& report) {
  std::vector<patterns::Rule> rules;
  std::optional<WrongText> furthest;
  const auto progress = [](const WrongText& fault) { return std::pair(fault.name, fault.diagnostic.range.start); };
  for (const LanguageSupport* const support : languages_of(options, inputs)) {
    Result<patterns::Rule, WrongText> rule = compile_rule(options, *support);
    if (rule) {
      rules.push_back(*std::move(rule));
    } else if (!furthest || progress(rule.error()) > progress(*furthest)) {
      furthest = rule.error();
    }
  }
  if (!rules.empty()) return patterns::RuleSet(std::move(rules));
  add_diagnostics(report, furthest->name, furthest->text, std::span(&furthest->diagnostic, 1));
  report.raise(Status::WrongCall);
  return std::nullopt;
}

/// A file that cannot be read is reported when its own turn comes. A pipe can be read only then.
std::optional<SharedFixities::Declarer> SharedFixities::read(const Options& options, const Input& input) {
  if (input.is_stdin || type_of(input.path) != FileType::Regular) return std::nullopt;
  Result<Source, Diagnostic> source = read_source(input);
  if (!source || source->text.find(pattern_syntax_of(*input.support).fixity_word) == std::string::npos)
    return std::nullopt;
  Parse parse = source->parse(options);
  FixityFacts facts = fixity_rules_of(input)->read(parse.root());
  return Declarer{std::move(source->text), std::move(parse), std::move(facts)};
}

SharedFixities::SharedFixities(const Options& options, std::span<const Input> inputs, Console& console) {
  std::vector<const Input*> files;
  for (const Input& input : inputs) {
    if (fixity_rules_of(input) != nullptr) files.push_back(&input);
  }
  if (files.size() < 2) return;
  std::vector<std::optional<Declarer>> declarers(files.size());
  run_jobs(files.size(), options.jobs, console, [&](std::size_t index) {
    declarers[index] = read(options, *files[index]);
    return Report();
  });
  for (std::size_t index = 0; index < files.size(); ++index) {
    if (!declarers[index]) continue;
    languages_[files[index]->support->language].add(declarers[index]->facts);
    declarers_.emplace(files[index], *std::move(declarers[index]));
  }
}

Parse SharedFixities::parse(const Source& source, const Options& options) const {
  const auto known = declarers_.find(source.input);
  return known != declarers_.end() && known->second.text == source.text ? known->second.parse : source.parse(options);
}

patterns::SearchOptions SharedFixities::options_for(const Source& source) const {
  const auto found = languages_.find(source.input->support->language);
  return {.fixities = found != languages_.end() ? &found->second : nullptr, .text = source.text};
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

}  // namespace holly::cli
