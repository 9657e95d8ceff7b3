#pragma once

#include <holly/cst/result.h>
#include <holly/parser/parse.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "support/catch.h"

namespace holly::test {

/// A path from the project's root.
std::string source_path(std::string_view relative);
std::string read_file(const std::string& path);

/// The files under `folder`, from the project's root, with an extension of `language`, in sorted order.
std::vector<std::string> source_files(std::string_view folder, const Language& language);
/// The same for a folder of the public corpus, such as "elm/valid". Where the corpus is not beside the project, it is
/// empty and the test is reported as skipped. So the case must have "corpus" in its name.
std::vector<std::string> corpus_files(std::string_view folder, const Language& language);

/// Checks `actual` against a golden file, or under `./dev test --update` writes it there.
void check_golden(const std::string& path, const std::string& actual);

/// Checks that there is no breach, and shows its message if there is.
void check_no(const std::optional<Error>& breach);

/// Parses, and checks that the tree is lossless and well formed.
Parse checked_parse(const Language& language, std::string_view text);

/// The nodes and tokens without trivia, on one line: `(BinaryExpr (NameRef a) + (Literal 1))`.
std::string shape(const SyntaxNode& node);

/// Each diagnostic as `line:column: message`, counting from 1.
std::vector<std::string> messages(const Parse& parse);

std::string repeat(std::string_view text, std::size_t times);

/// Runs `body` on a thread with a 1 MiB stack (more unoptimised or under a sanitizer, where frames are larger).
/// Catch2's assertions work there, as this waits for it; use CHECK, not REQUIRE.
void on_small_stack(const std::function<void()>& body);

}  // namespace holly::test
