#include "commands.h"

#ifdef HOLLY_LSP

#include <fmt/format.h>
#include <holly/cst/line_index.h>
#include <holly/lexer/decode.h>
#include <holly/lsp/server.h>
#include <holly/rule-files/rule_file.h>
#include <holly/settings/detail/finder.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <future>
#include <iterator>
#include <map>
#include <memory>
#include <set>
#include <thread>
#include <utility>

#include "parsed_files.h"
#include "system.h"

namespace holly::cli {
namespace {

class StandardStreams final : public lsp::Connection {
 public:
  std::size_t read(std::span<char> buffer) override {
    if (!input_) return 0;
    const Result<std::size_t> count = input_->read(buffer);
    return count ? *count : 0;
  }
  bool write(std::string_view bytes) override { return !write_to(Stream::Out, bytes); }

 private:
  Result<InputFile> input_ = InputFile::standard_input();
};

using SharedRules = Result<std::shared_ptr<const patterns::RuleSet>>;

/// Compiles the rules of some files, and again only once one of them has changed.
class RuleFiles {
 public:
  explicit RuleFiles(std::span<const LanguageSupport> languages) : languages_(languages) {}

  SharedRules load(const std::vector<std::string>& paths) {
    std::vector<FileStatus> statuses;
    std::ranges::transform(paths, std::back_inserter(statuses), status_of);
    auto known = loaded_.find(paths);
    if (known == loaded_.end() || known->second.statuses != statuses) {
      known = loaded_.insert_or_assign(paths, Loaded{statuses, compile(paths)}).first;
    }
    return known->second.rules;
  }

 private:
  struct Loaded {
    std::vector<FileStatus> statuses;
    SharedRules rules;
  };

  [[nodiscard]] SharedRules compile(const std::vector<std::string>& paths) const {
    std::vector<patterns::Rule> rules;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
      if (!seen.insert(real_path(path)).second) continue;
      Result<std::string> bytes = read_file(path, max_text_size);
      if (!bytes) return Error{path + ": " + bytes.error().message};
      const std::string text = decode(*std::move(bytes)).text;
      auto found = patterns::read_rules(text, languages_);
      if (!found) {
        const std::uint32_t line = LineIndex(text).position(found.error().range.start).line + 1;
        return Error{fmt::format("{}:{}: {}", path, line, found.error().message)};
      }
      std::ranges::move(*found, std::back_inserter(rules));
    }
    return std::make_shared<const patterns::RuleSet>(std::move(rules));
  }

  std::span<const LanguageSupport> languages_;
  std::map<std::vector<std::string>, Loaded> loaded_;
};

/// Gives the language server the files and settings that the other commands see.
class DiskHost final : public lsp::Host {
 public:
  explicit DiskHost(std::span<const LanguageSupport> languages) : languages_(languages), rule_files_(languages) {}
  ~DiskHost() override;

  [[nodiscard]] std::vector<lsp::FoundFile> find_sources(const std::string& folder,
                                                         const ParseOptions& asked) const override;
  [[nodiscard]] Result<std::string> read(const std::string& path) const override;
  [[nodiscard]] std::string real_path(const std::string& path) const override;
  [[nodiscard]] std::set<std::string> left_out(const std::string& folder, const LanguageSupport& support,
                                               const names::Project& project, std::string_view name) const override {
    return skipped_modules({&folder, 1}, {}, support, project, name);
  }
  [[nodiscard]] lsp::FileSettings settings(const std::string& path, const LanguageSupport& support,
                                           const ParseOptions& asked) override;
  void exit_with(std::uint64_t process_id) override;

 private:
  std::span<const LanguageSupport> languages_;
  RuleFiles rule_files_;
  /// Looks for the client's process until `is_done_` is kept.
  std::thread watcher_;
  std::promise<void> is_done_;
};

std::string settings_fault(const settings_detail::SettingsError& error) {
  return fmt::format("{}:{}: {}", error.path, error.line, error.message);
}

DiskHost::~DiskHost() {
  is_done_.set_value();
  if (watcher_.joinable()) watcher_.join();
}

std::vector<lsp::FoundFile> DiskHost::find_sources(const std::string& folder, const ParseOptions& asked) const {
  // The user hears of wrong settings on opening a file under them.
  settings_detail::Finder finder(languages_, {.passes_over_wrong_settings = true});
  const auto found = finder.walk(with_slashes(folder), [this](std::string_view name, bool /*under_manifest*/) {
    return language_for_path(languages_, name);
  });
  if (!found) return {{.path = folder, .real_path = folder, .fault = settings_fault(found.error())}};

  std::vector<lsp::FoundFile> files;
  for (const settings_detail::FoundFile& file : found->files) {
    const FileStatus status = status_of(file.path);
    files.push_back({file.path, file.real_path, file.support, status.size, status.modified,
                     file.settings->of(*file.support).parse_options(asked).defines});
  }
  for (const settings_detail::Obstacle& obstacle : found->obstacles) {
    if (obstacle.is_error)
      files.push_back({.path = obstacle.path, .real_path = obstacle.path, .fault = obstacle.message});
  }
  return files;
}

Result<std::string> DiskHost::read(const std::string& path) const { return read_file(path, max_text_size); }

std::string DiskHost::real_path(const std::string& path) const { return system_detail::real_path(path); }

lsp::FileSettings DiskHost::settings(const std::string& path, const LanguageSupport& support,
                                     const ParseOptions& asked) {
  settings_detail::Finder finder(languages_);
  const auto project = finder.settings_for(path);
  const auto is_excluded = finder.is_excluded(path);
  if (!project || !is_excluded) {
    // No formatting is better than one that the project did not ask for.
    return {
        .parse = asked, .is_excluded = true, .fault = settings_fault(project ? is_excluded.error() : project.error())};
  }
  const settings_detail::LanguageSettings& table = (*project)->of(support);
  lsp::FileSettings settings{table.parse_options(asked), table.format, *is_excluded, table.full_format};
  if ((*project)->rules.empty()) return settings;
  if (const SharedRules rules = rule_files_.load((*project)->rules)) {
    settings.rules = *rules;
  } else {
    settings.fault = rules.error().message;
  }
  return settings;
}

void DiskHost::exit_with(std::uint64_t process_id) {
  if (watcher_.joinable()) return;
  // The server may be blocked on a pipe that another process keeps open, and it holds nothing that needs saving.
  watcher_ = std::thread([process_id, is_done = is_done_.get_future()] {
    while (is_done.wait_for(std::chrono::seconds(1)) == std::future_status::timeout) {
      if (!is_running(process_id)) std::_Exit(EXIT_FAILURE);
    }
  });
}

}  // namespace

void run_lsp(const Options& options, Console& console) {
  StandardStreams streams;
  DiskHost host(options.languages);
  if (lsp::serve(options.languages, streams, host, options.parse) != 0) console.print({.status = Status::Failure});
}

}  // namespace holly::cli

#else

#include "messages.h"

void holly::cli::run_lsp(const Options& options, Console& console) {
  Report report;
  add_wrong_call(report, options.program, "this program was built without the language server");
  console.print(report);
}

#endif
