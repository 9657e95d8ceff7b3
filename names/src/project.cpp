// The files of a project, and the names in them. project_queries.cpp has the questions about one name.

#include <holly/syntax-kinds/check.h>

#include <algorithm>

#include "plain_rules.h"
#include "project_access.h"

namespace holly::names {

using namespace names_detail;

namespace {

/// Of two names at one place, the one that a reader would say is there.
int prominence(const Occurrence& occurrence) {
  if (occurrence.role == Role::Declaration) return 3;
  if (occurrence.role == Role::Override) return 0;
  return occurrence.space == Space::Field ? 1 : 2;
}

bool means(const Occurrence& name, const Symbol& symbol) {
  return name.resolution.meaning == Meaning::Declared && name.resolution.symbol == symbol;
}

/// For a parameter of a body, the one of the routine's declaration that it repeats. `names` are those of its spelling.
std::optional<Symbol> repeated_by(const Symbol& parameter, std::span<const Occurrence> names) {
  if (parameter.kind != SymbolKind::Parameter) return std::nullopt;
  for (const Occurrence& each : names) {
    const bool is_tie = each.role == Role::Override && each.range == parameter.range;
    if (is_tie && each.resolution.meaning == Meaning::Declared) return each.resolution.symbol;
  }
  return std::nullopt;
}

/// Keeps those of `names` that mean `symbol`, or a body's parameter that repeats it.
void keep_uses_of(const Symbol& symbol, std::vector<Occurrence>& names) {
  std::vector<std::uint32_t> repeats;
  for (const Occurrence& each : names) {
    const bool is_tie = symbol.kind == SymbolKind::Parameter && each.role == Role::Override;
    if (is_tie && means(each, symbol)) repeats.push_back(each.range.start);
  }
  const auto means_a_repeat = [&](const Occurrence& name) {
    const std::optional<Symbol>& meant = name.resolution.symbol;
    return meant && meant->is_local && std::ranges::binary_search(repeats, meant->range.start);
  };
  std::erase_if(names, [&](const Occurrence& each) { return !means(each, symbol) && !means_a_repeat(each); });
}

}  // namespace

Project::Project(const Language& language, const Rules* rules)
    : resolver_(std::make_unique<Resolver>(FileSet(language, rules != nullptr ? *rules : plain_rules()))) {
  HOLLY_REQUIRE(this->rules().outline != nullptr && this->rules().describe != nullptr,
                "the rules have `outline` and `describe`");
}

Project::Project(const Project& other) : resolver_(std::make_unique<Resolver>(other.resolver_->files())) {}
Project::Project(Project&& other) noexcept = default;
Project::~Project() = default;

Project& Project::operator=(Project other) noexcept {
  resolver_.swap(other.resolver_);
  return *this;
}

FileId Project::set(std::string_view path, Parse parse) {
  HOLLY_REQUIRE(&parse.tree().language() == &language(), "the file is in the project's language");
  resolver_->forget(true);
  return FileId{resolver_->files().set(path, std::move(parse))};
}

void Project::update(FileId file, const Reparse& reparsed) {
  HOLLY_REQUIRE(&reparsed.parse.tree().language() == &language(), "the file is in the project's language");
  resolver_->forget(resolver_->files().update(number_of(*resolver_, file), reparsed));
}

void Project::remove(FileId file) {
  resolver_->files().remove(number_of(*resolver_, file));
  resolver_->forget(true);
}

const Language& Project::language() const { return resolver_->files().language(); }
const Rules& Project::rules() const { return resolver_->files().rules(); }
std::string_view Project::path(FileId file) const { return file_of(*resolver_, file).path(); }
const Parse& Project::parse(FileId file) const { return file_of(*resolver_, file).parse(); }
std::string_view Project::module_name(FileId file) const { return file_of(*resolver_, file).module_name(); }

std::span<const Import> Project::imports(FileId file) const {
  return file_of(*resolver_, file).index().written_imports();
}

std::vector<FileId> Project::files() const {
  std::vector<FileId> all;
  for (std::uint32_t file = 0; file < resolver_->files().limit(); ++file) {
    if (resolver_->files().contains(file)) all.push_back(FileId{file});
  }
  return all;
}

std::optional<FileId> Project::find(std::string_view path) const {
  const std::uint32_t file = resolver_->files().find(path);
  return file == none ? std::nullopt : std::optional(FileId{file});
}

std::optional<FileId> Project::find_module(FileId importer, std::string_view module) const {
  const std::uint32_t file =
      resolver_->files().find_module(number_of(*resolver_, importer), resolver_->spellings().word(module));
  return file == none ? std::nullopt : std::optional(FileId{file});
}

std::optional<Occurrence> Project::resolve(FileId file, std::uint32_t offset) const {
  const SyntaxNode root = parse(file).root();
  if (offset > root.range().end) return std::nullopt;
  // A name that reaches `offset` starts in the token before it, or, if it has several, in that token's node.
  const std::optional<SyntaxToken> before = root.token_at(offset == 0 ? 0 : offset - 1);
  if (!before) return std::nullopt;
  constexpr std::uint32_t longest_name = 256;
  const std::uint32_t reach = std::max(before->parent()->range().start, offset - std::min(offset, longest_name));

  std::optional<Occurrence> best;
  const auto rank = [&](const Occurrence& each) { return std::pair(each.range.contains(offset), prominence(each)); };
  for (const Occurrence& each : occurrences(file, {std::min(reach, before->range().start), offset + 1})) {
    if (each.role == Role::Implied || each.range.end < offset) continue;
    if (!best || rank(each) > rank(*best)) best = each;
  }
  return best;
}

std::vector<Occurrence> Project::occurrences(FileId file, TextRange range) const {
  File& source = file_of(*resolver_, file);
  static_cast<void>(source.index());
  const std::uint32_t at_start = source.item_at(range.start);
  const std::uint32_t first = at_start == none ? 0 : at_start;
  std::uint32_t end = first;
  std::size_t count = 0;
  for (; end < source.item_count() && source.start_of(end) < range.end; ++end) {
    if (!range.contains(source.range_of(end))) continue;
    count += resolver_->enter(number_of(*resolver_, file), end).locals.mentions.size();
    count += source.index().in_item(end).size();
  }
  std::vector<Occurrence> found;
  found.reserve(count);
  for (std::uint32_t item = first; item < end; ++item) {
    resolver_->add_occurrences(number_of(*resolver_, file), item, range, std::nullopt, found);
  }
  return found;
}

std::vector<Occurrence> Project::occurrences(FileId file, std::string_view name) const {
  File& source = file_of(*resolver_, file);
  static_cast<void>(source.index());
  const Key key = resolver_->spellings().key(name);
  std::vector<Occurrence> found;
  for (std::uint32_t item = 0; item < source.item_count(); ++item) {
    resolver_->add_occurrences(number_of(*resolver_, file), item, {0, none}, key, found);
  }
  return found;
}

std::vector<Occurrence> Project::uses(const Symbol& symbol, FileId file) const {
  std::vector<Occurrence> found;
  if (!symbol.is_local) {
    // A module that is named by its path has many spellings.
    found = symbol.space == Space::Module ? occurrences(file) : occurrences(file, symbol.name);
  } else if (const Entity local = entity_of(*resolver_, symbol); file == symbol.file) {
    const Key key = resolver_->spellings().key(symbol.name);
    resolver_->add_occurrences(local.file, local.item, {0, none}, key, found);
    const std::optional<Symbol> declared = repeated_by(symbol, found);
    if (declared && !declared->is_local) return uses(*declared, file);
  }
  keep_uses_of(symbol, found);
  return found;
}

std::vector<Occurrence> Project::uses(const Symbol& symbol) const {
  if (symbol.is_local) return uses(symbol, symbol.file);
  std::vector<Occurrence> found;
  for (const FileId file : files()) {
    const std::vector<Occurrence> in_file = uses(symbol, file);
    found.insert(found.end(), in_file.begin(), in_file.end());
  }
  return found;
}

std::vector<TopLevel> Project::top_level(FileId file) const {
  File& source = file_of(*resolver_, file);
  const Index& index = source.index();
  std::vector<TopLevel> found;
  for (std::uint32_t item = 0; item < source.item_count(); ++item) {
    for (const std::uint32_t number : index.in_item(item)) {
      const Entry& declared = index[number];
      if (declared.first != number || !declared.has_name() || declared.kind == SymbolKind::Parameter) continue;
      const Symbol symbol = resolver_->symbol({number_of(*resolver_, file), none, number});
      found.push_back(
          {symbol, resolver_->spellings()[declared.owner == none ? Word::Empty : index[declared.owner].name]});
    }
  }
  return found;
}

}  // namespace holly::names
