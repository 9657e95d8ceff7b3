// Puts a heading in order.

#include "heading.h"

#include <holly/elm/elm.h>

#include <utility>

namespace holly::elm::rewrites {
namespace {

/// Of two things that merge, the comments of the later come first.
void put_in_front(Comments& comments, const Comments& later) {
  comments.insert(comments.begin(), later.begin(), later.end());
}

void sort_and_merge(std::vector<Exposed>& names) {
  const auto key = [](const Exposed& entry) { return std::pair(entry.sort, entry.name); };
  if (std::ranges::adjacent_find(names, std::greater_equal(), key) == names.end()) return;
  std::ranges::stable_sort(names, {}, key);
  std::vector<Exposed> merged;
  for (Exposed& entry : names) {
    if (merged.empty() || key(merged.back()) != key(entry)) {
      merged.push_back(std::move(entry));
      continue;
    }
    merged.back().has_variants = merged.back().has_variants || entry.has_variants;
    put_in_front(merged.back().before, entry.before);
    put_in_front(merged.back().after, entry.after);
  }
  names = std::move(merged);
}

// Imports.

void merge_exposing(Exposing& list, Exposing& later) {
  list.extent = std::max(list.extent, later.extent);
  list.is_broken = list.is_broken || later.is_broken;
  std::ranges::move(later.names, std::back_inserter(list.names));
  put_in_front(list.before_keyword, later.before_keyword);
  put_in_front(list.after_keyword, later.after_keyword);
  put_in_front(list.before_dots, later.before_dots);
  put_in_front(list.after_dots, later.after_dots);
}

/// The last alias wins. Gives false, and changes nothing, where the code uses the name that would be lost.
bool merge_imports(ImportLine& line, ImportLine& later, UsedQualifiers& qualifiers) {
  if (line.module != later.module) return false;
  const ImportLine& loser = later.alias.empty() ? later : line;
  if (line.qualifier() != later.qualifier() && qualifiers.needs(loser.qualifier())) return false;
  if (!later.alias.empty()) line.alias = later.alias;
  put_in_front(line.before_module, later.before_module);
  put_in_front(line.before_as, later.before_as);
  put_in_front(line.after_as, later.after_as);
  merge_exposing(line.exposing, later.exposing);
  return true;
}

/// The comments of what goes join `notes`.
void drop_what_is_needless(ImportLine& line, Comments& notes) {
  const auto keep = [&notes](const Comments& comments) { notes.insert(notes.end(), comments.begin(), comments.end()); };
  if (line.alias == line.module) {
    line.alias = {};
    keep(line.before_as);
    keep(line.after_as);
  }
  if (line.exposing.extent != Exposing::Extent::All) return;
  for (const Exposed& entry : line.exposing.names) {
    keep(entry.before);
    keep(entry.after);
  }
}

void tidy_imports(Heading& heading, const SyntaxTree& tree) {
  std::vector<ImportLine> written = std::exchange(heading.imports, {});
  if (!std::ranges::is_sorted(written, {}, &ImportLine::module)) {
    std::ranges::stable_sort(written, {}, &ImportLine::module);
  }
  UsedQualifiers qualifiers(tree);
  heading.imports.reserve(written.size());
  for (ImportLine& line : written) {
    const bool is_merged = !heading.imports.empty() && merge_imports(heading.imports.back(), line, qualifiers);
    if (!is_merged) heading.imports.push_back(std::move(line));
  }
  for (ImportLine& line : heading.imports) {
    drop_what_is_needless(line, heading.notes);
    sort_and_merge(line.exposing.names);
  }
}

// Exports.

/// `@docs` knows operators of one or two characters.
std::string_view name_in_docs(std::string_view written) {
  const bool is_operator = written.starts_with('(') && written.ends_with(')') && written.size() <= 4;
  return is_operator ? written.substr(1, written.size() - 2) : written;
}

std::vector<Exposed> declared_names(const SyntaxTree& tree) {
  std::vector<Exposed> names;
  const auto add = [&names](Exposed::Sort sort, const std::optional<SyntaxToken>& name, bool has_variants = false) {
    if (name && !name->text().starts_with('(')) names.push_back({sort, name->text(), has_variants});
  };
  for (const SyntaxNode item : tree.root().child_nodes()) {
    if (const auto value = ValueDecl::cast(item)) add(Exposed::Sort::Value, value->name());
    if (const auto port = PortDecl::cast(item)) add(Exposed::Sort::Value, port->name());
    if (const auto type = TypeDecl::cast(item)) add(Exposed::Sort::Type, type->name(), true);
    if (const auto alias = TypeAliasDecl::cast(item)) add(Exposed::Sort::Type, alias->name());
    const auto record =
        item.kind() == Kind::DestructuringDecl ? RecordPattern::cast(*item.child_nodes().begin()) : std::nullopt;
    if (!record) continue;
    for (const NamePattern field : record->fields()) add(Exposed::Sort::Value, field.name());
  }
  return names;
}

/// A header without a list exposes what the docs list, or else all that the file declares.
void complete(Exposing& exposing, const SyntaxTree& tree, const DocsLines& docs) {
  std::set<std::string_view> documented;
  for (const std::vector<std::string>& line : docs) documented.insert(line.begin(), line.end());
  exposing.names = declared_names(tree);
  if (docs.empty()) return;
  std::erase_if(exposing.names, [&](const Exposed& entry) { return !documented.contains(entry.name); });
}

/// Takes the entries that `docs` lists out of `names`, which are sorted. Their comments go to the footer.
ExportLines take_documented(std::vector<Exposed>& names, const DocsLines& docs) {
  std::map<std::string_view, Exposed> unlisted;
  for (const Exposed& entry : names) unlisted.emplace(entry.name, Exposed{entry.sort, entry.name, entry.has_variants});
  ExportLines exports;
  for (const std::vector<std::string>& written : docs) {
    std::vector<Exposed> line;
    for (const std::string& name : written) {
      if (auto found = unlisted.extract(name_in_docs(name))) line.push_back(std::move(found.mapped()));
    }
    if (!line.empty()) exports.lines.push_back(std::move(line));
  }
  std::erase_if(names, [&](const Exposed& entry) {
    if (unlisted.contains(entry.name)) return false;
    exports.footer.insert(exports.footer.end(), entry.before.begin(), entry.before.end());
    exports.footer.insert(exports.footer.end(), entry.after.begin(), entry.after.end());
    return true;
  });
  return exports;
}

/// A line for each `@docs` line, and one for the other names. Without any, the author decides whether the list breaks.
ExportLines export_lines(Exposing& exposing, const SyntaxTree& tree, const DocsLines& docs) {
  if (exposing.extent == Exposing::Extent::Nothing) complete(exposing, tree, docs);
  sort_and_merge(exposing.names);
  ExportLines exports = docs.empty() ? ExportLines{} : take_documented(exposing.names, docs);
  if (exports.lines.empty() && exposing.is_broken) {
    for (Exposed& entry : exposing.names) exports.lines.push_back({std::move(entry)});
  } else if (!exposing.names.empty()) {
    exports.lines.push_back(std::move(exposing.names));
  }
  return exports;
}

bool holds_fence(const Heading& heading) {
  const auto opens = [](const SyntaxToken& comment) { return is_fence(comment, "off"); };
  return std::ranges::any_of(heading.banner, opens) || std::ranges::any_of(heading.notes, opens);
}

}  // namespace

std::uint32_t tidy_heading(const SyntaxTree& tree, std::string_view source, const Job& job, Changes& changes) {
  Heading heading = read_heading(tree);
  if (holds_fence(heading)) return 0;
  if (!heading.header && job.page == Page::File) {
    heading.header = Header{{{Kind::ModuleKw, "module"}, {Kind::UpperName, "Main"}}, {}};
  }
  DocsLines docs;
  const std::optional<std::string> doc = heading.doc ? respelt_doc_comment(*heading.doc, job, &docs) : std::nullopt;
  const ExportLines exports = heading.header ? export_lines(heading.header->exposing, tree, docs) : ExportLines{};
  tidy_imports(heading, tree);

  const std::string text = write_heading(heading, exports, doc ? *doc : heading.doc ? heading.doc->text() : "");
  if (text != source.substr(0, heading.end)) {
    changes.replace_start(heading.end, parse(tree.language(), text).tree());
  }
  return heading.end;
}

}  // namespace holly::elm::rewrites
