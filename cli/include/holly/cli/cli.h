#pragma once

#include <holly/registry/registry.h>

#include <span>

namespace holly {

/// Runs the whole `holly` command for `languages`, and gives the status for `main` to return. The first language is
/// that of standard input where the call names none. It uses the standard streams and sets the process to ignore
/// SIGPIPE and SIGXFSZ, so call it once, as the body of `main`. A language's lexer and parser must not keep a tree from
/// one call to the next, since `check` reuses the memory of all that is built for a file.
[[nodiscard]] int run_command(int argc, const char* const* argv, std::span<const LanguageSupport> languages);

/// The same for one language, which has no formatter unless it has a `style`.
[[nodiscard]] int run_command(int argc, const char* const* argv, const Language& language,
                              const Style* style = nullptr);

}  // namespace holly
