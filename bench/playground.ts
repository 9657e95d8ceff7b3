// The playground, from a key to the end of the frame that shows it, on 5,000 lines beside 100.

import type { Page } from "playwright-core";

import { closeBrowser, openPlayground } from "../tests/web/browser.js";

/** Each is typed on a blank line, and erased again. */
const phrases = { gruel: "fn g() { h(1) }", elm: "g = h (1 + 2)", dwscript: "G(H(1) + 2);", haskell: "g = h (1 + 2)" };
const rounds = 4;

/** In the page: the milliseconds from the next key until the frame after it has been painted. */
function timeNextKey(): void {
  const elapsed = new Promise<number>((resolve) => {
    const onKey = ({ timeStamp }: Event): void => {
      // A message that is posted in a frame's callback arrives after that frame's paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      requestAnimationFrame(() => port2.postMessage(null));
    };
    addEventListener("keydown", onKey, { once: true, capture: true });
  });
  Object.assign(window, { elapsed });
}

/** The sample of so many lines, with the caret between two early declarations, where a key moves all the rest. */
async function openText(language: string, lines: number): Promise<Page> {
  const page = await openPlayground();
  await page.selectOption("#language", language);
  await page.selectOption("#sample", `${lines.toLocaleString("en")} lines`);
  const shown = await page.locator(".cm-line").allTextContents();
  const blank = shown.findIndex((line, index) => index > 10 && line === "" && /^\S/.test(shown[index + 1] ?? ""));
  await page.locator(".cm-line").nth(blank).click();
  return page;
}

async function typeAndErase(page: Page, phrase: string, times: number[]): Promise<void> {
  await page.bringToFront();
  for (const key of [...phrase, ...Array.from(phrase, () => "Backspace")]) {
    await page.evaluate(timeNextKey);
    await page.keyboard.press(key);
    times.push(await page.evaluate<number>("elapsed"));
  }
}

function median(times: readonly number[]): number {
  return [...times].sort((left, right) => left - right)[times.length >> 1] ?? NaN;
}

console.log("| Key to paint, median | 5,000 lines | 100 lines | Figure | Must reach |\n|---|---|---|---|---|");
for (const [language, phrase] of Object.entries(phrases)) {
  const [long, short] = [await openText(language, 5000), await openText(language, 100)];
  const [longTimes, shortTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    await typeAndErase(long, phrase, longTimes);
    await typeAndErase(short, phrase, shortTimes);
  }
  const [slow, quick] = [median(longTimes), median(shortTimes)];
  const figure = `${(slow / quick).toFixed(2)} | ≤ 2${slow / quick <= 2 ? "" : " MISSED"}`;
  console.log(`| ${language} | ${slow.toFixed(1)} ms | ${quick.toFixed(1)} ms | ${figure} |`);
  await Promise.all([long.close(), short.close()]);
}
await closeBrowser();
