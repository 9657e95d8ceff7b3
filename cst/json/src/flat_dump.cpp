#include "flat_dump.h"

#include <fmt/format.h>
#include <holly/cst/builder.h>
#include <holly/cst/language.h>
#include <holly/cst/utf8.h>

#include <algorithm>

#include "encoding_names.h"

namespace holly::json_detail {
namespace {

/// Feeds elements to a builder, holding each to the range that it claims.
class Assembler {
 public:
  Assembler(const FlatDump& dump, const Language& language, std::vector<SyntaxKind> kinds)
      : dump_(dump), table_(language.kinds), kinds_(std::move(kinds)), builder_(language, dump.text.size()) {}

  Result<SyntaxTree> run() {
    for (const FlatElement& element : dump_.elements) {
      if (auto error = close_nodes_down_to(element.depth)) return *error;
      if (auto error = add(element)) return *error;
    }
    if (auto error = close_nodes_down_to(0)) return *error;
    return builder_.finish();
  }

 private:
  [[nodiscard]] Error complain(const FlatElement& element, std::string_view fault) const {
    return damaged(fmt::format("{} at [{},{}] {}", in_backquotes(dump_.kind_names[element.kind_name]),
                               element.range.start, element.range.end, fault));
  }

  [[nodiscard]] std::optional<Error> check_end(const FlatElement& element) const {
    if (element.range.end != offset_) return complain(element, fmt::format("has text that ends at {}", offset_));
    if (element.range.empty() && element.depth > 0) return complain(element, "is empty");
    return std::nullopt;
  }

  std::optional<Error> add(const FlatElement& element) {
    const SyntaxKind kind = kinds_[element.kind_name];
    if (element.range.start != offset_) return complain(element, fmt::format("should start at {}", offset_));
    if (element.is_node() != table_[kind].is_node()) {
      return complain(element, element.is_node() ? "is a token but has children" : "is a node but has text");
    }
    if (element.is_node()) {
      builder_.start_node(kind);
      open_.push_back(&element);
      return std::nullopt;
    }
    builder_.token(kind, std::string_view(dump_.text).substr(offset_, element.text_size));
    offset_ += element.text_size;
    return check_end(element);
  }

  std::optional<Error> close_nodes_down_to(std::uint32_t depth) {
    for (; open_.size() > depth; open_.pop_back()) {
      if (auto error = check_end(*open_.back())) return error;
      builder_.finish_node();
    }
    return std::nullopt;
  }

  const FlatDump& dump_;
  KindTable table_;
  std::vector<SyntaxKind> kinds_;
  TreeBuilder builder_;
  std::vector<const FlatElement*> open_;
  std::uint32_t offset_ = 0;
};

Result<Encoding> find_encoding(const FlatDump& dump) {
  const auto found = std::ranges::find(encoding_names, dump.encoding);
  if (found == encoding_names.end()) return Error{"the dump has the unknown encoding " + in_backquotes(dump.encoding)};
  const auto encoding = static_cast<Encoding>(found - encoding_names.begin());
  if (encoding != Encoding::Utf8 && !dump.text.starts_with("\xEF\xBB\xBF")) {
    return damaged("its encoding is UTF-16 but its text has no byte-order mark");
  }
  return encoding;
}

Result<std::vector<SyntaxKind>> find_kinds(const FlatDump& dump, const Language& language) {
  std::vector<SyntaxKind> kinds;
  for (const std::string& name : dump.kind_names) {
    const std::optional<SyntaxKind> kind = language.kinds.find(name);
    if (!kind) return damaged(fmt::format("{} has no kind {}", language.name, in_backquotes(name)));
    kinds.push_back(*kind);
  }
  return kinds;
}

}  // namespace

std::string in_backquotes(std::string_view name) {
  constexpr std::size_t longest = 60;
  return "`" + escape_text(name.substr(0, longest)) + (name.size() > longest ? "...`" : "`");
}

Error damaged(std::string_view cause) { return Error{"the dump is damaged: " + std::string(cause)}; }

Result<JsonDump> build_tree(const FlatDump& dump, std::span<const Language* const> languages) {
  const auto language = std::ranges::find(languages, dump.language, &Language::name);
  if (language == languages.end()) return Error{"the dump is of the unknown language " + in_backquotes(dump.language)};
  const Result<Encoding> encoding = find_encoding(dump);
  if (!encoding) return encoding.error();
  Result<std::vector<SyntaxKind>> kinds = find_kinds(dump, **language);
  if (!kinds) return kinds.error();
  if (!dump.elements.front().is_node()) return damaged("its root is a token");
  Result<SyntaxTree> tree = Assembler(dump, **language, *std::move(kinds)).run();
  if (!tree) return tree.error();
  return JsonDump{*std::move(tree), *encoding};
}

}  // namespace holly::json_detail
