#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "system.h"

namespace holly::cli {

/// A file's new contents, complete on disk beside it and one atomic step from taking its place. Until `commit`
/// succeeds the file is untouched, and dropping this leaves nothing behind.
class Replacement {
 public:
  /// Writes `bytes` with the mode, owner and attributes of the file at `path`, or of the one that it links to.
  static Result<Replacement> prepare(const std::string& path, std::string_view bytes);

  Replacement(Replacement&& other) noexcept;
  Replacement& operator=(Replacement&&) = delete;
  ~Replacement();

  /// Gives up the file descriptor, so that any number of replacements can wait. From here on the new file has a name,
  /// and would be left behind if the process were killed.
  [[nodiscard]] std::optional<Error> close();
  /// Fails if the file no longer holds `original`, as someone else's work would be lost.
  [[nodiscard]] std::optional<Error> check_unchanged(std::string_view original) const;
  [[nodiscard]] std::optional<Error> commit();

 private:
  explicit Replacement(std::string target) : target_(std::move(target)) {}

  [[nodiscard]] std::string directory() const { return target_.substr(0, target_.rfind('/') + 1); }
  bool create();
  template <class Claim>
  bool take_temporary_name(Claim claim);

  /// The real path of the file to replace.
  std::string target_;
  Descriptor file_;
  /// Empty while the new file has no name, and once it has taken the target's.
  std::string temporary_;
};

/// All the steps for one file.
[[nodiscard]] std::optional<Error> replace_file(const std::string& path, std::string_view original,
                                                std::string_view bytes);

}  // namespace holly::cli
