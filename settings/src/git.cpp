#include "git.h"

#include <holly/cst/text.h>
#include <holly/system/detail/files.h>
#include <holly/system/detail/process.h>

#include <algorithm>
#include <array>

namespace holly::settings_detail {
namespace {

using namespace system_detail;

/// Git too goes on without a file that it cannot read.
std::string text_or_nothing(const std::string& path) {
  constexpr std::size_t size_limit = std::size_t{16} << 20U;
  Result<std::string> text = read_file(path, size_limit);
  return text ? *std::move(text) : "";
}

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Where the repository keeps its own files. In a submodule or a linked work tree, `.git` is a file that points there.
std::string git_directory(const std::string& top) {
  constexpr std::string_view pointer = "gitdir:";
  std::string directory = join_path(top, ".git");
  if (const std::string text = text_or_nothing(directory); text.starts_with(pointer)) {
    directory = path_from(top, without_blanks(std::string_view(text).substr(pointer.size())));
  }
  return path_from(directory, without_blanks(text_or_nothing(join_path(directory, "commondir"))));
}

std::string home_directory() {
  const std::string home = environment("HOME");
  return with_slashes(home.empty() ? environment("USERPROFILE") : home);
}

/// A value of a configuration file, without its quotes, escapes and comment.
std::string plain_value(std::string_view text) {
  std::string value;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size() && (is_quoted || (text[i] != '#' && text[i] != ';')); ++i) {
    if (text[i] == '"') {
      is_quoted = !is_quoted;
    } else {
      if (text[i] == '\\' && i + 1 < text.size()) ++i;
      value += text[i];
    }
  }
  return std::string(without_blanks(value));
}

/// The two keys of `[core]` that bear on ignoring. A later file wins over an earlier one.
struct CoreConfiguration {
  std::string excludes_file;
  bool ignores_case = false;

  void read(std::string_view text) {
    bool in_core = false;
    while (!text.empty()) {
      const std::string_view line = without_blanks(text.substr(0, text.find('\n')));
      text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
      if (line.starts_with('[')) {
        in_core = equal_in_any_case(line.substr(1, line.find(']') - 1), "core");
      } else if (in_core) {
        const std::size_t equals = line.find('=');
        set(without_blanks(line.substr(0, equals)),
            equals == std::string_view::npos ? "true" : plain_value(line.substr(equals + 1)));
      }
    }
  }

  void set(std::string_view key, const std::string& value) {
    constexpr std::array<std::string_view, 4> truths{"true", "yes", "on", "1"};
    if (equal_in_any_case(key, "excludesFile")) {
      excludes_file = value.starts_with("~/") ? join_path(home_directory(), value.substr(2)) : value;
    } else if (equal_in_any_case(key, "ignoreCase")) {
      ignores_case = std::ranges::any_of(truths, [&](std::string_view word) { return equal_in_any_case(word, value); });
    }
  }
};

CoreConfiguration configuration_of(const std::string& git_directory) {
  const std::string home = home_directory();
  const std::string chosen = with_slashes(environment("XDG_CONFIG_HOME"));
  const std::string user_directory = join_path(chosen.empty() ? join_path(home, ".config") : chosen, "git");
  CoreConfiguration core{.excludes_file = join_path(user_directory, "ignore")};
  core.read(text_or_nothing(join_path(user_directory, "config")));
  core.read(text_or_nothing(join_path(home, ".gitconfig")));
  core.read(text_or_nothing(join_path(git_directory, "config")));
  return core;
}

}  // namespace

bool is_ignored(const IgnoreFiles* files, std::string_view path, bool is_directory, std::string_view top) {
  for (; files != nullptr && files->directory.size() >= top.size(); files = files->outer.get()) {
    const std::optional<bool> verdict = files->patterns.excludes(path.substr(files->directory.size()), is_directory);
    if (verdict) return *verdict;
  }
  return false;
}

bool is_repository(const std::string& directory) { return type_of(join_path(directory, ".git")) != FileType::Missing; }

std::shared_ptr<const IgnoreFiles> repository_ignore_files(const std::string& directory) {
  const std::string own_files = git_directory(directory);
  const CoreConfiguration core = configuration_of(own_files);
  IgnoreFiles files{directory, PatternList(core.ignores_case), core.ignores_case};
  files.patterns.add_lines(text_or_nothing(path_from(directory, core.excludes_file)));
  files.patterns.add_lines(text_or_nothing(join_path(own_files, "info/exclude")));
  return std::make_shared<const IgnoreFiles>(std::move(files));
}

std::shared_ptr<const IgnoreFiles> with_gitignore(const std::string& directory,
                                                  std::shared_ptr<const IgnoreFiles> outer) {
  const bool ignores_case = outer && outer->ignores_case;
  PatternList patterns(ignores_case);
  patterns.add_lines(text_or_nothing(join_path(directory, ".gitignore")));
  if (patterns.empty()) return outer;
  return std::make_shared<const IgnoreFiles>(
      IgnoreFiles{directory, std::move(patterns), ignores_case, std::move(outer)});
}

}  // namespace holly::settings_detail
