#pragma once

#include <holly/cst/result.h>
#include <holly/fmt/format.h>
#include <holly/names/project.h>
#include <holly/parser/parse.h>
#include <holly/registry/registry.h>

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace holly::patterns {
class RuleSet;
}

namespace holly::lsp {

/// A source file that a host has found. Later releases may add members at the end, as to the next.
struct FoundFile {
  std::string path;
  /// As `Host::real_path` gives it.
  std::string real_path;
  /// One of the server's languages. Null for a folder with a `fault`.
  const LanguageSupport* support = nullptr;
  std::uint64_t size = 0;
  /// Any number that changes when the file is written.
  std::uint64_t modified = 0;
  /// All the names that are defined for it.
  std::vector<std::string> defines{};
  /// Why it cannot be read, where that is already known.
  std::string fault{};

  friend bool operator==(const FoundFile&, const FoundFile&) = default;
};

/// What a project asks for one of its files.
struct FileSettings {
  ParseOptions parse{};
  FormatOptions format{};
  /// An excluded file is neither formatted nor linted.
  bool is_excluded = false;
  /// Whether the language's `drop_in` formats it.
  bool formats_fully = false;
  /// Null where there are none. While the rules stay the same, so should the pointer, or the file is linted again.
  std::shared_ptr<const patterns::RuleSet> rules{};
  /// What is wrong with the settings, for the user to see.
  std::string fault{};
};

/// The world around a server, which makes no system call itself. This one has no files; derive from it to give some.
/// Paths are absolute, in UTF-8 and with `/`, as in `/home/a` and `C:/a`. The `const` functions are called from two
/// threads at once. `asked` is what the server's caller and its client define, to which a project adds its own.
class Host {
 public:
  virtual ~Host() = default;

  [[nodiscard]] virtual std::vector<FoundFile> find_sources(const std::string& /*folder*/,
                                                            const ParseOptions& /*asked*/) const {
    return {};
  }
  /// The bytes of a file that was found.
  [[nodiscard]] virtual Result<std::string> read(const std::string& /*path*/) const { return Error{"no such file"}; }
  /// The one spelling of all the paths that lead to a file, which need not exist.
  [[nodiscard]] virtual std::string real_path(const std::string& path) const { return path; }
  /// Of the files that `find_sources` leaves out, those that belong with `project` and hold `name`. A rename warns of
  /// them.
  [[nodiscard]] virtual std::set<std::string> left_out(const std::string& /*folder*/,
                                                       const LanguageSupport& /*support*/,
                                                       const names::Project& /*project*/,
                                                       std::string_view /*name*/) const {
    return {};
  }

  /// As they are now. The file need not exist.
  [[nodiscard]] virtual FileSettings settings(const std::string& /*path*/, const LanguageSupport& /*support*/,
                                              const ParseOptions& asked) {
    return {.parse = asked};
  }

  /// The client asks that the server should not outlive this process.
  virtual void exit_with(std::uint64_t /*process_id*/) {}
};

}  // namespace holly::lsp
