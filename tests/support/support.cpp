#include "support/support.h"

#include <holly/cst/detail/arena.h>
#include <holly/cst/line_index.h>
#include <holly/cst/verify.h>
#include <holly/cst/walk.h>
#include <pthread.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace holly::test {
namespace {

bool set_unless_present(const char* name, const char* value) {
#ifdef _WIN32
  return std::getenv(name) != nullptr || _putenv_s(name, value) == 0;
#else
  return setenv(name, value, 0) == 0;
#endif
}

// rapidcheck reads its settings from the environment. A fixed seed makes every run the same, unless the caller sets
// one.
[[maybe_unused]] const bool seeded =
    set_unless_present("RC_PARAMS", std::getenv("HOLLY_LONG_TESTS") != nullptr ? "max_success=10000" : "seed=1");

}  // namespace

std::string source_path(std::string_view relative) { return HOLLY_SOURCE_DIR "/" + std::string(relative); }

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) FAIL("cannot read " << path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<std::string> source_files(std::string_view folder, const Language& language) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
    if (entry.is_regular_file() && std::ranges::count(language.extensions, entry.path().extension().string()) > 0) {
      paths.push_back(entry.path().generic_string());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

std::vector<std::string> corpus_files(std::string_view folder, const Language& language) {
  REQUIRE(Catch::getResultCapture().getCurrentTestName().find("corpus") != std::string::npos);
  if (!std::filesystem::exists(source_path("../shared/corpus"))) {
    WARN("skipped: no corpus at ../shared/corpus");
    return {};
  }
  std::vector<std::string> paths = source_files("../shared/corpus/" + std::string(folder), language);
  REQUIRE_FALSE(paths.empty());
  return paths;
}

void check_golden(const std::string& path, const std::string& actual) {
  if (std::getenv("HOLLY_UPDATE_GOLDEN") != nullptr) std::ofstream(path, std::ios::binary) << actual;
  INFO(path << " (./dev test --update rewrites it)");
  CHECK(actual == read_file(path));
}

void check_no(const std::optional<Error>& breach) {
  INFO(breach.value_or(Error{}).message);
  CHECK_FALSE(breach);
}

Parse checked_parse(const Language& language, std::string_view text) {
  Parse parsed = parse(language, text);
  const bool is_lossless = parsed.tree().text() == text;
  INFO(text.substr(0, 500));
  CHECK(is_lossless);
  check_no(verify(parsed.tree()));
  return parsed;
}

std::string shape(const SyntaxNode& node) {
  std::string text;
  for (const auto [element, leaving] : Preorder(node)) {
    if (leaving) {
      text += ')';
    } else if (!element.is_trivia()) {
      if (!text.empty()) text += ' ';
      text += element.is_node() ? "(" + std::string(element.info().name) : element.text().to_string();
    }
  }
  return text;
}

std::vector<std::string> messages(const Parse& parse) {
  const LineIndex lines(parse.tree().text());
  std::vector<std::string> found;
  for (const Diagnostic& diagnostic : parse.diagnostics()) {
    const LineColumn at = lines.position(diagnostic.range.start);
    found.push_back(std::to_string(at.line + 1) + ":" + std::to_string(at.column + 1) + ": " + diagnostic.message);
  }
  return found;
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string repeated;
  while (times-- > 0) repeated += text;
  return repeated;
}

void on_small_stack(const std::function<void()>& body) {
#ifdef HOLLY_ADDRESS_SANITIZER
  constexpr std::size_t stack_size = 8 << 20;
#elif defined(HOLLY_UNOPTIMISED)
  constexpr std::size_t stack_size = 2 << 20;
#else
  constexpr std::size_t stack_size = 1 << 20;
#endif
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  std::function<void()> work = body;
  const auto run = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, run, &work) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace holly::test
