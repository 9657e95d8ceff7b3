// With SCREENSHOTS set to a folder, each test leaves a picture of its last state there.

import assert from "node:assert/strict";
import { test } from "node:test";

import type { Page } from "playwright-core";

import { closeBrowser, openPlayground, replaceText } from "./browser.js";

/** Runs a test on a fresh page, which must raise no error meanwhile. */
function onPage(title: string, run: (page: Page) => Promise<void>): Promise<void> {
  return test(title, async () => {
    const errors: string[] = [];
    const page = await openPlayground((fresh) => {
      fresh.on("pageerror", (error) => errors.push(error.message));
      fresh.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    });
    try {
      await run(page);
    } finally {
      if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${title}.png` });
      await page.close();
    }
    assert.deepEqual(errors, []);
  });
}

const editorText = async (page: Page): Promise<string> => (await page.locator(".cm-line").allTextContents()).join("\n");
const status = (page: Page): Promise<string> => page.innerText("#status");
const selectedRow = (page: Page): Promise<string> => page.innerText('.row[aria-selected="true"]');

await onPage("every sample parses", async (page) => {
  const languages = await page.locator("#language option").allTextContents();
  assert.deepEqual(languages, ["gruel", "elm", "dwscript", "haskell"]);
  for (const language of languages) {
    await page.selectOption("#language", language);
    assert.equal(await page.isDisabled("#format"), language === "haskell");
    for (const sample of await page.locator("#sample option").allTextContents()) {
      await page.selectOption("#sample", sample);
      assert.match(await status(page), /\d\d nodes · 0 errors$/, `${language}: ${sample}`);
    }
  }
});

await onPage("selection is linked both ways", async (page) => {
  await replaceText(page, '// 🌲\nfn first() { "🌲"; second }');
  await page.click('.cm-content .identifier:text-is("first")');
  assert.match(await selectedRow(page), /9\.\.14\s+"first"/);

  await page.click('.row:has-text("second")');
  await page.focus(".cm-content");
  await page.keyboard.type("third");
  assert.equal(await editorText(page), '// 🌲\nfn first() { "🌲"; third }');

  await page.focus("#tree");
  await page.keyboard.press("ArrowDown");
  assert.match(await selectedRow(page), /"}"/);
});

await onPage("nodes collapse and whitespace shows", async (page) => {
  await replaceText(page, "fn f() {}");
  await page.check("#whitespace");
  assert.equal(await page.locator('.row:has-text("Whitespace")').count(), 2);
  await page.click('.row[aria-level="2"] .twisty');
  assert.equal(await page.locator(".row").count(), 2);
  await page.focus(".cm-content");
  await page.keyboard.press("Home");
  await page.keyboard.press("Enter");
  assert.equal(await page.locator(".row").count(), 3);
});

await onPage("a keystroke reuses the rest of the tree", async (page) => {
  assert.equal(await page.locator(".row.reused, .row.rebuilt").count(), 0);
  await page.click('.cm-line:has-text("let mut total")');
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(" + 7");
  assert.match(await page.innerText('.row.rebuilt[aria-selected="true"]'), /"7"/);
  assert.ok((await page.locator(".row.reused").count()) > 0);
  assert.doesNotMatch((await page.locator(".cm-content .rebuilt").allTextContents()).join(""), /enum/);
});

await onPage("errors are listed and stop formatting", async (page) => {
  await replaceText(page, "fn f( ){\n1 + ) }");
  assert.match(await page.innerText("#diagnostics li"), /^2:5\s*expected/);
  await page.waitForSelector(".cm-lintRange-error");
  await page.click("#format");
  assert.match(await status(page), /^Not formatted: 2:5/);
  assert.equal(await editorText(page), "fn f( ){\n1 + ) }");

  await page.click("#diagnostics button");
  await page.keyboard.type("2");
  assert.equal(await page.locator("#diagnostics li").count(), 0);
  await page.click("#format");
  assert.equal(await editorText(page), "fn f() {\n    1 + 2\n}\n");
});

await onPage("a pattern lights up its matches", async (page) => {
  const lit = (): Promise<string[]> => page.locator(".cm-content .match").allTextContents();
  await replaceText(page, 'fn f() { "🌲 g(0)"; g(g(1)); h(2) }');
  await page.fill("#pattern", "g($X)");
  assert.deepEqual(await lit(), ["g(g(1))", "g(1)"]);
  assert.equal(await page.innerText("#found"), "2 matches");

  await replaceText(page, "fn f() { g(3) }");
  assert.deepEqual(await lit(), ["g(3)"]);
  assert.equal(await page.innerText("#found"), "1 match");

  await page.fill("#pattern", "g(1 + )");
  assert.deepEqual(await lit(), []);
  assert.match(await page.innerText("#found.failed"), /^pattern:1:7: expected/);

  await page.fill("#pattern", "");
  assert.equal(await page.innerText("#found"), "");
});

await onPage("each language suggests a pattern that matches", async (page) => {
  for (const language of await page.locator("#language option").allTextContents()) {
    await page.selectOption("#language", language);
    const suggestion = (await page.getAttribute("#pattern", "placeholder")) ?? "";
    await page.fill("#pattern", suggestion.replace(/.*such as /, ""));
    assert.match(await page.innerText("#found"), /^[1-9] match/, language);
    await page.selectOption("#sample", "5,000 lines");
    assert.match(await page.innerText("#found"), /^[\d,]{3,} matches/, language);
  }
});

await onPage("markup in the source stays text", async (page) => {
  await replaceText(page, '// <img src=x>\nfn f() { let "<b>bold</b>" }');
  assert.match(await page.innerText("#tree"), /<img src=x>[^]*<b>bold<\/b>/);
  assert.equal(await page.locator("main b, main img[src=x]").count(), 0);
});

await onPage("a long file draws only what is in view", async (page) => {
  await page.selectOption("#sample", "5,000 lines");
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("fn last() {}");
  assert.match(await status(page), /^5,0\d\d lines .* 0 errors · the last edit rebuilt \d\d? nodes$/);
  assert.match(await page.innerText("#tree"), /"last"/);
  assert.ok((await page.locator("main *").count()) < 2000);
});

await closeBrowser();
