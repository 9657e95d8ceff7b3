#include "generators.h"

#include <holly/cst/text.h>

#include <rapidcheck.h>

#include <algorithm>

namespace holly::testing_detail {
namespace {

void make_unique(std::vector<std::string>& texts) {
  std::ranges::sort(texts);
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
}

}  // namespace

Generators::Generators(const Language& language, const std::vector<std::string>& samples)
    : language_(language),
      snippets_{" ",  "    ", "\n",   "\n\n",     "\r\n",
                "\r", "\t",   "\n  ", "x",        "1",
                "\"", "'",    "\\",   "\xC3\xA9", "\xF0\x9F\x98\x80"},
      subtrees_(language.kinds.size()) {
  for (std::size_t kind = 0; kind < language.kinds.size(); ++kind) {
    const std::string_view text = language.kinds[static_cast<SyntaxKind>(kind)].text;
    if (!text.empty()) snippets_.emplace_back(text);
  }
  for (const std::string& text : samples) learn_from(samples_.emplace_back(parse(language, text)));
  if (samples_.empty()) samples_.push_back(parse(language, ""));
  make_unique(snippets_);
  for (std::vector<std::string>& texts : subtrees_) make_unique(texts);
}

bool Generators::check(std::string_view title, const std::function<void()>& property) {
  return rc::check(std::string(language_.name) + ": " + std::string(title), [&] {
    random_.seed(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
    property();
  });
}

void Generators::learn_from(const Parse& sample) {
  constexpr std::size_t longest_subtree = 60;
  for (const SyntaxElement element : sample.root().elements()) {
    if (element.is_node() && element.range().size() > longest_subtree) continue;
    const std::string text = element.text().to_string();
    const KindInfo& info = element.info();
    if (element.is_node() && sample.ok() && !has_line_end(text)) {
      subtrees_[static_cast<std::size_t>(element.kind())].push_back(text);
    }
    if (info.category == Category::Directive) snippets_.push_back(text);
    if (info.category == Category::Comment || info.category == Category::String) {
      for (std::size_t size = 1; size <= std::min<std::size_t>(3, text.size()); ++size) {
        snippets_.push_back(text.substr(0, size));
        snippets_.push_back(text.substr(text.size() - size));
      }
    }
    if (info.category != Category::Comment || has_line_end(text) || text.find("holly:") != std::string::npos) continue;
    if (info.comment == CommentKind::Line) line_comments_.push_back(text);
    if (info.comment == CommentKind::Block) block_comments_.push_back(text);
  }
}

std::string Generators::sample() {
  constexpr std::uint32_t longest = 1500;
  const SyntaxNode root = any_of(samples_).root();
  if (root.range().size() <= longest || one_in(8)) return root.text().to_string();
  const std::uint32_t from = below(root.range().size() - longest);
  TextRange run{0, 0};
  for (const SyntaxNode item : root.child_nodes()) {
    if (item.range().start <= from) run.start = item.range().start;
    if (item.range().start <= from + longest) run.end = item.range().end;
  }
  return root.text().slice(run) + "\n";
}

std::string Generators::program() {
  std::string text = sample();
  for (std::uint32_t swaps = below(6); swaps > 0 && !text.empty(); --swaps) {
    const Parse parsed = parse(language_, text);
    SyntaxNode node = *parsed.root().token_at(below(text.size()))->parent();
    for (std::uint32_t up = below(3); up > 0; --up) node = node.parent().value_or(node);
    const std::vector<std::string>& others = subtrees_[static_cast<std::size_t>(node.kind())];
    if (!others.empty()) text.replace(node.range().start, node.range().size(), any_of(others));
  }
  return text;
}

/// Whitespace that leaves the next token in its column where that matters.
std::string Generators::gap(std::string_view whitespace) {
  const bool may_break = has_line_end(whitespace) || !language_.layout.columns_matter();
  const std::string next_line = has_line_end(whitespace) ? std::string(whitespace) : "\n";
  switch (below(5)) {
    case 0: return block_comments_.empty() ? "  " : " " + any_of(block_comments_) + std::string(whitespace);
    case 1: return line_comments_.empty() || !may_break ? " " : " " + any_of(line_comments_) + next_line;
    case 2: return line_comments_.empty() || !may_break ? " " : next_line + any_of(line_comments_) + next_line;
    case 3: return may_break ? std::string(below(4), '\n') + next_line : " ";
    default: return language_.layout.columns_matter() ? " " + std::string(whitespace) : " \t ";
  }
}

std::string Generators::respaced_program() {
  const Parse parsed = parse(language_, program());
  std::vector<TextEdit> edits;
  const std::uint32_t spacing = 2 + below(20);
  std::uint32_t until_next = below(spacing);
  for (const SyntaxToken token : parsed.root().tokens()) {
    const bool is_whitespace = token.kind() == CommonKind::Whitespace;
    const bool can_part = token.info().category == Category::Punctuation && !language_.layout.columns_matter();
    if ((!is_whitespace && !can_part) || until_next-- > 0) continue;
    until_next = below(spacing);
    const std::uint32_t start = token.range().start;
    edits.push_back({{start, is_whitespace ? token.range().end : start}, gap(is_whitespace ? token.text() : "")});
  }
  return apply_edits(parsed.tree().text(), edits);
}

std::string Generators::snippet() {
  static const std::vector<std::string> common{" ", "\n", "a", "(", ")", "\"", "\n    "};
  return one_in(3) ? any_of(common) : any_of(snippets_);
}

std::string Generators::noise() {
  std::string text;
  for (std::uint32_t count = below(120); count > 0; --count) {
    text += one_in(8) ? std::string(1, static_cast<char>(below(256))) : snippet();
    if (one_in(2)) text += ' ';
  }
  return text;
}

std::string Generators::bytes() {
  std::string text(below(100), '\0');
  for (char& byte : text) byte = static_cast<char>(below(256));
  return text;
}

std::uint32_t Generators::place(std::string_view text) {
  const auto size = static_cast<std::uint32_t>(text.size());
  std::uint32_t offset = below(size + 1);
  const auto move_past = [&](auto wanted) {
    const auto found = std::find_if(text.begin() + offset, text.end(), wanted);
    if (found != text.end()) offset = static_cast<std::uint32_t>(found - text.begin()) + below(2);
  };
  switch (below(12)) {
    case 0: return 0;
    case 1: return size;
    case 2:
    case 3: move_past([](char byte) { return byte == '\n' || byte == '\r'; }); break;
    case 4: move_past([](char byte) { return static_cast<unsigned char>(byte) >= 0x80; }); break;
    case 5: move_past([](char byte) { return byte == ' '; }); break;
    default: break;
  }
  return offset;
}

TextEdit Generators::edit(std::string_view text) {
  const std::uint32_t start = place(text);
  const auto range = [&](std::uint32_t size) {
    return TextRange{start, std::min(start + size, static_cast<std::uint32_t>(text.size()))};
  };
  switch (below(10)) {
    case 0:
    case 1: return {range(1), ""};
    case 2: return {range(1 + below(12)), ""};
    case 3: return {range(1 + below(4)), snippet()};
    case 4: return {range(0), std::string(text.substr(below(text.size() + 1), below(60)))};
    default: return {range(0), snippet()};
  }
}

std::vector<TextEdit> Generators::edits(std::string_view text) {
  std::vector<TextEdit> batch;
  for (std::uint32_t count = one_in(6) ? 3 : 1; count > 0; --count) {
    TextEdit next = edit(text);
    const auto clashes = [&](const TextEdit& other) { return other.range.touches(next.range); };
    if (std::ranges::none_of(batch, clashes)) batch.push_back(std::move(next));
  }
  return batch;
}

}  // namespace holly::testing_detail
