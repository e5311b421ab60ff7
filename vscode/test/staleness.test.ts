import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  answer,
  folder,
  hoverShows,
  inWorkbench,
  open,
  page,
  pairFails,
  palette,
  press,
  results,
  saved,
  shows,
} from "./driver";

const pair = (rate: string) => `${rate}
TIME = 10;
SPACE = (UP: 0..2);
START = (2);
DEATHIF UP = 0;
TRANTO UP = UP - 1 BY UP*LAMBDA;
`;

// The server must start although the user has chosen another collector.
inWorkbench(
  {
    "pair.ast": pair("LAMBDA = 1E-3;"),
    "input.ast": pair("INPUT LAMBDA;"),
    "other.txt": "notes",
    "main.mod": "READ rates.txt;\nREAD arcs;\n",
    "rates.txt": "L = 1E-3;   (* one unit fails *)\n",
    "arcs.mod": "(* the pair *)\n\n1,2 = 2*L;\n2,3 = L;\n",
    "asks.mod": "READ inputs.txt;\n1,2 = 2*L;\n2,3 = L;\n",
    "inputs.txt": "INPUT GIVEN; L = GIVEN;",
    "messy.mod": "RATE=1E-3; 1,2=2*RATE;\n",
    "go.mod": "module example.com/pump\n\ngo 1.22\n",
  },
  { _JAVA_OPTIONS: "-XX:+UseG1GC" },
);

const isOutdated = () =>
  results()
    .getByText(/have changed since/)
    .waitFor();
const isCurrent = () =>
  results()
    .getByText(/have changed since/)
    .waitFor({ state: "hidden" });
const closeAll = async () => {
  await palette("View: Close All Editor Groups");
  await page.locator(".tab").first().waitFor({ state: "hidden" });
};

/** The figure of a result, which has six digits. */
const solved = (rate: number) =>
  (Math.expm1(-rate * 10) ** 2).toExponential(5).replace(/e-(\d)$/, "e-0$1");

test("leaves a go.mod alone", async () => {
  await open("go.mod", "XML");
  await open("pair.ast");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await open("go.mod", "XML");
  assert.equal(await page.locator(".squiggly-error").count(), 0);
});

test("the report follows a file that was closed and opened again, and keeps its view", async () => {
  await closeAll();
  await page.getByRole("treeitem", { name: "pair.ast", exact: true }).click();
  await shows(".codelens-decoration", "Report");
  await palette("relmodel: Show Report");
  await results().getByLabel("Logarithmic y").first().uncheck();
  await results()
    .getByText("Likeliest paths to failure")
    .evaluate((it) => it.scrollIntoView());
  const scrolled = () =>
    results()
      .locator("html")
      .evaluate((it) => it.scrollTop);
  const before = await scrolled();

  await press("Control+1");
  await page.getByRole("treeitem", { name: "other.txt", exact: true }).click();
  await shows(".tab.active", "other.txt");
  await open("pair.ast");
  await press("Control+Home", "Shift+End");
  await page.keyboard.type("LAMBDA = 2E-3;");

  await results().getByText(solved(2e-3), { exact: true }).waitFor();
  await isCurrent();
  await results().locator("input:not(:checked)").first().waitFor();
  assert.ok(before > 300 && Math.abs((await scrolled()) - before) < 5, `${before}`);
  await saved("pair.ast");
});

test("the report follows a dark theme", async () => {
  await palette("Preferences: Toggle between Light/Dark Themes");
  await results().locator("html.dark").waitFor();
  await page.screenshot({ path: "target/dark-report.png" });
  await palette("Preferences: Toggle between Light/Dark Themes");
  await results().locator("html:not(.dark)").waitFor();
});

test("results are struck out when their file has changed while it was closed", async () => {
  await closeAll();
  await open("pair.ast");
  await shows(".codelens-decoration", "Solve");
  await palette("relmodel: Solve");
  await results().getByText(solved(2e-3), { exact: true }).waitFor();
  await isCurrent();

  await page.locator(".tab", { hasText: "pair.ast" }).click({ button: "middle" });
  writeFileSync(join(folder, "pair.ast"), pair("LAMBDA = 3E-3;"));
  await palette("View: New Editor Group to the Left");
  await open("pair.ast");
  await shows(".statusbar-item", pairFails(3e-3, 10));
  await results().getByText("The model or its inputs have changed").waitFor();
});

test("an answer follows the files that it reads, and a cause leads to its own file", async () => {
  await closeAll();
  await open("main.mod");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await palette("relmodel: Solve");
  await results().getByRole("link", { name: "death state 3" }).click();
  await shows(".tab.active", "arcs.mod");
  await shows(".statusbar-item", "Ln 4,");
  await isCurrent();

  await open("rates.txt", "Plain Text");
  await press("Control+A");
  await page.keyboard.type("L = 2E-3;");
  await isOutdated();
  await open("main.mod");
  await shows(".codelens-decoration", pairFails(2e-3, 10));

  await palette("relmodel: Show Report");
  const report = page.frameLocator("iframe.webview >> nth=-1").frameLocator("#active-frame");
  await report.getByText(solved(2e-3), { exact: true }).waitFor();
  await open("rates.txt", "Plain Text");
  await saved("rates.txt");
  writeFileSync(join(folder, "rates.txt"), "L = 5E-3;");
  await report.getByText(solved(5e-3), { exact: true }).waitFor();
});

test("a value that causes an error is named, and asked for again", async () => {
  await closeAll();
  await open("input.ast");
  await shows(".codelens-decoration", "without a value");
  await palette("relmodel: Solve");
  await shows(".quick-input-title", "INPUT LAMBDA");
  await page.keyboard.type("-1\n");
  await shows(".quick-input-message", "(with LAMBDA = -1)");
  await answer("INPUT LAMBDA", "1E-3");
  await results().getByText(solved(1e-3), { exact: true }).waitFor();
});

test("a chosen time is marked at the line that it overrides, and can be reset", async () => {
  await palette("relmodel: Set Mission Time");
  await answer("Mission time", "50");
  await shows(".view-line", /overridden.by.the.chosen.time,.50/);
  await shows(".view-line", /chosen:.LAMBDA.=.0.001/);
  await page.screenshot({ path: "target/chosen.png" });
  await palette("View: Join All Editor Groups");
  await open("input.ast");
  await page.locator(".codelens-decoration a", { hasText: /Reset.time/ }).click();
  await shows(".statusbar-item", "at time 10, LAMBDA");
});

test("a renamed INPUT and a renamed file keep their values", async () => {
  await page.locator(".view-lines").first().click();
  await press("Control+Home", "End", "ArrowLeft", "ArrowLeft", "F2");
  await page.locator(".rename-box input").fill("RATE");
  await press("Enter");
  await shows(".statusbar-item", "RATE = 0.001");
  await saved("input.ast");

  await page.getByRole("treeitem", { name: "input.ast", exact: true }).click();
  await press("F2");
  await page.locator(".explorer-item input").fill("moved.ast");
  await press("Enter");
  await open("moved.ast");
  await shows(".statusbar-item", "RATE = 0.001");
});

test("an INPUT in a file that is read is marked at the READ, and keeps its value when renamed", async () => {
  await closeAll();
  await open("asks.mod");
  await shows(".codelens-decoration", "without a value");
  await palette("relmodel: Set Inputs");
  await answer("INPUT GIVEN", "1E-3");
  await shows(".view-line", /READ.*inputs.txt:1:.chosen:.GIVEN.=.0.001/);
  await page.screenshot({ path: "target/chosen-in-read.png" });

  writeFileSync(join(folder, "inputs.txt"), "INPUT RATE; L = RATE;");
  await shows(".view-line", /chosen:.RATE.=.0.001/);
  await shows(".statusbar-item", pairFails(1e-3, 10));
});

test("a SURE file gets completion, hover, an outline and formatting", async () => {
  await closeAll();
  await open("messy.mod");
  await press("Control+End");
  await page.keyboard.type("2,3=RA");
  await shows(".suggest-widget .monaco-list-row", "RATE");
  await press("Tab", ";", "Control+Shift+I");
  await shows(".view-line", /^2,.3.=.RATE;/);
  assert.equal(await saved("messy.mod"), "RATE = 1E-3;\n1, 2 = 2*RATE;\n2, 3 = RATE;\n");
  await hoverShows("RATE", "RATE = 0.001");
  await press("Control+Shift+O");
  await shows(".quick-input-list .monaco-list-row", "2, 3");
  await press("Escape");
});
