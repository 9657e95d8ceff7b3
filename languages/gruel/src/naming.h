#pragma once

#include <holly/gruel/ast.h>
#include <holly/names/project.h>

namespace holly::gruel::naming {

using names::Space;

inline constexpr KindSet types_with_members{Kind::Struct, Kind::StructType, Kind::Enum, Kind::EnumType};

/// The first name among the children of `node`.
[[nodiscard]] std::optional<SyntaxToken> own_name(const SyntaxNode& node);

/// The inside of the string among the arguments of `@intrinsic(…)`, if `node` is that.
[[nodiscard]] names::Name string_given_to(std::string_view intrinsic, const SyntaxNode& node);
[[nodiscard]] inline names::Name imported_path(const SyntaxNode& node) { return string_given_to("import", node); }

/// The range by which the outline knows a type: that of its name, or, if it has none, its own.
[[nodiscard]] TextRange type_link(const SyntaxNode& type);

void outline(const SyntaxNode& item, names::Outline& out);
[[nodiscard]] std::vector<std::string> module_paths(std::string_view module, std::string_view importer);

[[nodiscard]] std::optional<Error> veto(const names::Project& project, const names::Symbol& symbol,
                                        std::string_view new_name);
[[nodiscard]] std::vector<names::Respelling> respell(const names::Site& site);

}  // namespace holly::gruel::naming
