// The commands that show one file: dump, print and comments.

#include <holly/cst/comments.h>
#include <holly/cst/dump.h>
#include <holly/json/detail/write.h>
#include <holly/json/dump.h>
#include <holly/lexer/decode.h>

#include "commands.h"
#include "messages.h"
#include "source.h"

namespace holly::cli {
namespace {

namespace json = json_detail;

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
  Result<InputFile> file = open_input(input);
  if (!file) return file.error();
  std::vector<const Language*> languages;
  for (const LanguageSupport& support : options.languages) languages.push_back(support.language);

  std::string buffer(std::size_t{64} << 10U, '\0');
  std::optional<Error> failure;
  const auto next_piece = [&] {
    const Result<std::size_t> count = file->read(buffer);
    if (!count) failure = count.error();
    return std::string_view(buffer).substr(0, count ? *count : 0);
  };
  Result<JsonDump> dump = read_json_dump(next_piece, languages);
  if (failure) return *failure;
  return dump;
}

void append_comment(std::string& out, const Comment& comment) {
  out.append(R"({"kind":")").append(name_of(comment.kind)).append(R"(",)");
  json::append_range(out, comment.token.range());
  out += ',';
  json::append_text(out, comment.token.text());
  out.append(R"(,"placement":")").append(name_of(comment.placement)).append(R"(","owner":{)");
  json::append_kind_and_range(out, comment.owner);
  out += "}}";
}

template <class Item, class Append>
void append_array(std::string& out, const std::vector<Item>& items, Append append_item) {
  out += '[';
  for (const Item& item : items) {
    if (&item != items.data()) out += ',';
    append_item(out, item);
  }
  out += ']';
}

std::string comments_json(const SyntaxTree& tree) {
  std::string out = R"({"comments":)";
  append_array(out, comments_in(tree.root()), append_comment);
  out += R"(,"blank_lines":)";
  append_array(out, blank_lines(tree), json::append_number);
  out += R"(,"trailing_commas":)";
  append_array(out, trailing_commas(tree), json::append_number);
  out += "}\n";
  return out;
}

}  // namespace

void run_dump(const Options& options, Console& console) {
  show_parse(options, console, [&](const Parse& parse, Encoding encoding) {
    if (!options.json) return console.write(dump_text(parse.root()));
    dump_json(parse.tree(), parse.diagnostics(), encoding, [&](std::string_view piece) { console.write(piece); });
    console.write("\n");
  });
}

void run_comments(const Options& options, Console& console) {
  show_parse(options, console, [&](const Parse& parse, Encoding) { console.write(comments_json(parse.tree())); });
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
