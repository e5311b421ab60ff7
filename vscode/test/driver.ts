import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before } from "node:test";
import type { Page } from "playwright-core";
import { openWorkbench } from "./workbench";

export let page: Page;

/** Where the workspace's files lie. */
export let folder: string;

/** Gives the tests of a file a workbench with some files, and keeps a screenshot of each. */
export function inWorkbench(
  files: Record<string, string | Buffer>,
  environment: NodeJS.ProcessEnv = {},
) {
  let close: () => Promise<void>;
  before(async () => {
    ({ page, folder, close } = await openWorkbench(files, environment));
  });
  afterEach(async (context) => {
    await page.screenshot({ path: `target/${context.name.replaceAll(/\W+/g, "-")}.png` });
  });
  after(() => close());
}

export const pairFails = (rate: number, time: number) =>
  (Math.expm1(-rate * time) ** 2).toExponential(3).replace(/e-(\d)$/, "e-0$1");
export const shows = (selector: string, text: string | RegExp) =>
  page.locator(selector, { hasText: text }).first().waitFor();
export const results = () => page.frameLocator("iframe.webview").frameLocator("#active-frame");

export async function open(file: string, language = "relmodel") {
  await page.getByRole("treeitem", { name: file, exact: true }).dblclick();
  await shows(".tab.active", file);
  await shows("#status\\.editor\\.mode", language);
}

export async function palette(command: string) {
  await page.keyboard.press("F1");
  await page.keyboard.type(command);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first().click();
}

export async function answer(title: string, text: string) {
  await shows(".quick-input-title", title);
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await page.locator(".quick-input-title", { hasText: title }).waitFor({ state: "hidden" });
}

/** A lens or a hint that arrives late can move the word from under the pointer, so this points again. */
export async function hoverShows(word: string, text: string, tries = 10): Promise<void> {
  await page.mouse.move(0, 0);
  await page
    .locator(".view-line span span", { hasText: new RegExp(`^${word}`) })
    .last()
    .hover();
  try {
    await page.locator(".monaco-hover", { hasText: text }).first().waitFor({ timeout: 5000 });
  } catch (failure) {
    if (tries === 1) throw failure;
    await hoverShows(word, text, tries - 1);
  }
}

/** Saves the active editor, and gives the text of its file. */
export async function saved(file: string): Promise<string> {
  await page.keyboard.press("Control+S");
  await page.locator(".tab.active.dirty", { hasText: file }).waitFor({ state: "hidden" });
  return readFileSync(join(folder, file), "utf8");
}

export async function press(...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}
