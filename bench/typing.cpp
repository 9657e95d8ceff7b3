#include "typing.h"

#include <holly/dwscript/dwscript.h>
#include <holly/elm/elm.h>
#include <holly/gruel/gruel.h>
#include <holly/haskell/haskell.h>

#include <map>

namespace holly::bench {
namespace {

void type_keys(std::uint32_t offset, std::string_view phrase, Keys& keys) {
  for (const char typed : phrase) {
    keys.push_back({{offset, offset}, {typed}});
    ++offset;
  }
}

void erase_backwards(TextRange range, Keys& keys) {
  for (std::uint32_t end = range.end; end > range.start; --end) keys.push_back({{end - 1, end}, {}});
}

void type_and_erase(std::uint32_t offset, std::string_view phrase, Keys& keys) {
  type_keys(offset, phrase, keys);
  erase_backwards({offset, offset + static_cast<std::uint32_t>(phrase.size())}, keys);
}

/// A file's last run of declarations, or as many of its first as fit in `most_bytes`.
std::string declarations_of(const Language& language, const std::string& file, std::size_t most_bytes) {
  const Parse parsed = parse(language, file);
  TextRange run;
  bool is_in_run = false;
  for (const SyntaxNode item : parsed.root().child_nodes()) {
    const bool is_declaration = habits_in(language).declarations.contains(item.kind());
    if (is_declaration && !is_in_run) run = item.range();
    if (is_declaration && item.range().end - run.start <= most_bytes) run.end = item.range().end;
    is_in_run = is_declaration;
  }
  return run.size() > most_bytes ? "" : file.substr(run.start, run.size());
}

}  // namespace

const Habits& habits_in(const Language& language) {
  static const std::map<std::string_view, Habits> habits{
      {"elm",
       {{"Value", " (f x)", " ++ \"text\"", " [ 1, 2 ]", " -- a note", "\n    |> g", " { a | b = 1 }", " {- c -}"},
        "\n\n\n{-| Doc.\n-}\nn : Int\nn =\n    let\n        a =\n            1\n    in\n    a",
        ")",
        elm::Kinds::AnyDecl}},
      {"haskell",
       {{"Value", " (f x)", " ++ \"text\"", " [1, 2]", " -- a note", "\n    >>= g", " a { b = 1 }", " {- c -}"},
        "\n\n-- | Doc.\nn :: IO ()\nn = do\n  a <- b\n  c a\n  where\n    b = d",
        ")",
        haskell::Kinds::AnyDecl}},
      {"gruel",
       {{"value", " (f(x))", " + \"text\"", " [1, 2]", " // a note", "\n    g();", " A { b: 1 }", " if a { b }"},
        "\n\n/// Doc.\nfn n(a: i32) -> i32 {\n    if a > 0 {\n        b();\n    }\n    a\n}",
        "}",
        gruel::Kinds::AnyItem}},
      {"dwscript",
       {{"Value", " (F(x))", " + 'text'", " [1, 2]", " // a note", "\n   G;", " begin A; end;", " { c }"},
        "\n\nprocedure N;\nbegin\n   if a then begin\n      B;\n   end;\nend;",
        "end",
        dwscript::Kinds::AnyDecl}}};
  return habits.at(language.name);
}

std::string large_file(const Corpus& corpus, std::size_t size) {
  // No one file should dominate.
  const auto most_bytes = std::max<std::size_t>(40'000, static_cast<std::size_t>(corpus.bytes()) / corpus.files.size());
  std::vector<std::string> parts;
  for (const std::string& file : corpus.files) {
    std::string part = declarations_of(corpus.language, file, most_bytes) + "\n\n\n";
    // One line for Haskell's preprocessor would put all the file under it.
    if (corpus.language.name == "haskell" && part.find("\n#") != std::string::npos) continue;
    // Some need their file's pragmas or definitions.
    if (part.size() > 3 && parse(corpus.language, part + part).ok()) parts.push_back(std::move(part));
  }
  require(!parts.empty(), "no declarations to make a large file of");
  std::shuffle(parts.begin(), parts.end(), std::mt19937(1));
  std::string text;
  for (std::size_t i = 0; text.size() < size; ++i) text += parts[i % parts.size()];
  return text;
}

Typist::Typist(const Language& language, std::string_view text) : habits_(habits_in(language)), text_(text) {
  const Parse parsed = parse(language, text);
  for (const SyntaxNode item : parsed.root().child_nodes()) declaration_ends_.push_back(item.range().end);
  for (const SyntaxToken token : parsed.root().tokens()) {
    if (token.text() == habits_.closer) closers_.push_back(token.range());
  }
}

std::uint32_t Typist::any_offset() {
  auto offset = static_cast<std::uint32_t>(random_() % text_.size());
  while (offset > 0 && (static_cast<unsigned char>(text_[offset]) & 0xC0U) == 0x80U) --offset;
  return offset;
}

std::string_view Typist::next_phrase() { return habits_.phrases[phrases_typed_++ % habits_.phrases.size()]; }

Keys Typist::phrases(std::size_t count) {
  Keys keys;
  while (count-- > 0) type_and_erase(any_offset(), next_phrase(), keys);
  return keys;
}

Keys Typist::declarations(std::size_t count) {
  Keys keys;
  while (count-- > 0) type_and_erase(any_of(declaration_ends_), habits_.declaration, keys);
  return keys;
}

Keys Typist::missing_closers(std::size_t count) {
  Keys keys;
  while (count-- > 0) {
    const TextRange closer = any_of(closers_);
    const std::uint32_t offset = any_offset();
    erase_backwards(closer, keys);
    type_and_erase(offset - (std::clamp(offset, closer.start, closer.end) - closer.start), next_phrase(), keys);
    type_keys(closer.start, habits_.closer, keys);
  }
  return keys;
}

Keys Typist::mixture(std::size_t rounds) {
  Keys keys;
  while (rounds-- > 0) {
    for (const Keys& more : {phrases(8), declarations(1), missing_closers(1)}) {
      keys.insert(keys.end(), more.begin(), more.end());
    }
  }
  return keys;
}

}  // namespace holly::bench
