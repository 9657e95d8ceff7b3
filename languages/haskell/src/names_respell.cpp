// The places where a rename must write more than the new name.

#include <holly/haskell/values.h>

#include <algorithm>

#include "names_parts.h"
#include "symbols.h"

namespace holly::haskell::naming {
namespace {

using Respellings = std::vector<names::Respelling>;

/// Makes two names of `token`, each in the parentheses or backquotes that it has.
Respellings doubled(const SyntaxToken& token, std::string first, std::string_view joint, std::string_view second) {
  const SyntaxToken opener = *token.parent()->first_token();
  if (opener == token) return {{token, first.append(joint).append(second)}};
  first.append(token.parent()->last_token()->text()).append(joint).append(opener.text()).append(second);
  // The opener is listed as changed because the node that it starts now ends earlier.
  return {{opener, std::string(opener.text())}, {token, first}};
}

/// `label = variable`, for a pun or a wildcard that stood for both. One of them gets the new name.
Respellings field_in_full(const names::Site& site) {
  const bool renames_label = site.occurrence.space == Space::Field;
  const std::string_view label = renames_label ? site.new_name : site.occurrence.name;
  const std::string_view variable = renames_label ? site.occurrence.name : site.new_name;
  if (site.token.kind() == Kind::DotDot) {
    const auto dressed = [](std::string_view name) {
      return kind_of_function(name) == SymbolKind::Operator ? '(' + std::string(name) + ')' : std::string(name);
    };
    return {{site.token, dressed(label) + " = " + dressed(variable) + ", .."}};
  }
  const std::string_view written = site.token.text();
  const std::string_view qualifier = written.substr(0, written.size() - site.occurrence.name.size());
  return doubled(site.token, std::string(qualifier).append(label), " = ", variable);
}

/// Whether the string of a foreign declaration has a name, or needs none. It can hold just `static`, a header and `&`.
bool names_entity(std::string_view entity) {
  while (!entity.empty()) {
    const std::string_view word = entity.substr(0, entity.find_first_of(" &"));
    if (!word.empty() && word != "static" && word != "value" && !word.ends_with(".h")) return true;
    entity.remove_prefix(std::min(word.size() + 1, entity.size()));
  }
  return false;
}

/// Where a foreign declaration leaves out the C name, it is the Haskell name, so that must now be written out.
Respellings keeping_c_name(const ForeignDecl& foreign, const names::Site& site) {
  const std::string c_name(site.occurrence.name);
  const std::string new_name(site.new_name);
  const std::optional<SyntaxToken> entity = foreign.entity();
  if (!entity) return {{site.token, '"' + c_name + "\" " + new_name}};
  const std::string words = string_value(*entity).value_or("");
  if (names_entity(words)) return {};
  const bool needs_space = !words.empty() && !words.ends_with('&') && !words.ends_with(' ');
  const std::string_view unclosed = entity->text().substr(0, entity->text().size() - 1);
  return {{*entity, std::string(unclosed) + (needs_space ? " " : "") + c_name + '"'}, {site.token, new_name}};
}

}  // namespace

std::vector<names::Respelling> respell(const names::Site& site) {
  if (site.token.kind() == Kind::DotDot) {
    return site.is_shared ? field_in_full(site) : Respellings{};
  }
  const std::optional<SyntaxNode> holder = site.token.parent()->parent();
  if (!holder || site.occurrence.role == names::Role::Implied || overlap(site.occurrence.space, Space::Qualifier)) {
    return {};
  }
  if (const auto foreign = ForeignDecl::cast(*holder); foreign && site.token.parent()->kind() == Kind::Name) {
    return keeping_c_name(*foreign, site);
  }
  if (!site.is_shared) return {};
  switch (holder->kind()) {
    case Kind::FieldPat:
    case Kind::FieldBinding: return field_in_full(site);
    // One name stood for a type and a constructor, and now each needs its own.
    case Kind::FixityDecl:
    case Kind::Warning:
    case Kind::NamedItem: return doubled(site.token, std::string(site.occurrence.name), ", ", site.new_name);
    default: return {};
  }
}

}  // namespace holly::haskell::naming
