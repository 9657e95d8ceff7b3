#include <holly/gruel/gruel.h>
#include <holly/testing/laws.h>

#include <atomic>
#include <random>
#include <thread>

#include "support/support.h"

using namespace holly;
using namespace holly::test;

namespace {

std::string functions(int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += "// Note.\nfn g" + std::to_string(i) +
            "(a: i32) -> i32 {\n    let first = a;\n    let second = first * 2;\n" + "    second + 1\n}\n\n";
  }
  return text;
}

/// The edit that turns the first `before` after `anchor` into `after`.
TextEdit change(const Parse& parsed, std::string_view anchor, std::string_view before, std::string after) {
  const std::string text = parsed.tree().text();
  const auto start = static_cast<std::uint32_t>(text.find(before, text.find(anchor)));
  return {{start, start + static_cast<std::uint32_t>(before.size())}, std::move(after)};
}

Reparse checked(const Parse& old, const std::vector<TextEdit>& edits) {
  const Result<Reparse> result = checked_reparse(old, edits);
  REQUIRE(result.error().message.empty());
  return *result;
}

std::string reparsed_text(const Reparse& result) {
  REQUIRE(result.changed.size() == 1);
  return result.parse.root().text().slice(result.changed.front());
}

}  // namespace

TEST_CASE("a reparse reads no more than it must") {
  const Parse old = parse(gruel::language(), functions(300));
  const auto after = [&](std::string_view before, std::string text) {
    return reparsed_text(checked(old, {change(old, "fn g150(", before, std::move(text))}));
  };
  CHECK(after("econd", "ingle") == "single");
  CHECK(after("Note", "A longer note") == "// A longer note.");
  CHECK(after("*", "+ 3 -") == "\n    let second = first + 3 - 2;");
  CHECK(after("* 2", "* (2") == "\n    let second = first * (2;");
  CHECK(after("-> i32", "") ==
        "\n\n// Note.\nfn g150(a: i32)  {\n    let first = a;\n    let second = first * 2;\n    second + 1\n}");
  CHECK(after("\n\n", "\nconst A = 1;\n").size() < 250);
  CHECK(after("}", "").size() < 250);
  CHECK(after("{", "{ {").size() < 250);
}

TEST_CASE("an error elsewhere needs no full parse, and moves with the text") {
  const Parse old = parse(gruel::language(), "fn a( {}\n" + functions(100) + "fn z() { let }\n");
  REQUIRE(old.diagnostics().size() == 2);
  const Reparse result = checked(old, {change(old, "fn g50(", "*", "* 3 *")});
  CHECK(result.changed.front().size() < 50);
  CHECK(result.parse.diagnostics()[1].range.start == old.diagnostics()[1].range.start + 4);
}

TEST_CASE("edits at the ends of the file are local") {
  const Parse old = parse(gruel::language(), functions(100));
  const std::uint32_t end = old.tree().text_size();
  CHECK(checked(old, {{{0, 0}, "const A = 1;\n"}}).changed.front().size() < 150);
  CHECK(checked(old, {{{end, end}, "fn g("}}).changed.front().size() < 150);
  CHECK(checked(old, {{{0, end}, ""}}).parse.tree().text().empty());
}

TEST_CASE("a batch reports each place, shares the rest and leaves the old tree") {
  const std::string text = functions(100);
  const Parse old = parse(gruel::language(), text);
  const Reparse result = checked(old, {change(old, "fn g90(", "first", "one"), change(old, "* 2", "2", "222")});
  REQUIRE(result.changed.size() == 2);
  CHECK(result.parse.root().text().slice(result.changed[0]) == "222");
  CHECK(result.parse.root().text().slice(result.changed[1]) == "one");

  int shared = 0;
  auto fresh = result.parse.root().child_nodes().begin();
  for (const SyntaxNode item : old.root().child_nodes()) shared += item.green() == (*fresh++).green() ? 1 : 0;
  CHECK(shared == 98);
  CHECK(old.tree().text() == text);
}

TEST_CASE("a batch of very many edits is still right") {
  const std::string text = functions(200);
  std::vector<TextEdit> edits;
  for (std::size_t at = text.find(';'); at != std::string::npos; at = text.find(';', at + 1)) {
    edits.push_back({{static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at)}, " + 1"});
  }
  CHECK(checked(parse(gruel::language(), text), edits).parse.ok());
}

TEST_CASE("wrong edits are an error") {
  const Parse old = parse(gruel::language(), "fn f() {}");
  CHECK(reparse(old, TextEdit{{5, 99}, ""}).error().message == "an edit lies outside the text");
  const std::vector<TextEdit> overlapping{{{0, 4}, "a"}, {{3, 5}, "b"}};
  CHECK(reparse(old, overlapping).error().message == "two edits overlap");
}

TEST_CASE("nesting reaches its limit in a reparse where it does in a full parse") {
  on_small_stack([] {
    Parse current =
        parse(gruel::language(), "fn f() {\n" + repeat("{\n", 995) + "a;\nb + 1;\nc;\n" + repeat("}\n", 996));
    for (int i = 0; i < 12; ++i) current = checked(current, {change(current, "b +", "1", "(1)")}).parse;
    CHECK(messages(current).size() == 1);
  });
}

TEST_CASE("100,000 keystrokes hold less than four times the memory of a fresh parse") {
  Parse current = parse(gruel::language(), functions(500));
  std::mt19937 random(1);
  std::size_t peak = 0;
  for (int i = 0; i < 50'000; ++i) {
    const auto at = static_cast<std::uint32_t>(random() % current.tree().text_size());
    current = reparse(current, TextEdit{{at, at}, std::string(1, "x ;(\n"[random() % 5])})->parse;
    current = reparse(current, TextEdit{{at, at + 1}, ""})->parse;
    if (i % 16 == 0) peak = std::max(peak, current.tree().memory_usage());
  }
  CHECK(current.tree().text() == functions(500));
  CHECK(peak < 4 * parse(gruel::language(), functions(500)).tree().memory_usage());
}

TEST_CASE("other threads read a tree while it is reparsed", "[threads]") {
  const std::string text = functions(50);
  const Parse first = parse(gruel::language(), text);
  std::atomic<int> right_reads = 0;
  const auto read = [&](const Parse& parsed) {
    for (int round = 0; round < 20; ++round) {
      std::string seen;
      for (const SyntaxToken token : parsed.root().tokens()) {
        if (token.parent()->range().contains(token.range())) seen += token.text();
      }
      right_reads += seen == parsed.tree().text() ? 1 : 0;
    }
  };
  std::vector<std::thread> readers;
  Parse current = first;
  for (int i = 0; i < 400; ++i) {
    // Each reader owns one version, so any thread may be the last to drop an arena.
    if (i % 100 == 0) readers.emplace_back(read, first);
    if (i % 100 == 50) readers.emplace_back(read, current);
    current = reparse(current, change(current, "fn g25(", "*", "* 2 *"))->parse;
  }
  for (std::thread& reader : readers) reader.join();
  CHECK(right_reads == 8 * 20);
  CHECK(first.tree().text() == text);
}
