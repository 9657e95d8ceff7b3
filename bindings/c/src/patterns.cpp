// Search and rewrite.

#include <holly/patterns/rewrite.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "errors.h"
#include "handles.h"

using namespace holly;
using namespace holly::c;

struct HollyMatches {
  /// It owns the holes' names.
  patterns::Pattern pattern;
  /// Those of all matches, in their order. `matches` point into it.
  std::vector<HollyHole> holes{};
  std::vector<HollyMatch> matches{};
};

struct HollyRewrite {
  patterns::Rewritten result;
  /// They point into `result`.
  std::vector<HollyDiagnostic> warnings{};
};

namespace {

/// "name:line:column: message (hint)", for a fault in the argument `name`, whose text is `text`.
Error wrong_argument(const std::string& name, std::string_view text, const Diagnostic& fault) {
  const std::string hint = fault.hint.empty() ? "" : " (" + fault.hint + ")";
  return {name + ':' + describe(fault, text) + hint};
}

Result<patterns::Pattern> compile_pattern(const HollyTree& tree, std::string_view text, const HollyOptions* options) {
  std::optional<patterns::Sort> sort;
  if (options != nullptr && options->sort) {
    sort = patterns::sort_named(*options->sort);
    if (!sort) {
      return Error{"a pattern is read as an expression, statement, declaration, type or pattern, not as \"" +
                   *options->sort + '"'};
    }
  }
  auto pattern = patterns::Pattern::compile(pattern_syntax_of(from_c(tree.language)), text, sort);
  if (!pattern) return wrong_argument("pattern", text, pattern.error());
  return *std::move(pattern);
}

HollyMatches* new_matches(const patterns::Pattern& pattern, std::span<const patterns::Match> found) {
  auto* list = new HollyMatches{pattern};
  const std::span<const std::string> names = list->pattern.holes();
  for (const patterns::Match& match : found) {
    for (std::size_t i = 0; i < names.size(); ++i)
      list->holes.push_back({names[i].c_str(), to_c(match.holes[i].range)});
  }
  for (std::size_t i = 0; i < found.size(); ++i) {
    list->matches.push_back({to_c(found[i].range), list->holes.data() + i * names.size(), names.size()});
  }
  return list;
}

}  // namespace

HollyMatches* holly_search(const HollyTree* tree, const char* pattern, size_t size, const HollyOptions* options,
                           HollyString** error) {
  const Result<patterns::Pattern> compiled = compile_pattern(*tree, {pattern, size}, options);
  if (!compiled) return fail(error, compiled.error().message);
  const patterns::RuleSet rules({patterns::Rule{.pattern = *compiled}});
  return succeed(error, new_matches(*compiled, patterns::search(rules, tree->parse)));
}

const HollyMatch* holly_matches_at(const HollyMatches* matches, size_t index) {
  return index < matches->matches.size() ? &matches->matches[index] : nullptr;
}

void holly_matches_free(HollyMatches* matches) { delete matches; }

HollyRewrite* holly_rewrite(const HollyTree* tree, const char* pattern, size_t pattern_size, const char* replacement,
                            size_t replacement_size, const HollyOptions* options, HollyString** error) {
  const Result<patterns::Pattern> from = compile_pattern(*tree, {pattern, pattern_size}, options);
  if (!from) return fail(error, from.error().message);
  const std::string_view replacement_text(replacement, replacement_size);
  const auto to = patterns::Replacement::compile(*from, replacement_text);
  if (!to) return fail(error, wrong_argument("replacement", replacement_text, to.error()).message);
  if (!tree->parse.ok()) return fail(error, describe(tree->parse.diagnostics().front(), tree->tree.text()));

  const patterns::RuleSet rules({patterns::Rule{.pattern = *from, .replacement = *to}});
  auto* rewrite = new HollyRewrite{*patterns::rewrite(rules, tree->parse)};
  for (const Diagnostic& warning : rewrite->result.warnings) rewrite->warnings.push_back(to_c(warning));
  return succeed(error, rewrite);
}

HollyString* holly_rewrite_text(const HollyRewrite* rewrite) {
  return new HollyString{rewrite->result.parse.tree().text()};
}

size_t holly_rewrite_count(const HollyRewrite* rewrite) { return rewrite->result.count; }

const HollyDiagnostic* holly_rewrite_warning(const HollyRewrite* rewrite, size_t index) {
  return index < rewrite->warnings.size() ? &rewrite->warnings[index] : nullptr;
}

void holly_rewrite_free(HollyRewrite* rewrite) { delete rewrite; }
