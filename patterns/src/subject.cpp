#include "subject.h"

#include <algorithm>

namespace holly::patterns_detail {

Subject::Subject(const patterns::Syntax& syntax, const Parse& file, const patterns::SearchOptions& options)
    : parse_(file),
      text_(options.text),
      terms_(syntax, file.tree(), options.fixities),
      project_(options.project),
      file_(options.file) {
  HOLLY_REQUIRE(project_ == nullptr || project_->parse(file_).root() == file.root(),
                "the project's `file` must be the parse that is searched");
}

const names::Project& Subject::project() {
  if (project_ == nullptr) {
    project_ = &own_project_.emplace(terms_.language(), terms_.syntax().names);
    file_ = own_project_->set("", parse_);
  }
  return *project_;
}

names::FileId Subject::file() {
  static_cast<void>(project());
  return file_;
}

const Reading& Subject::in_this_file(const Reading& reading) {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): the overload for a temporary is deleted.
  if (!reading.depends_on_fixities) return reading;
  std::shared_ptr<const Reading>& regrouped = regrouped_[&reading];
  // Grouping changes neither the order of the holes nor anything that could make the pattern wrong.
  if (!regrouped) regrouped = *read_shapes(reading.syntax, reading.draft, &terms_);
  return *regrouped;
}

bool Subject::means(const Term& code, const Shape& shape) {
  const std::string qualifier = terms_.qualifier_of(code);
  if (shape.module.empty() && qualifier != terms_.qualifier_of(shape.term())) return false;
  if (!shape.free_in || (shape.module.empty() && !may_be_local(terms_.name_of(code)))) return true;
  const std::optional<names::Occurrence> occurrence = project().resolve(file(), code.range().end - 1);
  if (occurrence && is_local(occurrence->resolution, occurrence->name)) return false;
  if (shape.module.empty()) return true;
  if (occurrence && std::ranges::count(project().origins(*occurrence), shape.module) > 0) return true;
  // A piece of code may lack its imports.
  return qualifier == shape.module &&
         std::ranges::count(project().imports(file()), qualifier, &names::Import::qualifier) == 0;
}

bool Subject::is_in_binding_place(std::string_view name) const {
  const auto is_place = [this](const SyntaxNode& node) { return terms_.syntax().binding_places.contains(node.kind()); };
  for (std::size_t at = text_.find(name); at != std::string_view::npos;) {
    const SyntaxToken token = *parse_.root().token_at(static_cast<std::uint32_t>(at));
    if (terms_.unqualified(token.text()) == name && std::ranges::any_of(token.ancestors(), is_place)) return true;
    at = text_.find(name, token.range().end);
  }
  return false;
}

bool Subject::may_be_local(std::string_view name) {
  // In the caller's project, a wildcard can bind the fields of another file.
  const bool is_alone = project_ == nullptr || own_project_;
  if (!is_alone || text_.empty() || terms_.syntax().binding_places == KindSet{} || terms_.language().ignores_case) {
    return true;
  }
  auto known = may_be_local_.find(name);
  if (known == may_be_local_.end()) known = may_be_local_.emplace(name, is_in_binding_place(name)).first;
  return known->second;
}

bool Subject::is_local(const names::Resolution& resolution, std::string_view name) const {
  if (!resolution.is_local() || resolution.wildcard) return resolution.is_local();
  const std::optional<SyntaxToken> binder = parse_.root().token_at(resolution.symbol->range.start);
  return binder && names::same_name(terms_.language(), terms_.unqualified(binder->text()), terms_.unqualified(name));
}

}  // namespace holly::patterns_detail
