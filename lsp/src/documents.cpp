#include "documents.h"

#include <chrono>

#include "uri.h"

namespace holly::lsp {
namespace {

/// How long after a scan's start a hover still waits for it. Most projects are read by then.
constexpr std::chrono::milliseconds patience{500};

}  // namespace

Documents::Documents(const Host& host, Outbox& outbox, const Client& client, ParseOptions options)
    : host_(host), outbox_(outbox), client_(client), folders_(client.folders), reader_(host, std::move(options)) {
  rescan();
}

std::string Documents::open(const std::string& uri, const LanguageSupport* support, std::string_view text,
                            ParseOptions options) {
  const std::optional<std::string> file = path_of_uri(uri);
  Address address{uri, file ? host_.real_path(*file) : uri};
  std::string realm = file ? "" : uri.substr(0, uri.find(':') + 1) + "/";
  // A second buffer for one file stands alone.
  if (open_.contains(address.path)) address.path = realm = uri;
  open_.insert(address.path);
  documents_.erase(address.path);
  if (support != nullptr) add(*support, realm, address, parse(*support->language, text, std::move(options)));
  return address.path;
}

void Documents::close(const std::string& path) {
  open_.erase(path);
  use_disk(path);
}

void Documents::add(const LanguageSupport& support, const std::string& realm, const Address& address,
                    const Parse& parse) {
  names::Project& project = projects_.try_emplace({&support, realm}, *support.language, support.names).first->second;
  documents_.try_emplace(address.path, support, project, address, parse, client_.unit);
}

void Documents::use_disk(const std::string& path) {
  documents_.erase(path);
  const auto found = on_disk_.find(path);
  if (found == on_disk_.end() || !found->second.parse) return;
  const auto& [file, parse] = found->second;
  add(*file.support, "", {uri_of_path(file.path), path}, *parse);
}

Document* Documents::find(std::string_view path) {
  const auto found = documents_.find(path);
  return found == documents_.end() ? nullptr : &found->second;
}

const Document& Documents::of(const Document& neighbour, names::FileId file) const {
  return documents_.find(neighbour.project().path(file))->second;
}

std::map<std::string, std::string> Documents::unseen(const Document& document, std::string_view name) const {
  std::map<std::string, std::string> found;
  for (const auto& [path, known] : on_disk_) {
    const FoundFile& file = known.file;
    const bool may_matter = file.support == &document.support() || file.support == nullptr;
    if (may_matter && !known.parse && !open_.contains(path)) found.emplace(file.path, file.fault);
  }
  for (const std::string& folder : folders_) {
    for (const std::string& path : host_.left_out(folder, document.support(), document.project(), name)) {
      found.emplace(path, "it holds the name, but is skipped, excluded or ignored");
    }
  }
  return found;
}

Lint Documents::lint_of(const Document& document) {
  if (document.rules() == nullptr) return {};
  const names::Project& project = document.project();
  const auto [fixities, is_new] = fixities_.try_emplace(&project);
  if (is_new) {
    for (const names::FileId file : project.files()) fixities->second.add(project.parse(file).tree());
  }
  return {document.rules(), {.project = &project, .file = document.id(), .fixities = &fixities->second}};
}

bool Documents::take_news() {
  take_changes();
  return std::exchange(has_news_, false);
}

void Documents::change_folders(const std::vector<std::string>& added, const std::vector<std::string>& removed) {
  for (const std::string& folder : removed) folders_.erase(folder);
  folders_.insert(added.begin(), added.end());
  rescan();
}

void Documents::rescan(const std::vector<std::string>& suspects) {
  reader_.scan(folders_, suspects);
  patient_until_ = FolderReader::Clock::now() + patience;
}

void Documents::take_what_is_read() {
  reader_.wait_until(patient_until_);
  take_changes();
  if (!client_.watches_files) reader_.scan_if_rested(folders_);
}

void Documents::catch_up() {
  if (!client_.watches_files) rescan();
  reader_.wait();
  take_changes();
}

void Documents::settle() {
  if (client_.watches_files) rescan();
  catch_up();
}

void Documents::take_changes() {
  bool names_may_differ = false;
  for (DiskChange& change : reader_.take_changes()) {
    const FoundFile file = change.file;
    const std::string& path = file.real_path;
    if (!file.fault.empty()) outbox_.log(Urgency::Warning, file.path + " was not read: " + file.fault);
    has_news_ = true;
    fixities_.clear();
    on_disk_.erase(path);
    if (change.parse || !file.fault.empty()) on_disk_.emplace(path, std::move(change));
    if (open_.contains(path)) continue;
    use_disk(path);
    names_may_differ = true;
  }
  if (names_may_differ && client_.refreshes_highlights) outbox_.request("workspace/semanticTokens/refresh", Json());
}

}  // namespace holly::lsp
