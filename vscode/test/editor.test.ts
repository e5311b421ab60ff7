import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import type { Page } from "playwright-core";
import { openWorkbench } from "./workbench";

const PAIR = `LAMBDA = 1E-3;   (* one unit fails *)
SPACE = (UP: 0..2);
START = (2);
DEATHIF UP = 0;
`;

const WHOLE_PAIR = `${PAIR}TRANTO UP = UP - 1 BY UP*LAMBDA;\n`;

const SLOW = `UNITTYPE lamp
   FAULT flicker OCCURS EXPONENTIAL(3E4) LASTS EXPONENTIAL(1E5);
   FAULT burnt OCCURS EXPONENTIAL(0.1);
ENDUNITTYPE;
UNIT light: lamp;
DEATHIF light.burnt = 1;
`;

let page: Page;
let close: () => Promise<void>;

const pairFails = (rate: number, time: number) =>
  (Math.expm1(-rate * time) ** 2).toExponential(3).replace(/e-(\d)$/, "e-0$1");
const shows = (selector: string, text: string) =>
  page.locator(selector, { hasText: text }).first().waitFor();
const results = () => page.frameLocator("iframe.webview").frameLocator("#active-frame");

async function open(file: string) {
  await page.getByRole("treeitem", { name: file, exact: true }).dblclick();
  await shows(".tab.active", file);
  await shows(".statusbar-item", "relmodel");
}

async function palette(command: string) {
  await page.keyboard.press("F1");
  await page.keyboard.type(command);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first().click();
}

async function answer(title: string, text: string) {
  await shows(".quick-input-title", title);
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await page.locator(".quick-input-title", { hasText: title }).waitFor({ state: "hidden" });
}

/** A lens or a hint that arrives late can move the word from under the pointer, so this points again. */
async function hoverShows(word: string, text: string, tries = 10): Promise<void> {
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

before(async () => {
  const example = (name: string) => readFileSync(`../examples/${name}`, "utf8");
  ({ page, close } = await openWorkbench({
    "PAIR.AST": PAIR,
    "standby-pair.ast": example("standby-pair.ast"),
    "triad.ast": example("triad.ast").replace("TIME = 10;", ""),
    "dual-computer.rel": example("dual-computer.rel"),
    "slow.rel": SLOW,
    "latin.ast": Buffer.from(`(* Réglage à 20 °C *)\r\n${WHOLE_PAIR}\x1a`, "latin1"),
    "pasted.ast": WHOLE_PAIR.replace("1E-3", "2E−3"),
    "wide.mod": Buffer.from("\ufeffL = 3E-3; 1,2 = 2*L; 2,3 = L;", "utf16le"),
  }));
});

afterEach(async (context) => {
  await page.screenshot({ path: `target/${context.name.replaceAll(/\W+/g, "-")}.png` });
});

after(() => close());

test("hovers over an example", async () => {
  await open("triad.ast");
  await shows(".statusbar-item", "Unreliability");
  await shows(".view-line", "(98.6%)");
  await page.keyboard.press("Control+B");
  await hoverShows("DEATHIF", "a share of 98.6%");
  await page.screenshot({ path: "target/hover.png", animations: "disabled" });
  await page.keyboard.press("Control+B");
});

test("completes a name, and shows the answer", async () => {
  await open("PAIR.AST");
  await page.locator(".view-lines").first().click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("TRANTO UP = UP - 1 BY UP*LAM", { delay: 20 });
  await page.keyboard.press("Control+Space");
  await shows(".suggest-widget .monaco-list-row", "LAMBDA = 0.001");
  await page.keyboard.press("Enter");
  await page.keyboard.type(";");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await hoverShows("DEATHIF", pairFails(1e-3, 10));
});

test("solves by its key, and follows an edit of a rate", async () => {
  await page.keyboard.press("Control+Alt+Enter");
  await results().getByText(pairFails(1e-3, 10)).waitFor();

  await page.keyboard.press("Control+Home");
  for (const _ of "LAMBDA = ") await page.keyboard.press("ArrowRight");
  await page.keyboard.type("2");
  await shows(".codelens-decoration", pairFails(21e-3, 10));
  await results().getByText("have changed since").waitFor();
});

test("exports the unsaved text from the title bar", async () => {
  await page.locator(".editor-actions").getByLabel("Export SURE").click();
  await shows(".view-line", "2*LAMBDA;");
  assert.match(await page.locator(".view-lines").last().innerText(), /LAMBDA\s=\s21E-3;/);
});

test("asks for an input, takes a time, and remembers both", async () => {
  await palette("View: Join All Editor Groups");
  await open("standby-pair.ast");
  await shows(".statusbar-item", "without a value for COVERAGE");
  await palette("relmodel: Set Mission Time");
  await answer("Mission time", "50");
  await palette("relmodel: Solve");
  await answer("INPUT COVERAGE", "0.99");
  await results().getByText("by time 50, COVERAGE = 0.99").waitFor();
  await palette("View: Close Editor");
  await open("standby-pair.ast");
  await shows(".statusbar-item", "at time 50, COVERAGE = 0.99");
});

test("explains, and goes to the line of a step", async () => {
  await open("triad.ast");
  await hoverShows("LAMBDA", "Elasticity +2.982");
  await palette("relmodel: Explain");
  await results().getByText("-0.01367").waitFor();
  await results().getByText("LEFT 1→0").click();
  await shows(".statusbar-item", "Ln 15,");
  await page.screenshot({ path: "target/explanation.png" });
  await page.locator(".tab", { hasText: "Results" }).click({ button: "middle" });
});

test("keeps the report beside the model, and up with its edits", async () => {
  await palette("relmodel: Show Report");
  await results().getByText("2.42355e-08", { exact: true }).waitFor();
  await results().locator("svg").first().waitFor();
  await page.screenshot({ path: "target/report.png" });
  await results().getByRole("link", { name: "12", exact: true }).click();
  await shows(".statusbar-item", "Ln 12,");

  await page.keyboard.press("Control+End");
  await page.keyboard.type("TIME = 20");
  await results().getByText("have changed since").waitFor();
  await page.keyboard.type(";");
  await results().getByText("failure by time 20.").waitFor();
  await results().getByText("have changed since").waitFor({ state: "hidden" });
  await page.locator(".tab", { hasText: "Report" }).click({ button: "middle" });
});

test("simulates a network", async () => {
  await open("dual-computer.rel");
  await shows(".statusbar-item", "simulated; 99% interval");
  await palette("relmodel: Simulate");
  await results().getByText("with 99% confidence").waitFor();
  await results().getByText("outage").waitFor();
});

test("shows the progress of a simulation, and cancels it", async () => {
  await palette("View: Join All Editor Groups");
  await open("slow.rel");
  await palette("relmodel: Simulate");
  await page.locator(".statusbar-item", { hasText: /simulating: \d/ }).click();
  const progress = page.locator(".notification-list-item", { hasText: /simulating: \d/ });
  await progress.getByRole("button", { name: "Cancel" }).click();
  await progress.waitFor({ state: "hidden" });
});

test("files from other programs get the answer of a clean one", async () => {
  await open("latin.ast");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await shows(".view-line", "Réglage");
  await open("pasted.ast");
  await shows(".statusbar-item", pairFails(2e-3, 10));
  await open("wide.mod");
  await shows(".statusbar-item", pairFails(3e-3, 10));
});
