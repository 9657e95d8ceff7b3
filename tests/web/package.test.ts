import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";

import { HollyError, load, type TextEdit, type TextRange, type Tree } from "holly-wasm";

const holly = await load();

function tokenTexts(tree: Tree): string[] {
  const tokens = [...tree.elements()].filter(({ category }) => category !== "node" && category !== "whitespace");
  return tokens.map(({ start, end }) => tree.text.slice(start, end));
}

test("the package has the library's version and languages", () => {
  const manifest = JSON.parse(readFileSync("node_modules/holly-wasm/package.json", "utf8")) as { version: string };
  assert.equal(holly.version, manifest.version);
  assert.deepEqual(holly.languages, [
    { name: "gruel", canFormat: true },
    { name: "elm", canFormat: true },
    { name: "dwscript", canFormat: true },
    { name: "haskell", canFormat: false },
  ]);
  assert.equal(holly.languageForPath("notes.txt"), undefined);
  assert.throws(() => holly.parse("cobol", ""), /no language "cobol"; there are gruel, elm/);
});

test("it loads from given bytes", async () => {
  const other = await load(readFileSync(createRequire(import.meta.url).resolve("holly-wasm/holly.wasm")));
  assert.equal(other.format("gruel", "fn f( ){}"), "fn f() {}\n");
});

test("files parse, come back from JSON, and only untidy ones change when formatted", () => {
  const folder = process.env.SAMPLES ?? "";
  const names = readdirSync(folder);
  assert.ok(names.length >= 4);
  for (const name of names) {
    const text = readFileSync(join(folder, name), "utf8");
    const language = holly.languageForPath(name) ?? "";
    const tree = holly.parse(language, text, { strict: true });
    assert.equal(holly.textFromJson(JSON.stringify(tree)), text, name);
    if (language === "haskell") assert.throws(() => tree.format(), /no style/);
    else if (name.startsWith("untidy")) assert.notEqual(tree.format(), text, name);
    else assert.equal(tree.format(), text, name);
  }
});

test("DWScript's indentation and begin can be chosen", () => {
  const text = "if a then\nbegin b; end;";
  assert.equal(holly.format("dwscript", text, { indent: 3, begin: "same-line" }), "if a then begin\n   b;\nend;\n");
  assert.equal(holly.format("dwscript", text, { indent: "tab" }), "if a then\nbegin\n\tb;\nend;\n");
  for (const indent of [0, 1.5, 260]) assert.throws(() => holly.format("dwscript", text, { indent }), /indent/);
});

test("elmFormat does all that elm-format does", () => {
  const text = "module A exposing (a)\na = { b : (1) }";
  assert.equal(holly.format("elm", text, { elmFormat: true }), "module A exposing (a)\n\n\na =\n    { b = 1 }\n");
  assert.throws(() => holly.format("elm", text), HollyError);
  assert.throws(() => holly.format("elm", "a = )", { elmFormat: true }), HollyError);
});

test("formatting takes its options", () => {
  assert.equal(holly.format("gruel", "\uFEFFfn f( ){}\r\n"), "\uFEFFfn f() {}\r\n");
  const narrow = holly.format("gruel", "fn f(a: i32, b: i32) {}", { maxWidth: 16, trailingCommas: true });
  assert.equal(narrow, "fn f(\n    a: i32,\n    b: i32,\n) {}\n");
  assert.equal(holly.format("gruel", "fn f( ){}\n\nfn g(){1+}\n", { allowErrors: true }), "fn f() {}\n\nfn g(){1+}\n");

  const text = `// ${"🌲".repeat(20)}\nfn f( ){}\n\nfn g( ){}\n`;
  const start = text.indexOf("g(");
  assert.equal(holly.format("gruel", text, { range: { start, end: start + 1 } }), text.replace("g( ){", "g() {"));
  assert.throws(() => holly.format("gruel", "", { maxWidth: -1 }), /maxWidth/);
  assert.throws(() => holly.format("gruel", "// \ud83c\n"), /lone surrogate at offset 3/);
});

test("a recovering parse reports what a strict one throws", () => {
  const text = 'fn f() {\n  "é🌲" + ) }';
  const { diagnostics } = holly.parse("gruel", text);
  assert.equal(diagnostics[0]?.code, "syntax");
  assert.equal(text.slice(diagnostics[0].start, diagnostics[0].end), ")");
  for (const refuse of [() => holly.parse("gruel", text, { strict: true }), () => holly.format("gruel", text)]) {
    assert.throws(refuse, HollyError);
    assert.throws(refuse, { message: /^2:11: expected/, diagnostics });
  }
});

test("defines choose a branch", () => {
  const text = "{$IFDEF BROKEN} := {$ENDIF}";
  assert.deepEqual(holly.parse("dwscript", text).diagnostics, []);
  assert.notDeepEqual(holly.parse("dwscript", text, { defines: ["BROKEN"] }).diagnostics, []);
});

test("offsets count UTF-16 code units", () => {
  const tree = holly.parse("gruel", '// é€🌲\ud83c\nfn f() { "🌲" }');
  assert.deepEqual(tokenTexts(tree), ["// é€🌲\ud83c", "fn", "f", "(", ")", "{", '"🌲"', "}"]);
  const json = tree.toJSON();
  assert.deepEqual(json.root.range, [0, tree.text.length]);
  assert.deepEqual(json.root.children[1], { kind: "Whitespace", range: [8, 9], text: "\n", trivia: "whitespace" });
  assert.equal(holly.textFromJson(json), tree.text);
});

test("damaged JSON is refused with its cause", () => {
  assert.throws(() => holly.textFromJson("{"), /not valid JSON/);
  assert.throws(() => holly.textFromJson("[]"), /no "root"/);
  assert.throws(() => holly.textFromJson('{"version":2,"root":{}}'), /version 2/);
  assert.throws(() => holly.textFromJson('{"version":1,"root":{"children":[{"text":"a"},7]}}'), /at offset 1/);
});

test("a reparse says what changed, and leaves the old tree valid", () => {
  const old = holly.parse("gruel", '// 🌲\nfn a() { "🌲" }\nfn b() { 1 }\nfn c() { 2 }\nfn d() { 3 }\n');
  const start = old.text.indexOf("2");
  const edited = old.reparse([{ start, end: start + 1, text: "x + y" }]);
  const changed = edited.changed.map(({ start, end }) => edited.text.slice(start, end)).join("");
  assert.ok(changed.includes("x + y") && !changed.includes("🌲"), changed);
  assert.ok(tokenTexts(old).includes("2"));

  assert.throws(() => old.reparse([{ start: 0, end: 999, text: "" }]), /not inside the text/);
  assert.throws(() => old.reparse([0, 1].map((start) => ({ start, end: start + 2, text: "" }))), /overlap/);
  old.free();
  old.free();
  assert.throws(() => old.format(), /freed/);
  assert.ok(tokenTexts(edited).includes("y"));
});

test("a chain of edits equals a full parse, even where they split and join surrogate pairs", () => {
  const pieces = ["", "", "🌲", "\ud83c", "\udf32", "é", '"', "\n", "// ", "{", "}", "fn g() {}", "1 + "];
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;

  let tree = holly.parse("gruel", 'fn f() { "🌲🌲🌲" }\n');
  for (let step = 0; step < 500; step++) {
    const start = below(tree.text.length + 1);
    const end = Math.min(start + below(3), tree.text.length);
    const edit: TextEdit = { start, end, text: pieces[below(pieces.length)] ?? "" };
    const edited = tree.reparse([edit]);
    const fresh = holly.parse("gruel", tree.text.slice(0, start) + edit.text + tree.text.slice(end));
    assert.deepEqual(edited.toJSON(), fresh.toJSON());
    tree.free();
    fresh.free();
    tree = edited;
  }
});

test("a search gives matches and holes in UTF-16 code units, also beside a syntax error", () => {
  const tree = holly.parse("gruel", 'fn f() { "🌲"; g(g("é"), 2) }\nfn h() { + }');
  const textOf = (range?: TextRange): string | undefined => range && tree.text.slice(range.start, range.end);
  const found = tree.search("g($X, $$$REST)").map((match) => [match, match.holes.X, match.holes.REST].map(textOf));
  assert.deepEqual(found, [
    ['g(g("é"), 2)', 'g("é")', "2"],
    ['g("é")', '"é"', ""],
  ]);
  assert.deepEqual(tree.search("absent()"), []);
  assert.throws(() => tree.search("g(1 + )"), { name: "HollyError", message: /^pattern:1:7: expected/ });
  tree.free();
  assert.throws(() => tree.search("g()"), /freed/);
});

test("a pattern is read as the sort that is chosen", () => {
  const tree = holly.parse("elm", "x : Maybe a\nx = y\n");
  assert.deepEqual(tree.search("Maybe $_"), []);
  assert.deepEqual(tree.search("Maybe $_", { as: "type" }), [{ start: 4, end: 11, holes: {} }]);
  assert.equal(tree.rewrite("Maybe $A", "List $A", { as: "type" }).text, "x : List a\nx = y\n");
  assert.throws(() => tree.search("x", { as: "kind" as "type" }), /not as "kind"/);
});

test("a rewrite adds parentheses, keeps comments, and warns of what it leaves", () => {
  const tree = holly.parse("haskell", "a = f x <$> g y -- 🌲\nb fmap = h <$> z\n");
  const { text, count, warnings } = tree.rewrite("$F <$> $X", "fmap $F $X");
  assert.equal(text, "a = fmap (f x) (g y) -- 🌲\nb fmap = h <$> z\n");
  assert.equal(count, 1);
  assert.deepEqual(
    warnings.map(({ code, start, end }) => [code, tree.text.slice(start, end)]),
    [["rewrite", "h <$> z"]],
  );
  assert.deepEqual(tree.rewrite("absent", "x"), { text: tree.text, count: 0, warnings: [] });
});

test("a rewrite refuses what it would damage", () => {
  const rewrite = (text: string, replacement: string): unknown =>
    holly.parse("gruel", text).rewrite("g($X)", replacement);
  assert.throws(() => rewrite("", "h($Y)"), { name: "HollyError", message: /^replacement:1:3: .* no hole `\$Y`/ });
  assert.throws(() => rewrite("fn f() {\n g(1) + ) }", "$X"), { message: /^2:9: expected/ });
  assert.throws(() => rewrite("// \ud83c\n", "$X"), /text has a lone surrogate at offset 3/);
  assert.throws(() => rewrite("", '"\ud83c"'), /replacement has a lone surrogate at offset 1/);
  assert.throws(() => rewrite("", undefined as unknown as string), /must be a string/);
});

test("deep input overflows no stack", () => {
  const wrappers = { gruel: "fn f() { @ }", elm: "x =\n    @", dwscript: "var x := @;", haskell: "x = @" };
  for (const { name, canFormat } of holly.languages) {
    const wrap = (text: string): string => wrappers[name as keyof typeof wrappers].replace("@", text);
    const nested = (depth: number): string => wrap(`${"(".repeat(depth)}1${")".repeat(depth)}`);
    assert.equal(holly.parse(name, nested(100_000)).diagnostics[0]?.code, "limit", name);
    for (const text of [nested(900), wrap(`1${" + 1".repeat(50_000)}`)]) {
      const tree = holly.parse(name, text, { strict: true });
      assert.equal(holly.textFromJson(tree.toJSON()), text, name);
      if (canFormat) assert.equal(tree.format().replace(/\s/g, ""), text.replace(/\s/g, ""), name);
    }
    for (const text of [nested(900).replace("1", "f(2)"), wrap(`f(2)${" + 1".repeat(50_000)}`)]) {
      assert.equal(holly.parse(name, text).rewrite("f($X)", "g($X)").text, text.replace("f(2)", "g(2)"), name);
    }
  }
});
