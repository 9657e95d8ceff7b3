#include <holly/cst/language.h>
#include <holly/cst/walk.h>
#include <holly/json/detail/write.h>
#include <holly/json/dump.h>

#include "encoding_names.h"

namespace holly {
namespace {

namespace json = json_detail;

constexpr std::size_t piece_size = std::size_t{64} << 10U;

std::string_view trivia_member(Category category) {
  switch (category) {
    case Category::Whitespace: return R"(,"trivia":"whitespace")";
    case Category::Comment: return R"(,"trivia":"comment")";
    case Category::Directive:
    case Category::OtherTrivia: return R"(,"trivia":"other")";
    default: return {};
  }
}

void append_header(std::string& out, const Language& language, std::span<const Diagnostic> diagnostics,
                   Encoding encoding) {
  out += R"({"version":)";
  json::append_number(out, json_dump_version);
  out += R"(,"language":)";
  json::append_string(out, language.name);
  out += R"(,"encoding":)";
  json::append_string(out, json::encoding_names[static_cast<std::size_t>(encoding)]);
  out += R"(,"diagnostics":[)";
  for (const Diagnostic& diagnostic : diagnostics) {
    out += &diagnostic == diagnostics.data() ? "{" : ",{";
    json::append_diagnostic(out, diagnostic);
    out += '}';
  }
  out += R"(],"root":)";
}

/// A whole token, or a node up to its first child.
void append_opening(std::string& out, const SyntaxElement& element) {
  out += '{';
  json::append_kind_and_range(out, element);
  if (const auto token = element.as_token()) {
    out += ',';
    json::append_text(out, token->text());
    out += trivia_member(token->info().category);
    out += '}';
  } else {
    out += R"(,"children":[)";
  }
}

}  // namespace

void dump_json(const SyntaxTree& tree, std::span<const Diagnostic> diagnostics, Encoding encoding,
               const std::function<void(std::string_view)>& write) {
  std::string out;
  append_header(out, tree.language(), diagnostics, encoding);
  bool follows_sibling = false;
  for (const auto [element, leaving] : Preorder(tree.root())) {
    if (leaving) {
      out += "]}";
    } else {
      if (follows_sibling) out += ',';
      append_opening(out, element);
    }
    follows_sibling = leaving || element.is_token();
    if (out.size() >= piece_size) {
      write(out);
      out.clear();
    }
  }
  out += '}';
  write(out);
}

std::string dump_json(const SyntaxTree& tree, std::span<const Diagnostic> diagnostics, Encoding encoding) {
  std::string whole;
  dump_json(tree, diagnostics, encoding, [&whole](std::string_view piece) { whole += piece; });
  return whole;
}

}  // namespace holly
