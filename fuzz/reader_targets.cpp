// The targets for the dump reader, the decoder and the grammar reader.

#include <holly/cst/compare.h>
#include <holly/cst/utf8.h>
#include <holly/json/dump.h>
#include <holly/languages/builtin.h>
#include <holly/lexer/decode.h>
#include <holly/parser/parse.h>

#include <algorithm>

#include "grammar.h"
#include "targets.h"

namespace holly::fuzz {
namespace {

Breach check_dump(std::string_view input) {
  std::vector<const Language*> languages;
  for (const LanguageSupport& support : builtin_languages()) languages.push_back(support.language);
  const Result<JsonDump> dump = read_json_dump(input, languages);
  if (!dump) return dump.error().message.empty() ? Breach(Error{"a dump was refused without a reason"}) : std::nullopt;

  const Result<JsonDump> again = read_json_dump(dump_json(dump->tree, {}, dump->encoding), languages);
  if (!again) return Error{"the dump of a tree that was read is refused: " + again.error().message};
  if (!exactly_equal(dump->tree, again->tree)) return Error{"dumping and reading changed the tree"};
  if (encode(again->tree.text(), again->encoding) != encode(dump->tree.text(), dump->encoding)) {
    return Error{"dumping and reading changed the file's bytes"};
  }
  return std::nullopt;
}

Inputs dump_seeds() {
  constexpr std::size_t text_size = 60;  // A dump is about twenty times its text.
  Inputs seeds;
  for (const auto& [support, text] : fixture_samples()) {
    const Parse parsed = parse(*support->language, text.substr(0, text_size));
    seeds.push_back(dump_json(parsed.tree(), parsed.diagnostics()));
  }
  return seeds;
}

bool is_valid_by_characters(std::string_view text) {
  while (!text.empty()) {
    const Utf8Char first = decode_utf8(text);
    if (!first.valid) return false;
    text.remove_prefix(first.size);
  }
  return true;
}

Breach check_decode(std::string_view input) {
  const auto [text, encoding] = decode(std::string(input));
  if (encode(text, encoding) != input) return Error{"decoding and encoding changed the bytes"};
  if (is_valid_utf8(text) != is_valid_by_characters(text)) return Error{"the two checks of UTF-8 disagree"};
  return std::nullopt;
}

Inputs decode_seeds() {
  Inputs seeds;
  for (const Sample& sample : fixture_samples()) {
    const auto encoding = static_cast<Encoding>(seeds.size() % 3);
    seeds.push_back(encode("\uFEFFé𝄞" + sample.text, encoding));
  }
  return seeds;
}

Breach check_grammar(std::string_view input) {
  const auto result = grammar::read(input);
  if (const auto* error = std::get_if<grammar::Error>(&result)) {
    const bool has_place = error->line >= 1 && error->line <= std::ranges::count(input, '\n') + 1;
    return has_place && !error->message.empty() ? std::nullopt : Breach(Error{"an error lacks its line or its reason"});
  }
  const auto& read = std::get<grammar::Grammar>(result);
  if (read.rules.empty() || read.kinds.size() > max_kinds) return Error{"a grammar has no root, or too many kinds"};
  if (grammar::generate(read, {"fuzz", "holly::fuzz"}).empty()) return Error{"a grammar generates nothing"};
  return std::nullopt;
}

Inputs grammar_seeds() {
  Inputs seeds;
  for (const char* folder : {"languages", "tests", "examples"}) {
    for (const std::filesystem::path& path : files_under(folder)) {
      if (path.extension() == ".grammar") seeds.push_back(read_file(path));
    }
  }
  return seeds;
}

}  // namespace

constexpr Target dump_target{"dump", check_dump, dump_seeds};
constexpr Target decode_target{"decode", check_decode, decode_seeds};
constexpr Target grammar_target{"grammar", check_grammar, grammar_seeds};

}  // namespace holly::fuzz
