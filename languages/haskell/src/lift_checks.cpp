#include "lift_checks.h"

#include <algorithm>
#include <unordered_map>

#include "names_syntax.h"

namespace holly::haskell {
namespace {

using names::Meaning;
using names::Occurrence;
using names::Space;
using refactor_detail::refactor_warning;

bool has_token(const SyntaxNode& node, SyntaxKind kind) {
  return std::ranges::any_of(node.tokens(), [kind](const SyntaxToken& token) { return token.kind() == kind; });
}

/// What `name` means at the top level.
names::Resolution global(const LiftNames& meanings, std::string_view name) {
  const names::Project& project = meanings.project();
  return project.look_up(meanings.file(), project.parse(meanings.file()).tree().text_size(), name, Space::Value);
}

std::optional<Refusal> check_prelude(const LocalBinding& binding, const LiftNames& meanings) {
  if (global(meanings, binding.name.text()).module != "Prelude") return std::nullopt;
  return refuse_lift(binding, "it would clash with a name from the Prelude", binding.name.range());
}

std::optional<Refusal> check_type_variables(const LocalBinding& binding, const LiftNames& meanings) {
  for (const Occurrence& use : meanings.free_names()) {
    if (use.space != Space::TypeVariable) continue;
    return refuse_lift(binding, "it uses the local type variable " + quoted_name(use.name), use.range);
  }
  const std::optional<SyntaxNode> signature = naming::detached_signature(binding.top_level_declaration());
  if (!signature) return std::nullopt;
  for (const SyntaxNode& part : binding.parts) {
    for (const SyntaxNode node : part.descendants()) {
      if (node.kind() != Kind::VarType) continue;
      return refuse_lift(binding, "it may use a type variable of this signature", signature->range());
    }
  }
  return std::nullopt;
}

/// The fields of a record from another module could have any names. They are taken to differ from the Prelude's and
/// the file's own, with which they would clash.
std::optional<Refusal> check_wildcard_patterns(const LocalBinding& binding, const LiftNames& meanings) {
  for (const Occurrence& use : meanings.free_names()) {
    const names::Resolution& meant = use.resolution;
    if (!meant.wildcard || binding.holds(*meant.wildcard)) continue;
    if (meant.symbol || global(meanings, use.name).module == "Prelude") continue;
    return refuse_lift(binding, "it uses " + quoted_name(use.name) + ", which a record wildcard may bind", use.range);
  }
  return std::nullopt;
}

/// `C {..}` takes its fields from local names only.
std::optional<Refusal> check_wildcard_constructions(const LocalBinding& binding, const LiftNames& meanings) {
  const names::Project& project = meanings.project();
  for (const SyntaxNode node : binding.top_level_declaration().descendants()) {
    const auto wildcard = node.kind() == Kind::RecordExpr ? naming::find_child(node, {Kind::DotDot}) : std::nullopt;
    if (!wildcard) continue;
    const TextRange place = wildcard->range();
    const auto is_binding = [&](const Occurrence& use) { return use.resolution.symbol == meanings.symbol(); };
    if (std::ranges::any_of(project.occurrences(meanings.file(), place), is_binding)) {
      return refuse_lift(binding, "a record wildcard uses it, and takes only local names", place);
    }
    const auto constructor = project.resolve(meanings.file(), node.first_child()->range().end - 1);
    if (constructor && constructor->resolution.meaning == Meaning::Declared) continue;
    const names::Resolution seen = project.look_up(meanings.file(), place.start, binding.name.text(), Space::Value);
    if (!binding.holds(place) && seen.symbol != meanings.symbol()) continue;
    return refuse_lift(binding, "a record wildcard may use local names, and its fields are declared elsewhere", place);
  }
  return std::nullopt;
}

/// The words of each `#define` in `file`, by the macro's name.
std::unordered_multimap<std::string_view, std::string_view> macro_words(const SyntaxNode& file) {
  std::unordered_multimap<std::string_view, std::string_view> words_by_macro;
  for (const SyntaxToken line : file.tokens()) {
    if (line.kind() != Kind::CppDirective || naming::keyword_of(line) != "define") continue;
    const std::vector<std::string_view> words = refactor_detail::words_in(line.text());
    for (std::size_t i = 2; i < words.size(); ++i) words_by_macro.emplace(words[1], words[i]);
  }
  return words_by_macro;
}

std::optional<Refusal> check_macros(const LocalBinding& binding, const LiftNames& meanings) {
  const auto macros = macro_words(*binding.top_level_declaration().parent());
  for (const Occurrence& use : meanings.free_names()) {
    for (auto [word, end] = macros.equal_range(use.name); word != end; ++word) {
      const names::Resolution meant = meanings.project().look_up(use.file, use.range.start, word->second, Space::Value);
      if (!meant.is_local() || (meant.symbol && binding.holds(meant.symbol->range))) continue;
      return refuse_lift(binding, "a macro in it uses the local name " + quoted_name(word->second), use.range);
    }
  }
  return std::nullopt;
}

/// Whether the monomorphism restriction would fix a type that may now follow a constrained variable.
bool may_lose_polymorphism(const LocalBinding& binding) {
  if (!is_constant(binding) || signature_of(*binding.name.parent()->parent())) return false;
  const SyntaxNode holder = binding.top_level_declaration();
  const auto signature = holder.kind() == Kind::FunctionDecl ? signature_of(holder) : std::nullopt;
  const auto instance = InstanceDecl::cast(holder);
  return (signature && has_token(*signature, Kind::FatArrow)) ||
         (instance && has_token(*instance->head(), Kind::FatArrow));
}

/// Whether `import` brings in, unqualified, all that a library's module exports, and does not hide `name`.
bool is_open_to(const names::Import& import, std::string_view name) {
  if (import.module == "Prelude" || import.plain == names::Reach::Nothing) return false;
  return import.plain != names::Reach::Listed &&
         std::ranges::find(import.list, name, &names::Listed::name) == import.list.end();
}

}  // namespace

std::optional<SyntaxNode> signature_of(const SyntaxNode& equation) {
  const std::string_view name = naming::first_name_of(equation).name.text;
  for (const SyntaxNode sibling : equation.parent()->child_nodes()) {
    if (sibling.kind() == Kind::Signature && naming::mention_in(sibling, name)) return sibling;
  }
  return std::nullopt;
}

bool is_constant(const LocalBinding& binding) {
  return std::ranges::all_of(binding.parts, [](const SyntaxNode& part) {
    const auto equation = FunctionDecl::cast(part);
    return !equation || equation->parameters().empty();
  });
}

std::optional<Refusal> check_form(const LocalBinding& binding) {
  constexpr KindSet generated{Kind::ExprQuote, Kind::DeclQuote, Kind::PatQuote, Kind::Splice, Kind::SpliceDecl};
  for (const SyntaxNode ancestor : binding.name.ancestors()) {
    if (generated.contains(ancestor.kind())) {
      return refuse_lift(binding, "it is inside a Template Haskell quote or splice", binding.name.range());
    }
  }
  for (const SyntaxNode& part : binding.parts) {
    if (part.kind() == Kind::PatternDecl) return refuse_lift(binding, "it is bound by a pattern", binding.name.range());
    for (const SyntaxToken token : part.tokens()) {
      if (token.kind() != Kind::ImplicitVar) continue;
      return refuse_lift(binding, "it uses the implicit parameter " + quoted_name(token.text()), token.range());
    }
  }
  return std::nullopt;
}

std::optional<Refusal> check_names(const LocalBinding& binding, const LiftNames& meanings) {
  for (const auto check :
       {check_prelude, check_type_variables, check_wildcard_patterns, check_wildcard_constructions, check_macros}) {
    if (auto refusal = check(binding, meanings)) return refusal;
  }
  return std::nullopt;
}

void add_doubts(const LocalBinding& binding, const LiftNames& meanings, std::vector<Diagnostic>& warnings) {
  const std::string name = quoted_name(binding.name.text());
  for (const names::Import& import : meanings.project().imports(meanings.file())) {
    if (!is_open_to(import, binding.name.text())) continue;
    warnings.push_back(refactor_warning(import.range, "an import without a list of names may also bring in " + name,
                                        "if the compiler finds the name ambiguous, hide it in that import"));
    break;
  }
  if (may_lose_polymorphism(binding)) {
    warnings.push_back(refactor_warning(binding.name.range(), name + " has no signature, so it can have only one type",
                                        "if its type depends on a class constraint, give it a signature"));
  }
}

}  // namespace holly::haskell
