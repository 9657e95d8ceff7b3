import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load, type SyntaxElement, type TextEdit } from "holly-wasm";

import { Outline } from "../../playground/src/outline.js";

const holly = await load(readFileSync("bindings/wasm/dist/holly.wasm"));
const samples = { gruel: "shapes.gruel", elm: "counter.elm", dwscript: "account.dws", haskell: "tree.hs" };
const typed = ["", "x", " ", "\n", "\n\n", "(", ")", '"', "{", "}", ";", "-- ", "//", "{-", "end", "é🌲", "+1"];

let seed = 1;
const random = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;

function listed({ elements }: Outline): SyntaxElement[] {
  return Array.from({ length: elements.length }, (_, index) => elements.at(index));
}

/** One or two edits, in order. */
function randomEdits(length: number): TextEdit[] {
  const starts = Array.from({ length: 1 + random(2) }, () => random(length + 1)).sort((left, right) => left - right);
  return starts.map((start, index) => {
    const end = Math.min(start + random(4), starts[index + 1] ?? length);
    return { start, end, text: typed[random(typed.length)] ?? "" };
  });
}

for (const [language, file] of Object.entries(samples)) {
  await test(`an edited outline equals a fresh one, in ${language}`, () => {
    for (let chain = 0; chain < 30; chain++) {
      const text = chain < 5 ? "" : readFileSync(`playground/samples/${file}`, "utf8");
      let outline = Outline.of(holly.parse(language, text));
      for (let step = 0; step < 8; step++) {
        outline = outline.after(randomEdits(outline.tree.text.length));
        const fresh = Outline.of(outline.tree);
        assert.deepEqual(listed(outline), listed(fresh), outline.tree.text);
        assert.equal(outline.nodeCount, fresh.nodeCount);
      }
    }
  });
}

await test("a range gives the elements that overlap it", () => {
  const tree = holly.parse("gruel", '// 🌲\nfn f() { g("é", 1) }\n');
  const all = [...tree.elements()];
  for (let start = 0; start < tree.text.length; start++) {
    const end = Math.min(start + 3, tree.text.length);
    const overlapping = all.filter((element) => element.start < end && start < element.end);
    assert.deepEqual([...tree.elements({ start, end })], overlapping);
  }
  assert.deepEqual([...tree.elements({ start: 4, end: 4 })], []);
  assert.throws(() => [...tree.elements({ start: 0, end: 99 })], /not inside the text/);
});
