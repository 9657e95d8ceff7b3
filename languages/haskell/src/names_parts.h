#pragma once

// The parts of Haskell's name rules, by the file that holds them. names.cpp puts them together.

#include <holly/names/rules.h>

#include "names_syntax.h"

namespace holly::haskell::naming {

using names::Facts;
using names::Lookup;
using names::Space;

/// A field is also the function that selects it.
inline constexpr Space variable_or_field = Space::Value | Space::Field;

/// The extensions that change what names mean, as the bits of `Facts::dialect`.
enum class Dialect : std::uint8_t {
  RebindableSyntax,
  ApplicativeDo,
  MonadComprehensions,
  OverloadedLists,
  OverloadedStrings,
  RequiredTypeArguments,
  NoFieldSelectors,
  NoImplicitPrelude,
};

constexpr std::uint64_t bit_of(Dialect extension) { return std::uint64_t{1} << static_cast<unsigned>(extension); }

/// `out` is an `Outline` or `Facts`.
template <class Description>
[[nodiscard]] bool is_on(const Description& out, Dialect extension) {
  return (out.dialect & bit_of(extension)) != 0;
}

/// Adds `use` with the name and the qualifier of `spelling`, and that qualifier as a use of its own.
void add_use(const Spelling& spelling, names::Use use, Facts& out);

// names_outline.cpp: what the top level declares.
void outline_declaration(const SyntaxNode& declaration, names::Outline& out);
[[nodiscard]] std::vector<names::Declared> declared_in_quote(const SyntaxNode& quote);

// names_modules.cpp: the header, imports and exports.
void outline_header(const ModuleHeader& header, names::Outline& out);
void outline_import(const Import& import, names::Outline& out);
void imply_prelude(names::Outline& out);
[[nodiscard]] std::string module_name(const Parse& file, std::string_view path);
[[nodiscard]] TextEdit add_import(const Parse& file, std::string_view module);
void describe_header(const ModuleHeader& header, Facts& out);
void describe_import(const Import& import, Facts& out);

// names_values.cpp: local variables.
void bind_parameters(const SyntaxNode& function, Facts& out);
void bind_block(const SyntaxNode& block, TextRange scope, TextRange also, Facts& out);
void bind_statements(const SyntaxNode& sequence, Facts& out);
void bind_synonym(const PatternSynonym& synonym, Facts& out);
void bind_quoted_declarations(const SyntaxNode& quote, Facts& out);
void bind_rule_variables(const SyntaxNode& binders, Facts& out);

// names_enclaves.cpp: code that does not see the variables that are bound before it.
void describe_transform(const SyntaxNode& transform, Facts& out);
void describe_arrow_application(const ArrowApplyExpr& application, Facts& out);
void describe_arrow_form(const ArrowFormExpr& form, Facts& out);
void describe_command_operators(const SyntaxNode& proc, Facts& out);

// names_types.cpp: types and type variables.
void describe_type_name(const SyntaxNode& name, Facts& out);
void describe_type_variable(const SyntaxNode& variable, Facts& out);
void bind_head(const SyntaxNode& head, Facts& out);
void bind_forall(const Forall& forall, Facts& out);
void bind_signature_variables(const SyntaxNode& block, Facts& out);

// names_uses.cpp: mentions in expressions, patterns, pragmas and instances.
void describe_term(const SyntaxNode& name, Facts& out);
void describe_operator(const SyntaxNode& name, Facts& out);
void describe_reference(const SyntaxNode& name, Facts& out);
void describe_declared_name(const SyntaxNode& name, Facts& out);
void describe_record(const SyntaxNode& record, Facts& out);
/// The name of the class that a `MemberBlock` declares or is an instance of, as a link.
[[nodiscard]] TextRange class_of(const SyntaxNode& members);
/// The fields that a record pattern or construction spells out.
[[nodiscard]] std::vector<std::string_view> labels_in(const SyntaxNode& record);

// names_implied.cpp: uses that the text does not show as names.
void describe_rebindable(const SyntaxNode& node, Facts& out);
void describe_do(const SyntaxNode& block, Facts& out);
void describe_quasi_quote(const QuasiQuote& quote, Facts& out);

// names_prelude.cpp
[[nodiscard]] std::span<const names::LibraryNames> prelude();

// names_veto.cpp and names_respell.cpp
[[nodiscard]] std::optional<Error> veto(const names::Project& project, const names::Symbol& symbol,
                                        std::string_view new_name);
[[nodiscard]] std::vector<names::Respelling> respell(const names::Site& site);

}  // namespace holly::haskell::naming
