// The generated files: what syntax.h declares for the parser, and parser.cpp.

#include <fmt/ranges.h>

#include <algorithm>

#include "../cpp_text.h"
#include "../names.h"
#include "code.h"
#include "parser.h"
#include "starts.h"
#include "writers.h"

namespace holly::grammar::parsing {
namespace {

/// The context's low byte is left to C++ functions. Above it are the flags, and then the root's stage.
constexpr unsigned first_flag = 0x100;

constexpr std::string_view preamble = R"(using holly::Associativity;
using holly::KindSet;
using holly::ListRules;
using holly::Marker;

// The parser's context holds the flags in bits 8 to 11, and above them how far the root's rule has come.
[[maybe_unused]] constexpr std::uint16_t all_but_flags = 0xF0FF;
[[maybe_unused]] static unsigned stage(const Parser& p) { return p.context() >> 12U; }
[[maybe_unused]] static bool reach_stage(Parser& p, unsigned next) {
  p.set_context(static_cast<std::uint16_t>((p.context() & 0xFFFU) | next << 12U));
  return true;
}

)";

/// The lexer knows best which tokens must not touch, as `1` and `..` or `[` and `[[s]]` must not in Lua.
constexpr std::string_view runs_together =
    R"(static bool runs_together(std::string_view before, holly::SyntaxToken token) {
  const std::string word(before.substr(before.find_last_of(" \t\r\n") + 1));
  const auto stays_apart = [&](const char* gap) {
    const holly::Parse both = holly::parse(token.language(), word + gap + std::string(token.text()));
    const auto last = both.root().last_token();
    return last && last->text() == token.text();
  };
  return !stays_apart("") && stays_apart(" ");
}

)";

constexpr std::string_view file_form = R"({banner}#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>
#include <holly/parser/lists.h>
#include <holly/parser/operators.h>
#include <holly/{name}/syntax.h>

#include <utility>

namespace {space}::syntax {{

{preamble}{declarations}
namespace {{

{definitions}}}

{rules}{runs_together}static {maker}
}}

namespace {space} {{

const holly::Language& language() {{
  static const holly::Language instance = syntax::make_language();
  return instance;
}}

}}
)";

/// The routines that a C++ rule may call: those that its term names, and the unions.
std::set<RoutineId> exported_routines(const Plan& plan) {
  std::set<RoutineId> exported;
  bool has_hooks = false;
  for_each_reachable_step(plan, [&](const Step& hook) {
    if (!hook.is(Step::Form::Hook)) return;
    has_hooks = true;
    for_each_step(hook, [&](const Step& step) {
      if (step.is(Step::Form::Call)) exported.insert(step.routine);
    });
  });
  for (RoutineId id = 0; has_hooks && id < plan.routines.size(); ++id) {
    if (plan.routines[id].is_reachable && is_union_name(plan.routines[id].name)) exported.insert(id);
  }
  return exported;
}

std::vector<RoutineId> in_file_order(const Plan& plan) {
  std::vector<RoutineId> order;
  for (RoutineId id = 0; id < plan.routines.size(); ++id) {
    if (plan.routines[id].is_reachable) order.push_back(id);
  }
  std::ranges::stable_sort(order, {}, [&plan](RoutineId id) { return plan.routines[id].origin.line; });
  return order;
}

std::string signature(const Writer& out, RoutineId id) {
  const bool is_suffix = out.plan.routines[id].role == Routine::Role::Suffix;
  return fmt::format("bool {}(Parser& p{})", out.conditions.function_of(id), is_suffix ? ", const Marker& m" : "");
}

std::string quoted_source(std::string_view source) {
  std::string text;
  for (std::size_t start = 0; start < source.size();) {
    const std::size_t end = std::min(source.find('\n', start), source.size());
    text += doc_comment(source.substr(start, end - start));
    start = end + 1;
  }
  return text;
}

/// The unions of nodes, those with operators first. A kind is left to the first that has it.
std::string fragment_rows(Writer& out) {
  std::vector<RoutineId> unions;
  for (RoutineId id = 0; id < out.plan.routines.size(); ++id) {
    const Routine& routine = out.plan.routines[id];
    const bool is_of_nodes = !is_empty(routine.kinds) && includes(out.plan.kinds_in(Category::Node), routine.kinds);
    if (routine.is_reachable && is_union_name(routine.name) && is_of_nodes) unions.push_back(id);
  }
  std::ranges::stable_sort(unions, std::greater{}, [&](RoutineId id) {
    return std::pair(out.plan.routines[id].has_operators(), members(out.plan.routines[id].kinds).size());
  });
  std::string rows;
  KindSet covered;
  for (const RoutineId id : unions) {
    const KindSet own = out.plan.routines[id].kinds - out.plan.routines[id].never - covered;
    if (!is_empty(own))
      rows += fmt::format("{{{}, {}}},\n", out.conditions.set(own, {id}), out.conditions.function_of(id));
    covered = covered | own;
  }
  return rows;
}

std::string grammar_settings(Writer& out) {
  std::string text = "grammar.lex = lex;\ngrammar.item = " + item_function(out) + ";\n";
  if (const std::string rows = fragment_rows(out); !rows.empty()) {
    text += fmt::format("grammar.fragments = {};\n",
                        out.definitions.constant("holly::FragmentRule", "fragments", "[]{\n" + indented(rows) + '}'));
  }
  text +=
      fmt::format("grammar.opening_brackets = {};\ngrammar.closing_brackets = {};\n",
                  out.conditions.listed(out.plan.spelt_with("([{")), out.conditions.listed(out.plan.spelt_with(")]}")));
  return text + recovery_settings(out);
}

std::string list_settings(const Writer& out) {
  KindSet separators;
  for_each_reachable_step(out.plan, [&](const Step& step) {
    if (step.is(Step::Form::List)) separators = separators | step.parts[1].kinds;
  });
  separators = separators & out.plan.spelt_with(",;|");
  std::string text = fmt::format("language.separators = {};\n", out.conditions.listed(separators));
  if (out.plan.notation.indented.empty()) return text;
  // No tree holds an `Eof`, and with it the set is never empty, which would say that columns do not matter.
  return text + fmt::format("language.layout.openers = {};\n",
                            out.conditions.listed(out.plan.block_openers | KindSet{CommonKind::Eof}));
}

std::string spacing_settings(const Writer& out) {
  const Plan& plan = out.plan;
  std::set<char> symbols;
  for (const KindDefinition& token : plan.kinds) {
    const bool can_join =
        token.category == Category::Operator || (token.category == Category::Punctuation && token.text.size() > 1);
    if (can_join) std::ranges::remove_copy_if(token.text, std::inserter(symbols, symbols.end()), is_name_character);
  }
  KindSet blocks;
  for (const auto& [loop, list] : plan.lists) {
    const Routine& rule = plan.routines[loop->origin.rule];
    if (loop->is(Step::Form::Repeat) && loop->origin.rule != root && !is_union_name(rule.name))
      blocks = blocks | rule.kinds;
  }
  KindSet tight;
  for (const Routine& routine : plan.routines) {
    if (routine.recursion) tight = tight | routine.recursion->suffixes;
  }
  return fmt::format(
      "static constexpr holly::SpacingRules spacing{{\n  .symbol_bytes = {},\n  .runs_together = runs_together,\n"
      "  .blocks = {},\n  .tight = {},\n}};\n"
      "language.spacing = &spacing;\n",
      string_literal(std::string(symbols.begin(), symbols.end())), out.conditions.listed(blocks),
      out.conditions.listed(tight));
}

std::string language_maker(Writer& out, const Target& target, std::string_view settings) {
  std::vector<std::string> extensions;
  std::ranges::transform(out.plan.notation.extensions, std::back_inserter(extensions), string_literal);
  std::string body = fmt::format(
      "static constexpr std::string_view extensions[]{{{}}};\nstatic holly::Grammar grammar{{}};\n"
      "holly::Language language{{.name = {}, .extensions = extensions, .kinds = kind_table, .grammar = &grammar}};\n",
      fmt::join(extensions, ", "), string_literal(target.name));
  body += grammar_settings(out);
  body += list_settings(out);
  body += precedence_settings(out);
  body += spacing_settings(out);
  body += settings;
  if (!out.plan.notation.set_up.empty()) body += out.plan.notation.set_up + "(language, grammar);\n";
  return block("holly::Language make_language()", body + "return language;\n");
}

}  // namespace
}  // namespace holly::grammar::parsing

namespace holly::grammar {

std::string parser_declarations(const parsing::Plan& plan) {
  using namespace parsing;
  std::string text = "\nusing ::holly::Parser;\n\n";
  std::string flags;
  for (std::size_t i = 0; i < plan.notation.flags.size(); ++i) {
    flags += fmt::format("  static constexpr std::uint16_t {} = {:#x};\n", usable_in_cpp(plan.notation.flags[i].text),
                         first_flag << i);
  }
  if (!flags.empty()) text += "/// The bits of `Parser::context`.\nstruct Flag {\n" + flags + "};\n\n";

  std::set<std::string> hooks;
  if (!plan.notation.set_up.empty())
    hooks.insert(
        fmt::format("void {}(::holly::Language& language, ::holly::Grammar& grammar);\n", plan.notation.set_up));
  for_each_reachable_step(plan, [&](const Step& step) {
    const bool is_predicate = step.is(Step::Form::Guard) && plan.is_predicate(step.name);
    if (is_predicate || step.is(Step::Form::Hook)) hooks.insert(fmt::format("bool {}(Parser& p);\n", step.name));
    if (step.is(Step::Form::Action)) hooks.insert(fmt::format("void {}(Parser& p);\n", step.name));
  });
  if (!hooks.empty()) text += fmt::format("// Define these.\n{}\n", fmt::join(hooks, ""));
  const Writer out(plan);
  for (const RoutineId id : exported_routines(plan))
    text += quoted_source(plan.routines[id].source) + signature(out, id) + ";\n";
  return text;
}

std::string parser_definitions(const Grammar& grammar, const Target& target, std::string_view settings) {
  using namespace parsing;
  const Plan& plan = *grammar.parser;
  Writer out(plan);
  const std::set<RoutineId> exported = exported_routines(plan);
  bool is_root_called = false;
  for_each_reachable_step(plan, [&](const Step& step) { is_root_called = is_root_called || step.calls(root); });

  std::string declarations;
  std::string rules;
  for (const RoutineId id : in_file_order(plan)) {
    if (id == root && !is_root_called) continue;
    const std::string head = (exported.contains(id) ? "" : "static ") + signature(out, id);
    if (!exported.contains(id)) declarations += head + ";\n";
    rules += quoted_source(plan.routines[id].source) + block(head, routine_body(out, id)) + '\n';
  }
  const std::string maker = language_maker(out, target, settings);
  return fmt::format(file_form, fmt::arg("banner", banner), fmt::arg("name", target.name),
                     fmt::arg("space", target.cpp_namespace), fmt::arg("preamble", preamble),
                     fmt::arg("declarations", declarations), fmt::arg("definitions", out.definitions.text()),
                     fmt::arg("rules", rules), fmt::arg("runs_together", runs_together), fmt::arg("maker", maker));
}

}  // namespace holly::grammar
