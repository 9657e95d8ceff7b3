#include <holly/elm/values.h>

#include <utility>

#include "heading.h"

namespace holly::elm::rewrites {
namespace {

void move_all(Comments& from, Comments& to) {
  to.insert(to.end(), from.begin(), from.end());
  from.clear();
}

/// Reads a header or an import from its tokens, since a lenient one can lack `exposing` or its parentheses.
class LineReader {
 public:
  Header header(const SyntaxNode& node) {
    start(node);
    Header header;
    while (!at_exposing() && (!at(Kind::WhereKw) || words_[next_ + 1].kind == Kind::LBrace)) {
      header.words.push_back(std::move(words_[next_++]));
    }
    header.exposing = exposing();
    // `module Main (main) where`, which exposes everything without its list
    if (at(Kind::WhereKw) && header.exposing.extent == Exposing::Extent::Nothing) {
      header.exposing.extent = Exposing::Extent::All;
    }
    take(header.exposing.before_keyword);
    return header;
  }

  ImportLine import(const SyntaxNode& node) {
    start(node);
    ImportLine line;
    ++next_;
    while (!at_exposing() && !at(Kind::AsKw)) line.module += take(line.before_module);
    if (eat(Kind::AsKw, line.before_as)) line.alias = take(line.after_as);
    line.exposing = exposing();
    return line;
  }

 private:
  void start(const SyntaxNode& node) {
    words_.clear();
    next_ = 0;
    words_.emplace_back();
    for (const SyntaxToken token : node.tokens()) {
      Word& word = words_.back();
      if (!token.is_trivia()) {
        word.kind = token.kind();
        word.text = token.text();
        words_.emplace_back();
      } else if (token.kind() != Kind::Whitespace) {
        word.comments.push_back(token);
      } else if (token.range().size() > 1 || token.text().front() != ' ') {
        word.starts_line = word.starts_line || is_line_end(token);
      }
    }
  }

  [[nodiscard]] bool at(SyntaxKind kind) const { return words_[next_].kind == kind; }
  [[nodiscard]] bool at_exposing() const { return at(Kind::ExposingKw) || at(Kind::LParen) || at(Kind::Eof); }

  /// Gives the next word, and adds the comments before it to `comments`.
  std::string_view take(Comments& comments) {
    Word& word = words_[next_];
    if (word.kind != Kind::Eof) ++next_;
    move_all(word.comments, comments);
    return word.text;
  }

  bool eat(SyntaxKind kind, Comments& comments) { return at(kind) && (take(comments), true); }

  Exposing exposing() {
    Exposing list;
    const bool has_keyword = eat(Kind::ExposingKw, list.before_keyword);
    const bool has_parentheses = eat(Kind::LParen, list.after_keyword);
    if (!has_keyword && !has_parentheses) return list;
    if (!has_parentheses) move_all(words_[next_].comments, list.after_keyword);
    const std::size_t first = next_;
    if (eat(Kind::DotDot, list.before_dots)) {
      list.extent = Exposing::Extent::All;
      eat(Kind::RParen, list.after_dots);
      return list;
    }
    list.extent = Exposing::Extent::Names;
    do {
      list.names.push_back(exposed());
    } while (eat(Kind::Comma, list.names.back().after));
    eat(Kind::RParen, list.names.back().after);
    const auto inside = std::span(words_).subspan(first, next_ - first);
    list.is_broken = has_parentheses && std::ranges::any_of(inside, &Word::starts_line);
    return list;
  }

  // (++), Maybe(..) or map. A list of variants, as in Elm 0.18, stands for all of them.
  Exposed exposed() {
    Exposed entry{at(Kind::UpperName) ? Exposed::Sort::Type : Exposed::Sort::Value, ""};
    if (eat(Kind::LParen, entry.before)) entry.sort = Exposed::Sort::Operator;
    entry.name = take(entry.before);
    entry.has_variants = entry.sort == Exposed::Sort::Type && at(Kind::LParen);
    if (entry.has_variants || entry.sort == Exposed::Sort::Operator) {
      while (!at(Kind::Eof) && !eat(Kind::RParen, entry.after)) take(entry.after);
    }
    return entry;
  }

  std::vector<Word> words_;
  std::size_t next_ = 0;
};

}  // namespace

Heading read_heading(const SyntaxTree& tree) {
  constexpr std::size_t usual_imports = 16;
  Heading heading;
  heading.imports.reserve(usual_imports);
  LineReader reader;
  Comments waiting;
  const auto has_begun = [&] { return heading.header || heading.doc || !heading.imports.empty(); };
  for (const SyntaxElement child : tree.root().children()) {
    const SyntaxKind kind = child.kind();
    if (child.is_node() && kind != Kind::ModuleHeader && kind != Kind::Import) break;
    const bool is_module_doc = kind == Kind::DocComment && !heading.doc && heading.imports.empty();
    if (kind == Kind::ByteOrderMark) {
      heading.has_byte_order_mark = true;
    } else if (child.is_token() && !is_module_doc) {
      if (kind != Kind::Whitespace) waiting.push_back(*child.as_token());
      continue;
    }
    if (kind == Kind::ModuleHeader && heading.doc) heading.banner.push_back(*std::exchange(heading.doc, std::nullopt));
    move_all(waiting, has_begun() ? heading.notes : heading.banner);
    if (is_module_doc) heading.doc = child.as_token();
    if (kind == Kind::ModuleHeader) heading.header = reader.header(*child.as_node());
    if (kind == Kind::Import) heading.imports.push_back(reader.import(*child.as_node()));
    heading.end = child.range().end;
  }
  if (!has_begun() && !waiting.empty()) {
    heading.end = waiting.back().range().end;
    heading.banner = std::move(waiting);
  }
  return heading;
}

bool UsedQualifiers::needs(std::string_view qualifier) {
  static const std::set<std::string_view> default_imports{"Basics",   "Char",   "Cmd",    "Debug", "List", "Maybe",
                                                          "Platform", "Result", "String", "Sub",   "Tuple"};
  if (!used_) {
    used_.emplace();
    for (const SyntaxNode node : tree_.root().descendants()) {
      if (const auto name = NameRef::cast(node)) used_->insert(name_of(*name).qualifier);
      if (const auto type = NamedType::cast(node)) used_->insert(name_of(*type).qualifier);
      if (const auto pattern = ConstructorPattern::cast(node)) used_->insert(name_of(*pattern).qualifier);
    }
  }
  return used_->contains(qualifier) && !default_imports.contains(qualifier);
}

}  // namespace holly::elm::rewrites
