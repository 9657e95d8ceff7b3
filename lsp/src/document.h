#pragma once

#include <holly/cst/result.h>
#include <holly/lsp/host.h>
#include <holly/names/project.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lines.h"
#include "outline.h"
#include "warnings.h"

namespace holly::lsp {

/// What the comments `holly: off` and `holly: on` both hold.
inline constexpr std::string_view fence_prefix = "holly: o";

/// New text for a range, or for the whole document.
struct Change {
  std::optional<Range> range;
  std::string_view text;
};

/// What a document is called by the client, and in its project.
struct Address {
  std::string uri;
  std::string path;
};

/// An open buffer or a file on disk, which is in `project` for as long as it lives. A change costs a reparse of the
/// text around it; what else is derived from the tree waits until it is asked for.
class Document {
 public:
  Document(const LanguageSupport& support, names::Project& project, const Address& address, Parse parse,
           ColumnUnit unit);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document() { project_.remove(id_); }

  /// Each change refers to the text that the one before it left. Only the size limit can fail it.
  [[nodiscard]] std::optional<Error> apply(std::span<const Change> changes);
  /// Gives whether diagnostics may differ.
  bool configure(FileSettings settings);

  [[nodiscard]] const std::string& uri() const { return uri_; }
  [[nodiscard]] const LanguageSupport& support() const { return support_; }
  [[nodiscard]] const FileSettings& settings() const { return settings_; }
  [[nodiscard]] const names::Project& project() const { return project_; }
  [[nodiscard]] names::FileId id() const { return id_; }
  [[nodiscard]] const Parse& parse() const { return project_.parse(id_); }
  [[nodiscard]] const Lines& lines() const;

  [[nodiscard]] bool is_formatted() const { return support_.style != nullptr && !settings_.is_excluded; }
  /// Null where it is not linted.
  [[nodiscard]] const patterns::RuleSet* rules() const {
    return settings_.is_excluded ? nullptr : settings_.rules.get();
  }
  /// Where this is false, nobody need search the text for a fence.
  [[nodiscard]] bool may_have_fences() const;

  [[nodiscard]] Warnings& warnings() { return warnings_; }
  /// Valid until the next change.
  [[nodiscard]] const std::vector<OutlineEntry>& outline() const;

 private:
  void parse_afresh(ParseOptions options);
  void follow(const TextEdit& edit);
  /// Whether `range` touches an import, which can change what a rule matches anywhere.
  [[nodiscard]] bool lint_depends_on(TextRange range) const;

  const LanguageSupport& support_;
  names::Project& project_;
  names::FileId id_;
  std::string uri_;
  ColumnUnit unit_;
  FileSettings settings_;

  mutable std::optional<Lines> lines_;
  /// Set with `lines_`.
  mutable bool may_have_fences_ = false;
  mutable std::optional<std::vector<OutlineEntry>> outline_;
  Warnings warnings_;
};

}  // namespace holly::lsp
