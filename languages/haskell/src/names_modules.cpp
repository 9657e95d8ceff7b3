// The module header, imports and exports. The outline says what their lists do; the facts say what they mention.

#include <holly/cst/anchors.h>
#include <holly/cst/comments.h>

#include <algorithm>

#include "names_parts.h"

namespace holly::haskell::naming {
namespace {

using names::Reach;
using names::Role;

/// A module's name is one name, dots and all.
names::Name whole_name(const std::optional<ModuleName>& module) { return module ? module->name() : std::nullopt; }

/// In a `hiding` list, a lone `T` hides both the type and the constructor.
Space space_of(const NamedItem& item, bool is_hidden) {
  const bool is_capitalised = first_name_of(item).is_capitalised();
  const std::optional<SyntaxToken> keyword = item.name_space();
  if (keyword && (keyword->kind() == Kind::PatternKw || keyword->kind() == Kind::DataKw)) {
    return is_capitalised ? Space::Constructor : variable_or_field;
  }
  if (keyword || item.members()) return Space::Type;
  if (!is_capitalised) return variable_or_field;
  return is_hidden ? Space::Type | Space::Constructor : Space::Type;
}

names::Listed listed(const NamedItem& item, bool is_hidden) {
  const Spelling spelling = first_name_of(item);
  names::Listed entry{
      .name = spelling.name.text, .space = space_of(item, is_hidden), .qualifier = spelling.qualifier.text};
  if (!item.members()) return entry;
  for (const AnyItem member : item.members()->items()) {
    if (member.is<WildcardItem>()) entry.all_members = true;
    if (member.is<NamedItem>()) entry.members.push_back(first_name_of(member).name.text);
  }
  return entry;
}

std::vector<names::Listed> entries_of(const ItemList& list, bool is_hidden) {
  std::vector<names::Listed> entries;
  for (const AnyItem item : list.items()) {
    // `default C` exports the class's default types, and not the class.
    const auto named = item.as<NamedItem>();
    if (named && !has_child(*named, {Kind::DefaultKw})) entries.push_back(listed(*named, is_hidden));
  }
  return entries;
}

/// The children of an `Import`. Its typed fields would each match all of them against the grammar.
struct ImportParts {
  names::Name module;
  names::Name alias;
  std::optional<ItemList> items;
  bool is_qualified = false;
  bool is_hiding = false;
};

ImportParts parts_of(const Import& import) {
  ImportParts parts;
  bool follows_as = false;
  for (const SyntaxElement child : import.syntax().children()) {
    switch (child.kind()) {
      case Kind::ModuleName: (follows_as ? parts.alias : parts.module) = child.first_token(); break;
      case Kind::ItemList: parts.items = ItemList::cast(*child.as_node()); break;
      case Kind::AsKw: follows_as = true; break;
      case Kind::QualifiedKw: parts.is_qualified = true; break;
      case Kind::HidingKw: parts.is_hiding = true; break;
      default: break;
    }
  }
  return parts;
}

Reach reach_of(const ImportParts& import) {
  if (!import.items) return Reach::All;
  if (import.is_hiding) return Reach::Unlisted;
  // `type ..` and `data ..` are taken to bring in everything.
  return has_child(*import.items, {Kind::WildcardItem}) ? Reach::All : Reach::Listed;
}

/// A member that the type does not declare, such as a bundled pattern synonym, is in scope after `qualifier`.
void describe_members(const NamedItem& item, std::string_view qualifier, Facts& out) {
  if (!item.members()) return;
  const Spelling owner = first_name_of(item);
  for (const AnyItem member : item.members()->items()) {
    if (!member.is<NamedItem>()) continue;
    const Spelling spelling = first_name_of(member);
    const Space plain_space = spelling.is_capitalised() ? Space::Constructor : variable_or_field;
    add_use(spelling,
            {.space = has_child(member, {Kind::TypeKw}) ? Space::Type : plain_space,
             .qualifier = qualifier,
             .role = Role::Listing,
             .lookup = Lookup::Member,
             .owner = owner.name.range,
             .fallback = Space::Type},
            out);
  }
}

/// `listing` says where the entry is looked for.
void describe_item(const NamedItem& item, bool is_hidden, names::Use listing, Facts& out) {
  const Spelling spelling = first_name_of(item);
  listing.space = space_of(item, is_hidden);
  if (listing.space == (Space::Type | Space::Constructor)) {
    listing.if_found = true;
    listing.space = Space::Type;
    add_use(spelling, listing, out);
    listing.space = Space::Constructor;
  }
  add_use(spelling, listing, out);
}

/// The last import that stands in no conditional, or else the header.
std::optional<SyntaxNode> last_of_preamble(const SyntaxNode& file) {
  std::optional<SyntaxNode> last;
  std::size_t open_conditionals = 0;
  for (const SyntaxElement child : file.children()) {
    if (const std::optional<SyntaxToken> token = child.as_token()) {
      const names::Branching branching = branching_of(*token);
      if (branching == names::Branching::If) ++open_conditionals;
      if (branching == names::Branching::End && open_conditionals > 0) --open_conditionals;
      continue;
    }
    if (child.kind() != Kind::Import && child.kind() != Kind::ModuleHeader) break;
    if (open_conditionals == 0) last = child.as_node();
  }
  return last;
}

/// Where the comments that `node` owns on one side end, or else the node does.
TextRange with_comments(const SyntaxNode& node) {
  TextRange range = node.range();
  for (const Comment& comment : comments_of(node)) {
    range = {std::min(range.start, comment.token.range().start), std::max(range.end, comment.token.range().end)};
  }
  return range;
}

}  // namespace

void outline_header(const ModuleHeader& header, names::Outline& out) {
  out.declare({.name = whole_name(header.name()), .space = Space::Module, .kind = SymbolKind::Module});
  if (!header.exports()) return;
  out.exports = entries_of(*header.exports(), false);
  for (const AnyItem item : header.exports()->items()) {
    if (const auto module = item.as<ModuleItem>()) out.reexports.push_back(whole_name(module->name()).text);
  }
}

void outline_import(const Import& import, names::Outline& out) {
  const ImportParts parts = parts_of(import);
  const auto& [module, alias, items, is_qualified, is_hiding] = parts;
  if (module.text.empty()) return;
  if (!alias.text.empty()) out.declare({.name = alias, .space = Space::Alias, .kind = SymbolKind::Module});
  const Reach reach = reach_of(parts);
  names::Import entry{.module = module.text,
                      .qualifier = alias.text.empty() ? module.text : alias.text,
                      .plain = is_qualified ? Reach::Nothing : reach,
                      .qualified = reach,
                      .range = import.syntax().range()};
  if (items) entry.list = entries_of(*items, is_hiding);
  out.imports.push_back(std::move(entry));
}

void imply_prelude(names::Outline& out) {
  const bool is_imported = std::ranges::find(out.imports, "Prelude", &names::Import::module) != out.imports.end();
  if (is_imported || is_on(out, Dialect::NoImplicitPrelude)) return;
  out.imports.push_back({.module = "Prelude", .qualifier = "Prelude", .plain = Reach::All});
}

std::string module_name(const Parse& file, std::string_view /*path*/) {
  for (const SyntaxNode first : file.root().child_nodes()) {
    if (const auto header = ModuleHeader::cast(first)) return std::string(whole_name(header->name()).text);
    break;
  }
  return "Main";
}

TextEdit add_import(const Parse& file, std::string_view module) {
  const SyntaxNode root = file.root();
  const std::vector<TextRange> breaks = line_ends(file.tree());
  const std::string line_end = breaks.empty() ? "\n" : root.text().slice(breaks.front());
  const std::optional<SyntaxElement> first = find_child(root, Kinds::AnyDecl | KindSet{Kind::Import});
  const std::string indent(first ? column_of(*first) : 0, ' ');
  const std::string import = "import qualified " + std::string(module);
  if (const auto brace = find_child(root, {Kind::LBrace})) {
    return {{brace->range().end, brace->range().end}, ' ' + import + ';'};
  }
  if (const std::optional<SyntaxNode> last = last_of_preamble(root)) {
    const std::uint32_t end = with_comments(*last).end;
    const std::string gap = last->kind() == Kind::Import ? line_end : line_end + line_end;
    return {{end, end}, gap + indent + import};
  }
  const std::uint32_t start = first ? with_comments(*first->as_node()).start : root.range().end;
  return {{start, start}, import + line_end + indent};
}

void describe_header(const ModuleHeader& header, Facts& out) {
  if (!header.exports()) return;
  for (const AnyItem item : header.exports()->items()) {
    if (const auto named = item.as<NamedItem>()) {
      describe_item(*named, false, {.role = Role::Listing}, out);
      describe_members(*named, first_name_of(*named).qualifier.text, out);
    }
    if (const auto module = item.as<ModuleItem>()) {
      out.use({.name = whole_name(module->name()), .space = Space::Qualifier, .role = Role::Listing});
    }
  }
}

void describe_import(const Import& import, Facts& out) {
  const auto [module, alias, items, is_qualified, is_hiding] = parts_of(import);
  out.use({.name = module, .space = Space::Module});
  if (!items) return;
  const names::Use listing{.qualifier = module.text, .role = Role::Listing, .lookup = Lookup::Export};
  for (const AnyItem item : items->items()) {
    const auto named = item.as<NamedItem>();
    if (!named) continue;
    describe_item(*named, is_hiding, listing, out);
    describe_members(*named, alias.text.empty() ? module.text : alias.text, out);
  }
}

}  // namespace holly::haskell::naming
