// Serves the playground on loopback and starts headless Chromium, for the tests and the benchmark.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

import { chromium, type Browser, type Page } from "playwright-core";

const server = spawn("playground/serve.sh", ["0"], { stdio: ["ignore", "inherit", "pipe"] });
process.on("exit", () => server.kill());

async function serverAddress(): Promise<string> {
  for await (const line of createInterface(server.stderr)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (address) return address;
    console.error(line);
  }
  throw new Error("the playground's server ended without an address");
}

const address = await serverAddress();
server.stderr.resume();
const browser: Browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic"],
});

export async function openPlayground(prepare: (page: Page) => void = () => undefined): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1180, height: 640 } });
  prepare(page);
  await page.goto(address);
  await page.waitForSelector(".row");
  return page;
}

export async function replaceText(page: Page, text: string): Promise<void> {
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(text);
}

export async function closeBrowser(): Promise<void> {
  await browser.close();
  server.kill();
}
