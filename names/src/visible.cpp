// The names in scope at a place. Every spelling that might be is gathered, and an ordinary look-up judges each.

#include "visible.h"

#include <set>

namespace holly::names_detail {
namespace {

using Candidates = std::vector<std::pair<std::string_view, Space>>;

/// In a layout language a scope ends with its last token, but what is typed after that token still belongs to it.
std::uint32_t settled(const Parse& parse, std::uint32_t offset) {
  if (offset == 0 || !parse.tree().language().layout.columns_matter()) return offset;
  const std::optional<SyntaxToken> here = parse.root().token_at(offset);
  std::optional<SyntaxToken> before = parse.root().token_at(offset - 1);
  if (!here || !before || (!here->is_trivia() && offset < here->range().end)) return offset;
  const std::string_view typed = before->text().substr(0, offset - before->range().start);
  if (typed.ends_with('\n')) return offset;
  while (before && before->is_trivia()) before = before->previous_token();
  return before ? before->range().end - 1 : offset;
}

void add_declared(const Spellings& spellings, const Index& index, Candidates& out) {
  // The numbers of declarations depend on the edits that were made, and an answer must not.
  for (std::uint32_t item = 0; item < index.item_count(); ++item) {
    for (const std::uint32_t number : index.in_item(item)) {
      const Entry& declared = index[number];
      if (declared.needs_owner || declared.name == Word::Empty || overlap(declared.space, Space::Qualifier)) continue;
      out.emplace_back(spellings[declared.name], declared.space);
    }
  }
}

void add_listed(std::span<const names::Listed> list, Candidates& out) {
  for (const names::Listed& listed : list) {
    out.emplace_back(listed.name, listed.space);
    for (const std::string_view member : listed.members) out.emplace_back(member, listed.member_space);
  }
}

/// Adds what `modules` may export, following their re-exports.
void add_exportable(Resolver& resolver, std::vector<Target> modules, Candidates& out) {
  std::set<std::uint32_t> seen;
  while (!modules.empty()) {
    const Target module = modules.back();
    modules.pop_back();
    if (!module.entity.is_module()) {
      const std::uint32_t known = resolver.modules().library_module(module.module);
      if (known == none) continue;
      const Library& library = resolver.files().library();
      for (const std::uint32_t each : library.names(known)) {
        out.emplace_back(resolver.spellings()[library[each].spelling], library[each].space);
      }
    } else if (const std::uint32_t file = module.entity.file; seen.insert(file).second) {
      const Index& index = resolver.files()[file].index();
      add_declared(resolver.spellings(), index, out);
      if (index.written_exports()) add_listed(*index.written_exports(), out);
      for (std::uint32_t each = 0; index.exports_unlisted_imports() && each < index.export_list(); ++each) {
        add_listed(index.written_imports()[each].list, out);
        modules.push_back(resolver.modules().module_of_import(file, each));
      }
    }
  }
}

Candidates spellings_at(Resolver& resolver, std::uint32_t file, std::uint32_t offset, std::string_view qualifier) {
  File& source = resolver.files()[file];
  const Index& index = source.index();
  Candidates found;
  if (const std::uint32_t item = source.item_at(offset); item != none && qualifier.empty()) {
    found = resolver.local_names(resolver.enter(file, item), offset - source.start_of(item));
  }
  add_declared(resolver.spellings(), index, found);
  std::vector<Target> modules;
  for (std::uint32_t number = 0; number < index.written_imports().size(); ++number) {
    const names::Import& import = index.written_imports()[number];
    if (qualifier.empty() && !import.qualifier.empty()) found.emplace_back(import.qualifier, Space::Qualifier);
    const bool can_supply = qualifier.empty()
                                ? import.plain != names::Reach::Nothing
                                : names::same_name(resolver.files().language(), import.qualifier, qualifier);
    if (!can_supply) continue;
    add_listed(import.list, found);
    modules.push_back(resolver.modules().module_of_import(file, number));
  }
  add_exportable(resolver, std::move(modules), found);
  return found;
}

/// Keeps the first of each name that means something.
class NameList {
 public:
  explicit NameList(Resolver& resolver) : resolver_(&resolver) {}

  template <class LookUp>
  void add(const Candidates& spellings, const LookUp& look_up) {
    for (const auto& [spelling, wanted] : spellings) {
      const Key key = resolver_->spellings().key(spelling);
      const Target target = look_up(key, wanted);
      if (target.meaning == Meaning::Unbound || !target.is_sure) continue;
      const names::Resolution resolution = resolver_->resolution(target);
      const Space space = resolution.symbol ? resolution.symbol->space : wanted;
      if (seen_.emplace(key, space).second) names_.push_back({spelling, space, resolution});
    }
  }
  [[nodiscard]] std::vector<names::Visible> take() { return std::move(names_); }

 private:
  Resolver* resolver_;
  std::set<std::pair<Key, Space>> seen_;
  std::vector<names::Visible> names_;
};

}  // namespace

std::vector<names::Visible> visible_names(Resolver& resolver, std::uint32_t file, std::uint32_t offset,
                                          std::string_view qualifier) {
  offset = settled(resolver.files()[file].parse(), offset);
  const Key key = resolver.spellings().key(qualifier);
  NameList listing(resolver);
  listing.add(spellings_at(resolver, file, offset, qualifier),
              [&](Key name, Space space) { return resolver.look_up(file, offset, name, space, key); });
  if (qualifier.empty() || !resolver.files()[file].index().qualified_imports(key).empty()) return listing.take();

  const Target owner = resolver.look_up(file, offset, key, Space::Value | Space::Type, Key::Empty);
  Candidates members;
  for (const Entity each : resolver.members(owner)) {
    const names::Symbol member = resolver.symbol(each);
    members.emplace_back(member.name, member.space);
  }
  for (const Target& each : resolver.lineage(owner)) {
    if (each.entity.is_module()) add_exportable(resolver, {each}, members);
  }
  listing.add(members, [&](Key name, Space space) { return resolver.member(owner, name, space); });
  return listing.take();
}

}  // namespace holly::names_detail
