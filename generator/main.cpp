// holly-grammar: turns a grammar file into the C++ of a language's kinds, views, factories, lexer and parser.

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <optional>
#include <span>

#include "grammar.h"

namespace {

namespace grammar = holly::grammar;

constexpr std::string_view usage =
    "usage: holly-grammar FILE.grammar --name NAME --namespace NAMESPACE --out DIR\n"
    "Writes DIR/include/holly/NAME/{kinds.h,ast.h,make.h} and DIR/src/{ast.cpp,make.cpp}.\n"
    "The lexer and the parser are DIR/src/{lexer.cpp,parser.cpp} and DIR/src/holly/NAME/syntax.h.\n";

struct Options {
  std::string input;
  std::string output;
  grammar::Target target;
};

std::optional<Options> parse_options(std::span<char*> arguments) {
  Options options;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string_view argument = arguments[i];
    std::string* value = &options.input;
    if (argument == "--name") value = &options.target.name;
    if (argument == "--namespace") value = &options.target.cpp_namespace;
    if (argument == "--out") value = &options.output;
    if (value != &options.input) ++i;
    if (i == arguments.size() || !value->empty() || arguments[i][0] == '-') return std::nullopt;
    *value = arguments[i];
  }
  const bool complete = !options.input.empty() && !options.output.empty() && !options.target.name.empty() &&
                        !options.target.cpp_namespace.empty();
  return complete ? std::optional(options) : std::nullopt;
}

std::optional<std::string> read_file(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) return std::nullopt;
  std::string text;
  std::array<char, 4096> buffer{};
  while (std::feof(file) == 0 && std::ferror(file) == 0) {
    text.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file));
  }
  const bool failed = std::ferror(file) != 0;
  return std::fclose(file) != 0 || failed ? std::nullopt : std::optional(text);
}

/// An unchanged file keeps its time stamp, so that the build does not compile its users again.
bool write_if_changed(const std::string& path, const std::string& text) {
  if (read_file(path) == text) return true;
  std::error_code reported_by_fopen;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), reported_by_fopen);
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return false;
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  return std::fclose(file) == 0 && written;
}

int report_io_failure(std::string_view verb, std::string_view path) {
  fmt::print(stderr, "holly-grammar: cannot {} {}: {}\n", verb, path, std::strerror(errno));
  return 2;
}

void report_fault(std::string_view path, const grammar::Error& error) {
  fmt::print(stderr, "{}:{}: error: {}\n", path, error.line, error.message);
}

int run(const Options& options) {
  const auto text = read_file(options.input);
  if (!text) return report_io_failure("read", options.input);
  const auto result = grammar::read(*text);
  if (const auto* error = std::get_if<grammar::Error>(&result)) {
    report_fault(options.input, *error);
    for (const grammar::Error& other : error->others) report_fault(options.input, other);
    return 1;
  }
  for (const auto& file : grammar::generate(*std::get_if<grammar::Grammar>(&result), options.target)) {
    const std::string path = options.output + '/' + file.path;
    if (!write_if_changed(path, file.text)) return report_io_failure("write", path);
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const std::span arguments(argv, static_cast<std::size_t>(argc));
  if (const auto options = parse_options(arguments)) return run(*options);
  const bool asked_for_help = argc == 2 && std::string_view(arguments[1]) == "--help";
  fmt::print(asked_for_help ? stdout : stderr, "{}", usage);
  return asked_for_help ? 0 : 2;
}
