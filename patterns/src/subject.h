#pragma once

#include <holly/names/project.h>
#include <holly/patterns/search.h>

#include <map>

#include "reading.h"

namespace holly::patterns_detail {

/// A file that is being searched, with what has been worked out about it. For one thread.
class Subject {
 public:
  /// Both must outlive it.
  Subject(const patterns::Syntax& syntax, const Parse& file, const patterns::SearchOptions& options);

  [[nodiscard]] const Parse& parse() const { return parse_; }
  /// Empty where the caller did not give it.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Terms& terms() { return terms_; }
  /// A project that holds the file, as `file()`. The resolver is started only when one of the two is called.
  [[nodiscard]] const names::Project& project();
  [[nodiscard]] names::FileId file();

  /// `reading` with its chains grouped by this file's fixities. It lives as long as this and `reading` do.
  [[nodiscard]] const Reading& in_this_file(const Reading& reading);
  const Reading& in_this_file(const Reading&& reading) = delete;

  /// Whether the name `code` means what the name `shape` does in its pattern, given that the two are spelt alike apart
  /// from their qualifiers.
  [[nodiscard]] bool means(const Term& code, const Shape& shape);
  /// False where it is plain without the resolver that no `name` in the file is local.
  [[nodiscard]] bool may_be_local(std::string_view name);
  /// Whether the text has a parameter or a local binding for `name`. What the language implies, such as a method's
  /// receiver, is not counted.
  [[nodiscard]] bool is_local(const names::Resolution& resolution, std::string_view name) const;

 private:
  [[nodiscard]] bool is_in_binding_place(std::string_view name) const;

  const Parse& parse_;
  std::string_view text_;
  Terms terms_;
  const names::Project* project_;
  names::FileId file_;
  std::optional<names::Project> own_project_;
  std::map<std::string, bool, std::less<>> may_be_local_;
  std::map<const Reading*, std::shared_ptr<const Reading>> regrouped_;
};

}  // namespace holly::patterns_detail
