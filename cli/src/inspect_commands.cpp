// The commands that show one file: dump, print and comments.

#include <holly/cst/dump.h>
#include <holly/json/dump.h>
#include <holly/lexer/decode.h>

#include "commands.h"
#include "messages.h"
#include "source.h"

namespace holly::cli {
namespace {

/// Parses the command's one file for `show`, or says why it cannot.
void show_parse(const Options& options, Console& console, const std::function<void(const Parse&, Encoding)>& show) {
  Report report;
  const std::optional<Input> input = find_one_input(options, Need::Parser, report);
  const std::optional<Source> source = input ? read_source(*input, report) : std::nullopt;
  console.print(report);
  if (source) show(source->parse(options), source->encoding);
}

/// A dump is read in pieces, as it may be far larger than the limit on a source file.
Result<JsonDump> read_dump(const Options& options, const Input& input) {
  const Result<Descriptor> file = open_input(input);
  if (!file) return file.error();
  std::vector<const Language*> languages;
  for (const LanguageSupport& support : options.languages) languages.push_back(support.language);

  std::string buffer(std::size_t{64} << 10U, '\0');
  std::optional<Error> failure;
  const auto next_piece = [&] {
    const std::optional<std::size_t> count = read_some(file->get(), buffer.data(), buffer.size());
    if (!count) failure = system_error("cannot read the file");
    return std::string_view(buffer).substr(0, count.value_or(0));
  };
  Result<JsonDump> dump = read_json_dump(next_piece, languages);
  if (failure) return *failure;
  return dump;
}

}  // namespace

void run_dump(const Options& options, Console& console) {
  show_parse(options, console, [&](const Parse& parse, Encoding encoding) {
    if (!options.json) return console.write(dump_text(parse.root()));
    dump_json(parse.tree(), parse.diagnostics(), encoding, [&](std::string_view piece) { console.write(piece); });
    console.write("\n");
  });
}

void run_print(const Options& options, Console& console) {
  const Input input = plain_input(options, options.paths.front());
  Report report;
  if (const Result<JsonDump> dump = read_dump(options, input)) {
    report.out = encode(dump->tree.text(), dump->encoding);
  } else {
    add_failure(report, input.path, dump.error().message);
  }
  console.print(report);
}

}  // namespace holly::cli
