#include <holly/json/dump.h>
#include <holly/languages/builtin.h>
#include <holly/parser/reparse.h>

#include <utility>

#include "errors.h"
#include "handles.h"

using namespace holly;
using namespace holly::c;

namespace {

HollyTree* new_tree(const HollyLanguage* language, const Parse& parse, std::span<const TextRange> changed) {
  auto* tree = new HollyTree{.language = language, .parse = parse, .tree = parse.tree()};
  for (const Diagnostic& diagnostic : parse.diagnostics()) tree->diagnostics.push_back(to_c(diagnostic));
  for (const TextRange range : changed) tree->changed.push_back(to_c(range));
  return tree;
}

}  // namespace

HollyTree* holly_parse(const HollyLanguage* language, const char* text, size_t size, const HollyOptions* options) {
  const Parse parsed = parse(*from_c(language).language, {text, size}, options ? options->parse : ParseOptions{});
  const TextRange whole{0, parsed.tree().text_size()};
  return new_tree(language, parsed, {&whole, 1});
}

HollyTree* holly_reparse(const HollyTree* old, const HollyEdit* edits, size_t count, HollyString** error) {
  std::vector<TextEdit> batch;
  batch.reserve(count);
  for (const HollyEdit& edit : std::span(edits, count)) {
    batch.push_back({from_c(edit.range), std::string(std::string_view(edit.text, edit.size))});
  }
  const Result<Reparse> result = reparse(old->parse, batch);
  if (!result) return fail(error, result.error().message);
  HollyTree* tree = new_tree(old->language, result->parse, result->changed);
  tree->encoding = old->encoding;
  return succeed(error, tree);
}

const HollyLanguage* holly_tree_language(const HollyTree* tree) { return tree->language; }

HollyString* holly_tree_text(const HollyTree* tree) { return new HollyString{tree->tree.text()}; }

const HollyDiagnostic* holly_tree_diagnostic(const HollyTree* tree, size_t index) {
  return index < tree->diagnostics.size() ? &tree->diagnostics[index] : nullptr;
}

const HollyRange* holly_tree_changed_range(const HollyTree* tree, size_t index) {
  return index < tree->changed.size() ? &tree->changed[index] : nullptr;
}

void holly_tree_free(HollyTree* tree) { delete tree; }

HollyString* holly_format(const HollyTree* tree, const HollyOptions* options, HollyString** error) {
  const LanguageSupport& support = from_c(tree->language);
  if (support.style == nullptr) return fail(error, std::string(support.language->name) + " has no style to format by");
  const FormatOptions settings = options ? options->format : FormatOptions{};
  if (settings.range && !lies_in(*settings.range, tree->tree)) {
    return fail(error, "the range to format is not inside the text");
  }
  const bool uses_drop_in = options != nullptr && options->uses_drop_in && support.drop_in != nullptr;
  const auto formatted =
      uses_drop_in ? support.drop_in->format(tree->parse, settings) : format(tree->parse, *support.style, settings);
  if (!formatted) return fail(error, describe(formatted.error(), tree->tree.text()));
  return succeed(error, new HollyString{formatted->text()});
}

HollyString* holly_dump(const HollyTree* tree) {
  return new HollyString{dump_json(tree->tree, tree->parse.diagnostics(), tree->encoding)};
}

HollyTree* holly_read_dump(const char* json, size_t size, HollyString** error) {
  std::vector<const Language*> languages;
  for (const LanguageSupport& support : builtin_languages()) languages.push_back(support.language);
  const Result<JsonDump> dump = read_json_dump(std::string_view(json, size), languages);
  if (!dump) return fail(error, dump.error().message);

  const std::string text = dump->tree.text();
  const HollyLanguage* language = to_c(find_language(builtin_languages(), dump->tree.language().name));
  HollyTree* tree = holly_parse(language, text.data(), text.size(), nullptr);
  tree->tree = dump->tree;
  tree->encoding = dump->encoding;
  return succeed(error, tree);
}
