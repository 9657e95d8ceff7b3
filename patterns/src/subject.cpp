#include "subject.h"

#include <holly/cst/detail/green_walk.h>

#include <algorithm>

namespace holly::patterns_detail {

Subject::Subject(const patterns::Syntax& syntax, const Parse& file, const patterns::SearchOptions& options)
    : parse_(file), terms_(syntax, file.tree(), options.fixities), project_(options.project), file_(options.file) {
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

std::size_t Subject::bit_of(std::string_view name) const {
  return std::hash<std::string_view>()(terms_.unqualified(name)) % NameFilter().size();
}

Subject::NameFilter Subject::read_binders() const {
  NameFilter binders;
  detail::GreenPreorder walk(parse_.root());
  // How much of the text of a binding place is still to come.
  std::uint32_t in_place = 0;
  while (const detail::Slot* const slot = walk.next()) {
    if (slot->is_node()) {
      if (in_place == 0 && terms_.syntax().binding_places.contains(slot->kind())) in_place = slot->length();
      if (in_place > 0 || slot->node_count() > 1) walk.enter(*slot);
    } else if (in_place > 0) {
      in_place -= slot->length();
      binders.set(bit_of(slot->text()));
    }
  }
  return binders;
}

bool Subject::may_be_local(std::string_view name) {
  // In the caller's project, a wildcard can bind the fields of another file.
  const bool is_alone = project_ == nullptr || own_project_;
  if (!is_alone || terms_.syntax().binding_places == KindSet{} || terms_.language().ignores_case) return true;
  if (!binders_) binders_ = read_binders();
  return binders_->test(bit_of(name));
}

bool Subject::is_local(const names::Resolution& resolution, std::string_view name) const {
  if (!resolution.is_local() || resolution.wildcard) return resolution.is_local();
  const std::optional<SyntaxToken> binder = parse_.root().token_at(resolution.symbol->range.start);
  return binder && names::same_name(terms_.language(), terms_.unqualified(binder->text()), terms_.unqualified(name));
}

}  // namespace holly::patterns_detail
