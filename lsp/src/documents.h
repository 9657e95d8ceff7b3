#pragma once

#include <holly/edit/fixity.h>
#include <holly/lsp/host.h>
#include <holly/names/project.h>

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "client.h"
#include "document.h"
#include "folder_reader.h"
#include "rpc.h"

namespace holly::lsp {

/// All the files that the server knows: those under the workspace's folders, and the open buffers, which win.
class Documents {
 public:
  /// Starts to read the client's folders.
  Documents(const Host& host, Outbox& outbox, const Client& client, ParseOptions options);

  /// Takes note of an open buffer, and gives the path that stands for it until it is closed. With no `support` it is
  /// in another language, so it has no document and only hides the file under it.
  std::string open(const std::string& uri, const LanguageSupport* support, std::string_view text, ParseOptions options);
  void close(const std::string& path);

  /// Null where there is none.
  [[nodiscard]] Document* find(std::string_view path);
  /// A file of the project that `neighbour` is in.
  [[nodiscard]] const Document& of(const Document& neighbour, names::FileId file) const;
  [[nodiscard]] const std::map<std::string, Document, std::less<>>& all() const { return documents_; }
  /// The files and folders that a rename of `name` in `document` cannot see, each with the reason.
  [[nodiscard]] std::map<std::string, std::string> unseen(const Document& document, std::string_view name) const;

  /// Valid until the next change to any file.
  [[nodiscard]] Lint lint_of(const Document& document);
  /// Whether a file on disk has changed since the last call, so that rules may match differently in the others.
  [[nodiscard]] bool take_news();

  void change_folders(const std::vector<std::string>& added, const std::vector<std::string>& removed);
  /// Has the disk read again in the background. The files at `suspects` are said to have changed.
  void rescan(const std::vector<std::string>& suspects = {});

  /// Takes in what has been read so far. Soon after a `rescan`, it waits a moment for the rest.
  void take_what_is_read();
  /// Waits for all the changes that the client has reported. Where it reports none, this is `settle`.
  void catch_up();
  /// Waits until every file is known as it is on disk now.
  void settle();

 private:
  void take_changes();
  /// Makes the document at `path` that of the disk.
  void use_disk(const std::string& path);
  void add(const LanguageSupport& support, const std::string& realm, const Address& address, const Parse& parse);

  const Host& host_;
  Outbox& outbox_;
  const Client& client_;
  std::set<std::string> folders_;

  /// One for each language and realm. Files have the empty realm, and any other URI its scheme, so that a file's
  /// version from Git is never taken for the file.
  std::map<std::pair<const LanguageSupport*, std::string>, names::Project> projects_;
  /// By their real paths, as are the next two. What is no file goes by its URI.
  std::map<std::string, Document, std::less<>> documents_;
  std::map<std::string, DiskChange> on_disk_;
  std::set<std::string> open_;

  /// For the projects that are linted.
  std::map<const names::Project*, ProjectFixities> fixities_;
  bool has_news_ = false;

  FolderReader reader_;
  FolderReader::Clock::time_point patient_until_;
};

}  // namespace holly::lsp
